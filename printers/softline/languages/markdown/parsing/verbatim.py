"""The stretches of a page that belong to another dialect, and so stay as written."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TypeAlias

from softline.languages.markdown.parsing.blocks import (
    DEFINITION,
    FRONT_MATTER,
    HEADING,
    INDENTED_CODE,
    LIST,
    PARAGRAPH,
    RULE,
)
from softline.languages.markdown.parsing.tags import CLOSES, OPENS_MARKDOWN, OPENS_TO_END, TOGGLES
from softline.languages.markdown.parsing.tree import MarkdownTree

BlockRange: TypeAlias = tuple[int, int]
"""The indexes of its first and last top-level blocks."""

# `Title: a` at the top of a page, and `Date: b` below it
_METADATA = re.compile(r"[\w-]++: .*+(?>\n(?:[\w-]++: |    ).*+)++")
_MARKDOWN_ATTRIBUTE = re.compile(r""" markdown(?:>|=["']?(?:1|block|span))""")
_UNEVEN_MARGIN = re.compile(r"^(?:[ >]*+\t| ++>|[> ]*>[^> \n])", re.MULTILINE)


def verbatim_ranges(tree: MarkdownTree, flavor: str) -> list[BlockRange]:
    seeds = [*_foreign_blocks(tree), *_enclosed(tree, reads_elements(tree.text, flavor))]
    if flavor == "mkdocs":
        seeds += _read_otherwise_by_python_markdown(tree)
    ranges: list[BlockRange] = []
    for first, last in sorted(seeds):
        if ranges and first <= ranges[-1][1]:
            first, last = ranges[-1][0], max(last, ranges.pop()[1])
        while first and _leans_on_previous(tree, first):
            first -= 1
        while last + 1 < len(tree.blocks) and _leans_on_previous(tree, last + 1):
            last += 1
        ranges.append((first, last))
    return ranges


def reads_elements(text: str, flavor: str) -> bool:
    """Whether the page's reader pairs HTML tags across blocks."""
    return flavor == "mkdocs" or _MARKDOWN_ATTRIBUTE.search(text) is not None


def _foreign_blocks(tree: MarkdownTree) -> Iterator[BlockRange]:
    last = len(tree.blocks) - 1
    if last >= 0 and _METADATA.fullmatch(tree.blocks[0].block.text):
        yield 0, 0
    if starts_like_front_matter(tree) and tree.blocks[0].block.kind != RULE:
        yield 0, last  # A change further down could close it.
    has_ignores = "prettier-ignore" in tree.text
    for index, top in enumerate(tree.blocks):
        if has_ignores and top.block.children and _is_pinned(tree.text[top.start : top.end]):
            yield index, index
        signs = top.signs
        if not signs.may_hold_blocks:
            continue
        if signs.has_odd_math:
            yield index, last
        elif signs.is_foreign or (index < last and _holds_next(tree, index)):
            yield index, index


def _holds_next(tree: MarkdownTree, index: int) -> bool:
    top = tree.blocks[index]
    if top.signs.leads_next_line:
        return not tree.blocks[index + 1].block.after_blank
    return top.signs.has_field and _is_indented(tree, index + 1)


def starts_like_front_matter(tree: MarkdownTree) -> bool:
    """Whether it has none only for want of a closing line, or for a blank line above."""
    if tree.body_start or not tree.blocks:
        return False
    first = tree.blocks[0]
    source = tree.text[first.start : first.end].lstrip(" ")
    return first.block.kind != INDENTED_CODE and source.startswith(("---", "+++"))


def _is_pinned(container: str) -> bool:
    """What a comment keeps as written cannot take a new margin if the old one is uneven."""
    return "prettier-ignore" in container and _UNEVEN_MARGIN.search(container) is not None


def _enclosed(tree: MarkdownTree, with_elements: bool) -> Iterator[BlockRange]:
    waiting: dict[str, list[tuple[int, int]]] = {}
    tagged = [it for it in enumerate(tree.blocks) if it[1].signs.tags or it[1].signs.elements]
    for index, top in tagged:
        signs = top.signs
        for name, role in signs.tags + signs.elements if with_elements else signs.tags:
            openers = waiting.setdefault(name, [])
            if openers and role in (CLOSES, TOGGLES):
                first, opening = openers.pop()
                if opening != OPENS_MARKDOWN:
                    yield first, index
            elif role != CLOSES:
                openers.append((index, role))
    for openers in waiting.values():
        yield from ((first, len(tree.blocks) - 1) for first, it in openers if it == OPENS_TO_END)


def _read_otherwise_by_python_markdown(tree: MarkdownTree) -> Iterator[BlockRange]:
    """It cuts a page at blank lines and by indentation, where CommonMark goes line by line."""
    for index, top in enumerate(tree.blocks):
        if top.signs.has_odd_fence:
            yield index, len(tree.blocks) - 1
            return
        if index and _leans_on_previous(tree, index):
            if _is_indented(tree, index) or not _is_apart_without_blank(tree, index):
                yield index, index
        elif not index and _is_indented(tree, index):
            yield index, index


def _is_apart_without_blank(tree: MarkdownTree, index: int) -> bool:
    previous, block = tree.blocks[index - 1].block, tree.blocks[index].block
    if previous.kind == HEADING and previous.marker[0] == "#":
        return block.kind in (HEADING, PARAGRAPH, LIST) and block.marker[:1] not in ("=", "-")
    return previous.kind == block.kind == DEFINITION


def _leans_on_previous(tree: MarkdownTree, index: int) -> bool:
    """Whether some reader could take a block as part of the one before it."""
    previous, top = tree.blocks[index - 1].block, tree.blocks[index]
    if previous.kind == FRONT_MATTER:
        return False
    return (
        not top.block.after_blank
        or _is_indented(tree, index)
        or previous.kind == top.block.kind == LIST
        or tree.text.startswith((": ", ":\t", "~ "), top.start)  # Its term is above.
    )


def _is_indented(tree: MarkdownTree, index: int) -> bool:
    return tree.text.startswith((" ", "\t"), tree.blocks[index].start)
