"""The values of JavaScript and JSON literals, for verification. No builder uses these."""

from __future__ import annotations

import re

_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_DECIMAL = re.compile(r"(\d*)\.?(\d*)(?:e([+-]?\d{1,999}))?")
_LONGEST_PLAIN_NUMBER = 21


def string_value(literal: str) -> str:
    """The contents with quotes unescaped. Other escapes stay, as formatting never respells them."""
    return _ESCAPE.sub(lambda match: match[1] if match[1] in "\"'" else match[0], literal[1:-1])


def number_value(literal: str) -> str:
    """One exact spelling for each value: for everyday numbers, the one that an object key has."""
    literal = literal.lower().replace("_", "")
    match = _DECIMAL.fullmatch(literal)
    if match is None or (literal.isdigit() and literal[0] == "0"):
        return literal
    digits = (match[1] + match[2]).lstrip("0")
    point = len(digits) - len(match[2]) + int(match[3] or 0)
    digits = digits.rstrip("0")
    if not digits:
        return "0"
    if abs(point) > _LONGEST_PLAIN_NUMBER:
        return f"0.{digits}e{point}"
    if point <= 0:
        return "0." + "0" * -point + digits
    return (
        digits.ljust(point, "0") if point >= len(digits) else f"{digits[:point]}.{digits[point:]}"
    )
