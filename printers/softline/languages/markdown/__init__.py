"""CommonMark and GitHub's extensions, in Prettier's style."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.language import Language
from softline.languages.markdown.building.top_level import build_tree
from softline.languages.markdown.excerpts import BlockExcerpts
from softline.languages.markdown.meaning.blocks import differences
from softline.languages.markdown.parsing.blocks import HEADING, HTML, PARAGRAPH, TABLE
from softline.languages.markdown.parsing.tree import MarkdownTree, parse_tree
from softline.options import Options
from softline.syntax.positions import Span

_COMMENT = r"(?s)<!--.*?-->"
_CODE_OR_COMMENT = r"(?s)\\.|(`++).*?(?<!`)\1(?!`)|<!--.*?-->"


class Markdown(Language[MarkdownTree]):
    recovers = False  # Any text is valid Markdown.
    excerpts = BlockExcerpts()

    def parse(self, text: str, previous: MarkdownTree | None) -> MarkdownTree:
        return parse_tree(text, previous)

    def build(self, syntax: MarkdownTree, context: Context) -> Part:
        return build_tree(syntax, context)

    def seams(self, text: str, options: Options) -> Iterable[tuple[int, int]]:
        from softline.languages.markdown.seams import seams

        return seams(text, options.flavor)

    def differences(self, before: MarkdownTree, after: MarkdownTree, context: Context) -> list[int]:
        return differences(before, after, context)

    def units(self, syntax: MarkdownTree, span: Span) -> list[Span]:
        return [
            (it.start, it.end) for it in syntax.blocks if it.start <= span[1] and it.end >= span[0]
        ]

    def comment_at(self, syntax: MarkdownTree, offset: int) -> Span | None:
        index = bisect_right(syntax.blocks, offset, key=lambda top: top.start) - 1
        if index < 0:
            return None
        block = syntax.blocks[index].block
        shift = syntax.blocks[index].start - block.start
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
