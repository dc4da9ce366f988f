"""A whole page, parsed again only between the blocks that an edit left alone."""

from __future__ import annotations

from typing import NamedTuple

from softline.languages.markdown.parsing.block_parser import parse_blocks
from softline.languages.markdown.parsing.blocks import DEFINITION, FOOTNOTE, FRONT_MATTER, Block
from softline.languages.markdown.parsing.signs import Signs
from softline.languages.markdown.parsing.targets import label_key
from softline.languages.shared.front_matter import front_matter_length


class TopBlock(NamedTuple):
    """A top-level block, and where it is in this version of the text."""

    start: int
    end: int
    block: Block
    labels: tuple[str, ...]
    signs: Signs


class MarkdownTree(NamedTuple):
    text: str
    blocks: list[TopBlock]
    labels: frozenset[str]
    """What links can refer to. A footnote's starts with `^`."""
    body_start: int


def parse_tree(text: str, previous: MarkdownTree | None) -> MarkdownTree:
    body_start = front_matter_length(text)
    head: list[TopBlock] = []
    tail: list[TopBlock] = []
    start = body_start
    if body_start:
        matter = Block(FRONT_MATTER, 0, body_start)
        matter.lines = [text[:body_start]]
        head = [TopBlock(0, body_start, matter, (), Signs(matter))]
    if previous is not None:
        tail = _unchanged_tail(text, previous)
        if previous.body_start == body_start and (count := _unchanged_count(text, previous)):
            head, start = previous.blocks[:count], previous.blocks[count].start
    stops = {top.start: index for index, top in enumerate(tail) if top.block.after_blank}
    blocks, stop = parse_blocks(text, start, stops)
    if blocks and start > body_start:
        blocks[0].after_blank = True
    tops = head + [
        TopBlock(block.start, block.end, block, labels_of(block), Signs(block)) for block in blocks
    ]
    if stop is not None:
        tops += tail[stops[stop] :]
    labels = frozenset(label for top in tops for label in top.labels)
    if previous is not None and labels == previous.labels:
        labels = previous.labels  # One object makes the facts of units quick to compare.
    return MarkdownTree(text, tops, labels, body_start)


def _unchanged_count(text: str, previous: MarkdownTree) -> int:
    """How many blocks at the start cannot differ: a blank line and an unchanged block follow."""
    old, count, position = previous.text, 0, 0
    for index, top in enumerate(previous.blocks):
        end = top.end + 1
        if end > len(old) or not text.startswith(old[position:end], position):
            break
        position = end
        if top.block.after_blank:
            count = index
    return count


def _unchanged_tail(text: str, previous: MarkdownTree) -> list[TopBlock]:
    old = previous.text
    growth, position = len(text) - len(old), len(old)
    tail = []
    for start, end, block, labels, signs in reversed(previous.blocks):
        if start + growth < 0 or not text.startswith(old[start:position], start + growth):
            break
        tail.append(TopBlock(start + growth, end + growth, block, labels, signs))
        position = start
    return tail[::-1]


def labels_of(block: Block) -> tuple[str, ...]:
    if block.kind == DEFINITION:
        return (label_key(block.marker),)
    if block.kind > FOOTNOTE:
        return ()
    own = ["^" + label_key(block.marker)] if block.kind == FOOTNOTE else []
    return (*own, *(label for child in block.children for label in labels_of(child)))
