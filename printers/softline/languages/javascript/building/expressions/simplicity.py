"""Whether an argument is simple enough to pass unnoticed."""

from __future__ import annotations

from collections.abc import Iterable

from softline.doc import display_width
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.predicates import LITERALS, is_dynamic_import

_SIMPLE = (LITERALS - {"regex"}) | {"name", "this", "super", "hole"}
_LONGEST_SIMPLE_PATTERN = 5


def is_simple(b: Builder, node: Node, depth: int = 2) -> bool:
    """Literals and names, in containers and calls nested at most `depth` deep."""
    if depth <= 0:
        return False
    kind = node.kind
    if kind in _SIMPLE:
        return True
    if kind == "non_null":
        return is_simple(b, node.left, depth)
    if kind == "member":
        return is_simple(b, node.left, depth) and is_simple(b, node.right, depth)
    if kind in ("unary", "update"):
        is_sign = kind == "update" or node.text in "!-+~"
        return is_sign and is_simple(b, node.operand or node.left, depth)
    if kind == "regex":
        return display_width(node.text[1 : node.text.rindex("/")]) <= _LONGEST_SIMPLE_PATTERN
    if kind in ("call", "new"):
        if len(node.items) > depth or not (
            is_dynamic_import(node) or is_simple(b, node.left, depth)
        ):
            return False
    elif kind == "object":
        return all(_is_simple_member(b, member, depth - 1) for member in _members(b, node))
    elif kind == "template":
        return _is_simple_template(b, node, depth)
    elif kind != "array":
        return False
    return all(item.kind == "hole" or is_simple(b, item, depth - 1) for item in node.items)


def _members(b: Builder, node: Node) -> Iterable[Node]:
    if not node.rows:
        return node.items
    return (b.read([raw], *raw.byte_range, node) for raw in node.rows if not raw.is_extra)


def _is_simple_member(b: Builder, member: Node, depth: int) -> bool:
    if member.kind == "name":
        return True
    return member.kind == "property" and not member.computed and is_simple(b, member.right, depth)


def _is_simple_template(b: Builder, node: Node, depth: int) -> bool:
    breaks = b.text.count("\n", node.start, node.end)
    in_code = sum(b.text.count("\n", slot.start, slot.end) for slot in node.items)
    return breaks == in_code and all(is_simple(b, slot.operand, depth - 1) for slot in node.items)
