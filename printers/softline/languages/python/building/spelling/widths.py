"""How many columns each peer gives to text beyond ASCII."""

from __future__ import annotations

import re
from functools import lru_cache

_MAYBE_WIDE = re.compile(r"[^\0-\xff]")
_SKIN_TONES = range(0x1F3FB, 0x1F400)
_FLAG_LETTERS = range(0x1F1E6, 0x1F200)


def black_width(text: str) -> int:
    """Wide characters take two columns and all others one, combining marks included."""
    if text.isascii():
        return len(text)
    return len(text) + sum([_columns(it, True) > 1 for it in _MAYBE_WIDE.findall(text)])


def ruff_width(text: str, tab: int) -> int:
    """Each character counts alone: marks take no column, and a tab takes a whole indent."""
    width = len(text) if text.isascii() else sum([max(_columns(it, False), 0) for it in text])
    return width + text.count("\t") * (tab - 1) if "\t" in text else width


@lru_cache(maxsize=4096)
def _columns(character: str, is_black: bool) -> int:
    if character.isascii() or ord(character) in _FLAG_LETTERS:
        return 1
    if ord(character) in _SKIN_TONES:
        return 1 if is_black else 2
    from wcwidth import wcwidth  # Slow to import, and most files never need it.

    return int(wcwidth(character))
