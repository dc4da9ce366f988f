"""Parsing JSON, and the relaxed forms that configuration files use."""

from __future__ import annotations

import re

from softline.syntax.grammar import Grammar, Tree, ascii_copy, first_error, from_wheel

_NESTING_KINDS = frozenset({"object", "array"})
_PLUS_IN_EXPONENT = re.compile(rb"(?<=\d[eE])\+")
_MAYBE_LAST_COMMA = re.compile(rb",\s*+[\]}/]")
_COMMENT = rb"//[^\n]*+|/\*(?>[^*]|\*(?!/))*+\*/"
# Strings, comments and a comma with no value before it are matched only to be passed over.
_LAST_COMMA = rb'"(?>\\.|[^"\\\n])*+"|%s|[\[{,]\s*+,|(?P<last>,)(?=(?>\s|%s)*+[\]}])' % (
    _COMMENT,
    _COMMENT,
)


def _mask(text: str) -> bytes:
    masked = ascii_copy(text)
    if b"e+" in masked or b"E+" in masked:
        masked = _PLUS_IN_EXPONENT.sub(b"-", masked)
    if _MAYBE_LAST_COMMA.search(masked):
        masked = re.sub(_LAST_COMMA, lambda match: b" " if match["last"] else match[0], masked)
    return masked


STRICT = Grammar(from_wheel("tree_sitter_json"), "json", _NESTING_KINDS, _mask)
# Bare keys, single quotes and odd numbers. Its nodes have the same kinds as JSON's.
RELAXED = Grammar(from_wheel("tree_sitter_javascript"), "json", _NESTING_KINDS)


def parse_json(text: str, previous: Tree | None) -> Tree:
    reusable = previous if previous is not None and previous.root.type == "document" else None
    strict = STRICT.parse_leniently(text, reusable)
    if not strict.root.has_error:
        return strict
    relaxed = RELAXED.parse_leniently(text)
    if relaxed.root.has_error:
        raise max(first_error(strict), first_error(relaxed), key=lambda error: error.offset)
    if any(node.type == "statement_block" for node in relaxed.root.children):
        raise first_error(strict)
    return relaxed
