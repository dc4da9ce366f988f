"""Strings, numbers, words and keys."""

from __future__ import annotations

import re

from tree_sitter import Node

from softline.languages.shared.literals import requote, tidy_number
from softline.syntax.positions import SourceError

_WORDS = frozenset({"true", "false", "null", "undefined", "NaN", "Infinity"})
_SIGNED = re.compile(r"([+-]?)([\d.](?:[eE][+-]|[\w.])*|Infinity|NaN)")
# A number that names the same key once it is quoted.
_PLAIN_NUMBER = re.compile(r"(?=.{1,15}$)(?:0|[1-9]\d*)(?:\.(?!0{6})\d*[1-9])?")


def scalar(node: Node, source: str, tidy_numbers: bool) -> str:
    if source[0] in "\"'" and node.type == "string":
        if "\n" in source:
            raise SourceError(node.start_byte, "syntax error: a line break inside a string")
        return requote(source, '"')
    if source in _WORDS or source.isdigit():
        return source
    if match := _SIGNED.fullmatch(source):
        return (
            match[1] + tidy_number(match[2]) if tidy_numbers and match[2] not in _WORDS else source
        )
    raise not_json(node, source)


def key(node: Node, source: str, tidy_numbers: bool) -> str:
    kind = node.type
    if kind == "property_identifier":
        return f'"{source}"'
    if kind not in ("string", "number"):
        raise not_json(node, source)
    printed = scalar(node, source, tidy_numbers)
    return f'"{printed}"' if kind == "number" and _PLAIN_NUMBER.fullmatch(printed) else printed


def is_number(source: str) -> bool:
    return source[0] in "0123456789.+-" and not source.endswith(("Infinity", "NaN"))


def not_json(node: Node, source: str) -> SourceError:
    excerpt = source[:30].split("\n")[0]
    return SourceError(node.start_byte, f"syntax error: `{excerpt}` is not JSON here")
