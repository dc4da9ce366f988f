"""The three grammars, and the respellings that close their gaps."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache

from softline.languages.javascript.parsing.kinds import words
from softline.languages.javascript.parsing.masks import mask_javascript, mask_typescript
from softline.languages.javascript.parsing.repairs import repair_javascript, repair_typescript
from softline.syntax.grammar import Grammar, from_wheel

_NESTING_KINDS = words(
    """statement_block class_body switch_body object object_pattern array array_pattern arguments
    parenthesized_expression template_substitution jsx_element object_type tuple_type
    type_arguments parenthesized_type"""
)
_STRETCH_END = re.compile(r"\n\n(?<=[;}]\n\n)")
_SHORTEST_STRETCH = 4000
_LONGEST_REMEMBERED = 20_000
_REMEMBERED_STRETCHES = 512


def _in_stretches(mask: Callable[[str], bytes]) -> Callable[[str], bytes]:
    """Masks a text piece by piece, so that a save need not mask again what did not change."""
    remembered = lru_cache(_REMEMBERED_STRETCHES)(mask)

    def masked(text: str) -> bytes:
        pieces = []
        start = 0
        while start < len(text):
            cut = _STRETCH_END.search(text, start + _SHORTEST_STRETCH)
            stretch = text[start : cut.end() if cut else len(text)]
            pieces.append((remembered if len(stretch) < _LONGEST_REMEMBERED else mask)(stretch))
            start += len(stretch)
        return b"".join(pieces)

    return masked


JAVASCRIPT_GRAMMAR = Grammar(
    from_wheel("tree_sitter_javascript"),
    "javascript",
    _NESTING_KINDS,
    _in_stretches(mask_javascript),
    repair_javascript,
)
TYPESCRIPT_GRAMMAR, TSX_GRAMMAR = (
    Grammar(
        from_wheel("tree_sitter_typescript", function),
        "typescript",
        _NESTING_KINDS,
        _in_stretches(mask_typescript),
        repair_typescript,
    )
    for function in ("language_typescript", "language_tsx")
)
