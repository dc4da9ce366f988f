"""Numbers and quoted strings, as JavaScript and JSON both spell them."""

from __future__ import annotations

import re

_DECIMAL = re.compile(r"([\d_]*)(?:\.([\d_]*))?(?:e([+-]?)([\d_]+))?")
_PLAIN_NUMBER = re.compile(r"(?=.{1,15}$)(?:0|[1-9][0-9]*)(?:\.(?!0{6})[0-9]*[1-9])?")
_QUOTE_OR_ESCAPE = re.compile(r"""\\.|["']""", re.DOTALL)


def tidy_number(literal: str) -> str:
    """Lower case, with no redundant zeros, dot or plus: `.50E+3` becomes `0.5e3`."""
    if literal.isdigit():
        return literal
    literal = literal.lower()
    match = _DECIMAL.fullmatch(literal)
    if match is None:
        return literal
    whole, fraction, sign, exponent = match.groups()
    number = whole or "0"
    if fraction:
        trimmed = fraction if "_" in fraction else fraction.rstrip("0") or "0"
        number += "." + trimmed
    if exponent and exponent.strip("0"):
        digits = exponent if "_" in exponent else exponent.lstrip("0")
        number += "e" + sign.strip("+") + digits
    return number


def is_plain_number(literal: str) -> bool:
    """Whether it names the same key with quotes as without."""
    return _PLAIN_NUMBER.fullmatch(literal) is not None


def requote(literal: str, quote: str) -> str:
    """A quoted string between other quotes, with just the escaped quotes that it needs."""
    if literal[0] == quote:
        return literal

    def respell(match: re.Match[str]) -> str:
        character = match[0][-1]
        if character == quote:
            return "\\" + quote
        return character if character in "\"'" else match[0]

    return quote + _QUOTE_OR_ESCAPE.sub(respell, literal[1:-1]) + quote
