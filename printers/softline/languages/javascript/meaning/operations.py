"""The meaning of operators, calls and accesses, grouped afresh from order and parentheses.

The TypeScript grammar groups some wrongly, as in `a || b as T` and `await f<T>()`, so the shape
of its tree is not relied on.
"""

from __future__ import annotations

import re

from tree_sitter import Node

from softline.languages.javascript.meaning import expressions, structure
from softline.languages.javascript.meaning.parts import Meaning, Outlines, signs, split, written
from softline.languages.javascript.parsing.operators import LOGICAL, PRECEDENCE

_OPERAND, _PREFIX, _INFIX, _CAST, _POSTFIX, _OPEN, _CLOSE = range(7)
_ROLES = {
    "binary_expression": _INFIX,
    "parenthesized_expression": _OPEN,
    **dict.fromkeys(("unary_expression", "await_expression", "type_assertion"), _PREFIX),
    **dict.fromkeys(("as_expression", "satisfies_expression"), _CAST),
    **dict.fromkeys(("member_expression", "subscript_expression", "call_expression"), _POSTFIX),
    **dict.fromkeys(("non_null_expression", "instantiation_expression"), _POSTFIX),
}
_MAY_BE_HIDDEN = re.compile(r"<\s*<")  # Type arguments that the mask hides if they start `<<`.
_CAST_LEVEL = PRECEDENCE["instanceof"].level
_PREFIX_LEVEL = PRECEDENCE["**"].level + 1
# Looser than any operator: bare under one, they show that the grammar misread.
_LOOSEST = ("ternary_expression", "arrow_function", "yield_expression", "assignment_expression")
ASSERTABLE: Outlines = {
    "array": structure.OUTLINES["array"],
    **{kind: expressions.OUTLINES[kind] for kind in ("identifier", "this", "new_expression")},
}
"""Operands that the mask may make absorb a `!`."""
_NO_CHAIN, _IN_CHAIN, _AFTER_CHAIN = range(3)

_Token = tuple[int, str, list[Node]]
_CLOSING: _Token = (_CLOSE, "", [])
_ASSERTION: _Token = (_POSTFIX, "!", [])


def _tokens(root: Node, text: str, comments: list[Node]) -> list[_Token]:
    """Each with its role, its spelling and the nodes that it holds, in the order written."""
    tokens: list[_Token] = []
    waiting: list[Node | _Token] = [root]
    while waiting:
        node = waiting.pop()
        if isinstance(node, tuple):
            tokens.append(node)
            continue
        kind = node.type
        role = _ROLES.get(kind, _OPERAND)
        if text[node.end_byte - 1] == "!" and is_asserted(node):
            waiting.append(_ASSERTION)
        if role == _OPERAND:
            if kind in ASSERTABLE:
                label, nodes = ASSERTABLE[kind](node, text, comments)
                tokens.append((role, str(label), list(nodes)))
            else:
                is_misread = kind in _LOOSEST and not _is_enclosed(tokens, waiting)
                tokens.append((role, "misread" if is_misread else "", [node]))
            continue
        operator, code = split(node, text, comments)
        if role == _PREFIX:
            tokens.append((role, operator, code[:-1]))
            waiting.append(code[-1])
        elif role == _INFIX:
            waiting += (code[1], (role, operator, []), code[0])
        elif role == _OPEN:
            tokens.append((role, "", []))
            waiting += (_CLOSING, code[0])
        elif kind == "non_null_expression":
            waiting.append(code[0])
        else:
            if kind == "member_expression":
                operator += written(code.pop(), text)
            elif len(code) > 2 and _MAY_BE_HIDDEN.match(text, code[1].start_byte):
                operator = signs(written(code.pop(1), text)) + operator
            waiting += (_suffix(role, operator, code[1:]), code[0])
    return tokens


def is_asserted(node: Node) -> bool:
    """Whether the `!` that it ends with is its own, or one that the mask made it absorb."""
    if node.type == "new_expression":
        return node.child_by_field_name("arguments") is not None
    return _ROLES.get(node.type) in (_POSTFIX, _OPEN) or node.type in ASSERTABLE


def _is_enclosed(tokens: list[_Token], waiting: list[Node | _Token]) -> bool:
    return bool(tokens) and tokens[-1][0] == _OPEN and waiting[-1] is _CLOSING


def _suffix(role: int, spelling: str, nodes: list[Node]) -> _Token:
    if nodes and nodes[0].type == "optional_chain":
        return role, "?." + spelling.rstrip("!"), nodes[1:]
    if len(spelling) > 1:  # Type arguments that a mask hid are compared as text.
        spelling = spelling.rstrip("!").replace("'", '"').replace("|", "")
    return role, spelling, nodes


class _Grouping:
    """Notes, for each operator, the stretch of tokens that it governs."""

    __slots__ = ("_chain", "_count", "_pending", "_starts", "groups")

    def __init__(self) -> None:
        self.groups: set[tuple[str, int, int]] = set()
        self._count = 0
        self._starts: list[int] = []  # Where each finished operand begins.
        self._pending: list[tuple[int, str, int]] = []  # Level, spelling and start of operators.
        self._chain = _NO_CHAIN  # Whether the last operand is an optional chain.

    def close(self, level: int) -> None:
        while self._pending and self._pending[-1][0] >= level:
            _, operator, start = self._pending.pop()
            right, self._starts[-1], self._chain = self._starts[-1], start, _NO_CHAIN
            if operator in LOGICAL:  # `a && (b && c)` means `a && b && c`.
                self.groups.discard((operator, start, right - 1))
                self.groups.discard((operator, right, self._count))
            self.groups.add((operator, start, self._count))

    def add(self, role: int, operator: str) -> None:
        if role == _OPERAND:
            self._starts.append(self._count)
            self._chain = _NO_CHAIN
        elif role == _POSTFIX:
            self._add_postfix(operator)
        elif role == _INFIX:
            level, associativity = PRECEDENCE[operator]
            self.close(level + (associativity == "right"))
            self._pending.append((level, operator, self._starts.pop()))
        elif role == _PREFIX:
            self._pending.append((_PREFIX_LEVEL, operator, self._count))
        elif role == _CAST:
            self.close(_CAST_LEVEL)
            self.groups.add((operator, self._starts[-1], self._count + 1))
            self._chain = _NO_CHAIN
        elif role == _OPEN:
            self._pending.append((-1, "", 0))
        else:
            self.close(0)
            self._pending.pop()
            self._chain = self._chain and _AFTER_CHAIN
        self._count += role < _OPEN

    def _add_postfix(self, operator: str) -> None:
        if operator.startswith("?."):
            self._chain = _IN_CHAIN
        elif self._chain == _AFTER_CHAIN and operator != "!":
            operator, self._chain = "ends an optional chain", _NO_CHAIN
        self.groups.add((operator, self._starts[-1], self._count + 1))


def operation(node: Node, text: str, comments: list[Node]) -> Meaning:
    grouping = _Grouping()
    spelling: list[str] = []
    children: list[Node] = []
    for role, operator, nodes in _tokens(node, text, comments):
        grouping.add(role, operator)
        if role < _OPEN:
            spelling.append(operator)
            children += nodes
    grouping.close(0)
    return (spelling, grouping.groups), children


OUTLINES: Outlines = dict.fromkeys(_ROLES, operation)
