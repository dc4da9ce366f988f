"""How many terminal columns a piece of text takes."""

from functools import lru_cache
from typing import TypeAlias

Width: TypeAlias = int | float
"""Whole columns, unless a measure gives fractions. Compiled, a plain `float` would convert them."""

_FIRST_COMBINING_MARK = "\u0300"


def display_width(text: str) -> int:
    """Columns for one line of text: CJK and emoji take two, combining marks none."""
    return len(text) if text.isascii() else _unicode_width(text)


@lru_cache(maxsize=4096)
def _unicode_width(text: str) -> int:
    if max(text) < _FIRST_COMBINING_MARK:
        return len(text)
    from wcwidth import wcswidth  # Slow to import, and most files never need it.

    width = wcswidth(text)
    if width < 0:  # A control character: count it as one column, as ASCII text does.
        width = wcswidth("".join(" " if c < " " or "\x7f" <= c < "\xa0" else c for c in text))
    return width
