"""A syntax tree as readable text."""

from __future__ import annotations

from tree_sitter import Node

from softline.syntax.grammar import Tree


def dump_tree(tree: Tree) -> str:
    """One node a line: its field, kind, position and, for a leaf, text."""
    lines = []
    stack: list[tuple[Node, str | None, int]] = [(tree.root, None, 0)]
    while stack:
        node, field, depth = stack.pop()
        row, column = node.start_point
        words = [f"{field}:"] if field else []
        words += [node.type] if node.is_named else []
        words += [] if node.child_count else [repr(tree.text_of(node))]
        lines.append(f"{'  ' * depth}{' '.join(words)} @{row + 1}:{column + 1}")
        children = reversed(list(enumerate(node.children)))
        stack += [(child, node.field_name_for_child(i), depth + 1) for i, child in children]
    return "\n".join(lines)
