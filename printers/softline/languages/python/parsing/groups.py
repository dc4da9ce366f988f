"""What a pair of parentheses holds, which decides whether it may go."""

from __future__ import annotations

from tree_sitter import Node

from softline.languages.python.parsing.grammar import code_children

PARENTHESIZED_KINDS = frozenset(
    {"parenthesized_expression", "tuple", "tuple_pattern", "generator_expression"}
)
_WRAPPER_KINDS = frozenset({"type", "case_pattern", "with_item"})
_STARRED_PATTERNS = frozenset({"list_splat_pattern", "splat_pattern"})

# What a place accepts without parentheses, beyond an ordinary expression.
WALRUS = 1
YIELD = 2
TUPLE = 4


def unwrapped(node: Node) -> Node:
    """Looks through nodes that stand for no syntax of their own."""
    while node.type in _WRAPPER_KINDS and node.named_child_count == node.child_count == 1:
        node = node.children[0]
    return node


def is_walrus(node: Node) -> bool:
    # The grammar reads `a := b if c else d` as `(a := b) if c else d`.
    while node.type == "conditional_expression":
        node = node.children[0]
    return node.type == "named_expression"


def is_starred(node: Node) -> bool:
    # The grammar reads `*a.b()` as `(*a).b()`.
    while node.type in ("attribute", "binary_operator", "call", "subscript"):
        node = node.children[0]
    return node.type == "list_splat"


def is_redundant(group: Node, accepted: int) -> bool:
    """Whether the contents of a parenthesized node could stand bare where `accepted` holds."""
    if group.type == "generator_expression":
        return False
    inside = [unwrapped(child) for child in code_children(group)[1:-1]]
    if len(inside) != 1:
        is_plain = not any(is_starred(item) or is_walrus(item) for item in inside)
        return bool(accepted & TUPLE) and len(inside) > 2 and is_plain
    innermost = inside[0]
    while innermost.type == "parenthesized_expression":
        innermost = code_children(innermost)[1]
    if innermost.type == "yield":
        return bool(accepted & YIELD)
    if is_walrus(innermost):
        return bool(accepted & WALRUS)
    return not is_starred(inside[0]) and inside[0].type not in _STARRED_PATTERNS


def without_redundant_parentheses(node: Node, accepted: int) -> list[Node]:
    """What is left of a node: itself, what it groups, or a tuple's items and commas."""
    while node.type in PARENTHESIZED_KINDS and is_redundant(node, accepted):
        inside = code_children(node)[1:-1]
        if len(inside) > 1:
            return inside
        node = unwrapped(inside[0])
    return [node]
