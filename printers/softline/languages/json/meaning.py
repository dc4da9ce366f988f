"""What a JSON node means, for verification."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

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


def strict_meaning(text: str) -> str | None:
    """What Python's own parser reads, in one spelling; `None` if it is not strict JSON."""
    import json

    def number(literal: str) -> tuple[str, bool]:
        return _bare(literal), _FLOAT.match(literal) is not None

    hooks: dict[str, Any] = {
        "parse_float": lru_cache(4096)(number),
        "parse_int": lru_cache(4096)(number),
    }
    try:
        # Each object is spelled out as soon as it is read, which takes the least memory.
        return repr(
            json.loads(text, object_pairs_hook=lambda pairs: _Spelt(f"{{{pairs!r}}}"), **hooks)
        )
    except ValueError:
        return None


class _Spelt:
    __slots__ = ("text",)

    def __init__(self, text: str) -> None:
        self.text = text

    def __repr__(self) -> str:
        return self.text
