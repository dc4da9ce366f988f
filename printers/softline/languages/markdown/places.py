"""What a block's layout needs to know of its surroundings."""

from __future__ import annotations

from typing import NamedTuple

from softline.languages.markdown.blocks import HTML, INDENTED_CODE, LIST, RULE, TEMPLATE_TAG, Block
from softline.languages.markdown.joining import directive


class Place(NamedTuple):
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


def place_among(siblings: list[Block], index: int, before: Place, outer: Place) -> Place:
    """The place of a block, given that of the one `before` it."""
    block, place = siblings[index], outer
    if block.kind == LIST and block.children[-1].children and index + 1 < len(siblings):
        place = place._replace(clearance=_clearance(siblings[index + 1]))
    if not index:
        return place
    previous = siblings[index - 1]
    if block.kind == previous.kind == LIST and block.is_ordered == previous.is_ordered:
        return place._replace(alternate=not before.alternate)
    if block.kind == RULE and previous.kind == TEMPLATE_TAG and not block.after_blank:
        # To most renderers the tag is text, which dashes right below would make a heading.
        return place._replace(rule=block.marker.rstrip(" \t"))
    return place._replace(ignored=True) if directive(previous) == "prettier-ignore" else place


def _clearance(following: Block) -> int:
    if following.kind not in (INDENTED_CODE, HTML):
        return 0
    line = following.lines[0].expandtabs(4)
    return following.width + len(line) - len(line.lstrip(" ")) + 1
