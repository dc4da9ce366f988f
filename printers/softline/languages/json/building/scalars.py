"""Strings, numbers, words and keys."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from tree_sitter import Node

from softline.doc import Part, text
from softline.languages.shared.literals import is_plain_number, requote, tidy_number
from softline.syntax.positions import SourceError

_WORDS = frozenset({"true", "false", "null", "undefined", "NaN", "Infinity"})
_SIGNED = re.compile(r"([+-]?)([\d.](?:[eE][+-]|[\w.])*|Infinity|NaN)")
_BARE_LINE_BREAK = re.compile(r"(?<!\\)(?:\\\\)*\n")


class Spelling(NamedTuple):
    """How one dialect writes its scalars."""

    tidies_numbers: bool
    quote: str = '"'
    avoids_escapes: bool = False
    """Whether a string takes the other quotes if that needs fewer escapes."""

    def scalar(self, node: Node, source: str) -> Part:
        if source[0] in "\"'" and node.type == "string":
            if "\n" not in source:
                return self._string(source)
            if _BARE_LINE_BREAK.search(source):
                raise SourceError(node.start_byte, "syntax error: a line break inside a string")
            return text(self._string(source))
        if source in _WORDS or source.isdigit():
            return source
        if _SIGNED.fullmatch(source):
            return self.number(source)
        raise not_json(node, source)

    def number(self, source: str) -> str:
        digits = source.lstrip("+-")
        is_tidied = self.tidies_numbers and digits not in _WORDS
        return source[: -len(digits)] + _number(digits) if is_tidied else source

    def key(self, node: Node, source: str, is_quoted: bool | None) -> Part:
        """With quotes, or without them where it can be, or (`None`) as written."""
        kind = node.type
        if kind == "string":
            return (
                source[1:-1]
                if is_quoted is False and is_name(source)
                else self.scalar(node, source)
            )
        if kind == "number":
            source = tidy_number(source) if self.tidies_numbers else source
            is_quoted = is_quoted and is_plain_number(source)
        elif kind != "property_identifier":
            raise not_json(node, source)
        return self.quote + source + self.quote if is_quoted else source

    def _string(self, source: str) -> str:
        quote = self.quote
        if self.avoids_escapes:
            other, content = "'" if quote == '"' else '"', source[1:-1]
            quote = other if content.count(quote) > content.count(other) else quote
        return requote(source, quote)


def _number(literal: str) -> str:
    # Python, among others, reads a float wherever there is a point or an exponent:
    #   5E+00  5.  5.0e0
    #   5e0    5.  5.0
    tidy = tidy_number(literal)
    if literal.isdigit() or not tidy.isdigit():
        return tidy
    return literal if literal.endswith(".") else tidy + "e0"


def is_name(string: str) -> bool:
    """Whether a quoted key could stand without its quotes."""
    return string[1:-1].replace("$", "_").isidentifier() and max(string) <= "\uffff"


def needs_quotes(keys: Sequence[str]) -> bool:
    return any(key[0] in "\"'" and not is_name(key) for key in keys)


def is_number(source: str) -> bool:
    return source[0] in "0123456789.+-" and not source.endswith(("Infinity", "NaN"))


def not_json(node: Node, source: str) -> SourceError:
    excerpt = source[:30].split("\n")[0]
    return SourceError(node.start_byte, f"syntax error: `{excerpt}` is not JSON here")
