"""Recognising the plainest lines, which are already formatted if they fit.

Half of all lines are such, and need no tokens. The grammar has checked their structure, so the
pattern only checks their spacing. It admits nothing that formatting ever respells, moves or drops.
"""

from __future__ import annotations

import re

from softline.languages.python.lexical import KEYWORDS

_NAME = rf"(?!(?:{'|'.join(sorted(KEYWORDS))})\b)[A-Za-z_]\w*+"
_OPERAND = rf"""\[*(?:{_NAME}|None|True|False|-?(?:0|[1-9]\d*)(?![\w.])|"[^"\\\n]*"|\[\]|\{{\}})"""
_LINK = r"[.(\[]|, | (?:[-+*/%<>]|[=!<>]=|(?:and|or|is)(?: not)?|(?:not )?in) "
_TIDY = re.compile(
    r"(?:(?:def|elif|for|if|import|return|while)(?: not)? |[\w.]+ [-+]?= )?"
    rf"(?:{_OPERAND}(?:\(\)|[)\]])*+(?:(?:{_LINK})(?=[^ ])|:?\Z))++",
    re.ASCII,
)
_BARE_KEYWORDS = frozenset({"break", "continue", "else:", "finally:", "pass", "return", "try:"})


def is_tidy(line: str) -> bool:
    return line in _BARE_KEYWORDS or _TIDY.fullmatch(line) is not None
