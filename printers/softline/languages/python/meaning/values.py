"""What a literal means, whatever its spelling. The verifier's own reading of literals."""

from __future__ import annotations

import re

_STRING = re.compile(r"""(\w*)('''|\"\"\"|['"])(.*)\2""", re.DOTALL)
_ESCAPE = re.compile(r"\\(x\w\w|u\w{4}|U\w{8}|N\{[^}]*\}|.)", re.DOTALL)
_BYTES_ESCAPE = re.compile(r"\\(x\w\w|.)", re.DOTALL)


def string_value(literal: str) -> tuple[str, str]:
    """Its kind, and its body with each escape in one spelling."""
    parts = _STRING.fullmatch(literal)
    if parts is None:
        return "", literal
    kind, body = "".join(sorted(parts[1].lower().replace("u", ""))), parts[3]
    if "r" not in kind and "\\" in body:
        body = (_BYTES_ESCAPE if "b" in kind else _ESCAPE).sub(_plain_escape, body)
    return kind, body


def _plain_escape(found: re.Match[str]) -> str:
    escaped = found[1]
    return escaped if escaped in "'\"" else "\\" + escaped[0] + escaped[1:].lower()


def docstring_value(literal: str) -> tuple[str, str]:
    """Without the whitespace around it and around each of its lines."""
    kind, body = string_value(literal)
    if kind not in ("", "r"):
        return kind, body
    return kind, "\n".join(line.strip() for line in body.split("\n")).strip()


def number_value(literal: str) -> object:
    digits = literal.lower().replace("_", "")
    if digits.isdigit() or digits.startswith(("0x", "0o", "0b")):
        return digits
    try:
        return digits.endswith("j"), float(digits.rstrip("j"))
    except ValueError:  # A name that the mask respelled.
        return literal
