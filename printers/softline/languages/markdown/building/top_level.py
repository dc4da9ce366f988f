"""The blocks of a page in sequence, each a unit."""

from __future__ import annotations

from softline.doc import Part, hardline
from softline.engine.context import Context
from softline.languages.markdown.building.blocks import BlockWriter
from softline.languages.markdown.building.joining import directive, wants_blank
from softline.languages.markdown.building.surroundings import Surroundings, surroundings_of
from softline.languages.markdown.parsing.blocks import RULE, Block
from softline.languages.markdown.parsing.tree import MarkdownTree, TopBlock
from softline.syntax.positions import LimitError


def build_tree(page: MarkdownTree, context: Context) -> Part:
    def write(subject: tuple[TopBlock, Surroundings]) -> str:
        """Finished lines. They start in column 0, so the renderer has nothing left to decide."""
        entry, around = subject
        source = page.text[entry.start : entry.end]
        try:
            return BlockWriter(context, page.labels, entry.block, source).block(entry.block, around)
        except LimitError as error:
            raise LimitError(entry.start, error.cause) from None

    entries = page.blocks
    siblings = [entry.block for entry in entries]
    ignored = _ignored_ranges(siblings) if "prettier-ignore-start" in page.text else {}
    parts: list[Part] = []
    around = top = Surroundings()
    index = 0
    while index < len(entries):
        entry = entries[index]
        around = surroundings_of(siblings, index, around, top)
        if index and wants_blank(siblings[index - 1], entry.block):
            parts.append(hardline)
        elif not index and entry.block.kind == RULE:
            around = around._replace(rule="***")  # Dashes would open front matter.
        if last := ignored.get(index):
            index, end = last, entries[last].end
            parts.append(context.unit(entry.start, end, str, page.text[entry.start : end]))
        else:
            facts = (entry.block.kind, around, page.labels)
            parts.append(context.unit(entry.start, entry.end, write, (entry, around), facts))
        parts.append(hardline)
        index += 1
    return parts


def _ignored_ranges(siblings: list[Block]) -> dict[int, int]:
    """From the index of each `prettier-ignore-start` to that of its end."""
    ranges, start = {}, None
    for index, block in enumerate(siblings):
        if start is None and directive(block) == "prettier-ignore-start":
            start = index
        elif start is not None and directive(block) == "prettier-ignore-end":
            ranges[start], start = index, None
    return ranges
