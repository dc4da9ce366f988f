"""Docstrings, whose indentation follows the code's."""

from __future__ import annotations

import re

from tree_sitter import Node

from softline.languages.python.building.spelling.literals import (
    ends_with_backslash,
    prefix_of,
    spell_string,
)
from softline.languages.python.building.style import Style
from softline.languages.python.parsing.lexical import quote_at

_PLAIN_STRING_START = re.compile(r"""[rRuU]?['"]""")
_CONTINUED_LINE = re.compile(r"\\\s*\n")
_TAB_SIZE = 4


def is_docstring(first_statement: Node, text: str) -> bool:
    return (
        _PLAIN_STRING_START.match(text, first_statement.start_byte) is not None
        and first_statement.child_count == 1
        and first_statement.children[0].type == "string"
    )


def spell_docstring(literal: str, margin: str, style: Style) -> str:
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
