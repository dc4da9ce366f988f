"""Whitespace and comments, in stretches of text that are known to hold no string."""

from __future__ import annotations

import re

from softline.languages.shared.slash_comments import is_indentable
from softline.syntax.positions import Span

TO_BLANK_LINE = r"(?>[ \t,;]|/\*.*?\*/)*+(?://.*)?\n[ \t]*\n"
"""A pattern for the rest of a line that holds no more code, and a blank line after it."""
UNICODE_SPACES = "\xa0\u1680\u202f\u205f\u3000\ufeff" + "".join(map(chr, range(0x2000, 0x200B)))
_COMMENT = re.compile(r"/\*.*?\*/|(?://|<!--|-->)[^\n]*", re.DOTALL)
_TRIVIA = re.compile(r"(?:\s|//.*|/\*[\s\S]*?\*/)*")


def without_comments(source: str) -> str:
    return _COMMENT.sub(" ", source)


def comment_starts(source: str, start: int, end: int) -> list[int]:
    return [match.start() for match in _COMMENT.finditer(source, start, end)]


def add_comment(source: str, spans: list[Span], span: Span) -> None:
    """Doc comments written back to back, as `*//**`, stay so: they count as one."""
    if spans and spans[-1][1] == span[0]:
        both = (spans[-1], span)
        if all(is_indentable(source[low:high]) for low, high in both):
            span = spans.pop()[0], span[1]
    spans.append(span)


def skip_trivia(source: str, offset: int) -> int:
    """Where the next token starts."""
    match = _TRIVIA.match(source, offset)
    return offset if match is None else match.end()
