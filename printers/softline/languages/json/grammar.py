"""Parsing JSON, and the relaxed forms that configuration files use."""

from __future__ import annotations

import re

from softline.syntax.grammar import Grammar, Tree, ascii_copy, first_error

_NESTING_KINDS = frozenset({"object", "array"})
_PLUS_IN_EXPONENT = re.compile(rb"(?<=\d[eE])\+")


def _load_json() -> object:
    import tree_sitter_json

    return tree_sitter_json.language()


def _load_javascript() -> object:
    import tree_sitter_javascript

    return tree_sitter_javascript.language()


def _mask(text: str) -> bytes:
    masked = ascii_copy(text)
    return _PLUS_IN_EXPONENT.sub(b"-", masked) if b"e+" in masked or b"E+" in masked else masked


STRICT = Grammar(_load_json, "json", _NESTING_KINDS, _mask)
# Trailing commas, bare keys and single quotes. Its nodes have the same kinds as JSON's.
RELAXED = Grammar(_load_javascript, "json", _NESTING_KINDS)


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
