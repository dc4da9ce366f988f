"""Parsing JSON, and the relaxed forms that configuration files use."""

from __future__ import annotations

import re
from functools import cached_property

from softline.syntax.grammar import Grammar, Tree, ascii_copy, first_error, from_wheel

SHORTEST_LARGE_TEXT = 1_000_000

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


class LargeText:
    """Valid strict JSON with no blank line, whose tree is made only if a selection needs it."""

    def __init__(self, text: str) -> None:
        self.text = text

    @cached_property
    def tree(self) -> Tree:
        return parse_json(self.text, None)


def is_large_and_plain(text: str) -> bool:
    if len(text) < SHORTEST_LARGE_TEXT or text.lstrip()[:1] not in ("[", "{"):
        return False
    import json

    try:
        json.loads(text, object_pairs_hook=len, parse_float=len, parse_int=len)
    except (ValueError, RecursionError):
        return False
    # A text that is mostly white space might fit on a line.
    return re.search(r"\n[ \t]*\n", text) is None and text.count(",") > SHORTEST_LARGE_TEXT // 1000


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
