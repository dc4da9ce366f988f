"""Turns a node into a doc: its own layout, then its parentheses, then its comments."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeAlias

from softline.doc import (
    Part,
    flat_width,
    group,
    indent,
    line,
    line_suffix,
    softline,
    suffix_boundary,
    text,
    will_break,
)
from softline.engine.context import Context
from softline.languages.javascript.building.comments import attach
from softline.languages.javascript.building.node import NONE, Node
from softline.languages.javascript.building.parentheses import RULES, needs_parentheses
from softline.languages.javascript.building.predicates import FUNCTIONS
from softline.languages.javascript.building.reading import SHAPES
from softline.languages.javascript.building.reading.reader import Ambiguous, Raw, Reader
from softline.languages.javascript.parsing.grammars import TSX_GRAMMAR
from softline.languages.shared.slash_comments import (
    comment_doc,
    dangling_comments,
    is_ignore,
    leading_comments,
    trailing_comments,
)
from softline.syntax.comments import Comment
from softline.syntax.grammar import Grammar

Layouts: TypeAlias = dict[str, Callable[["Builder", Node], Part]]

# These print their comments themselves, inside the indentation or parentheses that they add.
_PLACE_OWN_COMMENTS = ("jsx", "union")
# Levels of indentation that a node is seldom deeper than its unit.
_USUAL_NESTING = 8


class Builder:
    """Builds the doc of one text."""

    def __init__(self, context: Context, layouts: Layouts, grammar: Grammar, root: Raw) -> None:
        self.context = context
        self.text = context.text
        self.options = options = context.options
        self.takes_shortcuts = context.takes_shortcuts
        self.reader = Reader(context, SHAPES, grammar, root)
        self.typed = self.reader.typed
        self.tsx = grammar is TSX_GRAMMAR
        self.semicolon = ";" if options.semicolons else ""
        self.padding = line if options.bracket_spacing else softline
        self._layouts = layouts

    def read(
        self, raws: Sequence[Raw], start: int, end: int, parent: Node, room: int | float = 0
    ) -> Node:
        """The node of a unit, with its comments attached. `raws` may begin with decorators."""
        reader = self.reader
        reader.begin(start, raws[-1].end_byte, room)
        if start < raws[0].start_byte:  # Rows that the grammar wrongly took apart.
            return Node("verbatim", start, end, parent)
        try:
            node = reader.read(raws[-1], parent)
        except Ambiguous:
            return Node("verbatim", start, end, parent)
        if room and reader.comments and node.kind in ("if", "while"):
            return self.read(raws, start, end, parent)  # A comment may go to a part left unread.
        if len(raws) > 1:
            node.start, node.decorators = (
                start,
                reader.read_all(reader.drop_comments(list(raws[:-1])), node),
            )
        if reader.comments:
            spans = sorted((low, high) for high, low in reader.comments.items() if high < end)
            if not attach(self.text, spans, node):
                self.context.unsettle()
        return node

    def release(self) -> None:
        """Unlinks the nodes of a finished unit, which spares the garbage collector their cycles."""
        made = self.reader.made
        for node in made:
            node.parent = node.outermost = NONE
            node.doc = None
        made.clear()

    def doc(self, node: Node) -> Part:
        """Built once, so that alternative layouts share it."""
        doc = node.doc
        if doc is None:
            doc = self._layouts[node.kind](self, node)
            if node.commented or node.kind in RULES:
                doc = self.finish(node, doc)
            node.doc = doc
        return doc

    def docs(self, nodes: Sequence[Node]) -> list[Part]:
        return [node.doc or self.doc(node) for node in nodes]

    def bare(self, node: Node) -> Part:
        """With no parentheses, and none of the comments around it."""
        return self._layouts[node.kind](self, node)

    def finish(self, node: Node, doc: Part) -> Part:
        ignored = node.commented and is_ignored(node)
        if ignored:
            doc = self.as_written(node)
        if needs_parentheses(node):
            if node.kind == "class" and node.decorators:
                doc = group(indent(line, doc), line)
            if node.commented and node.kind in FUNCTIONS and _is_called(node):
                return ["(", indent(softline, self.with_comments(node, doc)), softline, ")"]
            if node.encloses_comments:
                return ["(", self.with_comments(node, doc), ")"]
            doc = ["(", doc, ")"]
        if node.commented and (ignored or node.kind not in _PLACE_OWN_COMMENTS):
            doc = self.with_comments(node, doc)
        return doc

    def with_comments(self, node: Node, doc: Part) -> Part:
        if node.suffix_before or node.suffix_after:
            doc = [_held_back(node.suffix_before), doc, _held_back(node.suffix_after)]
        if not node.leading and not node.trailing:
            return doc
        source = self.text
        leading = leading_comments(source, node.leading)
        if node.trailing and source.find("//", node.start, node.trailing[0].start) >= 0:
            doc = [doc, suffix_boundary]  # Two line comments must not end up on one line.
        return [leading, doc, trailing_comments(source, node.trailing)]

    def dangling(self, node: Node) -> Part:
        return dangling_comments(node.dangling) if node.dangling else ""

    def empty(self, node: Node, opening: str, closing: str) -> Part:
        """Brackets with nothing but comments between them."""
        low, high = node.brackets if node.brackets[1] else (node.start, node.end)
        comments = [comment for comment in node.dangling if low < comment.start < high]
        if not comments:
            return opening + closing
        return group(opening, indent(softline, dangling_comments(comments)), softline, closing)

    def may_expand_object(self, start: int, end: int, doc: Part) -> bool:
        """Whether a stretch holds an object that may have to break, and would then stay so."""
        if self.text.find("{", start, end) < 0 or will_break(doc):
            return False
        context = self.context
        margin = context.indentation.width if self.takes_shortcuts else context.line_width // 2
        margin += _USUAL_NESTING * context.indent_width
        return margin + flat_width(doc) > context.line_width

    def as_written(self, node: Node) -> Part:
        inside = [it for it in node.leading if it.start > node.start]
        if inside:
            node.leading = node.leading[: -len(inside)]
        return text(self.text[node.start : node.end])


def _held_back(comments: Sequence[Comment[Node]]) -> Part:
    """The boundary keeps two line comments from ending up on one line."""
    return [[suffix_boundary, line_suffix(" ", comment_doc(comment))] for comment in comments]


def _is_called(node: Node) -> bool:
    return node.parent.kind in ("call", "tagged") and bool(node.leading or node.trailing)


def is_ignored(node: Node) -> bool:
    if not node.commented:
        return False
    comments = [*node.leading, *node.trailing]
    if node.kind == "mapped_type":
        comments += node.dangling
    elif node.parent.kind == "union":  # What trails a member stands above the next.
        return node.ignored or any(map(is_ignore, node.leading))
    return any(map(is_ignore, comments))
