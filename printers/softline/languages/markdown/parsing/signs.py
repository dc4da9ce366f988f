"""What a top-level block shows of dialects other than CommonMark."""

from __future__ import annotations

import re

from softline.languages.markdown.parsing import blocks
from softline.languages.markdown.parsing.blocks import Block
from softline.languages.markdown.parsing.dialects import (
    CODE_SPAN,
    LEADING_COMMENT,
    below_field,
    has_block_line,
)
from softline.languages.markdown.parsing.tags import (
    OPENS,
    OPENS_MARKDOWN,
    Tag,
    element_tags,
    fence_tags,
    template_tags,
)

_PROSE = (blocks.PARAGRAPH, blocks.HEADING, blocks.TABLE)
_INDENTED_LINE = re.compile(r"\n(?:  |\t)")
_PIPES_IN_TAG = re.compile(r"\{[{%][^}\n]*\|\|")
# A language, options such as `title="a"`, or attributes in braces.
_SUPERFENCES_INFO = re.compile(
    r"""(?:\.?[\w#.+-]++(?![=]))?(?>[ \t]*+(?:title|linenums|hl_lines)=(?:"[^"]*"|'[^']*'))*+"""
    r"|(?:[\w#.+-]++)?[ \t]*+\{[ \t]*+[.#\w].*\}"
)


class Signs:
    __slots__ = (
        "elements",
        "has_field",
        "has_odd_fence",
        "has_odd_math",
        "is_foreign",
        "leads_next_line",
        "may_hold_blocks",
        "tags",
    )

    def __init__(self, top: Block) -> None:
        self.is_foreign = False
        """Whether it holds a block of another dialect."""
        self.has_field = False
        """Whether what is indented below it could belong to it, as below `:field: a`."""
        self.has_odd_math = False
        """Whether others end a `$$` block sooner, as at `$$ (label)`."""
        self.has_odd_fence = False
        """Whether Python-Markdown might open or close a fence elsewhere."""
        self.leads_next_line = False
        """Whether it is a comment that a blank line would part from its subject."""
        self.tags: list[Tag] = []
        self.elements: list[Tag] = []
        self._read(top, is_nested=False)
        self.may_hold_blocks = (
            self.is_foreign or self.has_field or self.has_odd_math or self.leads_next_line
        )

    def _read(self, block: Block, is_nested: bool) -> None:
        kind = block.kind
        if kind <= blocks.FOOTNOTE:
            # GitLab quotes what stands between two lines of `>>>`.
            self.is_foreign |= kind == blocks.QUOTE and is_nested and not block.children
            if kind != blocks.QUOTE and block.children:  # A fence cannot follow a marker.
                self.has_odd_fence |= block.children[0].kind == blocks.FENCED_CODE
            for child in block.children:
                self._read(child, is_nested=True)
        elif kind in (blocks.FENCED_CODE, blocks.INDENTED_CODE):
            self._read_code(block)
        elif kind == blocks.MATH:
            self.has_odd_math |= "$$" in block.text
        elif kind != blocks.FRONT_MATTER:
            self._read_text(block, is_nested)

    def _read_code(self, block: Block) -> None:
        # A template's tag in code can end a pair. One that starts a pair is more likely an example.
        for name, role in template_tags(block.text):
            self.tags.append(Tag(name, OPENS_MARKDOWN if role == OPENS else role))
        if block.kind == blocks.FENCED_CODE:
            self.has_odd_fence |= (
                block.closer != " " * block.width + block.marker
                or _SUPERFENCES_INFO.fullmatch(block.info) is None
            )

    def _read_text(self, block: Block, is_nested: bool) -> None:
        text = source = block.text
        self.is_foreign |= block.is_disputed
        if "`" in text and block.kind in _PROSE:
            text = CODE_SPAN.sub("`", text) if "{" in text or "<" in text or "\\" in text else text
        self.tags += template_tags(text)
        if "<" in text:
            self.elements += element_tags(text)
            if block.kind == blocks.HTML and LEADING_COMMENT.match(text):
                self.leads_next_line = True
                self.is_foreign |= is_nested
        if block.kind == blocks.HEADING and block.marker[0] == "#":
            return
        if has_block_line(source):
            self.is_foreign |= block.kind != blocks.HTML
            self.tags += fence_tags(source)
        elif block.kind == blocks.TABLE:
            self.is_foreign |= "||" in text and _PIPES_IN_TAG.search(text) is not None
        elif block.kind == blocks.PARAGRAPH and (rest := below_field(text)) is not None:
            self.has_field |= not is_nested
            is_lazy = is_nested and block.ends_lazily
            self.is_foreign |= is_lazy or _INDENTED_LINE.search(rest) is not None
