"""Where a large page may be sliced: above a heading or a paragraph, after a blank line."""

from __future__ import annotations

from collections.abc import Iterator

from softline.engine.slices import Seam
from softline.languages.markdown.parsing.block_parser import parse_blocks
from softline.languages.markdown.parsing.blocks import HEADING, PARAGRAPH, Block
from softline.languages.markdown.parsing.signs import Signs
from softline.languages.markdown.parsing.tree import labels_of
from softline.languages.markdown.parsing.verbatim import reads_elements
from softline.languages.shared.front_matter import front_matter_length

_BATCH_LENGTH = 100_000


def seams(text: str, flavor: str) -> Iterator[Seam]:
    """A block that bears on far ones is in no run, so that every sample has it."""
    if "prettier-ignore" in text:
        return
    run, labels = 0, set[str]()
    with_elements = reads_elements(text, flavor)
    for block in _top_blocks(text):
        may_lean_on_previous = not block.after_blank or text[block.start] in " \t:~"
        if block.kind in (HEADING, PARAGRAPH) and not may_lean_on_previous:
            yield run, block.start
        signs = Signs(block)
        is_paired = signs.tags or (with_elements and signs.elements)
        is_odd = signs.has_odd_math or (flavor == "mkdocs" and signs.has_odd_fence)
        if is_paired or is_odd or not labels.issuperset(labels_of(block)):
            labels.update(labels_of(block))
            run = block.end


def _top_blocks(text: str) -> Iterator[Block]:
    start: int | None = front_matter_length(text)
    while start is not None:
        blocks, start = parse_blocks(text, start, range(start + _BATCH_LENGTH, len(text)))
        yield from blocks
