"""The parts of an f-string, which the grammar does not always read rightly."""

from __future__ import annotations

import re
from typing import NamedTuple

from tree_sitter import Node

from softline.languages.python.parsing.grammar import code_children, parse_python, statements_of
from softline.languages.python.parsing.lexical import field_end, quote_at, string_end
from softline.syntax.positions import SourceError, Span

_PREFIX_LETTERS = "bfrtuBFRTU"
_IN_EXPRESSION = re.compile(r"""#.*|[][(){}:'"]|[!=<>]=|[!=]""")
_AFTER_EXPRESSION = re.compile(
    r"(?P<echo>=(?>\s|#.*)*+)?(?P<conversion>!\w)?\s*(?::(?P<spec>(?s:.*)))?"
)


class Literal(NamedTuple):
    prefix: str
    quote: str
    pieces: list[str]
    """The body as text and `{}` fields in turn."""


class Field(NamedTuple):
    expression: str
    echo: str
    """The `=` that prints the expression's own text, and the spaces after it."""
    conversion: str
    spec: list[str] | None
    """As text and `{}` fields in turn."""


def prefix_of(literal: str) -> str:
    return literal[: len(literal) - len(literal.lstrip(_PREFIX_LETTERS))]


def split_string(literal: str) -> Literal:
    prefix = prefix_of(literal)
    quote = quote_at(literal, len(prefix))
    fields: list[Span] = []
    if prefix and "{" in literal:
        string_end(literal, len(prefix), fields)
    pieces: list[str] = []
    position = len(prefix) + len(quote)
    for start, end in fields:
        pieces += (literal[position:start], literal[start:end])
        position = end
    return Literal(prefix, quote, [*pieces, literal[position : -len(quote)]])


def split_field(field: str) -> Field | None:
    """`None` if it is not valid, or has a comment after its expression's `!r`."""
    position, depth = 1, 0
    while found := _IN_EXPRESSION.search(field, position):
        mark, position = found[0], found.end()
        if mark in ("'", '"'):
            position = string_end(field, found.start())
        elif mark in ("(", "[", "{"):
            depth += 1
        elif depth:
            depth -= mark in (")", "]", "}")
        elif mark in ("}", ":", "!", "="):
            rest = _AFTER_EXPRESSION.fullmatch(field, found.start(), len(field) - 1)
            if rest is None:
                break
            spec = None if rest["spec"] is None else _split_spec(rest["spec"])
            expression = field[1 : found.start()]
            return Field(expression, rest["echo"] or "", rest["conversion"] or "", spec)
    return None


def _split_spec(spec: str) -> list[str]:
    pieces: list[str] = []
    position = 0
    while (opening := spec.find("{", position)) >= 0:
        end = field_end(spec, opening + 1, 1)
        pieces += (spec[position:opening], spec[opening:end])
        position = end
    return [*pieces, spec[position:]]


def parse_field(expression: str) -> tuple[str, Node] | None:
    """The expression in parentheses, as a text of its own, and the node of those."""
    text = f"({expression}\n)"
    try:
        statements = statements_of(parse_python(text, None).root)
    except SourceError:
        return None
    node = code_children(statements[0])[0]
    return (text, node) if node.end_byte == len(text) and node.child_count > 2 else None
