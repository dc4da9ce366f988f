"""Path patterns: the lines of ignore files, and each tool's dialect of globs.

`pathspec` does a part of this, but importing it takes as long as formatting a small file.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple


class Dialect(NamedTuple):
    braces: bool = True
    """`{a,b}`."""
    crosses_folders: bool = False
    """`*` and `?` also match `/`."""
    extended: bool = False
    """`@(a|b)` and its kin, and `{1..3}`."""


GIT = Dialect(braces=False)
PLAIN = Dialect()
GLOBSET = Dialect(crosses_folders=True)
EXTENDED = Dialect(extended=True)

_PIECE = (
    r"(?s)(?P<folders>(?<![^/{,])\*\*/)|(?P<rest>(?<![^/{,])\*\*(?![^},]))|(?P<name>\*+?(?!\*))"
    r"|\\(?P<escaped>.)|\[(?P<negated>[!^]?)(?P<set>\]?(?:\[:\w+:\]|\\.|[^\]])*)\]|."
)
_CLASSES = {
    "alnum": "a-zA-Z0-9",
    "alpha": "a-zA-Z",
    "blank": r" \t",
    "cntrl": r"\x00-\x1f\x7f",
    "digit": "0-9",
    "graph": "!-~",
    "lower": "a-z",
    "print": " -~",
    "punct": r"!-/:-@\[-`{-~",
    "space": r" \t-\r",
    "upper": "A-Z",
    "xdigit": "0-9a-fA-F",
}
_WILD = r"\{.*\}|\[.*\]|\\.|\*+/?|\?"


def glob_matches(pattern: str, path: str, dialect: Dialect) -> bool:
    """Whether a glob matches the whole of a path that has `/` between its names."""
    # Most globs are never compiled: a path lacks their plain text, or they are only that.
    needle = "" if dialect.extended and "(" in pattern else _needle(pattern)
    if needle not in path:
        return False
    if needle == pattern:
        return path == pattern
    return _compiled(pattern, dialect).fullmatch(path) is not None


def micromatches(patterns: Iterable[str], path: str) -> bool:
    """As Node's tools match: a glob with no slash is tried on the file's name alone."""
    for pattern in patterns:
        subject = path if "/" in pattern else path.rpartition("/")[2]
        is_negated = pattern.startswith("!") and not pattern.startswith("!(")
        if glob_matches(pattern[is_negated:].removeprefix("./"), subject, EXTENDED) != is_negated:
            return True
    return False


def steps_to(path: str) -> list[str]:
    """`a`, `a/b` and `a/b/c`, for the last."""
    names = path.split("/")
    return ["/".join(names[:count]) for count in range(1, len(names) + 1)]


@lru_cache(maxsize=4096)
def _needle(pattern: str) -> str:
    return max(re.split(_WILD, pattern), key=len)


@lru_cache(maxsize=2048)
def _compiled(pattern: str, dialect: Dialect) -> re.Pattern[str]:
    if dialect.extended:
        pattern = re.sub(r"\{(\d{1,3})\.\.(\d{1,3})\}", _numbers, pattern)
    try:
        return re.compile(_translate(pattern, dialect), re.DOTALL)
    except (re.error, KeyError, RecursionError):
        return re.compile("(?!)")  # As in git, a malformed pattern matches nothing.


def _numbers(ends: re.Match[str]) -> str:
    return "{" + ",".join(map(str, range(int(ends[1]), int(ends[2]) + 1))) + "}"


def _translate(pattern: str, dialect: Dialect) -> str:
    any_character = "." if dialect.crosses_folders else "[^/]"
    pieces: list[str] = []
    open_braces = 0
    for match in re.finditer(_PIECE, pattern):
        piece = match[0]
        if dialect.extended and (
            group := re.match(r"([?*+@!]?)\(([^()]*)\)", pattern[match.start() :])
        ):
            rest = _translate(pattern[match.start() + group.end() :], dialect)
            if not open_braces:
                return "".join(pieces) + _extglob(group[1], group[2], rest, dialect)
        if match["folders"]:
            pieces.append("(?:.*/)?")
        elif match["rest"]:
            pieces.append(".+")
        elif match["name"] or piece == "?":
            pieces.append(any_character + "*" * (piece != "?"))
        elif match["set"]:
            members = re.sub(r"(?s)\[:(\w+):\]|\\(.)|[^-]", _member, match["set"])
            pieces.append(f"(?!/)[{'^' if match['negated'] else ''}{members}]")
        elif dialect.braces and piece == "{" and "}" in pattern[match.end() :]:
            open_braces += 1
            pieces.append("(?:")
        elif open_braces and piece in ",}":
            open_braces -= piece == "}"
            pieces.append("|" if piece == "," else ")")
        else:
            pieces.append(re.escape(match["escaped"] or piece))
    return "".join(pieces)


def _member(match: re.Match[str]) -> str:
    return _CLASSES[match[1]] if match[1] else re.escape(match[2] or match[0])


def _extglob(sign: str, body: str, rest: str, dialect: Dialect) -> str:
    either = "(?:" + "|".join(_translate(choice, dialect) for choice in body.split("|")) + ")"
    if sign == "!":
        return rf"(?!{either}{rest}\Z)[^/]*{rest}"
    return either + sign.replace("@", "") + rest


class Rule:
    """One line of an ignore file. With no slash before its end, it matches a name at any depth."""

    def __init__(self, pattern: str, dialect: Dialect) -> None:
        self.negated = pattern.startswith("!")
        pattern = pattern[self.negated :]
        self.folders_only = pattern.endswith("/")
        pattern = pattern.rstrip("/")
        self._anchored = "/" in pattern
        self._pattern = pattern.removeprefix("./" if dialect.braces else "").removeprefix("/")
        self._dialect = dialect
        self._needle = _needle(self._pattern)

    def matches(self, path: str, name: str) -> bool:
        subject = path if self._anchored else name
        return self._needle in subject and glob_matches(self._pattern, subject, self._dialect)


class Patterns:
    """Patterns with the rules of `.gitignore`, for paths with `/` relative to their folder."""

    def __init__(
        self, patterns: Iterable[str], dialect: Dialect = PLAIN, ignores_case: bool = False
    ) -> None:
        self._ignores_case = ignores_case
        self._rules = [
            Rule(pattern.lower() if ignores_case else pattern, dialect)
            for pattern in patterns
            if pattern.strip("!/")
        ]

    def verdict(self, path: str, is_folder: bool) -> bool | None:
        """What the last pattern that matches this very path says, if any does."""
        path = path.lower() if self._ignores_case else path
        name = path.rpartition("/")[2]
        for rule in reversed(self._rules):
            if (is_folder or not rule.folders_only) and rule.matches(path, name):
                return not rule.negated
        return None

    def covers(self, path: str) -> bool:
        """Whether the file, or a folder above it, matches."""
        return any(self.verdict(step, is_folder=step != path) for step in steps_to(path))

    def selects(self, path: str) -> bool:
        """Like `covers`, but the deepest match decides, so that `!` works inside a folder."""
        verdicts = (self.verdict(step, step != path) for step in reversed(steps_to(path)))
        return next((verdict for verdict in verdicts if verdict is not None), False)


@lru_cache(maxsize=256)
def ignore_file_patterns(content: str, ignores_case: bool = False) -> Patterns:
    rows = (re.sub(r"(?<!\\) +$", "", row.removesuffix("\r")) for row in content.split("\n"))
    return Patterns((row for row in rows if not row.startswith("#")), GIT, ignores_case)
