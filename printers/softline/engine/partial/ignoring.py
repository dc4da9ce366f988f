"""The regions between `softline-ignore-start` and `softline-ignore-end` comments."""

from __future__ import annotations

import re
from typing import Any

from softline.engine.language import Language
from softline.syntax.positions import Span, line_end, line_start

_PREFIX = "softline-ignore-"
_MARKER = re.compile(_PREFIX + r"(start|end)\b")


def may_hold_marker(text: str) -> bool:
    return _PREFIX in text


def ignored_regions(language: Language[Any], text: str, syntax: Any) -> list[Span]:
    """The lines between start and end markers. A start with no end reaches the last line."""
    regions: list[Span] = []
    start = None
    for marker in _MARKER.finditer(text) if may_hold_marker(text) else ():
        comment = language.comment_at(syntax, marker.start())
        if comment is None or any(map(str.isalnum, text[comment[0] : marker.start()])):
            continue
        if marker[1] == "start" and start is None:
            start = comment[1]
        elif marker[1] == "end" and start is not None:
            own_line = not text[line_start(text, comment[0]) : comment[0]].strip()
            regions.append((start, line_start(text, comment[0]) if own_line else comment[0]))
            start = None
    if start is not None:
        regions.append((start, line_end(text, len(text)) + 1))
    return regions
