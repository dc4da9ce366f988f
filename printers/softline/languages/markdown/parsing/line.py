"""A line of source, measured in columns with tab stops every four."""

from __future__ import annotations


class Line:
    """What is left of a line, as enclosing blocks take their parts of it."""

    __slots__ = ("column", "content", "end", "indent", "rest", "start")

    def __init__(self, text: str, start: int, end: int) -> None:
        self.start = start
        self.end = end
        self._reset(text[start:end], 0)

    def _reset(self, rest: str, column: int) -> None:
        self.rest = rest
        self.column = column
        self.content = content = rest.lstrip(" \t")
        self.indent = len(rest) - len(content)
        if self.indent and "\t" in (margin := rest[: self.indent]):
            self.indent = len((" " * (column % 4) + margin).expandtabs(4)) - column % 4

    @property
    def offset(self) -> int:
        return max(self.end - len(self.rest), self.start)

    def skip_marker(self, length: int) -> None:
        self._reset(self.content[length:], self.column + self.indent + length)

    def skip_indent(self, columns: int) -> None:
        """At most that many. What is left of a tab becomes spaces."""
        rest, column = self.rest, self.column
        columns = min(columns, self.indent)
        goal, taken = column + columns, columns
        if "\t" in rest[:columns]:
            taken = 0
            while column < goal:
                column += 4 - column % 4 if rest[taken] == "\t" else 1
                taken += 1
        self.rest = " " * (column - goal) + rest[taken:]
        self.column = goal
        self.indent -= columns
