"""The text of an open file. pygls's own splits lines at form feeds, which corrupts it."""

from __future__ import annotations

from lsprotocol import types

from softline.syntax.positions import Span
from softline_server.lsp.positions import Columns, split_lines


class Buffer:
    """Changed only on the event loop. Workers get `text`, which never changes under them."""

    def __init__(self, item: types.TextDocumentItem, columns: Columns) -> None:
        self.uri = item.uri
        self.language_id = str(getattr(item.language_id, "value", item.language_id))
        self.version = item.version
        self.columns = columns
        self.lines = split_lines(item.text)
        self.revision = 0
        """Counts changes and the closing, whatever version numbers the client sends."""
        self.text = item.text

    def apply(self, *changes: types.TextDocumentContentChangeEvent) -> None:
        self.revision += 1
        for change in changes:
            self._change_lines(change)
        self.text = "".join(self.lines)

    def _change_lines(self, change: types.TextDocumentContentChangeEvent) -> None:
        if isinstance(change, types.TextDocumentContentChangeWholeDocument):
            self.lines = split_lines(change.text)
            return
        ends = (change.range.start, change.range.end)
        (first, start), (last, end) = sorted(map(self._place, ends))
        text = self.lines[first][:start] + change.text + self.lines[last][end:]
        if first:  # A lone `\r` there may now meet a `\n`.
            first -= 1
            text = self.lines[first] + text
        lines = split_lines(text)
        self.lines[first : last + 1] = lines if last == len(self.lines) - 1 else lines[:-1]

    def offset(self, position: types.Position) -> int:
        line, index = self._place(position)
        return sum(map(len, self.lines[:line])) + index

    def span(self, selected: types.Range) -> Span:
        """An empty range stands for its line. One that ends at column 0 leaves that line out."""
        start, end = sorted((self.offset(selected.start), self.offset(selected.end)))
        if start == end:
            line, index = self._place(selected.start)
            start, end = start - index, start - index + len(self.lines[line])
        return start, start + len(self.text[start:end].removesuffix("\n").removesuffix("\r"))

    def range_of_lines(self, first: int, last: int) -> types.Range:
        """Lines counted from 1, inclusive."""
        last = min(last, len(self.lines))
        end = self.columns.count(self.lines[last - 1].rstrip("\r\n"))
        return types.Range(types.Position(min(first, last) - 1, 0), types.Position(last - 1, end))

    def _place(self, position: types.Position) -> tuple[int, int]:
        if position.line >= len(self.lines):
            return len(self.lines) - 1, len(self.lines[-1])
        return position.line, self.columns.index(self.lines[position.line], position.character)
