"""Which nodes need parentheses."""

from __future__ import annotations

from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.parentheses import expressions, types
from softline.languages.javascript.building.predicates import first_operand

RULES = {**expressions.RULES, **types.RULES}
"""For each kind that may need them, a question about a node and its parent."""


def needs_parentheses(node: Node) -> bool:
    rule = RULES.get(node.kind)
    return node.keeps_parentheses or (rule is not None and rule(node, node.parent))


def default_export_needs_parentheses(value: Node) -> bool:
    """`export default (function () {}.call())` would otherwise start a declaration."""
    node = value
    while not needs_parentheses(node):
        if not first_operand(node):
            return node is not value and node.kind in ("function", "class")
        node = first_operand(node)
    return False
