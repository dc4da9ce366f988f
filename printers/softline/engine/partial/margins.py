"""The indentation of a unit that is formatted while the code around it is not."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable
from itertools import pairwise
from typing import Any

from softline.engine.language import Language
from softline.syntax.positions import Span, margin_before
from softline.syntax.spans import SpanSet

_MARGINS = r"(?m)^[ \t]*+(?![*\n])"
_SEPARATORS = " \t\n,;"
_SAMPLE_REACH = 5000
_MOST_NEIGHBOURS = 50


def next_code(language: Language[Any], syntax: Any, text: str, start: int, end: int) -> int:
    """Past comments and separators, which go with the unit before them. It stops past `end`."""
    while start < end:
        if text[start] in _SEPARATORS:
            start += 1
        elif comment := language.comment_at(syntax, start):
            start = max(comment[1], start + 1)
        else:
            break
    return start


class Margins:
    def __init__(self, language: Language[Any], syntax: Any, text: str, targets: SpanSet) -> None:
        self._language = language
        self._syntax = syntax
        self._text = text
        self._targets = targets

    def wanted(self, unit: Span, written: str) -> str:
        """That of its siblings which stay. With none, one step in from its closing bracket."""
        if self._language.indentation_matters:
            return written
        above, _ = self._sibling_margin(unit, self._previous)
        below, last = self._sibling_margin(unit, self._next)
        if written in (above, below):
            return written
        if above is not None:
            return above
        if below is not None:
            return below
        closer = self._code_after(last[1])
        if closer == len(self._text) and not self._code_before(unit[0]):
            return ""
        outer = margin_before(self._text, closer)
        if outer is None or not self._text.startswith(self._language.closers, closer):
            return written
        return outer + step if (step := self._usual_step(closer)) else written

    def _sibling_margin(
        self, unit: Span, neighbour: Callable[[Span], Span | None]
    ) -> tuple[str | None, Span]:
        """Of the nearest that stays and starts a line; and the furthest that was looked at."""
        for _ in range(_MOST_NEIGHBOURS):
            if (sibling := neighbour(unit)) is None:
                break
            unit = sibling
            margin = margin_before(self._text, unit[0])
            if margin is not None and not self._targets.overlaps(unit[0], unit[0] + 1):
                return margin, unit
        return None, unit

    def _previous(self, unit: Span) -> Span | None:
        end = self._code_before(unit[0])
        found = self._language.units(self._syntax, (max(end - 1, 0), end))
        return min((it for it in found if it[0] < end <= it[1] <= unit[0]), default=None)

    def _next(self, unit: Span) -> Span | None:
        start = self._code_after(unit[1])
        found = list(self._language.units(self._syntax, (unit[1] - 1, start + 1)))
        if any(low < unit[0] and unit[1] <= high <= start for low, high in found):
            return None  # What holds the unit ends first.
        return max((it for it in found if it[0] == start), default=None)

    def _code_before(self, offset: int) -> int:
        while offset:
            if self._text[offset - 1] in _SEPARATORS:
                offset -= 1
            elif comment := self._language.comment_at(self._syntax, offset - 1):
                offset = comment[0]
            else:
                break
        return offset

    def _code_after(self, offset: int) -> int:
        return next_code(self._language, self._syntax, self._text, offset, len(self._text))

    def _usual_step(self, near: int) -> str:
        """What the lines nearby most often add to the indentation of the one before."""
        margins = re.compile(_MARGINS).findall(
            self._text, max(near - _SAMPLE_REACH, 0), near + _SAMPLE_REACH
        )
        steps = Counter(b[len(a) :] for a, b in pairwise(margins) if a != b and b.startswith(a))
        return max(steps, key=steps.__getitem__, default="")
