"""Media queries."""

from __future__ import annotations

import re
from collections.abc import Iterator

from softline.doc import Part, group, indent, join, line
from softline.languages.css.building.literals import (
    NUMBER_PATTERN,
    tidy_dimension,
    tidy_name,
    tidy_string,
    verbatim,
)
from softline.languages.css.parsing import COMMENT_PATTERN, SPACE, STRING_PATTERN, trim_end

_KEPT = rf"{COMMENT_PATTERN}|{STRING_PATTERN}|\\[\s\S]"
_MARK = re.compile(rf"{_KEPT}|[(),:]|[ \t\n\f]+")
_LITERAL = re.compile(
    rf"(?P<string>{STRING_PATTERN})|{COMMENT_PATTERN}|(?i:url)\([^)]*|\\[\s\S]"
    rf"|(?P<number>{NUMBER_PATTERN}[\w-]*)|[\w$@#.-]+"
)
_SPACES = re.compile(rf"({_KEPT})|(?<=[^\n ]) +")


def media_queries(source: str, quotes: str) -> Part:
    queries: list[list[Part]] = [[]]
    for piece in _pieces(source):
        if piece == ",":
            queries.append([])
        else:
            queries[-1].append(verbatim(_feature(piece, quotes) if piece[0] == "(" else piece))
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


def _feature(condition: str, quotes: str) -> str:
    """`( NAME : value )` becomes `(name: value)`."""
    inside = condition[1:-1]
    colon = next((mark.start() for mark in _MARK.finditer(inside) if mark[0] == ":"), len(inside))
    name = _SPACES.sub(lambda match: match[1] or " ", _trimmed(inside[:colon]))
    if not re.search(r"""--|/\*|["']""", name):
        name = tidy_name(name)
    if colon == len(inside):
        return f"({name})"

    def respell(match: re.Match[str]) -> str:
        if match["string"]:
            return tidy_string(match[0], quotes)
        return tidy_dimension(match[0]) if match["number"] else match[0]

    return f"({name}: {_LITERAL.sub(respell, _trimmed(inside[colon + 1 :]))})"


def _trimmed(text: str) -> str:
    return trim_end(text.lstrip(SPACE))
