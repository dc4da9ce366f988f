"""What may stand between the children of a node, and at its inner edges."""

from __future__ import annotations

import re
from collections.abc import Hashable
from typing import NamedTuple

from softline.languages.html.parsing.elements import (
    BLOCK_LEVEL,
    BLOCKS,
    HIDDEN,
    INLINE,
    PREFORMATTED,
    TABLE_PARTS,
    displays,
)
from softline.languages.html.parsing.nodes import (
    BLOCK,
    COMMENT,
    CONDITIONAL,
    DOCUMENT,
    ELEMENT,
    FRONT_MATTER,
    INTERPOLATION,
    KEPT,
    TAG,
    TEXT,
    Node,
)

FREE = 0
"""White space here does not show, so the layout may add or drop it."""
SPACED = 1
"""There is white space, and there must be."""
GLUED = 2
"""There is none, and there must be none. A line can break only inside a tag beside it."""

_RUNNING_TEXT = (TEXT, INTERPOLATION, TAG, KEPT)
_HOLDS_TAGS = r"(?s)<pre.*?<[a-zA-Z]|<!--\[if[^\]]*\]>[^<]*<[a-zA-Z]"
_LISTS = TABLE_PARTS | {"html", "head", "ul", "ol", "select"}


class Gaps(NamedTuple):
    """One before each child, and one after the last."""

    kinds: list[int]
    forced: list[bool]
    """Whether the line must break there. The edges break only with their parent."""
    displays: list[int]
    """Of the children."""
    sensitivity: str
    hidden: dict[Hashable, bool]
    """The answers of `hides_space`, without which a long run of glued blocks would be slow."""


def gaps_in(parent: Node, display: int, sensitivity: str) -> Gaps:
    children, spaces = parent.children, parent.spaces
    shown = displays(parent, sensitivity)
    kinds = [SPACED if space else GLUED for space in spaces]
    forced = [False] * len(spaces)
    if display != INLINE:
        kinds[0] = kinds[-1] = FREE
    lists = is_list(parent)
    last = len(children) - 1
    splits_word: bool | None = None  # The same for all of a run of unseen nodes.
    for index, node in enumerate(children):
        if splits_word is not None and not _is_unseen(node, shown[index]):
            splits_word = None
        if shown[index] == BLOCK_LEVEL or display == HIDDEN:
            if node.name == "script" and splits_word is None:
                splits_word = _splits_word(parent, index, shown, display)
            if node.kind in _RUNNING_TEXT:
                _free_beside_text(parent, index, kinds)
            elif node.name != "script" or not splits_word:
                kinds[index] = kinds[index + 1] = FREE
        if lists or _has_own_line(parent, index):
            forced[index] = forced[index + 1] = True
        elif stands_in_word(parent, index + 1) and starts_line(parent, index):
            end = index + 1
            while stands_in_word(parent, end):
                end += 2
            if starts_line(parent, end):
                forced[index] = forced[end] = True
        elif node.scope == "text":  # In a drawing, each `tspan` that can starts a line.
            for at in (index, index + 1):
                forced[at] = forced[at] or kinds[at] == SPACED
        elif node.name == "br":
            forced[index + 1] = True
    if display == INLINE and parent.kind in (ELEMENT, CONDITIONAL):
        for edge in (0, -1):  # Even beside a block: `<a><div>…</div></a>`.
            if children[edge].name not in PREFORMATTED or shown[edge] != BLOCK_LEVEL:
                kinds[edge] = SPACED if spaces[edge] else GLUED
    for index in range(1, last + 1):
        if kinds[index] == FREE or has_blank_line(parent, index):
            forced[index] = True
    forced[0] = forced[-1] = False
    return Gaps(kinds, forced, shown, sensitivity, {})


def is_list(node: Node) -> bool:
    """Whether each of its children starts a line."""
    return node.kind == ELEMENT and node.name in _LISTS


def row_starts(gaps: Gaps) -> list[int]:
    """The children, but the first, that start a line with their own first character."""
    return [at for at, kind in enumerate(gaps.kinds) if gaps.forced[at] and kind != GLUED]


def _free_beside_text(parent: Node, index: int, kinds: list[int]) -> None:
    """Whatever the settings, `a{{ b }}` is one word."""
    children = parent.children
    if not index or children[index - 1].kind not in _RUNNING_TEXT:
        kinds[index] = FREE
    if index + 1 == len(children) or children[index + 1].kind not in _RUNNING_TEXT:
        kinds[index + 1] = FREE


def _splits_word(parent: Node, index: int, shown: list[int], display: int) -> bool:
    """A script shows nothing, so space around it would part `a<script></script>b`."""
    children, spaces = parent.children, parent.spaces
    if display == HIDDEN:
        return False
    edges = 0
    for step in (-1, 1):
        at = index
        while 0 <= at < len(children) and _is_unseen(children[at], shown[at]):
            if spaces[at + (step > 0)]:
                return False
            at += step
        if not 0 <= at < len(children):
            edges += 1
        elif shown[at] == BLOCK_LEVEL or children[at].kind == BLOCK:
            return False
    return edges < (2 if display == INLINE else 1)


def _is_unseen(node: Node, display: int) -> bool:
    is_metadata = node.kind == ELEMENT and node.name in ("script", "link", "meta")
    return is_metadata or display == HIDDEN or node.kind in (COMMENT, CONDITIONAL)


def _has_own_line(parent: Node, index: int) -> bool:
    """A comment, a script and a `select` get a line. Any other node keeps one that it had."""
    node = parent.children[index]
    if node.kind in (COMMENT, CONDITIONAL):
        return True
    if node.kind == ELEMENT and node.name in ("script", "select"):
        return True
    return starts_line(parent, index) and starts_line(parent, index + 1)


def starts_line(parent: Node, index: int) -> bool:
    """Whether a gap holds a line break. At an edge of the text, any white space counts as one."""
    space = parent.spaces[index]
    if parent.kind == DOCUMENT and index in (0, len(parent.children)):
        return bool(space)
    return "\n" in space


def has_blank_line(parent: Node, index: int) -> bool:
    return parent.spaces[index].count("\n") > 1 or parent.children[index - 1].kind == FRONT_MATTER


def must_break(element: Node, gaps: Gaps) -> bool:
    """Whether its tags get lines of their own, however short it is.

    <ul>              <p>                    <p>
      <li>a</li>        <b><i>a</i></b>        <b>as it was written</b>
    </ul>             </p>                   </p>
    """
    children = element.children
    if element.kind == ELEMENT and (element.name in _LISTS or element.name == "body"):
        return True
    for child in children:
        if (child.name == "pre" or child.kind == COMMENT) and re.match(_HOLDS_TAGS, child.source):
            return True
        if child.kind != BLOCK and _holds_elements(child):
            return True
    if len(children) > 1 or children[0].kind == TEXT or not starts_line(element, 0):
        return False
    return gaps.kinds[1] == FREE or starts_line(element, 1)


def _holds_elements(node: Node) -> bool:
    return any(
        child.kind not in (TEXT, TAG, KEPT, BLOCK) and not stands_in_word(node, index)
        for index, child in enumerate(node.children)
    )


def stands_in_word(parent: Node, index: int) -> bool:
    """A bare element inside a word is part of it, as in `H<sub>2</sub>O`."""
    if not 0 < index < len(parent.children) - 1 or parent.spaces[index] or parent.spaces[index + 1]:
        return False
    before, node, after = parent.children[index - 1 : index + 2]
    if [it.kind for it in (before, *node.children, after)] != [TEXT] * 3 or node.name in BLOCKS:
        return False
    return node.kind == ELEMENT and bool(node.closing) and not re.search(r"\s", node.source)
