"""The text of an open file. pygls's own splits lines at form feeds, which corrupts it."""

from __future__ import annotations

from typing import NamedTuple

from softline.syntax.positions import Span
from softline_server.lsp.messages import Change, Position, Range
from softline_server.lsp.positions import Columns, split_lines


class Item(NamedTuple):
    """A document as the editor opened it."""

    uri: str
    language_id: str
    version: int
    text: str


class Buffer:
    """Workers get `text`, which never changes under them."""

    def __init__(self, item: Item, columns: Columns, ends_every_line: bool = False) -> None:
        self.uri, self.language_id, self.version, text = item
        self.columns = columns
        self._ends_every_line = ends_every_line
        self.revision = 0
        """Counts changes and the closing, whatever version numbers the client sends."""
        self.apply(Change(None, text))

    def apply(self, *changes: Change) -> None:
        self.revision += 1
        for replaced, text in changes:
            if replaced is None:
                self.lines = split_lines(text)
            else:
                self._change_lines(replaced, text)
            if self._ends_every_line and (self.lines[-1] or len(self.lines) == 1):
                ending = "\r\n" if self.lines[0].endswith("\r\n") else "\n"
                self.lines[-1:] = [self.lines[-1] + ending, ""]
        self.text = "".join(self.lines)

    def _change_lines(self, replaced: Range, typed: str) -> None:
        (first, start), (last, end) = sorted(map(self._place, replaced))
        text = self.lines[first][:start] + typed + self.lines[last][end:]
        if first:  # A lone `\r` there may now meet a `\n`.
            first -= 1
            text = self.lines[first] + text
        lines = split_lines(text)
        self.lines[first : last + 1] = lines if last == len(self.lines) - 1 else lines[:-1]

    def offset(self, position: Position) -> int:
        line, index = self._place(position)
        return sum(map(len, self.lines[:line])) + index

    def span(self, selected: Range) -> Span:
        """An empty range stands for its line. One that ends at column 0 leaves that line out."""
        start, end = sorted((self.offset(selected.start), self.offset(selected.end)))
        if start == end:
            line, index = self._place(selected.start)
            start, end = start - index, start - index + len(self.lines[line])
        return start, start + len(self.text[start:end].removesuffix("\n").removesuffix("\r"))

    def range_of_lines(self, first: int, last: int) -> Range:
        """Lines counted from 1, inclusive."""
        last = min(last, len(self.lines))
        end = self.columns.count(self.lines[last - 1].rstrip("\r\n"))
        return Range(Position(min(first, last) - 1, 0), Position(last - 1, end))

    def _place(self, position: Position) -> tuple[int, int]:
        if position.line >= len(self.lines):
            return len(self.lines) - 1, len(self.lines[-1])
        return position.line, self.columns.index(self.lines[position.line], position.character)
