"""Any node, with its properties and comments."""

from __future__ import annotations

from softline.doc import Part, group, hardline, text
from softline.engine.context import Context
from softline.languages.yaml.blocks import block
from softline.languages.yaml.comments import line_end_comment, lines_above
from softline.languages.yaml.flow import flow_collection, flow_pair
from softline.languages.yaml.ignored import ignored_node
from softline.languages.yaml.nodes import Block, BlockScalar, Flow, Node, Pair, Scalar
from softline.languages.yaml.scalars import block_scalar, flow_scalar


class Builder:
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
        return Builder(self.context, start, end, written_column, is_last)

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

    def bare(self, node: Node) -> Part:
        """With its properties, but without the comments around it."""
        if node.verbatim:
            return self.exactly(ignored_node(node, self.written_column, self.column))
        content = self._content(node)
        if not node.properties:
            return group(content) if type(node) is Scalar and type(content) is not str else content
        if node.middle:
            if not content:  # The comments will then read as following the node.
                self.context.unsettle()
            separator = " " if sum(map(bool, node.middle)) == 1 else hardline
            return group(node.properties, separator, lines_above(node.middle), content)
        if type(content) is str:
            return f"{node.properties} {content}"
        return group(node.properties, hardline if isinstance(node, Block) else " ", content)

    def exactly(self, lines: str) -> Part:
        """Text whose last spaces are content: an empty unit keeps them from being trimmed."""
        if lines.endswith((" ", "\t")):
            return [text(lines), self.context.unit(self.end, self.end, str, "")]
        return text(lines)

    def _content(self, node: Node) -> Part:
        if type(node) is Scalar:
            return node.source and flow_scalar(node.source, self.context.options)
        if isinstance(node, Block):
            return block(self, node)
        if isinstance(node, Flow):
            return flow_collection(self, node)
        if isinstance(node, Pair):
            return flow_pair(self, node, in_mapping=False)
        assert isinstance(node, BlockScalar)
        return self.exactly(block_scalar(node, self.column, self.context))
