"""The blocks of a page in sequence, each a unit."""

from __future__ import annotations

from softline.doc import Part, hardline
from softline.engine.context import Context
from softline.languages.markdown.building.blocks import BlockWriter
from softline.languages.markdown.building.joining import directive, wants_blank
from softline.languages.markdown.building.surroundings import Surroundings, surroundings_of
from softline.languages.markdown.meaning.skeleton import skeleton
from softline.languages.markdown.parsing.blocks import DEFINITION, FRONT_MATTER, RULE, Block
from softline.languages.markdown.parsing.tree import MarkdownTree, TopBlock
from softline.languages.markdown.parsing.verbatim import (
    BlockRange,
    starts_like_front_matter,
    verbatim_ranges,
)
from softline.syntax.positions import LimitError


def build_tree(tree: MarkdownTree, context: Context) -> Part:
    def write(subject: tuple[TopBlock, Surroundings]) -> str:
        try:
            return _top_block(tree, *subject, context)
        except LimitError as error:
            raise LimitError(subject[0].start, error.cause) from None

    tops = tree.blocks
    siblings = [top.block for top in tops]
    is_site = context.options.flavor == "mkdocs"
    ranges = verbatim_ranges(tree, context.options.flavor)
    edges = {edge for first, last in ranges for edge in (first, last + 1)}
    if "prettier-ignore-start" in tree.text:
        ranges += _ignored_ranges(siblings)
    last_of_range = _merged(ranges)
    parts: list[Part] = []
    around = outermost = Surroundings()
    index = 0
    while index < len(tops):
        top = tops[index]
        block = top.block
        around = surroundings_of(siblings, index, around, outermost)
        keeps_blank = index in edges or (is_site and block.kind != DEFINITION)
        if index and (
            (keeps_blank and block.after_blank) or wants_blank(siblings[index - 1], block)
        ):
            parts.append(hardline)
        elif not index and block.kind == RULE:
            around = around._replace(rule="***")  # Dashes would open front matter.
        if index in last_of_range:
            start = 0 if not index and starts_like_front_matter(tree) else top.start
            index = last_of_range[index]
            end = tops[index].end
            parts.append(context.unit(start, end, str, tree.text[start:end]))
        else:
            facts = (block.kind, around, tree.labels)
            parts.append(context.unit(top.start, top.end, write, (top, around), facts))
        parts.append(hardline)
        index += 1
    return parts


def _top_block(tree: MarkdownTree, top: TopBlock, around: Surroundings, context: Context) -> str:
    """Finished lines. They start in column 0, so the renderer has nothing left to decide."""
    block, source = top.block, tree.text[top.start : top.end]
    text = BlockWriter(context, tree.labels, block, source).block(block, around)
    if context.options.flavor != "mkdocs" or text == source or block.kind == FRONT_MATTER:
        return text
    meaning = skeleton(source)
    if skeleton(text) != meaning:
        text = BlockWriter(context, tree.labels, block, source, keeps_nesting=True).block(
            block, around
        )
    return text if skeleton(text) == meaning else source


def _ignored_ranges(siblings: list[Block]) -> list[BlockRange]:
    """From each `prettier-ignore-start` to its end."""
    ranges, start = [], None
    for index, block in enumerate(siblings):
        if start is None and directive(block) == "prettier-ignore-start":
            start = index
        elif start is not None and directive(block) == "prettier-ignore-end":
            ranges.append((start, index))
            start = None
    return ranges


def _merged(ranges: list[BlockRange]) -> dict[int, int]:
    last_of_range: dict[int, int] = {}
    start = end = -1
    for first, last in sorted(ranges):
        start, end = start if first <= end else first, max(end, last)
        last_of_range[start] = end
    return last_of_range
