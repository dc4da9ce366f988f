"""Putting operators where the language has them, when the TypeScript grammar does not.

It reads `await f<T>()` as `(await f)<T>()`, and `a || b as T` as `(a || b) as T`.
"""

from __future__ import annotations

from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.reading.reader import Ambiguous
from softline.languages.javascript.parsing.operators import PRECEDENCE

# The grammars make operands of these by mistake, as of `() => {}` before a line with `(`.
_NEVER_BARE = ("arrow", "ternary", "assignment", "yield")
_PREFIXED = ("unary", "await", "type_assertion")
_CAST = PRECEDENCE["instanceof"]
_LAST_OPERAND = {
    "binary": "right",
    "logical": "right",
    "unary": "operand",
    "update": "operand",
    "await": "operand",
    "type_assertion": "operand",
}


def apply_infix(left: Node, node: Node) -> Node:
    """Gives a binary operator or a cast its left side, and returns the outermost node."""
    precedence = PRECEDENCE.get(node.text, _CAST)
    if not left.parenthesized:
        if left.kind in _NEVER_BARE or (node.text in "+-" and _ends_in_type_arguments(left)):
            raise Ambiguous
        if left.kind == "cast" and node.text in ("&", "|"):  # It continues the type.
            raise Ambiguous
        if node.text == "**" and left.kind in _PREFIXED:  # Invalid, so it has no meaning to keep.
            raise Ambiguous
        is_binary = left.kind in ("binary", "logical")
        if is_binary and PRECEDENCE[left.text].needs_parentheses(precedence, "left"):
            left.end, left.parent = node.end, node.parent
            node.parent, node.start = left, left.right.start
            left.right = apply_infix(left.right, node)
            return left
    right = node.right
    if right.kind == "logical" and right.text == node.text:  # `a && (b && c)` is one run.
        node.right, right.left.parent, right.parent = right.left, node, node.parent
        right.start, right.parenthesized, node.end = node.start, False, right.left.end
        return apply_infix(apply_infix(left, node), right)
    node.left, left.parent = left, node
    if right.kind == "cast" and precedence.level >= _CAST.level:
        return lift_cast(node, "right")
    return node


def _ends_in_type_arguments(node: Node) -> bool:
    """In `a<b> + c` they are comparisons, and the sign is a prefix."""
    while not node.parenthesized and node.kind in _LAST_OPERAND:
        node = getattr(node, _LAST_OPERAND[node.kind])
    return node.kind == "instantiation" and not node.parenthesized


def lift_cast(node: Node, side: str) -> Node:
    """Moves a cast out of an operand that it cannot be in without parentheses."""
    cast: Node = getattr(node, side)
    if cast.kind != "cast" or cast.parenthesized:
        return node
    operand = cast.left
    setattr(node, side, operand)
    cast.start, cast.parent = node.start, node.parent
    node.end, node.parent, operand.parent = operand.end, cast, node
    cast.left = lift_cast(node, side)
    return cast


def apply_postfix(left: Node, node: Node) -> Node:
    """Gives a call, an access or the like its left side, and returns the outermost node."""
    if not left.parenthesized:
        kind = left.kind
        if kind in _NEVER_BARE or kind == "cast" or (kind == "update" and left.left):
            raise Ambiguous
        side = _LAST_OPERAND.get(kind)
        if kind == "new" and not left.brackets[1]:
            if node.kind == "call":
                return _give_arguments(left, node)
            side = "left"
        if side is not None and (operand := getattr(left, side)):
            left.parent, left.end = node.parent, node.end
            node.parent, node.start = left, operand.start
            setattr(left, side, apply_postfix(operand, node))
            return left
    node.left, left.parent = left, node
    return node


def _give_arguments(new: Node, call: Node) -> Node:
    new.items, new.brackets, new.end, new.parent = call.items, call.brackets, call.end, call.parent
    if call.generics:
        new.generics = call.generics
    for child in new.children():
        child.parent = new
    return new
