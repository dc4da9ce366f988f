"""The output of a unit, as a tree of the units in it."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import TypeAlias

from softline.doc.indentation import Indentation
from softline.doc.width import Width
from softline.syntax.positions import Span

Key: TypeAlias = tuple[str, str, Width, Hashable]
"""A unit's source, its indentation and column in the output, and its facts."""


class Rendered:
    """The output of a unit, and where its nested units lie in its source and in that output."""

    __slots__ = ("children", "facts", "holders", "indentation", "key", "text", "unsettled")

    indentation: Indentation
    facts: Hashable
    """These two are set with `key`, when the unit is remembered."""

    def __init__(
        self, text: str, children: Sequence[Child] = (), unsettled: Sequence[Span] = ()
    ) -> None:
        self.text = text
        self.children = children
        self.unsettled = unsettled
        """The stretches of the output that might format differently again."""
        self.key: Key | None = None
        self.holders = 0


Child: TypeAlias = tuple[int, int, int, Rendered]
"""Source start, source end and output start, each from the start of the parent."""


def units_at(root: Rendered, offset: int) -> list[Span]:
    """The rendered units around a source offset, outermost first."""
    spans: list[Span] = []
    base, children = 0, root.children
    while inside := next((c for c in children if c[0] <= offset - base < c[1]), None):
        spans.append((base + inside[0], base + inside[1]))
        base, children = base + inside[0], inside[3].children
    return spans
