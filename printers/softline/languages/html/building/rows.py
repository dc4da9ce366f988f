"""The units: runs of nodes that are sure to have their lines to themselves."""

from __future__ import annotations

from collections.abc import Iterator

from softline.languages.html.building.gaps import GLUED, gaps_in, must_break, row_starts
from softline.languages.html.building.templates import Sides, adapt_gaps
from softline.languages.html.parsing.elements import BLOCK_LEVEL, INLINE
from softline.languages.html.parsing.nodes import BLOCK, BRANCH, DOCUMENT, Node
from softline.syntax.positions import Span


def rows_in(root: Node, span: Span, is_template: bool) -> Iterator[Span]:
    """Those, at every depth, that overlap a span."""
    stack = [(0, root, BLOCK_LEVEL)]
    while stack:
        base, node, display = stack.pop()
        if node.is_raw or not node.children:
            continue
        starts = [base + offset for offset in node.offsets]
        ends = [start + len(it.source) for start, it in zip(starts, node.children, strict=True)]
        gaps = gaps_in(node, display, "css")
        for index, child in enumerate(node.children):
            if starts[index] <= span[1] and ends[index] >= span[0]:
                shown = INLINE if child.kind in (BLOCK, BRANCH) else gaps.displays[index]
                stack.append((starts[index], child, shown))
        if node.kind == BLOCK:
            continue
        if is_template:
            adapt_gaps(node, gaps, Sides())
        cuts = row_starts(gaps)
        is_tall = node.kind == BRANCH and "\n" in node.spaces[0]
        if not (cuts or is_tall or node.kind == DOCUMENT or must_break(node, gaps)):
            continue
        for first, stop in zip([0, *cuts], [*cuts, len(starts)], strict=True):
            is_apart = GLUED not in (gaps.kinds[first], gaps.kinds[stop])
            if is_apart and starts[first] <= span[1] and ends[stop - 1] >= span[0]:
                yield starts[first], ends[stop - 1]
