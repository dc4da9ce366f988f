"""Reading lines into blocks, as CommonMark and GitHub's extensions define them."""

from __future__ import annotations

from collections.abc import Container

from softline.languages.markdown.parsing import openers
from softline.languages.markdown.parsing.blocks import (
    DEFINITION,
    FENCED_CODE,
    FOOTNOTE,
    HEADING,
    HTML,
    INDENTED_CODE,
    ITEM,
    LIST,
    MATH,
    PARAGRAPH,
    QUOTE,
    ROOT,
    RULE,
    TABLE,
    TEMPLATE_TAG,
    Block,
)
from softline.languages.markdown.parsing.line import Line
from softline.languages.markdown.parsing.targets import read_definition
from softline.syntax.positions import MAX_NESTING, line_end, too_deep

CODE_INDENT = 4


def parse_blocks(text: str, start: int, stops: Container[int]) -> tuple[list[Block], int | None]:
    """The blocks from `start`, and the first of `stops` where one begins after a blank line."""
    parser = _Parser(text)
    blocks = parser.open[0].children
    while start < len(text):
        end = line_end(text, start)
        parser.read_line(start, end)
        if start in stops and blocks and blocks[-1].start == start and blocks[-1].after_blank:
            return blocks[:-1], start
        start = end + 1
    parser.close(1)
    return blocks, None


class _Parser:
    def __init__(self, text: str) -> None:
        self._text = text
        self.open = [Block(ROOT, 0, 0)]
        """The containers that the last line was in."""
        self._leaf: Block | None = None
        self._html_closers: tuple[str, ...] = ()
        self._depth = 1
        """How many of the open containers this line is in."""

    def read_line(self, start: int, end: int) -> None:
        line = Line(self._text, start, end)
        self._depth = self._enter_containers(line) if len(self.open) > 1 else 1
        leaf = self._leaf
        is_inside = self._depth == len(self.open)
        if leaf and leaf.kind >= FENCED_CODE and is_inside and self._continue_literal(leaf, line):
            return
        while line.content[:1] in openers.FIRST_CHARACTERS and line.indent < CODE_INDENT:
            if self._open_leaf(line):
                return
            if not self._open_container(line):
                break
        self._read_text(line)

    def _enter_containers(self, line: Line) -> int:
        for depth in range(1, len(self.open)):
            block = self.open[depth]
            if block.kind == QUOTE:
                if line.indent >= CODE_INDENT or not line.content.startswith(">"):
                    return depth
                line.skip_marker(1)
                line.skip_indent(1)
                block.end = line.end
            elif line.indent >= block.width if line.content else self._spans_blank(block):
                line.skip_indent(block.width)
            else:
                return depth
        return len(self.open)

    @staticmethod
    def _spans_blank(block: Block) -> bool:
        return bool(block.children) or block.kind == FOOTNOTE

    def _continue_literal(self, leaf: Block, line: Line) -> bool:
        """Adds the line to open code, math or HTML, unless that has ended."""
        content = line.content
        if leaf.kind == HTML:
            if not content and not self._html_closers:
                return False
            self._add_html(leaf, line)
            return True
        if leaf.kind == INDENTED_CODE:
            if content and line.indent < CODE_INDENT:
                return False
        elif (
            content.startswith(leaf.marker)
            and line.indent < CODE_INDENT
            and not content.lstrip(leaf.marker[0]).strip(" \t")
        ):
            leaf.end, leaf.closer, self._leaf = line.end, line.rest.rstrip(" \t"), None
            return True
        if leaf.width:
            line.skip_indent(leaf.width)
        leaf.lines.append(line.rest)
        if content or leaf.kind == FENCED_CODE:
            leaf.end = line.end
        return True

    def _add_html(self, leaf: Block, line: Line) -> None:
        leaf.lines.append(line.rest)
        if line.content:
            leaf.end = line.end
        if any(closer in line.content.lower() for closer in self._html_closers):
            self._leaf = None

    def _paragraph(self) -> Block | None:
        """The open paragraph, if this line is in all its containers."""
        leaf = self._leaf
        return leaf if leaf and leaf.kind == PARAGRAPH and self._depth == len(self.open) else None

    def _open_leaf(self, line: Line) -> bool:
        content = line.content
        first = content[0]
        if (
            first in "-=|:"
            and (paragraph := self._paragraph())
            and self._underline(paragraph, line)
        ):
            return True
        if first == "#" and (hashes := openers.HASHES.match(content)):
            self._add(HEADING, line, hashes[0]).lines = [_heading_text(content[hashes.end() :])]
        elif first in "-*_" and openers.RULE.match(content):
            self._add(RULE, line, content)
        elif first == "{" and openers.TEMPLATE_TAG.match(content):
            self._add(TEMPLATE_TAG, line).lines = [content.rstrip(" \t")]
        elif first in "`~$" and (fence := openers.FENCE.match(content)):
            self._leaf = self._add(MATH if first == "$" else FENCED_CODE, line, fence[0])
            self._leaf.width, self._leaf.info = line.indent, content[fence.end() :].strip(" \t")
        elif first == "<":
            in_paragraph = self._leaf is not None and self._leaf.kind == PARAGRAPH
            closers = openers.html_closers(content, in_paragraph)
            if closers is None:
                return False
            self._leaf, self._html_closers = self._add(HTML, line), closers
            self._add_html(self._leaf, line)
        else:
            return False
        return True

    def _underline(self, paragraph: Block, line: Line) -> bool:
        """Turns the paragraph into a heading, or its last line into the head of a table."""
        if openers.UNDERLINE.match(line.content):
            if not self._split_definitions(paragraph):
                return False
            paragraph.kind, paragraph.end = HEADING, line.end
            paragraph.marker, self._leaf = line.content.rstrip(" \t"), None
            return True
        head = paragraph.lines[-1]
        if head.startswith(("    ", "\t")) or not openers.underlines(head, line.content):
            return False
        margin = self._text[line.start : line.end - len(line.content)]
        is_disputed = paragraph.ends_lazily or "|" not in head or (">" in margin and "\t" in margin)
        if len(paragraph.lines) > 1:
            paragraph.lines.pop()
            paragraph.end = self._text.rfind("\n", 0, paragraph.end)
            start = paragraph.end + 1
            paragraph = self._leaf = self._add(TABLE, line)
            paragraph.start, paragraph.after_blank = start, False
        paragraph.kind, paragraph.lines, paragraph.end = TABLE, [head, line.content], line.end
        paragraph.is_disputed |= is_disputed
        return True

    def _open_container(self, line: Line) -> bool:
        content = line.content
        if content[0] == ">":
            block = self._add(QUOTE, line)
            line.skip_marker(1)
            line.skip_indent(1)
        elif marker := openers.item_marker(content, self._paragraph() is not None):
            block = self._add_item(line, marker)
        elif content[0] == "[" and (footnote := openers.FOOTNOTE.match(content)):
            block = self._add(FOOTNOTE, line, footnote[1])
            block.width = CODE_INDENT
            line.skip_marker(footnote.end())
        else:
            return False
        if len(self.open) > MAX_NESTING:
            raise too_deep(block.start)
        self.open.append(block)
        self._depth += 1
        return True

    def _add_item(self, line: Line, marker: str) -> Block:
        self.close(self._depth)
        siblings = self.open[-1].children
        if not (siblings and siblings[-1].kind == LIST and siblings[-1].marker == marker[-1]):
            self._add(LIST, line, marker[-1])
        item = self._append(siblings[-1], Block(ITEM, line.offset, line.end, marker))
        item.width = line.indent + len(marker)
        line.skip_marker(len(marker))
        padding = line.indent if line.content and line.indent <= CODE_INDENT else 1
        item.info = line.rest[: min(len(line.rest) - len(line.content), padding)]
        item.content_column = line.offset + len(item.info) - line.start
        item.width += padding
        line.skip_indent(padding)
        return item

    def _read_text(self, line: Line) -> None:
        leaf = self._leaf
        if not line.content:
            self.close(self._depth)
        elif leaf and (leaf.kind == PARAGRAPH or self._is_row(leaf, line)):
            leaf.lines.append(line.rest)
            is_lazy = self._depth < len(self.open)
            if is_lazy or leaf.ends_lazily:
                leaf.is_disputed |= self._is_disputed(line, is_lazy)
            leaf.end, leaf.ends_lazily = line.end, is_lazy
        elif line.indent >= CODE_INDENT:
            self._leaf = self._add(INDENTED_CODE, line)
            self._leaf.width = CODE_INDENT
            self._continue_literal(self._leaf, line)
        else:
            self._leaf = self._add(PARAGRAPH, line)
            self._leaf.lines.append(line.content)

    def _is_disputed(self, line: Line, is_lazy: bool) -> bool:
        """A table's ruler on or below a lazy line, or an indented opener just below a quote."""
        if "|" in line.content and not line.content.strip("|-: \t"):
            return True
        is_after_quote = is_lazy and self.open[self._depth].kind == QUOTE
        return is_after_quote and openers.opens_block(line.content, in_paragraph=True)

    def _is_row(self, leaf: Block, line: Line) -> bool:
        return leaf.kind == TABLE and self._depth == len(self.open) and line.indent < CODE_INDENT

    def _add(self, kind: int, line: Line, marker: str = "") -> Block:
        self.close(self._depth)
        return self._append(self.open[-1], Block(kind, line.offset, line.end, marker))

    def _append(self, parent: Block, block: Block) -> Block:
        if parent.children:
            block.after_blank = self._text.count("\n", parent.children[-1].end, block.start) > 1
        parent.children.append(block)
        return block

    def close(self, depth: int) -> None:
        """Ends the open leaf, and the containers beyond `depth`."""
        leaf, self._leaf = self._leaf, None
        if leaf and leaf.kind == PARAGRAPH:
            self._split_definitions(leaf)
        elif leaf and leaf.kind in (INDENTED_CODE, HTML, MATH):
            while leaf.lines and not leaf.lines[-1].strip(" \t"):
                leaf.lines.pop()
        while len(self.open) > depth:
            block = self.open.pop()
            if block.children:
                block.end = max(block.end, block.children[-1].end)
            if block.kind == ITEM:
                self.open[-1].children[-1].end = block.end

    def _split_definitions(self, paragraph: Block) -> bool:
        """Makes blocks of the definitions that it starts with. False if nothing else is left."""
        if not paragraph.lines[0].startswith("["):
            return True
        text, at = paragraph.text, 0
        siblings = self.open[-1].children
        siblings.pop()
        while at < len(text) and (found := read_definition(text, at)):
            definition = Block(DEFINITION, paragraph.start, paragraph.start - 1, found[0])
            definition.lines = text[at : found[2]].split("\n")
            for _ in definition.lines:
                definition.end = line_end(self._text, definition.end + 1)
            definition.after_blank, paragraph.after_blank = paragraph.after_blank, False
            siblings.append(definition)
            paragraph.start, at = definition.end + 1, found[2] + 1
        if at >= len(text):
            self._leaf = None
            return False
        paragraph.lines = text[at:].lstrip(" \t").split("\n")
        siblings.append(paragraph)
        return True


def _heading_text(text: str) -> str:
    text = text.rstrip(" \t")
    bare = text.rstrip("#")
    return (bare if bare.endswith((" ", "\t")) else text).strip(" \t")
