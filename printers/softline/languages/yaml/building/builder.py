"""What the builder of each kind of node can ask of the one that holds it."""

from __future__ import annotations

from abc import ABC, abstractmethod

from softline.doc import Part, group, text
from softline.engine.context import Context
from softline.languages.yaml.building.comments import line_end_comment, lines_above
from softline.languages.yaml.parsing.nodes import BlockScalar, Node


class Builder(ABC):
    """Builds the nodes of one block entry, or of one document outside its entries.

    A node's doc is a `str` exactly when it has one layout, on one line.
    """

    __slots__ = ("context", "end", "is_last", "start", "written_column")

    def __init__(
        self, context: Context, start: int, end: int, written_column: int, is_last: bool
    ) -> None:
        self.context = context
        self.start = start
        self.end = end
        self.written_column = written_column
        self.is_last = is_last
        """Whether no entry follows this one in the text."""

    def inner(self, start: int, end: int, written_column: int, is_last: bool) -> Builder:
        return type(self)(self.context, start, end, written_column, is_last)

    @property
    def column(self) -> int:
        """Where the entry is being printed."""
        return int(self.context.indentation.width)

    def node(self, node: Node) -> Part:
        return self.commented(node, self.bare(node))

    def commented(self, node: Node, doc: Part) -> Part:
        if node.comment and not isinstance(node, BlockScalar):
            doc = group(doc, line_end_comment(node.comment))
        return [lines_above(node.above), doc] if node.above else doc

    @abstractmethod
    def bare(self, node: Node) -> Part:
        """With its properties, but without the comments around it."""

    def untrimmed(self, lines: str) -> Part:
        """Text whose last spaces are content: an empty unit keeps them from being trimmed."""
        if lines.endswith((" ", "\t")):
            return [text(lines), self.context.unit(self.end, self.end, str, "")]
        return text(lines)
