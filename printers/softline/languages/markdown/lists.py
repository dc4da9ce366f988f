"""The markers of list items, and how far they indent their content."""

from __future__ import annotations

from itertools import pairwise

from softline.languages.markdown.blocks import HTML, INDENTED_CODE, Block
from softline.languages.markdown.joining import wants_blank

_LARGEST_NUMBER = 999_999_999
_WIDEST_PADDING = 4


def markers(block: Block, alternate: bool) -> list[str]:
    """Lists that follow each other alternate their markers, or they would be one list."""
    count = len(block.children)
    if not block.is_ordered:
        return ["*" if alternate else "-"] * count
    first, *later = (int(item.marker[:-1]) for item in block.children[:3])
    if later[:1] == [1] and (first != 0 or later == [1, 1]):
        numbers = [first] + [1] * (count - 1)
    else:
        numbers = [min(first + index, _LARGEST_NUMBER) for index in range(count)]
    return [f"{number}{')' if alternate else '.'}" for number in numbers]


def is_aligned(block: Block, tab_width: int) -> bool:
    """Whether the author lined up the text of a numbered list on tab stops."""
    if not block.is_ordered:
        return True
    first, second = block.children[0], block.children[:2][-1]
    if len(first.info) > 1 and first.children:
        return True
    if not (first.children and second.children) or first.content_column != second.content_column:
        return False
    return first.content_column % tab_width == 0 or len(second.info) > 1


def clearance(following: Block | None) -> int:
    """How far items must indent their content, so that the block after the list stays out."""
    if following is None or following.kind not in (INDENTED_CODE, HTML):
        return 0
    line = following.lines[0].expandtabs(4)
    return following.width + len(line) - len(line.lstrip(" ")) + 1


def prefix(item: Block, marker: str, tab_width: int | None, least_width: int) -> str:
    """The marker with its spaces, which reach a tab stop if `tab_width` is given."""
    padding = 1
    if item.children and item.children[0].kind != INDENTED_CODE:
        if tab_width and (extra := -(len(marker) + 1) % tab_width) < _WIDEST_PADDING:
            padding += extra
        padding = min(max(padding, least_width - len(marker)), _WIDEST_PADDING)
    return (marker + " " * padding).rjust(least_width if item.children else 0)


def blank_lines(items: list[Block]) -> list[list[bool]]:
    """For each item, whether a blank line precedes it, and then each of its later blocks."""
    spread = [any(child.after_blank for child in item.children) for item in items]
    blanks = []
    for index, item in enumerate(items):
        is_loose = spread[index] or (index + 1 < len(items) and items[index + 1].after_blank)
        inner = [is_loose and wants_blank(*pair, in_item=True) for pair in pairwise(item.children)]
        blanks.append([item.after_blank or (index > 0 and spread[index - 1]), *inner])
    if any(spread) and not any(map(any, blanks)):  # With no blank line the list would turn tight.
        return [[child.after_blank for child in item.children] or [False] for item in items]
    return blanks
