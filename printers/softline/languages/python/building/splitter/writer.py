"""Collecting the tokens of one logical line. What each node writes is in `RULES`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import TypeAlias

from tree_sitter import Node

from softline.languages.python.building.splitter.tokens import (
    AT_COMMA,
    ATOM,
    CLOSE,
    COMMA,
    NEEDS_COMMA,
    OPEN,
    OPERATOR,
    OPTIONAL,
    SHIELDED,
    SUBSCRIPT,
    WORD,
    Token,
    added,
)
from softline.languages.python.building.style import Style
from softline.languages.python.parsing.grammar import code_children
from softline.languages.python.parsing.groups import (
    PARENTHESIZED_KINDS,
    unwrapped,
    without_redundant_parentheses,
)
from softline.languages.python.parsing.lexical import KEYWORDS
from softline.languages.python.parsing.validity import syntax_error
from softline.syntax.positions import SourceError

Rule: TypeAlias = Callable[["Writer", Node, str], object]
"""Writes a node. The string is the space before its first token."""

RULES: dict[str, Rule] = {}
_ALL_CHILDREN: Callable[[Node], list[Node]] = attrgetter("children")


def writes(*kinds: str) -> Callable[[Rule], Rule]:
    def register(rule: Rule) -> Rule:
        RULES.update(dict.fromkeys(kinds, rule))
        return rule

    return register


class Writer:
    has_trailing_comma = False
    has_power = False
    open_conditionals = 0
    may_settle = False
    """Whether the source's own line breaks decided something."""
    fills_parentheses: Node | None = None
    """The latest node to be all that a pair of parentheses holds."""
    awaited: Node | None = None
    """What follows the latest `await`, if it needs no parentheses."""
    alias_at: int | None = None
    """Where the latest `as` is, in a statement that may have one."""

    def __init__(self, text: str, style: Style, has_extras: bool) -> None:
        self.text = text
        self.style = style
        self.tokens: list[Token] = []
        self.children = code_children if has_extras else _ALL_CHILDREN

    def write(self, node: Node, space: str) -> None:
        kind = node.type
        if kind != "identifier":
            RULES.get(kind, Writer.leaf)(self, node, space)
            return
        start, end = node.byte_range
        name = self.text[start:end]
        if name in KEYWORDS or not (name.isascii() or name.isidentifier()):
            raise self.unexpected(node)
        self.tokens.append(Token(WORD, name, space, start, end))

    def leaf(self, node: Node, space: str, kind: int | None = None) -> Token:
        start, end = node.byte_range
        text = self.text[start:end]
        if kind is None:
            kind = WORD if text.isidentifier() else OPERATOR
        token = Token(kind, text, space, start, end)
        self.tokens.append(token)
        return token

    def spaced(self, nodes: Sequence[Node], space: str) -> None:
        """Nodes with a space between them, but none before a comma or a colon."""
        for node in nodes:
            kind = node.type
            if kind == ",":
                self.leaf(node, "", COMMA).rank = AT_COMMA
            else:
                self.write(node, "" if kind == ":" else space)
            space = " "

    def tight(self, nodes: Sequence[Node], space: str) -> None:
        for node in nodes:
            self.write(node, space)
            space = ""

    def bracketed(self, nodes: Sequence[Node], space: str, traits: int) -> None:
        """Items between the brackets that are the first and last of `nodes`."""
        opening = self.leaf(nodes[0], space, OPEN)
        if len(nodes) == 3 and opening.text == "(":
            self.fills_parentheses = nodes[1]
        self.spaced(nodes[1:-1], "")
        self.close(opening, nodes[-1], traits, len(nodes) == 4)

    def close(self, opening: Token, node: Node | None, traits: int, lone: bool = False) -> None:
        """Ends a bracket. `lone` says that a comma before it would be the only one."""
        if self.tokens[-1].kind == COMMA:
            if self.tokens[-2] is opening:
                raise syntax_error(self.tokens[-1].start, "cannot parse `,`")
            if lone and (traits & SUBSCRIPT or (traits & ATOM and opening.text in ("(", ""))):
                traits |= NEEDS_COMMA
            self.has_trailing_comma |= not traits & NEEDS_COMMA
        if node is None:
            self.tokens.append(added(CLOSE, ")" if opening.text else ""))
        else:
            self.leaf(node, "", CLOSE)
        if traits & OPTIONAL:
            opening.text = self.tokens[-1].text = ""
        opening.traits = self.tokens[-1].traits = traits

    def open(self, space: str, text: str = "") -> Token:
        """Starts parentheses that the source lacks."""
        opening = added(OPEN, text, space)
        self.tokens.append(opening)
        return opening

    def parenthesized(self, nodes: Sequence[Node], space: str) -> None:
        opening = self.open(space, "(")
        self.spaced(nodes, "")
        self.close(opening, None, ATOM, len(nodes) == 2)

    def optional(self, nodes: Sequence[Node], space: str) -> None:
        """Nodes in parentheses that appear only if the line is split at them."""
        opening = self.open(space)
        self.fills_parentheses = nodes[0] if len(nodes) == 1 else None
        self.spaced(nodes, "")
        self.close(opening, None, ATOM | OPTIONAL, self._ends_lone_yield(nodes))

    def ungrouped(self, node: Node, space: str, accepted: int = 0) -> None:
        """A node whose own parentheses become optional, if it has any that it can do without."""
        node = unwrapped(node)
        if node.type not in PARENTHESIZED_KINDS:
            self.write(node, space)
            return
        inside = without_redundant_parentheses(node, accepted)
        if inside == [node]:
            self.write(node, space)
            return
        children = self.children(node)
        opening = self.leaf(children[0], space, OPEN)
        self.fills_parentheses = inside[0] if len(inside) == 1 else None
        self.spaced(inside, "")
        lone = self._ends_lone_yield(inside)
        self.close(opening, children[-1], ATOM if lone else ATOM | OPTIONAL, lone)

    def _ends_lone_yield(self, nodes: Sequence[Node]) -> bool:
        """Whether the latest token is the comma of `yield a,`."""
        if self.tokens[-1].kind != COMMA or nodes[0].type != "yield":
            return False
        return len(self.children(self.children(nodes[0])[-1])) == 2

    def shield(self, first: int) -> None:
        """Forbids splitting at the commas and operators written since the token at `first`."""
        depth = 0
        for token in self.tokens[first:]:
            depth += (token.kind == OPEN) - (token.kind == CLOSE)
            token.traits |= SHIELDED
            if not depth:
                token.rank = 0

    def unexpected(self, node: Node) -> SourceError:
        excerpt = self.text[node.start_byte : node.end_byte].split("\n")[0][:30]
        return syntax_error(node.start_byte, f"cannot parse `{excerpt}`")
