"""Statements that have no bearing on the layout around them."""

from __future__ import annotations

from tree_sitter import Node

from softline.languages.python.docstrings import is_docstring
from softline.languages.python.grammar import COMPOUND_KINDS, IMPORT_KINDS
from softline.languages.python.pragmas import may_hold_pragma
from softline.languages.python.validity import past_line_tail
from softline.syntax.grammar import Tree


def plain_line(tree: Tree, start: int) -> Node | None:
    """The simple statement alone on the line at `start`: no import, docstring, stub or pragma."""
    text = tree.text
    node = tree.root.descendant_for_byte_range(start, start + 1)
    while node is not None and not node.type.endswith("_statement"):
        node = node.parent
    if node is None or node.start_byte != start or node.type in COMPOUND_KINDS | IMPORT_KINDS:
        return None
    end = past_line_tail(text, node.end_byte)
    is_special = (
        text.startswith("...", start)
        or is_docstring(node, text)
        or may_hold_pragma(text[start:end])
    )
    return node if text.startswith("\n", end) and not is_special else None
