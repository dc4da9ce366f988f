"""What a literal means, whatever its spelling. The verifier's own reading of literals."""

from __future__ import annotations

import re
from typing import NamedTuple

from softline.languages.python.parsing.fields import split_string
from softline.languages.python.parsing.lexical import string_end

_ESCAPE = re.compile(r"\\([0-7]{1,3}|x\w\w|u\w{4}|U\w{8}|N\{[^}]*\}|.)", re.DOTALL)
_BYTES_ESCAPE = re.compile(r"\\([0-7]{1,3}|x\w\w|.)", re.DOTALL)


class StringValue(NamedTuple):
    """Of one string, or of several written side by side."""

    kind: str
    texts: list[str]
    """What stands around its fields, with each escape in one spelling."""
    fields: list[str]
    is_new_syntax: bool
    """Whether a field holds what only Python 3.12 allows there."""


def string_value(literals: list[str]) -> StringValue:
    kind, texts, fields, is_new_syntax = "", [""], [], False
    for literal in literals:
        prefix, quote, pieces = split_string(literal)
        letters = prefix.lower()
        kind = letters.replace("r", "").replace("u", "") or kind
        # A field may hold quotes, so the string must end where the grammar says.
        if len(pieces) > 1 and string_end(literal, len(prefix)) != len(literal):
            return StringValue("broken", literals, [], False)
        first, *rest = [text_value(piece, letters) for piece in pieces[::2]]
        texts[-1] += first
        texts += rest
        fields += pieces[1::2]
        for field in pieces[1::2]:
            is_new_syntax |= quote in field or "\\" in field or (len(quote) == 1 and "\n" in field)
    return StringValue(kind, texts, fields, is_new_syntax)


def text_value(text: str, letters: str) -> str:
    if "f" in letters or "t" in letters:
        text = text.replace("{{", "{").replace("}}", "}")
    if "r" in letters:
        return text.replace("\\", "\\\\")
    return (_BYTES_ESCAPE if "b" in letters else _ESCAPE).sub(_plain_escape, text)


def _plain_escape(found: re.Match[str]) -> str:
    escaped = found[1]
    if escaped[0] in "01234567":
        return f"\\{escaped};"
    return escaped if escaped in "'\"" else "\\" + escaped[0] + escaped[1:].lower()


def prose_value(text: str) -> str:
    """Of a docstring: without the whitespace around it and around each of its lines."""
    return "\n".join(line.strip() for line in text.split("\n")).strip()


def number_value(literal: str) -> object:
    digits = literal.lower().replace("_", "")
    if digits.isdigit() or digits.startswith(("0x", "0o", "0b")):
        return digits
    try:
        return digits.endswith("j"), float(digits.rstrip("j"))
    except ValueError:  # A name that the mask respelled.
        return literal
