"""`.gitattributes`, read without asking git, which may be absent."""

from __future__ import annotations

import re

from softline_server.project.folders import Folder
from softline_server.project.globs import GIT, Rule

_NAME = ".gitattributes"
# Lines about other attributes are dropped at once, so that most files are matched against none.
_OF_INTEREST = ("linguist-generated", "linguist-vendored", "filter")

_Line = tuple[Folder, Rule, dict[str, bool]]


def attribute_origin(folder: Folder, path: str, attribute: str) -> str | None:
    """The file that gives a path an attribute, unless a stronger line takes it away."""
    name = path[len(folder.join("")) :]
    for home, rule, states in folder.fact(_lines_in_force):
        if attribute in states and rule.matches(home.relative(path), name):
            return home.join(_NAME) if states[attribute] else None
    return None


def _lines_in_force(folder: Folder) -> list[_Line]:
    """The strongest first."""
    lines: list[_Line] = []
    macros: dict[str, list[str]] = {}
    content = folder.read(_NAME) or ""
    if any(attribute in content for attribute in _OF_INTEREST):
        for quoted, bare, rest in re.findall(r'(?m)^[ \t]*(?:"(.*?)"|([^#!\s]\S*))(.*)', content):
            words = [part for word in rest.split() for part in macros.get(word, [word])]
            if bare.startswith("[attr]"):
                macros[bare.removeprefix("[attr]")] = words
            elif (states := _states(words)) and not (
                rule := Rule(quoted or bare, GIT)
            ).folders_only:
                lines.insert(0, (folder, rule, states))
    return lines + (folder.parent.fact(_lines_in_force) if folder.parent else [])


def _states(words: list[str]) -> dict[str, bool]:
    return {
        name: word[0] not in "-!" and not word.endswith("=false")
        for word in words
        if (name := word.lstrip("-!").partition("=")[0]) in _OF_INTEREST
    }
