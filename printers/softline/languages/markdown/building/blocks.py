"""Blocks as text. Each gets the margin that its later lines need, and returns its lines joined."""

from __future__ import annotations

import re

from softline.doc import display_width
from softline.engine.context import Context
from softline.languages.markdown.building import code, lists
from softline.languages.markdown.building.joining import wants_blank
from softline.languages.markdown.building.prose import InlineStyle, one_line, prose, target_text
from softline.languages.markdown.building.surroundings import Surroundings, surroundings_of
from softline.languages.markdown.building.tables import table
from softline.languages.markdown.building.wrapping import GAP, guard_lines, wrap
from softline.languages.markdown.meaning.dialects import reads_alike
from softline.languages.markdown.parsing import blocks
from softline.languages.markdown.parsing.blocks import Block
from softline.languages.markdown.parsing.openers import opens_block
from softline.languages.markdown.parsing.targets import collapse, read_definition
from softline.languages.shared.front_matter import format_front_matter

_TASK = re.compile(r"\[([ xX])\][ \t\n]+(?=\S)")
# On one line, this would be a link.
_SPLIT_WIKI_LINK = re.compile(r"\[\[[^\]\n]{0,999}+\n[^\]]{0,999}+\]\]")
_FOOTNOTE_INDENT = "    "
_MOST_EXTRA_INDENT = 3
_SITE_INDENT = 4


class BlockWriter:
    """Writes one top-level block, whose text is `source`."""

    def __init__(
        self,
        context: Context,
        labels: frozenset[str],
        top: Block,
        source: str,
        keeps_nesting: bool = False,
    ) -> None:
        self._context = context
        self._wrap = context.options.prose_wrap
        self._style = InlineStyle(labels, context.options.quotes, context.options.flavor)
        self._keeps_nesting = keeps_nesting
        """Whether lists nest by four columns and keep their blank lines, for Python-Markdown."""
        self._origin = top.start
        self._source = source

    def block(self, block: Block, around: Surroundings) -> str:
        kind, margin = block.kind, around.margin
        if around.ignored:
            return self._as_written(block, margin)
        match kind:
            case blocks.PARAGRAPH:
                return self._paragraph(block.text, margin)
            case blocks.HEADING:
                return self._heading(block, margin)
            case blocks.LIST:
                return self._list(block, around)
            case blocks.QUOTE:
                return self._quote(block, around)
            case blocks.FOOTNOTE:
                return self._footnote(block, around)
            case blocks.FENCED_CODE:
                return code.fenced_code(block, margin, self._context)
            case blocks.INDENTED_CODE:
                return code.indented_code(block, margin)
            case blocks.MATH:
                return code.math(block, margin)
            case blocks.TABLE:
                return self._table(block, margin)
            case blocks.DEFINITION:
                return self._definition(block, margin)
            case blocks.RULE:
                return around.rule
            case blocks.FRONT_MATTER:
                return format_front_matter(block.text, self._context.guests.text)
        return code.html(block, margin)

    def _as_written(self, block: Block, margin: str) -> str:
        """Its own lines, behind the new margin in place of the old."""
        start = block.start - self._origin
        old_margin = start - self._source.rfind("\n", 0, start) - 1
        first, *lines = self._source[start : block.end - self._origin].split("\n")
        for index, line in enumerate(lines):
            own = line[:old_margin].lstrip(" >\t") + line[old_margin:]
            lines[index] = margin + own if own else margin.rstrip(" ")
        return "\n".join([first, *lines])

    def _paragraph(self, source: str, margin: str, hang: str = "") -> str:
        """Changed no more than every dialect allows: markers are given up first, then wrapping."""
        may_rewrap = self._wrap != "preserve" and not (
            _SPLIT_WIKI_LINK.search(source) or _would_open_block(source, False)
        )
        labels, quotes, flavor = self._style.labels, self._style.quotes, self._style.flavor
        for rewraps in (True, False) if may_rewrap else (False,):
            for keeps_markers in (False, True):
                style = InlineStyle(labels, quotes, flavor, keeps_markers, rewraps, margin, hang)
                text = self._wrapped(source, style)
                if reads_alike(source, text.replace("\n" + margin, "\n"), style.flavor):
                    return text
        return guard_lines(source.replace("\n", "\n" + margin), margin)

    def _wrapped(self, source: str, style: InlineStyle) -> str:
        text, margin, hang = prose(source, style), style.margin, style.hang
        if self._wrap == "always":
            text = wrap(text, margin + hang, self._context.line_width, len(margin + hang))
        elif self._wrap == "never":
            text = text.replace(GAP, " ")
        if not hang and _would_open_block(source, False) and _would_open_block(text, True):
            text = "    " + text  # It is text only as the continuation of a definition above.
        return guard_lines(text, margin) if "\n" in text else text

    def _heading(self, block: Block, margin: str) -> str:
        if block.marker[0] != "#":
            return f"{self._paragraph(block.text, margin)}\n{margin}{block.marker}"
        text = one_line(block.text, self._style)
        closer = " #" if not text.rpartition(" ")[2].strip("#") else ""
        return f"{block.marker} {text}{closer}" if text else block.marker

    def _table(self, block: Block, margin: str) -> str:
        room = self._context.line_width - len(margin) if self._wrap == "never" else None
        rows = table(block.lines, self._style._replace(in_table=True), room)
        return f"\n{margin}".join(rows)

    def _definition(self, block: Block, margin: str) -> str:
        found = read_definition(block.text)
        assert found is not None
        target = target_text(found[1], self._style._replace(margin=margin), in_definition=True)
        parts = [f"[{collapse(found[0])}]:", *target]
        text = " ".join(parts)
        if self._wrap == "always" and not self._fits(text, margin):
            text = f"\n{margin}{' ' * self._context.indent_width}".join(parts)
        return guard_lines(text, margin)

    def _fits(self, text: str, margin: str) -> bool:
        return "\n" not in text and len(margin) + display_width(text) <= self._context.line_width

    def _quote(self, block: Block, around: Surroundings) -> str:
        inner = Surroundings(around.margin + "> ", around.rule, around.may_align)
        return "> " + "".join(self._children(block, inner)) if block.children else ">"

    #     [^a]: b  →  [^a]:
    #         c           b
    #                     c
    def _footnote(self, block: Block, around: Surroundings) -> str:
        label = f"[^{block.marker}]:"
        if not block.children:
            return label
        inner = Surroundings(around.margin + _FOOTNOTE_INDENT, around.rule, around.may_align)
        first, *rest = self._children(block, inner)
        kind = block.children[0].kind
        is_lone_line = kind == blocks.PARAGRAPH and not rest and "\n" not in first
        fits = self._fits(f"{label} {first}", around.margin)
        stays = fits or (is_lone_line and self._wrap != "always")
        gap = " " if stays and not first.startswith(" ") else "\n" + inner.margin
        return "".join([label, gap, first, *rest])

    def _children(self, parent: Block, outer: Surroundings) -> list[str]:
        """The text of each child, and between them the line ends."""
        children = parent.children
        pieces: list[str] = []
        around = outer
        for index, child in enumerate(children):
            if index:
                pieces.append(_line_ends(outer.margin, wants_blank(children[index - 1], child)))
            around = surroundings_of(children, index, around, outer)
            pieces.append(self.block(child, around))
        return pieces

    def _list(self, block: Block, around: Surroundings) -> str:
        items = block.children
        tab_width = _SITE_INDENT if self._keeps_nesting else self._context.indent_width
        prefixes, may_align = lists.prefixes(block, around, tab_width)
        rule = "---" if around.alternate else "***"
        blanks = (lists.written_blank_lines if self._keeps_nesting else lists.blank_lines)(items)
        pieces: list[str] = []
        for index, (item, prefix) in enumerate(zip(items, prefixes, strict=True)):
            if index:
                pieces.append(_line_ends(around.margin, blanks[index][0]))
            inner = Surroundings(around.margin + " " * len(prefix), rule, may_align)
            extra = " " * max(min(tab_width - len(prefix), _MOST_EXTRA_INDENT), 0)
            content = self._item(item, inner, extra, blanks[index])
            pieces.append(lists.item_text(item, prefix, content, around.margin))
        return "".join(pieces)

    # With an indent width of 4:
    #     - a    →  - a
    #       - b         - b
    def _item(self, item: Block, outer: Surroundings, extra: str, blanks: list[bool]) -> str:
        """Blocks after the first are indented by `extra`, toward a tab stop, where they can be."""
        children = item.children
        pieces: list[str] = []
        around = outer
        for index, child in enumerate(children):
            around = surroundings_of(children, index, around, outer)
            if not index:
                pieces.append(self._first_in_item(child, around))
                continue
            previous = children[index - 1].kind
            if previous == blocks.LIST and index == 1:
                extra = ""
            if extra and child.kind not in (blocks.INDENTED_CODE, blocks.HTML):
                around = around._replace(margin=outer.margin + extra)
            if previous in (blocks.PARAGRAPH, blocks.DEFINITION) and not blanks[index]:
                around = around._replace(rule="***")  # Dashes would underline the text.
            pieces += (_line_ends(around.margin, blanks[index]), self.block(child, around))
        return "".join(pieces)

    def _first_in_item(self, block: Block, around: Surroundings) -> str:
        if block.kind != blocks.PARAGRAPH:
            text = self.block(block, around)
            return text.lstrip(" \t") if block.kind == blocks.HTML else text
        source, margin = block.text, around.margin
        task = _TASK.match(source)
        if task and "  \n" not in task[0]:
            box = f"[{task[1].lower()}] "
            return box + self._paragraph(source[task.end() :], margin, " " * len(box))
        text = self.block(block, around)
        # A hard break after the box must stay, and `[  ] a` must not become a task.
        if task or _TASK.match(text):
            return guard_lines(source.rstrip(" \t").replace("\n", "\n" + margin), margin)
        return text


def _would_open_block(text: str, in_paragraph: bool) -> bool:
    return opens_block(text.partition("\n")[0], in_paragraph)


def _line_ends(margin: str, blank: bool) -> str:
    return f"\n{margin.rstrip(' ')}\n{margin}" if blank else "\n" + margin
