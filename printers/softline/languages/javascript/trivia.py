"""Looking past whitespace and comments, in text that is known to hold no string there."""

from __future__ import annotations

import re

_COMMENT = re.compile(r"/\*.*?\*/|(?://|<!--|-->)[^\n]*", re.DOTALL)
_TRIVIA = re.compile(r"(?:\s|//.*|/\*[\s\S]*?\*/)*")


def without_comments(source: str) -> str:
    return _COMMENT.sub(" ", source)


def skip_trivia(source: str, offset: int) -> int:
    """Where the next token starts."""
    match = _TRIVIA.match(source, offset)
    return offset if match is None else match.end()
