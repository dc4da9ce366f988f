"""The three grammars, and the respellings that close their gaps."""

from __future__ import annotations

from functools import partial
from importlib import import_module

from softline.languages.javascript.node import words
from softline.languages.javascript.parsing.masks import mask_javascript, mask_typescript
from softline.languages.javascript.parsing.repairs import repair_javascript, repair_typescript
from softline.syntax.grammar import Grammar

_NESTING_KINDS = words(
    """statement_block class_body switch_body object object_pattern array array_pattern arguments
    parenthesized_expression template_substitution jsx_element object_type tuple_type
    type_arguments parenthesized_type"""
)


def _load(module: str, function: str) -> object:
    return getattr(import_module(module), function)()


JAVASCRIPT_GRAMMAR = Grammar(
    partial(_load, "tree_sitter_javascript", "language"),
    "javascript",
    _NESTING_KINDS,
    mask_javascript,
    repair_javascript,
)
TYPESCRIPT_GRAMMAR, TSX_GRAMMAR = (
    Grammar(
        partial(_load, "tree_sitter_typescript", function),
        "typescript",
        _NESTING_KINDS,
        mask_typescript,
        repair_typescript,
    )
    for function in ("language_typescript", "language_tsx")
)
