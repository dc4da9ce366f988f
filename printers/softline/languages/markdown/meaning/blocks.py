"""Comparing what two pages render as."""

from __future__ import annotations

import re

from softline.engine.context import Context
from softline.languages.markdown.meaning.dialects import reads_alike
from softline.languages.markdown.meaning.fences import formatted_code
from softline.languages.markdown.meaning.inlines import inline_meaning
from softline.languages.markdown.meaning.skeleton import skeleton
from softline.languages.markdown.parsing.blocks import (
    DEFINITION,
    FENCED_CODE,
    FOOTNOTE,
    FRONT_MATTER,
    HEADING,
    HTML,
    ITEM,
    LIST,
    PARAGRAPH,
    QUOTE,
    TABLE,
    Block,
)
from softline.languages.markdown.parsing.inline_parser import parse_inlines
from softline.languages.markdown.parsing.openers import cells
from softline.languages.markdown.parsing.targets import decode, label_key, read_definition
from softline.languages.markdown.parsing.tree import MarkdownTree
from softline.languages.markdown.parsing.verbatim import verbatim_ranges
from softline.languages.shared.front_matter import same_front_matter

_BOX = re.compile(r"\[[ x]\][ \t\n]+\S")
_CHECKED = re.compile(r"\A\[X\](?=\s+\S)")


def differences(before: MarkdownTree, after: MarkdownTree, context: Context) -> list[int]:
    flavor = context.options.flavor
    comparison = _Comparison(before.labels, context)
    found = []
    for old, new in zip(before.blocks, after.blocks, strict=False):
        old_text, new_text = before.text[old.start : old.end], after.text[new.start : new.end]
        if old_text == new_text and old.block.kind == new.block.kind:
            continue
        has_skeleton = flavor == "mkdocs" and old.block.kind != FRONT_MATTER
        if not comparison.same(old.block, new.block, 0) or (
            has_skeleton and skeleton(old_text) != skeleton(new_text)
        ):
            found.append(old.start)
            if len(before.blocks) != len(after.blocks):
                break  # The later blocks are out of step.
    if not found and (len(before.blocks) != len(after.blocks) or before.labels != after.labels):
        return [before.blocks[-1].start if before.blocks else 0]
    return found or _changed_ranges(before, after, flavor)


def _changed_ranges(before: MarkdownTree, after: MarkdownTree, flavor: str) -> list[int]:
    """Where a stretch in another dialect came, went or changed by a single character."""
    old, new = (
        {
            (first, tree.text[tree.blocks[first].start : tree.blocks[last].end])
            for first, last in verbatim_ranges(tree, flavor)
        }
        for tree in (before, after)
    )
    return sorted({before.blocks[first].start for first, _ in old ^ new})


class _Comparison:
    def __init__(self, labels: frozenset[str], context: Context) -> None:
        self._labels = labels
        self._context = context

    def same(self, old: Block, new: Block, column: int) -> bool:
        """`column` is where the container of `new` has its content."""
        if old.kind != new.kind or _shape(old) != _shape(new):
            return False
        kind = old.kind
        if kind <= FOOTNOTE:
            column += 2 if kind == QUOTE else new.width
            if kind == ITEM and old.children and old.children[0].kind == PARAGRAPH:
                old_task, new_task = (_CHECKED.sub("[x]", it.children[0].text) for it in (old, new))
                is_task, stays_task = (bool(_BOX.match(it)) for it in (old_task, new_task))
                if is_task != stays_task or not self._same_text(old_task, new_task):
                    return False
                pairs = zip(old.children[1:], new.children[1:], strict=True)
            else:
                pairs = zip(old.children, new.children, strict=True)
            return all(self.same(*pair, column) for pair in pairs)
        if old.lines == new.lines:
            return True
        if kind in (PARAGRAPH, HEADING):
            return self._same_text(old.text, new.text)
        if kind == TABLE:
            return self._same_table(old.lines, new.lines)
        if kind == DEFINITION:
            return _definition(old) == _definition(new)
        if kind == FRONT_MATTER:
            return same_front_matter(old.text, new.text, self._context.guests.text)
        if kind == HTML:
            return old.text.strip(" \t") == new.text.strip(" \t")
        if kind == FENCED_CODE:
            return new.lines == formatted_code(old, column + new.width, self._context)
        return _code(old.text) == _code(new.text)

    def _same_text(self, old: str, new: str) -> bool:
        return old == new or (
            self._text(old) == self._text(new)
            and reads_alike(old, new, self._context.options.flavor)
        )

    def _text(self, text: str) -> list[object]:
        return inline_meaning(parse_inlines(text.rstrip(" \t"), self._labels))

    def _same_table(self, old: list[str], new: list[str]) -> bool:
        old_rows, new_rows = ([cells(line) for line in lines] for lines in (old, new))
        if list(map(len, old_rows)) != list(map(len, new_rows)):
            return False
        alignments = [[(it[0], it[-1]) for it in rows.pop(1)] for rows in (old_rows, new_rows)]
        return alignments[0] == alignments[1] and all(
            all(map(self._same_text, old_row, new_row))
            for old_row, new_row in zip(old_rows, new_rows, strict=True)
        )


def _shape(block: Block) -> object:
    """What a block is, apart from its content."""
    kind, children = block.kind, block.children
    if kind == LIST:
        is_loose = any(
            item.after_blank or any(child.after_blank for child in item.children)
            for item in children
        )
        return len(children), is_loose, block.is_ordered and int(children[0].marker[:-1]) + 1
    if kind == HEADING:
        return {"=": 1, "-": 2}.get(block.marker[0], len(block.marker))
    if kind == ITEM:
        return [child.kind for child in children]
    return len(children), block.info.split(None, 1), kind == FOOTNOTE and block.marker


def _definition(block: Block) -> object:
    found = read_definition(block.text)
    return found and (label_key(found[0]), *map(decode, found[1]))


def _code(text: str) -> list[str]:
    return [line.rstrip(" \t") for line in text.split("\n")]
