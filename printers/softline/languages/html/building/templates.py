"""Where lines break around template tags, which write nothing between the text beside them."""

from __future__ import annotations

import re
from collections.abc import Hashable
from typing import NamedTuple

from softline.doc import Part, hardline, indent, text
from softline.languages.html.building.gaps import FREE, GLUED, SPACED, Gaps
from softline.languages.html.parsing.elements import BLOCK_LEVEL, BLOCKS, writes_only_blocks
from softline.languages.html.parsing.nodes import (
    BLOCK,
    BRANCH,
    DOCTYPE,
    DOCUMENT,
    ELEMENT,
    KEPT,
    REGION,
    SPACE,
    TAG,
    Dialect,
    Node,
)
from softline.languages.html.parsing.templates import MESSAGES, respaced, respaced_tag

_WRITE_NOTHING = ("load", "extends", "import", "from", "set", "{#", "comment", "macro")
# What these hold is written where they stand, and at most once.
_ONCE_IN_PLACE = ("if", "with", "autoescape")
_LEFT, _RIGHT = -1, 1


class Sides(NamedTuple):
    """Whether white space just before a block, and just after it, is sure not to show."""

    before: bool = False
    after: bool = False


def adapt_gaps(parent: Node, gaps: Gaps, outside: Sides) -> None:
    """A statement keeps the line breaks beside it, and a tall block gets them where that is safe.

    {% load static %}         Dear {% if a %}Sir{% else %}Madam{% endif %},
    {% if a %}
      <p>…</p>
    {% endif %}
    """
    children, spaces, kinds = parent.children, parent.spaces, gaps.kinds
    only_blocks_show = parent.kind == DOCUMENT and any(it.name == "extends" for it in children)
    for index in range(1, len(children)):
        pair = children[index - 1], children[index]
        if not any(_is_statement(node) for node in pair):
            continue
        if only_blocks_show and all(map(_is_unwritten_in_child, pair)):
            kinds[index] = FREE
        elif not ("\n" in spaces[index] or any(map(is_tall, pair))):
            continue
        elif kinds[index] == GLUED and can_take_space(parent, gaps, index, outside):
            kinds[index] = FREE
        gaps.forced[index] = kinds[index] != GLUED


def _is_unwritten_in_child(node: Node) -> bool:
    return node.kind != ELEMENT and (node.name == "block" or node.name in _WRITE_NOTHING)


def _is_statement(node: Node) -> bool:
    return node.kind in (BLOCK, KEPT, REGION) or (node.kind == TAG and node.name not in ("{{", ""))


def is_tall(node: Node) -> bool:
    """Whether it is a block whose tags get lines of their own, as far as white space allows."""
    return node.kind == BLOCK and any(
        "\n" in "".join(branch.spaces)
        or any(_is_boundary(it) or is_tall(it) for it in branch.children)
        for branch in node.children
    )


def _is_boundary(node: Node) -> bool:
    return node.kind == DOCTYPE or (node.kind == ELEMENT and node.name in BLOCKS)


def can_take_space(parent: Node, gaps: Gaps, index: int, outside: Sides) -> bool:
    """Whether a space in a gap would merge with another, or stand at the edge of a line box."""
    return any(hides_space(parent, gaps, index, step, outside) for step in (_LEFT, _RIGHT))


def hides_space(parent: Node, gaps: Gaps, index: int, step: int, outside: Sides) -> bool:
    """The same, for what lies on one side of the gap, the gap itself included."""
    passed: list[Hashable] = []
    answer = None
    while answer is None:
        passed.append(key := (index, step, outside))
        answer = gaps.hidden.get(key)
        if answer is None:
            answer = _hides_at_once(parent, gaps, index, step, outside)
        index += step
    gaps.hidden.update(dict.fromkeys(passed, answer))
    return answer


def _hides_at_once(parent: Node, gaps: Gaps, index: int, step: int, outside: Sides) -> bool | None:
    """`None` if the next node may write nothing, so that what lies beyond it decides."""
    if parent.spaces[index] or (gaps.kinds[index] == FREE and _is_edge(parent, index)):
        return True
    at = index - (step < 0)
    if not 0 <= at < len(parent.children):
        return outside[step > 0]
    node = parent.children[at]
    if gaps.displays[at] == BLOCK_LEVEL and node.kind == ELEMENT:
        return True
    if writes_only_blocks(node, gaps.sensitivity):
        return None
    if node.kind == BLOCK and gaps.displays[at] != BLOCK_LEVEL:
        if not _all_branches_hide(node, step):
            return False
        return True if node.children[-1].name in ("else", "empty") or node.name == "with" else None
    return None if node.kind in (TAG, KEPT) and node.name in _WRITE_NOTHING else False


def _is_edge(parent: Node, index: int) -> bool:
    return parent.kind == ELEMENT and index in (0, len(parent.children))


def _all_branches_hide(block: Node, step: int) -> bool:
    """Whether each, as one enters it going that way, has white space first."""
    edge = 0 if step > 0 else -1
    is_in_place = block.name in _ONCE_IN_PLACE or block.name == "for"
    return is_in_place and all(branch.spaces[edge] for branch in block.children)


def sides_of(parent: Node, gaps: Gaps, index: int, outside: Sides) -> Sides:
    """For a child that is a block."""
    block = parent.children[index]
    if block.name not in _ONCE_IN_PLACE and not writes_only_blocks(block, gaps.sensitivity):
        return Sides()
    before = hides_space(parent, gaps, index, _LEFT, outside)
    return Sides(before, hides_space(parent, gaps, index + 1, _RIGHT, outside))


def open_edges(branches: list[tuple[Node, Gaps]], sides: Sides) -> None:
    """Lets all of a block's bodies start and end lines, or only those that had space there."""
    edges = [(it, gaps, at) for it, gaps in branches if it.children for at in (0, len(it.children))]
    glued = [(branch, gaps, at) for branch, gaps, at in edges if gaps.kinds[at] == GLUED]
    if all(can_take_space(branch, gaps, at, sides) for branch, gaps, at in glued):
        for _, gaps, at in glued:
            gaps.kinds[at] = FREE
    for branch, gaps, at in edges:
        if branch.spaces[at]:
            gaps.kinds[at] = SPACED


def gains_space(parent: Node, gaps: Gaps) -> bool:
    """Whether a tag gets new white space beside it, which may make room for more."""
    children = parent.children
    return any(
        kind == FREE and not parent.spaces[at] and _is_beside_statement(parent, at)
        for at, kind in enumerate(gaps.kinds)
        if parent.kind != ELEMENT or 0 < at < len(children)
    )


def _is_beside_statement(parent: Node, index: int) -> bool:
    if index in (0, len(parent.children)):
        return parent.kind == BRANCH
    return any(map(_is_statement, parent.children[index - 1 : index + 1]))


def kept_block(node: Node, dialect: Dialect) -> Part:
    """A `trimmed` message may be indented, as its id has one space for each line break."""
    opening, closing = (respaced_tag(tag, dialect) for tag in (node.opening, node.closing))
    body = node.content
    is_trimmed = node.name in MESSAGES and re.search(r"\strimmed[\s+%-]", opening)
    if not is_trimmed or "\n" not in body:
        return text(opening + body + closing)
    first, *lines, last = respaced(body, dialect).split("\n")
    parts: list[Part] = [text(opening + first.rstrip(SPACE))]
    for row in filter(None, (it.strip(SPACE) for it in (*lines, last))):
        parts.append(
            [hardline, row] if re.match(r"\{%[-+]? plural", row) else indent(hardline, row)
        )
    return [parts, "" if last.strip(SPACE) else hardline, closing]
