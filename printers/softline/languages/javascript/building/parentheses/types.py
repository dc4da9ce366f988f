"""Which types need parentheses."""

from __future__ import annotations

from collections.abc import Callable

from softline.languages.javascript.building.node import Node


def _type_operator(node: Node, parent: Node) -> bool:
    """(keyof A)[]      (typeof a)[number]      [...(keyof A)]"""
    kind = parent.kind
    if kind in ("array_type", "lookup_type"):
        return parent.left is node
    return node.kind != "type_query" and kind in ("optional_type", "rest_type", "type_operator")


def _infer(node: Node, parent: Node) -> bool:
    if parent.kind in ("union", "intersection") and node.type:
        return True
    return parent.kind != "rest_type" and _type_operator(node, parent)


def _combination(node: Node, parent: Node) -> bool:
    return parent.kind in ("union", "intersection") or _type_operator(node, parent)


def _loose_type(node: Node, parent: Node) -> bool:
    """A function type or a conditional type, which takes in all that follows it.

    (() => A) | B      (A extends B ? C : D)[]      A extends (() => infer B extends C) ? D : E
    """
    if parent.kind == "conditional_type":
        if parent.left is node:
            return True
        if parent.right is node:
            result = node.type.operand if node.type.kind == "asserts" else node.type
            result = result.right if result.kind == "type_predicate" else result
            return node.kind == "conditional_type" or (result.kind == "infer" and bool(result.type))
    if parent.kind == "arrow" and node.kind == "function_type" and not node.modifiers:
        return parent.type is node
    if parent.kind in ("infer", "type_parameter") and node.kind == "conditional_type":
        return parent.type is node
    return _combination(node, parent)


RULES: dict[str, Callable[[Node, Node], bool]] = {
    **dict.fromkeys(("type_operator", "type_query"), _type_operator),
    "infer": _infer,
    **dict.fromkeys(("union", "intersection"), _combination),
    **dict.fromkeys(("function_type", "conditional_type"), _loose_type),
}
