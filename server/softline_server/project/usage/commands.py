"""Reading a formatter's command line."""

from __future__ import annotations

import os
import re
import shlex
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

from softline_server.project.data_files import read_data, table
from softline_server.project.folders import Folder
from softline_server.project.globs import EXTENDED, Patterns, glob_matches, ignore_file_patterns
from softline_server.project.problem import Problem
from softline_server.project.usage.run import Run

# Each program, and the subcommands with which it formats.
_PROGRAMS = {
    "black": (),
    "ruff": ("format",),
    "prettier": (),
    "pretty-quick": (),
    "biome": ("format", "check", "ci"),
    "oxfmt": (),
    "taplo": ("fmt", "format"),
}
MENTION = "|".join(_PROGRAMS)
_SHORT_FLAGS = {
    "black": {
        "l": "line-length",
        "t": "target-version",
        "S": "skip-string-normalization",
        "C": "skip-magic-trailing-comma",
        "W": "workers",
    },
    "taplo": {"o": "option", "c": "config"},
    "oxfmt": {"c": "config"},
}
_TAKE_A_VALUE = """line-length target-version config exclude extend-exclude include workers option
    required-version cache-dir output-format print-width tab-width trailing-comma arrow-parens
    prose-wrap quote-props end-of-line object-wrap parser plugin ignore-path log-level loglevel
    embedded-language-formatting html-whitespace-sensitivity cache-location cache-strategy
    config-precedence config-path indent-style indent-width line-width quote-style colors"""
# After one of these, a formatter's name is that of a package, a task or a profile.
_NOT_RUNNING = """install add uninstall echo pre-commit prek make $(MAKE) just tox nox npm-run-all
    run-s run-p --profile profile"""
_UNKNOWN = r"\$|\{\{|\{(?:posargs|args|env|\[|toxinidir|tox_root|staged|all_files|\})|%"


def runs_in_line(folder: Folder, origin: str, line: str, is_bare: bool = True) -> Iterator[Run]:
    """The formatters in a line of shell. Unless it `is_bare`, a lone name is not taken for one."""
    if not re.search(MENTION, line):
        return
    for command in re.split(r"&&|\|\||;\s|\s\|\s|\s[12]?>", line):
        words = split(command)
        if words[:1] == ["cd"] and len(words) == 2:
            folder = folder.locate(f"{words[1]}/.keep")[0]
        elif run := run_of(folder, origin, words, is_bare):
            yield run


def split(command: str) -> list[str]:
    with suppress(ValueError):
        return shlex.split(command, comments=True)
    return command.split()


def run_of(folder: Folder, origin: str, words: Sequence[str], is_bare: bool = True) -> Run | None:
    for index, word in enumerate(words):
        before = list(words[max(index - 2, 0) : index])
        if word in _NOT_RUNNING.split():
            break
        if before[-1:] == ["--with"] or _calls_script(folder, before, word):
            continue
        # ${PREFIX}ruff, .venv/bin/black, @biomejs/biome@2
        program = re.sub(r"^.*[/})]|^[@-]|(?<=\w)@.*", "", word)
        subcommands, rest = _PROGRAMS.get(program), list(words[index + 1 :])
        if subcommands is None or (subcommands and not (rest and rest.pop(0) in subcommands)):
            continue
        tool = "prettier" if program == "pretty-quick" else program
        flags, paths = _arguments(tool, rest)
        is_open = any(re.search(_UNKNOWN, path) for path in paths)
        known = [it for it in paths if re.search(r"[*?{!]", it) or folder.has(it)]
        if {"version", "help"} & dict(flags).keys():
            break
        if is_bare or subcommands or flags or known or is_open:
            # A path that is not there is still a path, unless the words around it were prose.
            given = [] if is_open else paths if is_bare else known
            return Run(tool, origin, folder, _coverage(folder, tool, given, flags), tuple(flags))
    return None


def _calls_script(folder: Folder, before: list[str], name: str) -> bool:
    """`yarn prettier` runs package.json's script of that name, if there is one."""
    if before == ["npm", "run"]:
        return True
    if name not in _PROGRAMS or "exec" in before or not {*before} & {"yarn", "pnpm", "jlpm", "bun"}:
        return False
    return name in package_scripts(folder)


def package_scripts(folder: Folder) -> dict[str, object]:
    with suppress(Problem):  # A manifest that does not parse runs nothing.
        return table(read_data(folder, "package.json"), "scripts") or {}
    return {}


def _arguments(tool: str, words: list[str]) -> tuple[list[tuple[str, str]], list[str]]:
    flags, paths = [], []
    with_value = _TAKE_A_VALUE.split() + ["force-exclude"] * (tool == "black")
    while words:
        word = words.pop(0)
        if not word.startswith("-"):
            paths.append(word)
            continue
        name, _, value = word[2:].partition("=")
        if not word.startswith("--"):  # -l100, -l=100, -Sl 100
            name, value = _SHORT_FLAGS.get(tool, {}).get(word[1:2], word[1:2]), word[2:].lstrip("=")
            if value and name not in with_value:
                words.insert(0, f"-{value}")
                value = ""
        if name in with_value and not value and words:
            value = words.pop(0)
        flags.append((name, value.strip()))
    return flags, paths


def _coverage(
    folder: Folder, tool: str, paths: list[str], flags: list[tuple[str, str]]
) -> Callable[[str], bool]:
    wanted = [path for path in paths if not path.startswith("!")] or ["."]
    spared = [path[1:] for path in paths if path.startswith("!")]
    excludes = [value for name, value in flags if name.endswith("exclude") and value]
    ignored = [Patterns(part for it in excludes for part in it.split(",") if tool != "black")]
    for name, value in flags:
        if name == "ignore-path":
            ignored.append(ignore_file_patterns(folder.read(value) or ""))

    def is_given(file: str, patterns: list[str]) -> bool:
        for pattern in patterns:
            whole = os.path.normpath(os.path.join(folder.path, pattern))
            if f"{file}{os.sep}".startswith(os.path.join(whole, "")):
                return True
            if glob_matches(folder.relative(whole), folder.relative(file), EXTENDED):
                return True
        return False

    def covers(file: str) -> bool:
        name = folder.relative(file)
        if tool == "black" and any(searches(regex, f"/{name}") for regex in excludes):
            return False
        is_spared = is_given(file, spared) or any(patterns.covers(name) for patterns in ignored)
        return is_given(file, wanted) and not is_spared

    return covers


def searches(regex: str, name: str) -> bool:
    with suppress(re.error):
        return re.search(regex, name) is not None
    return False
