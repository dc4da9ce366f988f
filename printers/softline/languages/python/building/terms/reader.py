"""Reading the grammar's nodes into terms. What each kind of node gives is in `RULES`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import TypeAlias

from tree_sitter import Node

from softline.languages.python.building.style import Style
from softline.languages.python.building.terms.term import (
    GROUPING,
    INDEX,
    ITEMS,
    LONE_COMMA,
    MAGIC,
    MAGIC_COMMA,
    NAME,
    OPTIONAL,
    TUPLE,
    WALRUS,
    YIELD,
    Term,
    listed,
    ungrouped,
    with_part,
)
from softline.languages.python.parsing.grammar import code_children
from softline.languages.python.parsing.groups import (
    PARENTHESIZED_KINDS,
    unwrapped,
    without_redundant_parentheses,
)
from softline.languages.python.parsing.lexical import KEYWORDS
from softline.languages.python.parsing.validity import syntax_error
from softline.syntax.positions import SourceError

Rule: TypeAlias = Callable[["Reader", Node], Term]

RULES: dict[str, Rule] = {}
_ALL_CHILDREN: Callable[[Node], list[Node]] = attrgetter("children")


def reads(*kinds: str) -> Callable[[Rule], Rule]:
    def register(rule: Rule) -> Rule:
        RULES.update(dict.fromkeys(kinds, rule))
        return rule

    return register


class Reader:
    """Reads one logical line."""

    takes_alias = False
    """Whether the statement may have an `as`."""
    is_unsettled = False
    """Whether the source's own line breaks or parentheses decided something."""
    outer_quotes: tuple[str, ...] = ()
    """Those of the f-strings whose field this is, outermost first."""
    open_conditionals = 0

    def __init__(self, text: str, style: Style, has_extras: bool) -> None:
        """`has_extras` says that there may be comments or backslashes between the tokens."""
        self.text = text
        self.style = style
        self.rules = style.rules
        self.takes_double_quotes = style.quote == '"'
        self.children = code_children if has_extras else _ALL_CHILDREN

    def read(self, node: Node) -> Term:
        kind = node.type
        if kind != "identifier":
            return RULES.get(kind, Reader.leaf)(self, node)
        start, end = node.byte_range
        name = self.text[start:end]
        if name in KEYWORDS or not (name.isascii() or name.isidentifier()):
            raise self.unexpected(node)
        return Term(NAME, start, end, name)

    def operand(self, node: Node) -> Term:
        """What follows an operator, where a star cannot stand."""
        term = self.read(node)
        if self.text[term.start] == "*":
            raise syntax_error(term.start, "cannot unpack here")
        return term

    def leaf(self, node: Node) -> Term:
        start, end = node.byte_range
        return Term(NAME, start, end, self.text[start:end])

    def source(self, node: Node) -> str:
        start, end = node.byte_range
        return self.text[start:end]

    def items(self, nodes: Sequence[Node]) -> list[Term]:
        """`nodes` has the commas too."""
        if len(nodes) == 1 and nodes[0].type == ",":
            raise self.unexpected(nodes[0])
        return [self.read(node) for node in nodes[::2]]

    def bracketed(self, kind: int, nodes: Sequence[Node], parts: list[Term] | None = None) -> Term:
        """The items between the brackets that are the first and last of `nodes`."""
        start, end = nodes[0].start_byte, nodes[-1].end_byte
        if parts is None:
            parts = self.items(nodes[1:-1])
        has_comma = len(nodes) > 2 and nodes[-2].type == ","
        return self.enclosed(kind, (start, end), self.text[start], parts, has_comma)

    def enclosed(
        self, kind: int, span: tuple[int, int], opening: str, parts: list[Term], has_comma: bool
    ) -> Term:
        closing = _CLOSING[opening]
        if has_comma and len(parts) == 1 and kind in (TUPLE, INDEX):
            term = listed(kind, span[0], span[1], opening, parts, "," + closing)
            term.traits = LONE_COMMA
            return term
        term = listed(kind, span[0], span[1], opening, parts, closing)
        if has_comma and self.style.magic_comma:
            term.flags |= MAGIC
            term.traits = MAGIC_COMMA
        return term

    def grouped(self, term: Term) -> Term:
        """In parentheses that the source lacks."""
        return listed(GROUPING, term.start, term.end, "(", [term], ")")

    def tuple_of(self, nodes: Sequence[Node], span: tuple[int, int] | None = None) -> Term:
        """Items and commas, in parentheses that are optional unless there is one item."""
        span = span or (nodes[0].start_byte, nodes[-1].end_byte)
        parts, has_comma = self.items(nodes), nodes[-1].type == ","
        if len(parts) == 1:
            return self.enclosed(TUPLE, span, "(", parts, True)
        return self.enclosed(OPTIONAL, span, "", parts, has_comma)

    def optional(self, node: Node, accepted: int = 0, traits: int = 0) -> Term:
        """A node in optional parentheses, which replace any that it can do without."""
        node = unwrapped(node)
        inside = [node]
        if node.type in PARENTHESIZED_KINDS:
            inside = without_redundant_parentheses(node, accepted)
            if len(inside) > 1:
                return self.tuple_of(inside, node.byte_range)
            if inside[0] == node and not self.rules.wraps_by_kind:
                term = self.read(node)
                is_doubled = term.kind == GROUPING and ungrouped(term).kind == WALRUS
                return with_part(term, 0, ungrouped(term)) if is_doubled else term
        return self.optional_around(self.filling(inside[0]), node.byte_range, traits)

    def optional_around(self, term: Term, span: tuple[int, int], traits: int = 0) -> Term:
        items = term.parts[0] if term.kind == YIELD and term.parts else term
        has_comma = items.kind == ITEMS and items.joints[-1] == ","
        if has_comma and len(items.parts) == 1 and span[0] < term.start:
            return listed(GROUPING, span[0], span[1], "(", [term], ")")  # `(yield a,)`
        optional = listed(OPTIONAL, span[0], span[1], "", [term], "")
        optional.traits = traits
        if has_comma and len(items.parts) > 1 and self.style.magic_comma:
            optional.flags |= MAGIC
        return optional

    def ungrouped(self, node: Node, accepted: int = 0) -> Term:
        """A node whose own parentheses become optional, if it has any."""
        node = unwrapped(node)
        return (
            self.optional(node, accepted) if node.type in PARENTHESIZED_KINDS else self.read(node)
        )

    def filling(self, node: Node) -> Term:
        """All that a pair of parentheses holds, which needs no second pair."""
        term = self.read(node)
        is_wrapped = term.kind == OPTIONAL and node.type == "conditional_expression"
        return term.parts[0] if is_wrapped else term

    def unexpected(self, node: Node) -> SourceError:
        excerpt = self.source(node).split("\n")[0][:30]
        return syntax_error(node.start_byte, f"cannot parse `{excerpt}`")


_CLOSING = {"(": ")", "[": "]", "{": "}", "": ""}
