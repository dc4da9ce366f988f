"""Where a large program may be sliced: between statements, members, elements and declarators."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from softline.engine.slices import Seam
from softline.languages.shared.seams import (
    DOUBLE_QUOTED,
    SINGLE_QUOTED,
    SLASH_COMMENT,
    only_starts_with_numbers,
)

_TRIVIA = rf"(?>\s|{SLASH_COMMENT})*+"
_TOKEN = re.compile(
    rf"""{SLASH_COMMENT}|{DOUBLE_QUOTED}|{SINGLE_QUOTED}|[][(){{}},;`/]|(?<=[\w)\]'"`])\n"""
)
_TEMPLATE_TEXT = re.compile(r"(?>[^`\\$]++|\\[\s\S]|\$(?!\{))*+(`|\$\{|\Z)")
_REGEX = re.compile(r"(?>[^/\\\[\n]++|\\.|\[(?>[^\]\\\n]++|\\.)*+\])++/")
_BEFORE_REGEX = re.compile(r"(?:[-(,=:\[!&|?{};+*%>~^]|\b(?:return|typeof|case|in|of))\s*\Z")
_STATEMENT = re.compile(
    rf"{_TRIVIA}(?!(?:else|catch|finally|while|from|as|in|of|instanceof|satisfies|extends"
    r"|implements|with|assert)\b)[A-Za-z_$]"
)
_MEMBER = re.compile(rf"{_TRIVIA}(?:[\w$]++|{DOUBLE_QUOTED}|{SINGLE_QUOTED})\s*+[:(=]")
_ELEMENT = re.compile(r"(?![\w$.\s]*+>)")  # Not the `B>` of `new Map<A, B>()`.


@dataclass
class _Bracket:
    mark: str
    statements: int
    items: int | None
    """Where the run of each starts. A comma is a seam only within one statement."""


def seams(text: str) -> Iterator[Seam]:
    if "prettier-ignore" in text:
        return
    outer, inner = list[_Bracket](), _Bracket("{", 0, 1)
    for mark, end in _punctuation(text):
        if mark in "([{":
            is_run = mark == "{" or (mark == "[" and not only_starts_with_numbers(text, end))
            outer.append(inner)
            inner = _Bracket(mark, end, end + 1 if is_run else None)
        elif mark in ")]}" and outer:
            inner = outer.pop()
        if mark == "," and inner.items is not None:
            if (_MEMBER if inner.mark == "{" else _ELEMENT).match(text, end):
                yield inner.items, end
        elif mark in ";}\n" and inner.mark == "{":
            if is_seam := _STATEMENT.match(text, end):
                yield inner.statements, end
            if is_seam or mark == ";":
                inner.items = end + 1


def _punctuation(text: str) -> Iterator[tuple[str, int]]:
    """Each mark outside strings, comments, templates and regular expressions, and its end."""
    position = 0
    hole_depths: list[int] = []  # For each `${` that is open, how many braces are open in it.
    while token := _TOKEN.search(text, position):
        mark, position = token[0], token.end()
        if mark == "/":
            if _BEFORE_REGEX.search(text, max(position - 40, 0), position - 1):
                position = (_REGEX.match(text, position) or token).end()
        elif mark == "`" or (mark == "}" and hole_depths and not hole_depths[-1]):
            del hole_depths[len(hole_depths) - (mark == "}") :]
            if literal := _TEMPLATE_TEXT.match(text, position):
                position = literal.end()
                hole_depths += [0] * (literal[1] == "${")
        elif hole_depths:
            hole_depths[-1] += (mark == "{") - (mark == "}")
        elif len(mark) == 1:
            yield mark, position
