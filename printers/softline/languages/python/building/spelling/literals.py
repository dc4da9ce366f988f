"""The spelling of strings and numbers."""

from __future__ import annotations

import re
from collections.abc import Callable

from softline.languages.python.parsing.fields import prefix_of, split_string
from softline.languages.python.parsing.lexical import string_end

_VALID_PREFIXES = frozenset({"", "b", "f", "r", "t", "u", "br", "rb", "fr", "rf", "tr", "rt"})
_PREFIX_SPELLING = str.maketrans("FB", "fb", "uU")
_TEXT_ESCAPE = re.compile(r"\\(?:\\|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|N\{[\w -]{2,}\})")
_BYTES_ESCAPE = re.compile(r"\\(?:\\|x[\da-fA-F]{2})")
_DECIMAL = re.compile(r"([\d_]*)(?:\.([\d_]*))?(?:e\+?(-?[\d_]+))?(j?)")


def is_valid_string(literal: str) -> bool:
    """False for Python 2's backticks and `ur` prefix, and for a line end inside single quotes."""
    prefix = prefix_of(literal)
    if prefix.lower() not in _VALID_PREFIXES or literal[-1] == "`":
        return False
    return "\n" not in literal or string_end(literal + " ", len(prefix)) == len(literal)


def spell_string(literal: str, preferred: str) -> str:
    """With the preferred quote unless that takes more backslashes, and lower-case escapes."""
    prefix, quote, pieces = split_string(literal)
    letters = prefix.lower()
    pieces[::2] = [spell_escapes(piece, prefix) for piece in pieces[::2]]
    if preferred:
        prefix = spell_prefix(prefix)
        if quote != '"""' and not any("\\" in field for field in pieces[1::2]):
            choose = _choose_raw_quote if "r" in letters else _choose_quote
            quote, pieces = choose(quote, pieces, preferred if len(quote) == 1 else '"""')
    return prefix + quote + "".join(pieces) + quote


def spell_escapes(text: str, prefix: str) -> str:
    if "\\" not in text or "r" in prefix.lower():
        return text
    return (_BYTES_ESCAPE if "b" in prefix.lower() else _TEXT_ESCAPE).sub(_spell_escape, text)


def spell_prefix(prefix: str) -> str:
    prefix = prefix.translate(_PREFIX_SPELLING)
    return prefix[::-1] if prefix.endswith(("r", "R")) else prefix


def _spell_escape(found: re.Match[str]) -> str:
    head, rest = found[0][:2], found[0][2:]
    return head + (rest.upper() if head == "\\N" else rest.lower())


def other_quote(quote: str) -> str:
    return ("'" if quote[0] == '"' else '"') * len(quote)


def _choose_raw_quote(quote: str, pieces: list[str], preferred: str) -> tuple[str, list[str]]:
    body = "".join(pieces)
    if quote == preferred or escaped(body, preferred) != body:
        return quote, pieces
    return (quote if len(quote) == 3 and ends_with_quote(body) else preferred), pieces


def _choose_quote(quote: str, pieces: list[str], preferred: str) -> tuple[str, list[str]]:
    other = other_quote(quote)
    kept = _in_text(pieces, lambda text: unescaped(text, other))
    if any(other in field for field in pieces[1::2]):
        return quote, kept
    swapped = _in_text(kept, lambda text: escaped(unescaped(text, quote), other))
    if len(quote) == 3 and ends_with_quote(swapped[-1]):
        swapped[-1] = swapped[-1][:-1] + '\\"'
    saved = "".join(kept).count("\\") - "".join(swapped).count("\\")
    return (other, swapped) if saved > 0 or (not saved and other == preferred) else (quote, kept)


def _in_text(pieces: list[str], change: Callable[[str], str]) -> list[str]:
    return [piece if index % 2 else change(piece) for index, piece in enumerate(pieces)]


def unescaped(text: str, quote: str) -> str:
    if "\\" + quote not in text:
        return text
    return "\\\\".join(part.replace("\\" + quote, quote) for part in text.split("\\\\"))


def escaped(text: str, quote: str) -> str:
    if quote not in text:
        return text
    return re.sub(rf"(\\.)|{quote}", lambda found: found[1] or "\\" + quote, text, flags=re.DOTALL)


def ends_with_quote(text: str) -> bool:
    return text.endswith('"') and not ends_with_backslash(text[:-1])


def ends_with_backslash(text: str) -> bool:
    """Whether it would escape what follows."""
    return (len(text) - len(text.rstrip("\\"))) % 2 == 1


def spell_number(literal: str) -> str | None:
    """`None` for Python 2's `10L` and `0777`."""
    literal = literal.lower()
    if literal.endswith(("l", "_")):
        return None
    if literal.startswith(("0x", "0o", "0b")):
        return literal[:2] + literal[2:].upper()
    parts = _DECIMAL.fullmatch(literal)
    if parts is None:
        return None
    whole, fraction, exponent, imaginary = parts.groups()
    if whole == literal and whole[0] == "0" and whole.strip("0_"):
        return None
    digits = whole if fraction is None else f"{whole or 0}.{fraction or 0}"
    return digits + (f"e{exponent}" if exponent else "") + imaginary
