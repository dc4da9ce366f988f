"""A whole page, parsed again only between the blocks that an edit left alone."""

from __future__ import annotations

from typing import NamedTuple

from softline.languages.markdown.block_parser import parse_blocks
from softline.languages.markdown.blocks import DEFINITION, FOOTNOTE, FRONT_MATTER, Block
from softline.languages.markdown.targets import label_key
from softline.languages.shared.front_matter import front_matter_length


class Entry(NamedTuple):
    """A top-level block, and where it is in this version of the text."""

    start: int
    end: int
    block: Block
    labels: tuple[str, ...]


class Page(NamedTuple):
    text: str
    entries: list[Entry]
    labels: frozenset[str]
    """What links can refer to. A footnote's starts with `^`."""
    body_start: int


def parse_page(text: str, previous: Page | None) -> Page:
    body_start = front_matter_length(text)
    head: list[Entry] = []
    tail: list[Entry] = []
    start = body_start
    if body_start:
        matter = Block(FRONT_MATTER, 0, body_start)
        matter.lines = [text[:body_start]]
        head = [Entry(0, body_start, matter, ())]
    if previous is not None:
        tail = _unchanged_tail(text, previous)
        if previous.body_start == body_start and (count := _unchanged_count(text, previous)):
            head, start = previous.entries[:count], previous.entries[count].start
    stops = {entry.start: index for index, entry in enumerate(tail) if entry.block.after_blank}
    blocks, stop = parse_blocks(text, start, stops)
    if blocks and start > body_start:
        blocks[0].after_blank = True
    entries = head + [Entry(block.start, block.end, block, _labels(block)) for block in blocks]
    if stop is not None:
        entries += tail[stops[stop] :]
    labels = frozenset(label for entry in entries for label in entry.labels)
    if previous is not None and labels == previous.labels:
        labels = previous.labels  # One object makes the facts of units quick to compare.
    return Page(text, entries, labels, body_start)


def _unchanged_count(text: str, previous: Page) -> int:
    """How many blocks at the start cannot differ: a blank line and an unchanged block follow."""
    old, count, position = previous.text, 0, 0
    for index, entry in enumerate(previous.entries):
        end = entry.end + 1
        if end > len(old) or not text.startswith(old[position:end], position):
            break
        position = end
        if entry.block.after_blank:
            count = index
    return count


def _unchanged_tail(text: str, previous: Page) -> list[Entry]:
    old = previous.text
    growth, position = len(text) - len(old), len(old)
    tail = []
    for start, end, block, labels in reversed(previous.entries):
        if start + growth < 0 or not text.startswith(old[start:position], start + growth):
            break
        tail.append(Entry(start + growth, end + growth, block, labels))
        position = start
    return tail[::-1]


def _labels(block: Block) -> tuple[str, ...]:
    if block.kind == DEFINITION:
        return (label_key(block.marker),)
    if block.kind > FOOTNOTE:
        return ()
    own = ["^" + label_key(block.marker)] if block.kind == FOOTNOTE else []
    return (*own, *(label for child in block.children for label in _labels(child)))
