"""Nodes, flow collections, and the pairs of both kinds of mapping."""

from __future__ import annotations

from abc import ABC, abstractmethod

from softline.doc import (
    Part,
    alternatives,
    group,
    hardline,
    if_break,
    line,
    nest,
    softline,
    text,
)
from softline.engine.context import Context
from softline.languages.yaml.comments import (
    least_indentation,
    line_end_comment,
    lines_above,
    lines_below,
    shifted,
)
from softline.languages.yaml.nodes import Block, BlockScalar, Flow, Node, Pair, Scalar, is_absent
from softline.languages.yaml.scalars import flow_scalar

INDICATOR_WIDTH = len("- ")
# YAML's own limit for a key that has no `?`.
_LONGEST_IMPLICIT_KEY = 1024


class FlowBuilder(ABC):
    """A node's doc is a `str` exactly when it has one layout, on one line."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._options = options = context.options
        self._step = context.indent_width
        self._padding = line if options.bracket_spacing else softline
        self._last_comma = "" if options.trailing_comma == "none" else if_break(",")

    @abstractmethod
    def _block_content(self, node: Block | BlockScalar) -> Part: ...

    @property
    def _column(self) -> int:
        """Of the block entry that is being built."""
        return int(self._context.indentation.width)

    def node(self, node: Node) -> Part:
        return self._commented(node, self._bare(node))

    def _commented(self, node: Node, doc: Part) -> Part:
        if node.comment and not isinstance(node, BlockScalar):
            doc = group(doc, line_end_comment(node.comment))
        return [lines_above(node.above), doc] if node.above else doc

    def _bare(self, node: Node) -> Part:
        """With its properties, but without the comments around it."""
        if node.verbatim:
            too_shallow = max(self._column + 1 - least_indentation(node.verbatim), 0)
            return text(shifted(node.verbatim, too_shallow if self._column else 0))
        content = self._content(node)
        if not node.properties:
            return content if type(content) is str or type(node) is not Scalar else group(content)
        if node.middle:
            is_one = sum(map(bool, node.middle)) == 1
            return group(
                node.properties, " " if is_one else hardline, lines_above(node.middle), content
            )
        if type(content) is str:
            return f"{node.properties} {content}"
        if isinstance(node, Block):
            return [node.properties, hardline, content]
        return group(node.properties, " ", content)

    def _content(self, node: Node) -> Part:
        if type(node) is Scalar:
            return node.source and flow_scalar(node.source, self._options)
        if isinstance(node, Flow):
            return self._collection(node)
        if isinstance(node, Pair):
            return self._flow_pair(node, "? ")
        assert isinstance(node, Block | BlockScalar)
        return self._block_content(node)

    def _collection(self, flow: Flow) -> Part:
        opening, closing = "{}" if flow.is_mapping else "[]"
        if not flow.items:
            return group(opening, nest(self._step, lines_below(flow.below)), softline, closing)
        parts: list[Part] = []
        last = flow.items[-1]
        for item in flow.items:
            parts.append(self._item(item, flow.is_mapping))
            if item is not last:
                parts += (",", line, softline) if item.blank_follows else (",", line)
        padding = self._padding if flow.is_mapping else softline
        ends_in_space = isinstance(last, Pair) and is_absent(last.key) and is_absent(last.value)
        inside = nest(self._step, padding, parts, self._last_comma, lines_below(flow.below))
        return group(opening, inside, softline if ends_in_space else padding, closing)

    def _item(self, item: Node, in_mapping: bool) -> Part:
        if not in_mapping or item.verbatim:
            return self.node(item)
        assert isinstance(item, Pair)
        return [lines_above(item.above), self._flow_pair(item, ""), line_end_comment(item.comment)]

    def _flow_pair(self, pair: Pair, lone_key_mark: str) -> Part:
        if is_absent(pair.value) and not is_absent(pair.key) and not pair.above_colon:
            key = self.node(pair.key)
            return [lone_key_mark, nest(INDICATOR_WIDTH, key)] if lone_key_mark else key
        return self.pair(pair, self.node(pair.key), "")

    def pair(self, pair: Pair, key: Part, key_comment: str) -> Part:
        """A key and a value. `key_comment` ends the key's line, and is not in its doc."""
        bare = self._bare(pair.value)
        value = self._commented(pair.value, bare)
        if self._needs_question_mark(pair, key):
            key = [key, line_end_comment(key_comment)]
            return [self._explicit_key(pair, key), hardline, self._explicit_value(pair, value)]
        if is_absent(pair.key):
            return self._explicit_value(pair, value)
        colon = " :" if is_alias(pair.key) else ":"
        has_other_comments = key_comment or pair.below or pair.value.above
        if type(key) is str and type(bare) is str and not has_other_comments:
            return self._commented(pair.value, f"{key}{colon} {bare}" if bare else key + colon)
        implicit = [colon, self._implicit_value(pair, value, key_comment)]
        if type(key) is str:
            return (
                [key, implicit]
                if isinstance(pair.value, Block) and not pair.value.properties
                else alternatives([[key, implicit]])
            )
        name = object()
        explicit = [line_end_comment(key_comment), hardline, self._explicit_value(pair, value)]
        marked_key = group(if_break("? "), group(nest(INDICATOR_WIDTH, key), key=name))
        return alternatives([[marked_key, if_break(explicit, implicit, key=name)]])

    def _needs_question_mark(self, pair: Pair, key: Part) -> bool:
        if type(key) is str:
            return bool(pair.under_key or pair.above_colon) or len(key) > _LONGEST_IMPLICIT_KEY
        has_comments = pair.under_key or pair.above_colon or pair.key.above
        return bool(has_comments) or isinstance(pair.key, Block | BlockScalar)

    def _explicit_key(self, pair: Pair, key: Part) -> Part:
        return ["? ", nest(INDICATOR_WIDTH, key, lines_below(pair.under_key))]

    def _explicit_value(self, pair: Pair, value: Part) -> Part:
        inside = nest(INDICATOR_WIDTH, value, lines_below(pair.below))
        return [lines_above(pair.above_colon), ": ", inside]

    def _implicit_value(self, pair: Pair, value: Part, key_comment: str) -> Part:
        node = pair.value
        before: Part
        if is_absent(node):
            before = ""
        elif node.above or (key_comment and (node.middle or node.comment)):
            before = hardline
        elif isinstance(node, Block):
            before = line if node.properties else hardline
        elif isinstance(node, BlockScalar):
            before = line
        elif key_comment or pair.below:
            before = hardline
        else:
            before = line
        comment = line_end_comment(key_comment)
        return nest(self._step, comment, before, value, lines_below(pair.below))


def is_alias(node: Node) -> bool:
    return type(node) is Scalar and node.source.startswith("*")
