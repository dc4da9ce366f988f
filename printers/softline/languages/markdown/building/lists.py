"""List items: their markers, how far they indent their content, and the blank lines in them."""

from __future__ import annotations

from itertools import pairwise

from softline.languages.markdown.building.joining import wants_blank
from softline.languages.markdown.building.surroundings import Surroundings
from softline.languages.markdown.parsing.blocks import INDENTED_CODE, Block
from softline.languages.markdown.parsing.openers import RULE, is_lone_tag, opens_block

_LARGEST_NUMBER = 999_999_999
_WIDEST_PADDING = 4


# A second number of 1 is repeated, unless it counts up from 0.
#     5. a  →  5. a
#     1. b     1. b
#     7. c     1. c
#     0. a  →  0. a
#     1. b     1. b
#     7. c     2. c
def _markers(block: Block, alternate: bool) -> list[str]:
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


#     1.   a  →  1.  a
#     2. b       2.  b
def prefixes(block: Block, around: Surroundings, tab_width: int) -> tuple[list[str], bool]:
    """Each item's marker with its spaces, and whether their text is lined up on tab stops."""
    items, markers = block.children, _markers(block, around.alternate)

    def spaced(stop: int) -> list[str]:
        return [_prefix(*pair, stop, around.clearance) for pair in zip(items, markers, strict=True)]

    def are_aligned(texts: list[str]) -> bool:
        starts = [(len(it) - len(it.rstrip()), len(around.margin + it)) for it in texts[:2]]
        return _is_aligned(items, starts, tab_width)

    plain = spaced(1)
    if not (block.is_ordered and around.may_align):
        return plain, around.may_align
    # The output is asked too, so that a second run decides the same.
    written = [(len(item.info), item.content_column) for item in items[:2]]
    if _is_aligned(items, written, tab_width) or are_aligned(plain):
        padded = spaced(tab_width)
        if are_aligned(padded):
            return padded, True
    return plain, are_aligned(plain)


def _is_aligned(items: list[Block], starts: list[tuple[int, int]], tab_width: int) -> bool:
    """Whether the author lined the text up, as far as the first two items show.

    `starts` has the spaces after each marker, and the column after those.
    """
    shown = [start for item, start in zip(items, starts, strict=False) if item.children]
    columns = {column for _, column in shown}
    if len(shown) == len(starts) and len(columns) == 1:
        return any(spaces > 1 or column % tab_width == 0 for spaces, column in shown)
    return bool(items[0].children) and shown[0][0] > 1


def _prefix(item: Block, marker: str, tab_width: int, least_width: int) -> str:
    if not item.children:
        return marker + " "
    if item.children[0].kind == INDENTED_CODE:  # More spaces would join the code.
        return (marker + " ").rjust(least_width)
    widest = len(marker) + _WIDEST_PADDING
    stops = [width for width in range(len(marker) + 1, widest + 1) if width % tab_width == 0]
    width = max(stops[0] if stops else len(marker) + 1, least_width)
    return marker.ljust(min(width, widest)).rjust(least_width)


# An item with a blank line in it gets one after it. The other items stay as close as they were.
#     - a  →  - a
#
#       b       b
#     - c
#     - d     - c
#             - d
def blank_lines(items: list[Block]) -> list[list[bool]]:
    """For each item, whether a blank line precedes it, and then each of its later blocks."""
    spread = [any(child.after_blank for child in item.children) for item in items]
    blanks = []
    for index, item in enumerate(items):
        is_loose = spread[index] or (index + 1 < len(items) and items[index + 1].after_blank)
        inner = [is_loose and wants_blank(*pair, in_item=True) for pair in pairwise(item.children)]
        blanks.append([item.after_blank or (index > 0 and spread[index - 1]), *inner])
    if any(spread) and not any(map(any, blanks)):  # With no blank line the list would turn tight.
        return written_blank_lines(items)
    return blanks


def written_blank_lines(items: list[Block]) -> list[list[bool]]:
    return [[item.after_blank, *(it.after_blank for it in item.children[1:])] for item in items]


def item_text(item: Block, prefix: str, content: str, margin: str) -> str:
    if not content:
        return prefix.rstrip(" ")
    if RULE.match(prefix + content.partition("\n")[0]):  # Bullets alone on a line make a rule.
        return f"{prefix.rstrip(' ')}\n{margin}{' ' * len(prefix)}{content}"
    last = item.children[-1]
    if last.ends_lazily and _is_outer_tag(tag := last.lines[-1].strip(" \t")):
        above, newline, last_line = content.rpartition("\n")
        if newline and last_line.lstrip(" >") == tag:
            indent = " " * min(last.lines[-1].index("<"), len(prefix) - 1)
            content = f"{above}\n{margin}{indent}{tag}"
    return prefix + content


#     * a   →  - a
#     </b>     </b>
def _is_outer_tag(line: str) -> bool:
    """An unindented tag after a list continues its last item only by a technicality."""
    return is_lone_tag(line) and not opens_block(line, in_paragraph=True)
