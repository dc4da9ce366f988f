"""What a block's layout needs to know of its surroundings."""

from __future__ import annotations

from typing import NamedTuple

from softline.languages.markdown.building.joining import directive
from softline.languages.markdown.parsing.blocks import (
    HTML,
    INDENTED_CODE,
    LIST,
    RULE,
    TEMPLATE_TAG,
    Block,
)


class Surroundings(NamedTuple):
    margin: str = ""
    """What enclosing blocks put before each of its lines."""
    rule: str = "---"
    may_align: bool = True
    """False inside a numbered list whose text is not lined up on tab stops."""
    alternate: bool = False
    """Whether a list takes the other kind of marker."""
    clearance: int = 0
    """How far a list must indent its content, so that the block after it stays out."""
    ignored: bool = False


def surroundings_of(
    siblings: list[Block], index: int, before: Surroundings, outer: Surroundings
) -> Surroundings:
    """The surroundings of a block, given those of the one `before` it."""
    block, around = siblings[index], outer
    if block.kind == LIST and block.children[-1].children and index + 1 < len(siblings):
        around = around._replace(clearance=_clearance(siblings[index + 1]))
    if not index:
        return around
    previous = siblings[index - 1]
    if block.kind == previous.kind == LIST and block.is_ordered == previous.is_ordered:
        return around._replace(alternate=not before.alternate)
    if block.kind == RULE and previous.kind == TEMPLATE_TAG and not block.after_blank:
        # To most renderers the tag is text, which dashes right below would make a heading.
        return around._replace(rule=block.marker.rstrip(" \t"))
    return around._replace(ignored=True) if directive(previous) == "prettier-ignore" else around


# Under `- a`, the tag would be part of the item:
#     -   a   →  -   a
#
#        <b>        <b>
def _clearance(following: Block) -> int:
    if following.kind not in (INDENTED_CODE, HTML):
        return 0
    line = following.lines[0].expandtabs(4)
    return following.width + len(line) - len(line.lstrip(" ")) + 1
