"""Reads the nodes of one unit, and notes the comments among them."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import TypeAlias

import tree_sitter

from softline.engine.context import Context
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.predicates import is_operator_here
from softline.languages.javascript.building.reading.tidy import (
    is_tidy_expression,
    is_tidy_statement,
)
from softline.languages.javascript.parsing.grammars import JAVASCRIPT_GRAMMAR
from softline.languages.javascript.parsing.kinds import words
from softline.languages.javascript.parsing.trivia import skip_trivia, without_comments
from softline.syntax.grammar import Grammar
from softline.syntax.positions import SourceError

Raw: TypeAlias = tree_sitter.Node
Fill: TypeAlias = "Callable[[Reader, Node, Raw, list[Raw]], Node]"
"""Fills in a node from a raw node and its named children, or returns another in its place."""
Shapes: TypeAlias = dict[str, tuple[str, Fill]]
"""For each kind of raw node, our kind and how to fill it in."""

COMMENT_KINDS = frozenset({"comment", "html_comment", "hash_bang_line"})
_GLUED_IMPORT = re.compile(r"""import\(["'][^"']*["']\)""")
_GLUED_CODE = re.compile(r"\(| as | satisfies ")
_MAY_CHANGE = re.compile(r"/[/*]|.[(\[,\s]\(|^\(\(")  # A comment, or parentheses that may go.
_NAMES = """identifier property_identifier private_property_identifier statement_identifier
    shorthand_property_identifier shorthand_property_identifier_pattern undefined import"""
_LEAVES = dict.fromkeys(_NAMES.split(), "name") | {
    "this": "this",
    "super": "super",
    "true": "boolean",
    "false": "boolean",
    "null": "null",
    "type_identifier": "type_name",
    "this_type": "this_type",
    "string": "string",
    "number": "number",
    "regex": "regex",
}
_SIMPLE_STATEMENTS = words(
    """expression_statement variable_declaration lexical_declaration return_statement
    throw_statement break_statement continue_statement"""
)
_RESPELLED_LEAVES = frozenset({"string", "number", "regex"})
# Names that may need parentheses, so that they are not taken for keywords.
KEYWORD_LIKE = frozenset({"let", "async", "await", "interface", "module", "using", "yield", "type"})


_PATH = re.compile(
    rf"(?!(?:{'|'.join(KEYWORD_LIKE)}|super|import|new|null|true|false|\d\w*)\.)[\w$]+(?:\.[\w$]+)+"
)


class Ambiguous(Exception):
    """The tree cannot be trusted here, so the unit stays as written."""


class Reader:
    def __init__(self, context: Context, shapes: Shapes, grammar: Grammar, root: Raw) -> None:
        self.root = root
        self.text = context.text
        self.grammar = grammar
        self.typed = grammar is not JAVASCRIPT_GRAMMAR
        self.keeps_expanded = context.options.object_wrap == "preserve"
        self.embeds = context.options.embedded != "off"
        self._reads_paths = context.takes_shortcuts
        self.comments: dict[int, int] = {}
        """The start of each comment that was passed over, by its end."""
        self.made: list[Node] = []
        """The nodes that `read` has made."""
        self.indent_width = context.indent_width
        self._quotes = context.options.quotes
        self._semicolon = ";" if context.options.semicolons else ""
        self.start = 0
        self.room: int | float = 0
        """The columns that the unit has, if that is known."""
        self._shapes = shapes
        self._has_comments = True

    def begin(self, start: int, end: int, room: int | float) -> None:
        """Starts on a unit. Most have no comments, and are read faster for knowing it."""
        source = self.text[start:end]
        self._has_comments = "//" in source or "/*" in source or "<!--" in source or "-->" in source
        self.comments = {}
        self.start, self.room = start, room

    def tidy_statement(self, raw: Raw, room: int | float) -> str:
        """Its finished text, or nothing if it does not fit or is not tidy."""
        start, end = raw.byte_range
        end -= self.text[end - 1] == ";"
        if end - start + len(self._semicolon) > room or raw.type not in _SIMPLE_STATEMENTS:
            return ""
        source = self.text[start:end]
        return self._requoted(source) + self._semicolon if is_tidy_statement(source) else ""

    def tidy_expression(self, start: int, end: int, room: int | float) -> str:
        source = self.text[start:end] if end - start <= room else ""
        return self._requoted(source) if is_tidy_expression(source) else ""

    def _requoted(self, source: str) -> str:
        if self._quotes == "preserve":
            return source
        return source.replace("'", '"') if self._quotes == "double" else source.replace('"', "'")

    def read(self, raw: Raw, parent: Node) -> Node:
        kind = raw.type
        start, end = raw.byte_range
        leaf = _LEAVES.get(kind)
        if leaf is not None:
            node = Node(leaf, start, end, parent)
            self.made.append(node)
            node.text = word = self.text[start:end]
            if leaf not in _RESPELLED_LEAVES and word not in KEYWORD_LIKE:
                if not word.isidentifier():
                    return self._unusual_name(node)
                node.doc = word
            elif kind == "identifier" and self._is_misread_operator(node):
                raise Ambiguous
            return node
        if (
            kind == "member_expression"
            and self._reads_paths
            and _PATH.fullmatch(self.text, start, end)
        ):
            return self._path(start, end, parent)
        shape = self._shapes.get(kind)
        if shape is None:
            return Node("verbatim", start, end, parent)
        node = Node(shape[0], start, end, parent)
        self.made.append(node)
        node = shape[1](self, node, raw, raw.named_children)
        if self.comments and node.end in self.comments:
            node.end = self.code_end(node.end)
        return node

    def read_all(self, raws: Sequence[Raw], parent: Node) -> list[Node]:
        return [self.read(raw, parent) for raw in raws]

    def drop_comments(self, children: list[Raw]) -> list[Raw]:
        """The children that are not comments."""
        if not self._has_comments:
            return children
        code = []
        for child in children:
            if child.is_extra:
                self.comments[child.end_byte] = child.start_byte
            else:
                code.append(child)
        return code

    def inside(self, raw: Raw) -> list[Raw]:
        return self.drop_comments(raw.named_children)

    def between(self, start: int, end: int) -> str:
        """The keywords and punctuation in a stretch, with single spaces and no comments."""
        source = self.text[start:end]
        if self._has_comments and ("/" in source or "--" in source):
            source = without_comments(source)
        return " ".join(source.replace("\ufeff", " ").split())

    def modifiers(self, start: int, end: int) -> str:
        keywords = self.between(start, end) if start < end else ""
        return keywords and keywords + " "

    def expect_one_line(self, start: int, end: int) -> None:
        """Where a line break ends a statement, the grammar misses one that follows a comment."""
        if self.text.find("\n", start, end) >= 0:
            raise Ambiguous

    def code_end(self, end: int) -> int:
        """The grammar counts comments before an automatic semicolon as part of a node."""
        while end in self.comments:
            end = self.comments[end]
            while end not in self.comments and self.text[end - 1].isspace():
                end -= 1
        return end

    def asserted(self, node: Node) -> Node:
        """The node, inside an assertion if the mask made a `!` its last character."""
        if self.text[node.end - 1] != "!":
            return node
        node.end -= 1
        return non_null(node, node.start, node.end + 1)

    def unsupported(self, raw: Raw) -> SourceError:
        """For what the grammar accepts and the language does not, such as Flow's types."""
        excerpt = self.text[raw.start_byte : raw.end_byte][:30].split("\n")[0]
        return SourceError(raw.start_byte, f"syntax error: cannot parse `{excerpt}`")

    def _path(self, start: int, end: int, parent: Node) -> Node:
        """`a.b.c` is read from its text, which is quicker than asking the parser."""
        first, *names = self.text[start:end].split(".")
        node = Node("this" if first == "this" else "name", start, start + len(first), parent)
        node.text = node.doc = first
        self.made.append(node)
        for name in names:
            member = Node("member", start, node.end + len(name) + 1, parent)
            member.right = key = Node("name", node.end + 1, member.end, member)
            key.text = key.doc = name
            member.left, node.parent, node = node, member, member
            self.made += (member, key)
        return node

    def _is_misread_operator(self, name: Node) -> bool:
        """The grammar may take `await /a/g` for two divisions."""
        if name.text == "await" and self.text.startswith("/", skip_trivia(self.text, name.end)):
            return True
        return is_operator_here(name.text, name.parent)

    def _unusual_name(self, node: Node) -> Node:
        """A name with `$`, `#` or an escape, or code that a mask glued into one name."""
        node.text = " ".join(node.text.rstrip("!").split())
        if node.text == "this":
            node.kind = "this"
        if _GLUED_IMPORT.fullmatch(node.text) and len(node.text) == node.end - node.start:
            return _import_call(node)
        if _GLUED_CODE.search(node.text):
            if _MAY_CHANGE.search(node.text):  # The verifier cannot see into it.
                raise Ambiguous
            hidden = self.parse_hidden("", node.start, node.end, "").children[0]
            return self.read(hidden, node.parent)
        return self.asserted(node)

    def parse_hidden(self, before: str, start: int, end: int, after: str) -> Raw:
        """A statement made of a stretch that the mask hid, with its offsets unchanged."""
        tree = self.grammar.parse_leniently(before.rjust(start) + self.text[start:end] + after)
        if tree.root.has_error or len(before) > start:
            raise Ambiguous
        return tree.root.children[0]


def _import_call(node: Node) -> Node:
    opening = node.start + len("import")
    node.left = Node("name", node.start, opening, node)
    path = Node("string", opening + 1, node.end - 1, node)
    node.left.text, path.text = "import", node.text[len("import(") : -1]
    node.kind, node.text, node.items, node.brackets = "call", "", [path], (opening, node.end)
    return node


def non_null(operand: Node, start: int, end: int) -> Node:
    node = Node("non_null", start, end, operand.parent)
    node.left, operand.parent = operand, node
    return node


def with_operand(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """A keyword or operator, and at most one child after it."""
    if children := r.drop_comments(children):
        node.text = r.between(node.start, children[0].start_byte)
        node.operand = r.read(children[0], node)
    else:
        node.text = r.between(node.start, node.end).rstrip("; ")
    return node


def with_operand_on_line(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    with_operand(r, node, raw, children)
    if node.operand and not node.text.endswith("*"):
        r.expect_one_line(node.start, r.drop_comments(children)[0].start_byte)
    return node


def with_sides(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """Two children, and the operator between them."""
    left, right = r.drop_comments(children)
    node.text = r.between(left.end_byte, right.start_byte)
    node.left = r.read(left, node)
    node.right = r.read(right, node)
    return node


def with_items(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    node.items = r.read_all(r.drop_comments(children), node)
    return node


def only_child(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """A wrapper that means nothing to the layout."""
    if not (code := r.drop_comments(children)):
        raise r.unsupported(raw)
    return r.read(code[0], node.parent)


def as_words(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    r.drop_comments(children)
    node.text = r.between(node.start, node.end)
    return node


def with_rows(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """Braces whose contents are left unread."""
    count = len(children)
    if count and children[-1].end_byte == node.end:  # Comments after the closing brace.
        closing = next(child for child in reversed(raw.children) if not child.is_extra)
        node.end = closing.end_byte
        while count and children[count - 1].start_byte >= node.end:
            count -= 1
        r.drop_comments(children[count:])
    node.rows = children[:count]
    return node
