"""CommonMark and GitHub's extensions, in Prettier's style."""

from __future__ import annotations

import re
from bisect import bisect_right

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.language import Language
from softline.languages.markdown.blocks import HEADING, HTML, PARAGRAPH, TABLE
from softline.languages.markdown.meaning import differences
from softline.languages.markdown.page import Page, parse_page
from softline.languages.markdown.top_level import build_page
from softline.syntax.positions import Span

_COMMENT = r"(?s)<!--.*?-->"
_CODE_OR_COMMENT = r"(?s)\\.|(`++).*?(?<!`)\1(?!`)|<!--.*?-->"


class Markdown(Language[Page]):
    recovers = False  # Any text is valid Markdown.

    def parse(self, text: str, previous: Page | None) -> Page:
        return parse_page(text, previous)

    def build(self, syntax: Page, context: Context) -> Part:
        return build_page(syntax, context)

    def differences(self, before: Page, after: Page, context: Context) -> list[int]:
        return differences(before, after, context)

    def units(self, syntax: Page, span: Span) -> list[Span]:
        return [
            (it.start, it.end) for it in syntax.entries if it.start <= span[1] and it.end >= span[0]
        ]

    def comment_at(self, syntax: Page, offset: int) -> Span | None:
        index = bisect_right(syntax.entries, offset, key=lambda entry: entry.start) - 1
        if index < 0:
            return None
        block = syntax.entries[index].block
        shift = syntax.entries[index].start - block.start
        while block.children:
            index = bisect_right(block.children, offset - shift, key=lambda child: child.start)
            block = block.children[max(index - 1, 0)]
        if block.kind not in (HTML, PARAGRAPH, HEADING, TABLE):
            return None
        pattern = re.compile(_COMMENT if block.kind == HTML else _CODE_OR_COMMENT)
        for match in pattern.finditer(syntax.text, block.start + shift, block.end + shift):
            if match.start() <= offset < match.end() and match[0].startswith("<"):
                return match.span()
        return None


MARKDOWN = Markdown()
