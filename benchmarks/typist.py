"""One-line edits of several kinds, for Python or JavaScript that is formatted already."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

_STATEMENT = re.compile(r"( +)(?:return|const \w+ =|\w+ =) (?=[\w.]+(?:[(;]|$))")
_HEADER = re.compile(r"\s*(?:def |function |if \(?)(?=\w+[.(])")
_numbers = count(1)


class Typing(NamedTuple):
    """At a line and column, `typed` takes the place of `removed`."""

    line: int
    column: int
    removed: str
    typed: str

    def undone(self) -> Typing:
        return self._replace(removed=self.typed, typed=self.removed)


def typings(text: str, comment_sign: str) -> dict[str, list[Typing]]:
    """By kind. Whatever is typed is untidy, and has not been seen before."""
    kinds: dict[str, list[Typing]] = {}
    for kind, typing in _all_typings(text.split("\n"), comment_sign):
        kinds.setdefault(kind, []).append(typing)
    return kinds


def _all_typings(rows: list[str], comment_sign: str) -> Iterator[tuple[str, Typing]]:
    is_quoted = False
    for line, row in enumerate(rows):
        is_quoted ^= row.count('"""') % 2 == 1
        if is_quoted or len(row) >= 60:
            continue
        number = next(_numbers)
        if header := _HEADER.match(row):
            yield "header", Typing(line, header.end(), "", f" n{number}")
        elif statement := _STATEMENT.match(row):
            margin = statement[1]
            yield "statement", Typing(line, statement.end(), "", f"{number}  +  ")
            yield "new line", Typing(line, 0, "", f"{margin}n  =  {number}\n")
            yield "new comment", Typing(line, 0, "", f"{margin}{comment_sign} {number} \n")
            if not row.endswith(("(", "[", "{")) and re.match(rf"{margin}\w", rows[line + 1]):
                yield "removed line", Typing(line, 0, f"{row}\n", "")
