"""Docstrings, whose indentation follows the code's."""

from __future__ import annotations

import re

from tree_sitter import Node

from softline.doc.indentation import Indentation
from softline.languages.python.building.spelling.literals import (
    ends_with_backslash,
    spell_string,
)
from softline.languages.python.building.spelling.strict_docstrings import spell_strict_docstring
from softline.languages.python.building.style import Rules, Style
from softline.languages.python.parsing.fields import prefix_of
from softline.languages.python.parsing.lexical import quote_at

_PLAIN_STRING_START = re.compile(r"""[rRuU]?['"]""")
_CONTINUED_LINE = re.compile(r"\\\s*\n")
_TAB_SIZE = 4


def is_docstring(first_statement: Node, text: str, rules: Rules) -> bool:
    if text[first_statement.start_byte] not in "\"'rRuU(" or first_statement.child_count != 1:
        return False
    node = docstring_of(first_statement) if rules.rewrites_strings else first_statement.children[0]
    is_joined = rules.rewrites_strings and node.type == "concatenated_string"
    strings = node.children if is_joined else [node]
    return all(
        it.type == "string" and _PLAIN_STRING_START.match(text, it.start_byte) for it in strings
    )


def docstring_of(statement: Node) -> Node:
    """Without its parentheses, unless they hold a comment."""
    node = statement.children[0]
    while node.type == "parenthesized_expression" and node.child_count == 3:
        node = node.children[1]
    return node


def spell_docstring(literal: str, indentation: Indentation, style: Style) -> str:
    margin = indentation.text
    if style.rules.docstrings_are_strict:
        return spell_strict_docstring(literal, indentation, style)
    spelled = _spelled_once(literal, margin, style)
    # Moving the closing quotes away from a quote in the text can free them to change.
    return _spelled_once(spelled, margin, style) if spelled.endswith("'") else spelled


def _spelled_once(literal: str, margin: str, style: Style) -> str:
    literal = spell_string(literal, style.quote and '"')
    if _CONTINUED_LINE.search(literal):
        return literal
    prefix = prefix_of(literal)
    quote = quote_at(literal, len(prefix))
    written = literal[len(prefix) + len(quote) : -len(quote)]
    if not written:
        return prefix + quote[0] * 6
    if ">>>" in written and "\t" in written and "\n" in written:
        return literal  # A doctest counts a tab by its column.
    body = _reindented(written, margin) if "\n" in written else written.strip()
    if body.startswith(quote[0]):
        body = " " + body
    if body.endswith(quote[0]) or ends_with_backslash(body) or not body:
        body += " "
    if _crowds_closing_quotes(body, margin, style):
        body = body.rstrip(" ") if not ends_with_backslash(body.rstrip(" ")) else body
        body += "\n" + margin
    return prefix + quote + body + quote


def _crowds_closing_quotes(body: str, margin: str, style: Style) -> bool:
    _, newline, last = body.rpartition("\n")
    if not newline or not last.strip() or ends_with_backslash(last.rstrip()):
        return False
    return len(margin) + 3 <= style.line_width < len(last) + 3


def _reindented(body: str, margin: str) -> str:
    first, *rest = body.split("\n")
    if "\t" in body:
        rest = [_with_spaces_for_tabs(line) for line in rest]
    common = _common_indentation(rest)
    if common is None:
        return first.strip()
    lines = [first.lstrip(), *(line[common:] for line in rest)]
    if ">>>" not in body:  # A doctest may expect trailing spaces.
        lines = [line.rstrip() for line in lines]
    middle = [line and margin + line for line in lines[1:-1]]
    return "\n".join([lines[0], *middle, margin + lines[-1]])


def _common_indentation(lines: list[str]) -> int | None:
    return min((len(line) - len(line.lstrip()) for line in lines if line.strip()), default=None)


def _with_spaces_for_tabs(line: str) -> str:
    words = line.lstrip()
    return line[: len(line) - len(words)].expandtabs(_TAB_SIZE) + words
