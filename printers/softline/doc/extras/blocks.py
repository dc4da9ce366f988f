"""Hughes's combinators, which treat a doc as a block that keeps its shape when moved."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from softline.doc.builders import align, concat, group, hardline, line, nest
from softline.doc.node import CONCAT, Doc, Part, sequence


class _Block(NamedTuple):
    """The offset of the first line, and a body whose lines are placed from its first column."""

    offset: int
    body: Part


def _block(part: Part) -> _Block:
    return part.arg if isinstance(part, Doc) and isinstance(part.arg, _Block) else _Block(0, part)


def _placed(offset: int, body: Part) -> Doc:
    drawn = (" " * offset, align(nest(min(offset, 0), body)))
    return sequence(CONCAT, drawn, _Block(offset, body))


def shift(by: int, part: Part) -> Doc:
    """Hughes's `nest`: moves all lines, the first too, unless the block follows other text."""
    offset, body = _block(part)
    return _placed(offset + by, body)


def beside(first: Part, *rest: Part) -> Doc:
    """Each block starts where the last line of the one before ends."""
    offset, body = _block(first)
    return _placed(offset, concat(body, [align(_block(part).body) for part in rest]))


def above(first: Part, *rest: Part) -> Doc:
    """Each block starts on a new line."""
    return _placed(_block(first).offset, _stacked(hardline, first, rest))


def sep(parts: Iterable[Part]) -> Doc:
    """All on one line with spaces between, if that fits; otherwise each above the next."""
    first, *rest = list(parts) or [""]
    return _placed(_block(first).offset, group(_stacked(line, first, rest)))


def hang(head: Part, by: int, body: Part) -> Doc:
    """The body beside the head, or else under it and shifted."""
    return sep([head, shift(by, body)])


def _stacked(separator: Doc, first: Part, rest: Iterable[Part]) -> Doc:
    top, body = _block(first)
    below = map(_block, rest)
    return concat(body, [nest(offset - top, separator, part) for offset, part in below])
