"""What a node means, for verification. It reads tree-sitter's nodes, and nothing of the builders.

A label holds the keywords and operators between a node's children, taken from the original
text, so whatever the parser's mask hid is compared too. Parentheses are looked through: one
that matters shows as a different tree.
"""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from tree_sitter import Node

from softline.engine.verify import Outline
from softline.languages.javascript.meaning import expressions, jsx, operations, structure, types
from softline.languages.javascript.meaning.parts import (
    Meaning,
    Outlines,
    code_in,
    plain,
)
from softline.languages.javascript.meaning.templates import template
from softline.languages.javascript.parsing.kinds import words

if TYPE_CHECKING:
    from softline.engine.embedding import Guests

_OUTLINES: Outlines = {
    **expressions.OUTLINES,
    **jsx.OUTLINES,
    **operations.OUTLINES,
    **structure.OUTLINES,
    **types.OUTLINES,
}
_WRAPPERS = words(
    """parenthesized_expression parenthesized_type literal_type union_type intersection_type
    expression_statement"""
)


def outline_with(guests: Guests) -> Outline:
    """`guests` compare the CSS in templates."""
    templates = dict.fromkeys(
        ("template_string", "template_literal_type"), partial(template, guests)
    )
    return partial(_outline, {**_OUTLINES, **templates})


def _outline(outlines: Outlines, node: Node, text: str, comments: list[Node]) -> Meaning:
    kind = node.type
    while kind in _WRAPPERS and text[node.end_byte - 1] != "!":
        if kind == "expression_statement" and node.children[0].type != "internal_module":
            break
        passed: list[Node] = []
        inner, *others = code_in(node, passed)
        if others:
            break
        comments += passed
        node, kind = inner, inner.type
    if (
        kind in operations.ASSERTABLE
        and text[node.end_byte - 1] == "!"
        and operations.is_asserted(node)
    ):
        return operations.operation(node, text, comments)
    return outlines.get(kind, plain)(node, text, comments)
