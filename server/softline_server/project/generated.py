"""Telling files that a program wrote, which it would only write again."""

from __future__ import annotations

import os
import re

from softline.languages import REGISTRY
from softline_server.project.folders import Folder
from softline_server.project.git.attributes import attribute_origin
from softline_server.project.keys import Exclusion

_LOCK_FILES = {
    *("package-lock.json", ".package-lock.json", "npm-shrinkwrap.json", "shrinkwrap.yaml"),
    *("pnpm-lock.yaml", "conda-lock.yml", "conda-lock.yaml", "lazy-lock.json"),
    *("devcontainer-lock.json", ".devcontainer-lock.json", "project.assets.json"),
    *("Manifest.toml", "JuliaManifest.toml", "Package.resolved", ".pnp.cjs", ".pnp.loader.mjs"),
}
_HEAD_LENGTH = 8000
# The comments that open a file, among the few other things that may stand before them.
_HEADERS = {
    "#": r"(?>\s+|#.*|---|%YAML.*)*+",
    "/*": r"""(?>\s+|//.*|/\*[\s\S]*?(?:\*/|\Z)|#!.*|["']use \w+["'];?|@charset.*)*+""",
    "<!--": r"(?>\s+|<!--[\s\S]*?(?:-->|\Z)|(?i:<!doctype[^>]*>)|\[//\]: #.*)*+",
    # JSON has no comments of its own, so generators use JavaScript's, or a first entry.
    "": r"""(?>[\s{]+|//.*|/\*[\s\S]*?\*/|"(?://|[_$]+comment_*|@generated)"\s*:.*)*+""",
}
# A mark is a sentence about this file, so it starts one: "Skips files marked @generated" is none.
_SENTENCE = r"""(?m)(?:^[\s/*#!<{(-]*(?:\[//\]: # \(|"[^"]*"\s*:\s*"|")?|[.:!] +)"""
_THIS_FILE = r"(?i:this (?:\w+ )?(?:file|code) (?:is|was|has been) (?:auto\w*[- ]?)?)"
_MARKS = (
    (
        rf"{_SENTENCE}{_THIS_FILE}?@generated(?![\w/`-]| +(?:is|are|files|marks|means)\b)",
        "@generated",
    ),
    (rf"{_SENTENCE}Code generated\b.*\bDO NOT EDIT\b", "DO NOT EDIT"),
    (
        rf"{_SENTENCE}(?i:(?:{_THIS_FILE}|auto(?:matically)?[- ]?)generated\b"
        r"[\s\S]{0,200}?\bdo not (?:edit|modify)\b)",
        "DO NOT EDIT",
    ),
)
_LAST_BLANKS = 16
_LONG_LINE = 500
_STRING_OR_COMMENT = r""""(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|url\([^)]*\)|/\*[\s\S]*?\*/"""


def generated_by_name(folder: Folder, path: str) -> Exclusion | None:
    name = os.path.basename(path)
    *inner, last = name.split(".")[1:] or [""]
    if name in _LOCK_FILES or last == "lock" or (name.startswith("pylock.") and last == "toml"):
        return _as("a lock file")
    if inner[-1:] == ["lock"] and last in ("json", "yaml", "yml", "toml"):
        return _as("a lock file")
    if "min" in inner or name.endswith(("-min.js", "-min.css")):
        return _as("minified")
    for attribute in ("linguist-generated", "linguist-vendored"):
        if origin := attribute_origin(folder, path, attribute):
            return Exclusion(f"as {attribute} in {{}}", origin, is_generated=True)
    return None


def generated_by_content(text: str, language: str) -> Exclusion | None:
    comment = REGISTRY[language].comment
    head = text[:_HEAD_LENGTH].removeprefix("\ufeff")
    if "generated" in head.lower():
        header = _header(re.sub(r"\r\n?", "\n", head), comment)
        for pattern, mark in _MARKS:
            if re.search(pattern, header):
                return _as(f"marked {mark}")
    if comment != "/*":
        return None
    if text.startswith("# sourceMappingURL=", text.rfind("\n", 0, len(text) - _LAST_BLANKS) + 3):
        return _as("compiled, with a source map")
    return _as("minified") if _is_minified(text) else None


def _as(kind: str) -> Exclusion:
    return Exclusion(f"as {kind}", is_generated=True)


def _header(head: str, comment: str) -> str:
    notes = ""
    if comment != "#" and (front_matter := re.match(r"(?s)---\n.*?\n---\n", head)):
        notes = "".join(re.findall(r"(?m)^#.*\n", front_matter[0]))
        head = head[front_matter.end() :]
    return notes + "".join(re.findall(rf"\A{_HEADERS[comment]}", head))


def _is_minified(text: str) -> bool:
    """Mostly long lines of dense statements: a long string or table of numbers is not that."""
    if len(text) < max(2 * _LONG_LINE, 100 * (text.count("\n") or text.count("\r"))):
        return False
    long_lines = "".join(line for line in text.splitlines() if len(line) > _LONG_LINE)
    code = re.sub(_STRING_OR_COMMENT, "", long_lines[: 2 * _HEAD_LENGTH])
    is_dense = code.count(" ") < len(code) / 9 and code.count(";") >= max(5, len(code) / 500)
    return is_dense and 2 * len(long_lines) > len(text)
