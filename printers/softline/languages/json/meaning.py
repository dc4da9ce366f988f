"""What a JSON node means, for verification."""

from __future__ import annotations

import re
from collections.abc import Sequence

from tree_sitter import Node

from softline.languages.shared.values import number_value, string_value

_FLOAT = re.compile(r"[-+\d]*[.eE]")
_CONTAINERS = frozenset({"object", "array", "pair"})
_WRAPPERS = frozenset({"document", "program", "expression_statement"})


def outline(node: Node, text: str, comments: list[Node]) -> tuple[object, Sequence[Node]]:
    kind = node.type
    if kind in _WRAPPERS:
        values = _values(node, comments)
        if len(values) == 1 and values[0].type in _WRAPPERS:
            values = _values(values[0], comments)
        return "document", values
    if kind == "pair":
        key, *values = _values(node, comments)
        name = text[key.start_byte : key.end_byte]
        return ("pair", string_value(name) if key.type == "string" else _bare(name)), values
    if kind in _CONTAINERS:
        return kind, _values(node, comments)
    source = text[node.start_byte : node.end_byte]
    if kind == "string":
        return ("string", string_value(source)), ()
    # Many readers tell a float from an integer, by its point or its exponent.
    return (_bare(source), _FLOAT.match(source) is not None), ()


def _bare(source: str) -> str:
    digits = source.lstrip("+- ")
    if digits[:1].isdigit() or digits[:1] == ".":
        return source[: -len(digits)].strip() + number_value(digits)
    return source


def _values(node: Node, comments: list[Node]) -> list[Node]:
    values: list[Node] = []
    for child in node.named_children:
        (comments if child.is_extra else values).append(child)
    return values
