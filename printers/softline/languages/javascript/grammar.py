"""The three grammars, and the respellings that close their gaps."""

from __future__ import annotations

import re
from functools import partial
from importlib import import_module

from softline.languages.javascript.repairs import repair_javascript, repair_typescript
from softline.syntax.grammar import Grammar, ascii_copy

_NESTING_KINDS = frozenset(
    [
        "statement_block",
        "class_body",
        "switch_body",
        "object",
        "object_pattern",
        "array",
        "array_pattern",
        "arguments",
        "parenthesized_expression",
        "template_substitution",
        "jsx_element",
        "object_type",
        "tuple_type",
        "type_arguments",
        "parenthesized_type",
    ]
)
_UNICODE_SPACE = "[\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff]"
_ASSERTION = re.compile(rb"""!(?<=[\w$)\]]!)(?![=\w$"'`{~]|!*[\w$])(?!(?<=\)!)[(\[])""")
_WORD_BEFORE = re.compile(rb"[\w$]*\Z")
_BEFORE_OPERAND = frozenset(
    b"return typeof void delete await yield throw case else do in of instanceof default".split()
)


def _mask(text: str) -> bytes:
    return ascii_copy(text if text.isascii() else re.sub(_UNICODE_SPACE, " ", text))


def _mask_typescript(text: str) -> bytes:
    """The grammar reads `a && b!` as `(a && b)!`, so each `!` is made part of what precedes it."""
    masked = bytearray(original := _mask(text))
    for match in _ASSERTION.finditer(original):
        at = match.start()
        if original[at - 1] in b")]":
            masked[at - 1 : at + 1] = b" " + original[at - 1 : at]
        elif word := _WORD_BEFORE.search(original, max(at - 12, 0), at):
            is_name = word[0] not in _BEFORE_OPERAND or original[word.start() - 1] == ord(".")
            if is_name and not word[0][:1].isdigit():
                masked[at] = ord("Q")
    return bytes(masked)


def _load(module: str, function: str) -> object:
    return getattr(import_module(module), function)()


JAVASCRIPT_GRAMMAR = Grammar(
    partial(_load, "tree_sitter_javascript", "language"),
    "javascript",
    _NESTING_KINDS,
    _mask,
    repair_javascript,
)
TYPESCRIPT_GRAMMAR, TSX_GRAMMAR = (
    Grammar(
        partial(_load, "tree_sitter_typescript", function),
        "typescript",
        _NESTING_KINDS,
        _mask_typescript,
        repair_typescript,
    )
    for function in ("language_typescript", "language_tsx")
)
