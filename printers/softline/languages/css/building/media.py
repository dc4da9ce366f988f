"""Media queries."""

from __future__ import annotations

import re
from collections.abc import Iterator

from softline.doc import Part, group, indent, join, line
from softline.languages.css.building.literals import (
    tidy_literals,
    tidy_name,
    verbatim,
)
from softline.languages.css.building.style import Style
from softline.languages.css.parsing.dialects import BLOCK_COMMENT, PLAIN_STRING, SPACE
from softline.languages.css.parsing.statements import trim_end

_KEPT = rf"{BLOCK_COMMENT}|{PLAIN_STRING}|\\[\s\S]"
_MARK = re.compile(rf"{_KEPT}|[(),:]|[ \t\n\f]+")
_SPACES = re.compile(rf"({_KEPT})|(?<=[^\n ]) +")


def media_queries(source: str, style: Style) -> Part:
    queries: list[list[Part]] = [[]]
    for piece in _pieces(source):
        if piece == ",":
            queries.append([])
        else:
            queries[-1].append(verbatim(_feature(piece, style) if piece[0] == "(" else piece))
    parts = join([",", line], [join(" ", query) for query in queries])
    return group(indent(parts if queries[-1] else [parts[:-2], ","]))


def _pieces(source: str) -> Iterator[str]:
    """Commas, words and whole parenthesised conditions."""
    start = depth = 0
    for mark in _MARK.finditer(source):
        first = mark[0][0]
        depth += (first == "(") - (first == ")")
        if depth or first not in "), \t\n\f":
            continue
        if piece := source[start : mark.end() if first == ")" else mark.start()]:
            yield piece
        if first == ",":
            yield first
        start = mark.end()
    if start < len(source):
        yield source[start:]


def _feature(condition: str, style: Style) -> str:
    """`( NAME : value )` becomes `(name: value)`."""
    inside = condition[1:-1]
    colon = next((mark.start() for mark in _MARK.finditer(inside) if mark[0] == ":"), len(inside))
    name = _SPACES.sub(lambda match: match[1] or " ", _trimmed(inside[:colon]))
    if not re.search(r"""--|/\*|["']""", name):
        name = tidy_name(name)
    if colon == len(inside):
        return f"({name})"
    return f"({name}: {tidy_literals(_trimmed(inside[colon + 1 :]), style.quotes)})"


def _trimmed(text: str) -> str:
    return trim_end(text.lstrip(SPACE))
