"""Path patterns: the lines of ignore files, and the globs of settings files.

`pathspec` does half of this, but importing it takes as long as formatting a small file.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache

_PIECE = re.compile(
    r"(?P<folders>(?<![^/{,])\*\*/)|(?P<rest>(?<![^/{,])\*\*(?![^},]))|(?P<name>\*+)"
    r"|\\(?P<escaped>.)|\[(?P<negated>[!^]?)(?P<set>\]?[^\]]*)\]|.",
    re.DOTALL,
)


def _translate(pattern: str, braces: bool) -> str:
    pieces = []
    open_braces = 0
    for match in _PIECE.finditer(pattern):
        piece = match[0]
        if match["folders"]:
            pieces.append("(?:.*/)?")
        elif match["rest"]:
            pieces.append(".+")
        elif match["name"]:
            pieces.append("[^/]*")
        elif piece == "?":
            pieces.append("[^/]")
        elif match["set"]:
            members = re.escape(match["set"]).replace(r"\-", "-")
            pieces.append(f"(?!/)[{'^' if match['negated'] else ''}{members}]")
        elif braces and piece == "{" and "}" in pattern[match.end() :]:
            open_braces += 1
            pieces.append("(?:")
        elif open_braces and piece in ",}":
            open_braces -= piece == "}"
            pieces.append("|" if piece == "," else ")")
        else:
            pieces.append(re.escape(match["escaped"] or piece))
    return "".join(pieces)


class _Rule:
    """One pattern. With no slash before its end, it matches a name at any depth."""

    def __init__(self, pattern: str, braces: bool) -> None:
        self.negated = pattern.startswith("!")
        pattern = pattern[self.negated :]
        self.folders_only = pattern.endswith("/")
        pattern = pattern.rstrip("/")
        self._anchored = "/" in pattern
        self._pattern = pattern.removeprefix("./" if braces else "").removeprefix("/")
        self._braces = braces
        # Most rules are never compiled: a path lacks their plain text, or they are only that.
        self._needle = max(re.split(r"\{.*\}|\[.*\]|\\.|\*+/?|\?", self._pattern), key=len)

    def matches(self, path: str, name: str) -> bool:
        subject = path if self._anchored else name
        if self._needle not in subject:
            return False
        if self._needle == self._pattern:
            return subject == self._pattern
        return _compiled(self._pattern, self._braces).fullmatch(subject) is not None


@lru_cache(maxsize=2048)
def _compiled(pattern: str, braces: bool) -> re.Pattern[str]:
    try:
        return re.compile(_translate(pattern, braces), re.DOTALL)
    except re.error:
        return re.compile("(?!)")  # As in git, a malformed pattern matches nothing.


class Patterns:
    """Patterns with the rules of `.gitignore`, for paths with `/` relative to their folder."""

    def __init__(self, patterns: Iterable[str], braces: bool = True) -> None:
        self._rules = [_Rule(pattern, braces) for pattern in patterns if pattern.strip("!/")]

    def verdict(self, path: str, is_folder: bool) -> bool | None:
        """What the last pattern that matches this very path says, if any does."""
        name = path.rpartition("/")[2]
        for rule in reversed(self._rules):
            if (is_folder or not rule.folders_only) and rule.matches(path, name):
                return not rule.negated
        return None

    def covers(self, path: str) -> bool:
        """Whether the file, or a folder above it, matches."""
        end = 0
        while (end := path.find("/", end + 1)) > 0:
            if self.verdict(path[:end], is_folder=True):
                return True
        return bool(self.verdict(path, is_folder=False))


@lru_cache(maxsize=256)
def ignore_file_patterns(content: str) -> Patterns:
    rows = (re.sub(r"(?<!\\) +$", "", row.removesuffix("\r")) for row in content.split("\n"))
    return Patterns((row for row in rows if not row.startswith("#")), braces=False)
