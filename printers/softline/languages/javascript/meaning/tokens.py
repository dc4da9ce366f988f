"""Telling from the text alone that a short statement or condition was only respaced."""

from __future__ import annotations

import re

from softline.languages.javascript.parsing.kinds import words

_KINDS = words(
    """expression_statement lexical_declaration variable_declaration return_statement
    parenthesized_expression if_statement import_statement pair"""
)
_LONGEST = 600  # Each level of nesting is asked about again.
# Where spaces or quotes may be part of a token, or a line break may end a statement.
_NEEDS_A_PARSER = re.compile(r"[/`\\]|<(?![ =])|-->|\n(?<![(\[,=&|]\n)(?![ \t]*[)\]?:])")
# A run of signs counts as one token, so that `a+ ++b` differs from `a++ +b`.
_TOKEN = re.compile(
    r"""\s*+(\d[\w.]*|[\w$]+|[-+*%&|^<>=!?.~#@]+|'[^']*'|"[^"]*"|,(?!\s*\))|[^,])"""
)


def is_respaced(kind: str, old: str, new: str) -> bool:
    """Whether any reader must find the same tokens in both, bar quotes and last separators."""
    if kind == "string":
        return old[1:-1] == new[1:-1]
    if kind not in _KINDS or len(old) > _LONGEST or not (old.isascii() and new.isascii()):
        return False
    if _NEEDS_A_PARSER.search(old):
        return False
    old, new = _respelled(old), _respelled(new)
    if old == new:
        return True
    return not _NEEDS_A_PARSER.search(new) and _TOKEN.findall(old) == _TOKEN.findall(new)


def _respelled(code: str) -> str:
    return (code if '"' in code else code.replace("'", '"')).removesuffix(";")
