"""The choices that hold for a whole file."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple


class Style(NamedTuple):
    line_width: int
    indent_width: int
    quote: str
    """The preferred quote, or nothing to keep quotes and prefixes as written."""
    magic_comma: bool
    version: Callable[[], int]
    """The minor version of the oldest Python 3 that must read the output. Slow to find."""
    stub: bool
