"""Whether white space that came or went between nodes would show."""

from __future__ import annotations

from functools import cached_property
from typing import TypeAlias

from softline.languages.html.parsing.elements import (
    BLOCK_LEVEL,
    HIDDEN,
    INLINE,
    displays,
    writes_only_blocks,
)
from softline.languages.html.parsing.nodes import (
    BLOCK,
    BRANCH,
    COMMENT,
    CONDITIONAL,
    DOCUMENT,
    ELEMENT,
    INTERPOLATION,
    KEPT,
    TAG,
    TEXT,
    Node,
)

_SILENT = ("load", "extends", "import", "from", "set", "{#", "comment", "macro")
_WORDS = (TEXT, INTERPOLATION, TAG, KEPT)

_Way: TypeAlias = tuple[int, int, bool, bool]


class Flow:
    """A node's children, and the place of that node among its own siblings."""

    def __init__(self, node: Node, sensitivity: str, is_template: bool) -> None:
        self.node = node
        self.sensitivity = sensitivity
        self.is_template = is_template
        self.outer: Flow | None = None
        self.index = 0
        self.known: dict[_Way, bool] = {}
        """The answers of `_swallows`, for each gap that it has passed."""

    def inside(self, index: int) -> Flow:
        flow = Flow(self.node.children[index], self.sensitivity, self.is_template)
        flow.outer, flow.index = self, index
        return flow

    @cached_property
    def displays(self) -> list[int]:
        return displays(self.node, self.sensitivity)

    @cached_property
    def is_unwritten(self) -> bool:
        """A template that extends another writes only its blocks."""
        node = self.node
        return node.kind == DOCUMENT and any(it.name == "extends" for it in node.children)

    @property
    def display(self) -> int:
        if self.outer is None:
            return INLINE if self.is_template else BLOCK_LEVEL
        if self.node.kind in (BLOCK, BRANCH):
            return HIDDEN if self.outer.display == HIDDEN or self.node.scope == "head" else INLINE
        return self.outer.displays[self.index]


def changed_gap(flow: Flow, new: Node) -> int | None:
    """The first gap where the page would now show a space more, or one less."""
    old = flow.node
    for index, (before, after) in enumerate(zip(old.spaces, new.spaces, strict=True)):
        if bool(before) == bool(after) or flow.display == HIDDEN or flow.is_unwritten:
            continue
        is_added = bool(after)
        if not any(_swallows(flow, index, step, is_added) for step in (-1, 1)):
            return index
    return None


def _swallows(flow: Flow, gap: int, step: int, by_space_too: bool) -> bool:
    """Whether every way from a gap meets the edge of a line, or a space, before anything shows."""
    passed: list[_Way] = []
    answer = _walk(flow, gap, step, by_space_too, passed)
    flow.known.update(dict.fromkeys(passed, answer))
    return answer


def _walk(flow: Flow, gap: int, step: int, by_space_too: bool, passed: list[_Way]) -> bool:
    node = flow.node
    passed_script = False
    while 0 <= (index := gap - (step < 0)) < len(node.children):
        if (way := (gap, step, by_space_too, passed_script)) in flow.known:
            return flow.known[way]
        passed.append(way)
        child, display = node.children[index], flow.displays[index]
        if child.kind == ELEMENT and child.name == "script" and display == BLOCK_LEVEL:
            passed_script = True
        elif writes_only_blocks(child, flow.sensitivity) and not passed_script:
            if by_space_too and _starts_with_space(child, step) and _always_writes(child):
                return True
        elif child.kind == BLOCK and display != BLOCK_LEVEL:
            if passed_script:
                return True
            if not (by_space_too and _starts_with_space(child, step)):
                return False
            if _always_writes(child):
                return True
        elif display == BLOCK_LEVEL:
            return child.kind not in _WORDS or not _is_word(node, index - step)
        elif not _shows_nothing(child, display):
            return False
        gap += step
        if node.spaces[gap] and (by_space_too or passed_script):
            return True
    if passed_script or flow.display != INLINE:
        return True
    block = flow.outer
    if node.kind != BRANCH or block is None or block.outer is None:
        return False
    is_once = block.node.name in ("if", "with", "autoescape")
    if not is_once and not writes_only_blocks(block.node, flow.sensitivity):
        return False
    outer, beside = block.outer, block.index + (step > 0)
    is_spaced = by_space_too and bool(outer.node.spaces[beside])
    return is_spaced or _swallows(outer, beside, step, by_space_too)


def _always_writes(block: Node) -> bool:
    return block.name == "with" or block.children[-1].name in ("else", "empty")


def _is_word(parent: Node, index: int) -> bool:
    return 0 <= index < len(parent.children) and parent.children[index].kind in _WORDS


def _starts_with_space(block: Node, step: int) -> bool:
    is_in_place = block.name in ("if", "for", "with", "autoescape")
    return is_in_place and all(it.spaces[0 if step > 0 else -1] for it in block.children)


def _shows_nothing(node: Node, display: int) -> bool:
    if node.kind == ELEMENT:
        return display == HIDDEN or node.name in ("link", "meta")
    return node.kind in (COMMENT, CONDITIONAL) or (
        node.kind in (TAG, KEPT) and node.name in _SILENT
    )
