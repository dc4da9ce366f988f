"""The quotes of a string in Ruff's style, where those inside its fields can change too."""

from __future__ import annotations

import re

from softline.languages.python.building.spelling.literals import (
    ends_with_backslash,
    escaped,
    other_quote,
    spell_escapes,
    unescaped,
)
from softline.languages.python.building.style import Style
from softline.languages.python.parsing.fields import Literal, split_field
from softline.languages.python.parsing.lexical import landmarks, quote_at

_OPEN_OCTAL = re.compile(r"\\[0-7]{1,2}\Z")


def quote_for(literal: Literal, style: Style, outer: tuple[str, ...]) -> str:
    """`outer` are the quotes of the f-strings around it, outermost first."""
    has_quotes = any("'" in field or '"' in field for field in literal.pieces[1::2])
    if len(outer) > 1 or (outer and len(outer[-1]) == 3 and has_quotes):
        return literal.quote  # Old versions have no more quotes to nest.
    # f"{a['b']}", but f"""{a["b"]}"""
    if outer and (len(outer[-1]) == 1 or len(literal.quote) == 3):
        return chosen_quote(literal, other_quote(outer[-1][0]))
    if not style.quote or has_fixed_quote(literal, style.version()):
        return literal.quote
    return chosen_quote(literal, style.long_quote if len(literal.quote) == 3 else style.quote)


def has_fixed_quote(literal: Literal, version: int) -> bool:
    """Whether a field holds the other quote where it cannot be respelled."""
    other = other_quote(literal.quote)
    if "t" in literal.prefix.lower():  # The reader of a template sees the text of its fields.
        return any(other in field for field in literal.pieces[1::2])
    return any(_holds(field, other, version) for field in literal.pieces[1::2])


def _holds(text: str, quote: str, version: int) -> bool:
    field = split_field(text) if quote in text else None
    if field is None:
        return quote in text
    if (
        version < 12
        and quote in field.expression
        and (field.echo or _is_in_long_string(field.expression, quote))
    ):
        return True
    spec = field.spec or []
    if any(escaped(piece, quote) != piece for piece in spec[::2]):
        return True
    return any(_holds(inner, quote, version) for inner in spec[1::2])


def _is_in_long_string(code: str, quote: str) -> bool:
    strings = [(start, end) for mark, start, end in landmarks(code, 0, len(code)) if mark in "'\""]
    return any(
        len(quote_at(code, start)) == 3 and quote in code[start + 3 : end - 3]
        for start, end in strings
    )


def chosen_quote(literal: Literal, preferred: str) -> str:
    """The preferred one, unless the text has more of it than of the other, or cannot escape it."""
    texts = literal.pieces[::2]
    quote = preferred * len(literal.quote)
    if len(quote) == 3 or "r" in literal.prefix.lower():
        ends = [text[:-1] for text in texts if len(quote) == 3 and text.endswith(preferred)]
        if not all(map(ends_with_backslash, ends)):
            return literal.quote
        return literal.quote if any(escaped(text, quote) != text for text in texts) else quote
    text, other = "".join(texts), other_quote(preferred)
    return other if text.count(preferred) > text.count(other) else preferred


def requoted(text: str, prefix: str, quote: str) -> str:
    """A stretch of a string's text, for the quote that will surround it."""
    text = spell_escapes(text, prefix)
    if len(quote) == 3 or "r" in prefix.lower():
        return text
    return escaped(unescaped(text, other_quote(quote)), quote)


def joined(literals: list[Literal], version: int) -> tuple[Literal, str] | None:
    """One string with the same value, and the quote that it must have, if any."""
    letters = "".join([literal.prefix for literal in literals]).lower()
    if "r" in letters or any(len(literal.quote) == 3 for literal in literals):
        return None
    fixed = {literal.quote for literal in literals if has_fixed_quote(literal, version)}
    if len(fixed) > 1:
        return None
    prefix = next((letter for letter in "ftb" if letter in letters), "")
    pieces = [""]
    for literal in literals:
        first, *rest = literal.pieces
        if prefix in ("f", "t") and prefix not in literal.prefix.lower():
            first = re.sub(r"(\\\\|\\N\{[^}]*\})|[{}]", lambda it: it[1] or it[0] * 2, first)
        if first[:1].isdigit() and _OPEN_OCTAL.search(pieces[-1]):
            return None  # "\1" "1" is not "\11".
        pieces[-1] += first
        pieces += rest
    return Literal(prefix, literals[0].quote, pieces), "".join(fixed)
