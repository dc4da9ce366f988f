"""Any node, with its properties."""

from __future__ import annotations

from softline.doc import Part, group, hardline
from softline.languages.yaml.building.blocks import block
from softline.languages.yaml.building.builder import Builder
from softline.languages.yaml.building.comments import lines_above
from softline.languages.yaml.building.flow import flow_collection, flow_pair
from softline.languages.yaml.building.ignored import ignored_node
from softline.languages.yaml.building.scalars import block_scalar, flow_scalar
from softline.languages.yaml.parsing.nodes import Block, BlockScalar, Flow, Node, Pair, Scalar


class NodeBuilder(Builder):
    __slots__ = ()

    def bare(self, node: Node) -> Part:
        if node.verbatim:
            return self.untrimmed(ignored_node(node, self.written_column, self.column))
        content = self._content(node)
        if not node.properties:
            return group(content) if type(node) is Scalar and type(content) is not str else content
        if node.middle:
            if not content:  # The comments will then read as following the node.
                self.context.unsettle()
            #     a: !t    →  a: !t # b
            #       # b         c
            #       c
            separator = " " if sum(map(bool, node.middle)) == 1 else hardline
            return group(node.properties, separator, lines_above(node.middle), content)
        if type(content) is str:
            return f"{node.properties} {content}"
        return group(node.properties, hardline if isinstance(node, Block) else " ", content)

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
        return self.untrimmed(block_scalar(node, self.column, self.context))
