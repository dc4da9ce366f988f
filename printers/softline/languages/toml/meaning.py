"""What a TOML node means, for verification. Formatting respells no key and no value."""

from __future__ import annotations

import re
from collections.abc import Sequence

from tree_sitter import Node

_COMMENT = re.compile(r"#.*")
_BRANCHES = frozenset(
    {"document", "table", "table_array_element", "pair", "dotted_key", "array", "inline_table"}
)


def outline(node: Node, text: str, comments: list[Node]) -> tuple[object, Sequence[Node]]:
    kind = node.type
    if kind not in _BRANCHES:
        return (kind, text[node.start_byte : node.end_byte]), ()
    children: list[Node] = []
    for child in node.named_children:
        (comments if child.is_extra else children).append(child)
    if kind == "inline_table":
        return (kind, _hidden_comments(node, text)), children
    return kind, children


def _hidden_comments(table: Node, text: str) -> list[str]:
    """The comments between an inline table's pairs, which the grammar was not shown."""
    edges = [edge for child in table.named_children for edge in child.byte_range]
    edges = [table.start_byte, *edges, table.end_byte]
    gaps = zip(edges[::2], edges[1::2], strict=True)
    return [found.rstrip() for start, end in gaps for found in _COMMENT.findall(text, start, end)]
