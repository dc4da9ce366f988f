"""YAML in Prettier's style."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.language import Language
from softline.languages.yaml.building.documents import stream
from softline.languages.yaml.excerpts import EntryExcerpts
from softline.languages.yaml.meaning import stream_differences
from softline.languages.yaml.parsing.nodes import Block, Entry, Stream
from softline.languages.yaml.parsing.stream import comment_starts, parse_stream
from softline.options import Options
from softline.syntax.positions import Span, line_end, line_start

_FILLER_LINE = re.compile(r"\n[ \t]*#(?= *\n)")


class Yaml(Language[Stream]):
    indentation_matters = True
    long_delimiters = ('"', "'")
    filler = "#"
    excerpts = EntryExcerpts()

    def parse(self, text: str, previous: Stream | None) -> Stream:
        return parse_stream(text, previous)

    def build(self, syntax: Stream, context: Context) -> Part:
        return stream(syntax.documents, context)

    def seams(self, text: str, options: Options) -> Iterable[tuple[int, int]]:
        from softline.languages.yaml.seams import seams

        return seams(text)

    def differences(self, before: Stream, after: Stream, context: Context) -> list[int]:
        return stream_differences(before, after)

    def units(self, syntax: Stream, span: Span) -> Iterator[Span]:
        pending = [(document.content, 0) for document in syntax.documents]
        while pending:
            block, base = pending.pop()
            if not isinstance(block, Block):
                continue
            first = max(bisect_right(block.starts, span[0] - base) - 1, 0)
            for index in range(first, bisect_right(block.starts, span[1] - base)):
                entry, start = block.entries[index], base + block.starts[index]
                yield start, start + _reach(entry)
                pending += ((entry.key, start), (entry.value, start))

    def comment_at(self, syntax: Stream, offset: int) -> Span | None:
        text = syntax.text
        start = line_start(text, offset) - 1
        while (start := text.find("#", start + 1, offset + 1)) >= 0:
            if start in comment_starts(syntax):
                return start, line_end(text, start)
        return None


def _reach(entry: Entry) -> int:
    """A damaged line after an entry may be its next item or its value, so the unit takes it in."""
    may_go_on = entry.is_explicit or isinstance(entry.value, Block)
    filler = _FILLER_LINE.search(entry.scanned, entry.length) if may_go_on else None
    return entry.length if filler is None else filler.end()


YAML = Yaml()
