"""Runs of neighbouring units in an output, and replacing one."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple

from softline.engine.rendered import Child, Rendered
from softline.syntax.positions import Span

# How many units to take in before and after those that a change touches.
_WIDENINGS = ((0, 0), (1, 0), (1, 1))
_BRACKET = re.compile(r"[()\[\]{}]")


class Window(NamedTuple):
    """The children `first` to `last` of a unit, whose source is from `start` to `end`."""

    parent: Rendered
    first: int
    last: int
    start: int
    end: int
    outer: Window | None
    """The window of just `parent`, unless that is the whole text."""

    @property
    def first_unit(self) -> Rendered:
        return self.parent.children[self.first][3]

    def is_in_one_block(self, source: str) -> bool:
        """Neighbours may be in two, as on either side of `} else {` or of `f() {`."""
        units = self.parent.children[self.first : self.last + 1]
        base = self.start - units[0][0]
        gaps = (source[base + left[1] : base + right[0]] for left, right in pairwise(units))
        return not any(closes_outer_bracket(gap) or _opens_bracket(gap) for gap in gaps)

    def replaced(self, rendered: Rendered, growth: int) -> Rendered:
        """The whole output, with `rendered` for a source that is longer by `growth`."""
        parent, siblings = self.parent, self.parent.children
        start, _, at, _ = siblings[self.first]
        _, _, last_at, last = siblings[self.last]
        output_end = last_at + len(last.text)
        children = [
            *siblings[: self.first],
            *_moved(rendered.children, start, at),
            *_moved(siblings[self.last + 1 :], growth, at + len(rendered.text) - output_end),
        ]
        text = "".join((parent.text[:at], rendered.text, parent.text[output_end:]))
        unit = Rendered(text, children)
        if self.outer is None:
            return unit
        unit.indentation, unit.facts = parent.indentation, parent.facts
        length = self.outer.end - self.outer.start + growth
        return self.outer.replaced(Rendered(text, [(0, length, 0, unit)]), growth)


def closes_outer_bracket(code: str) -> bool:
    depth = 0
    for bracket in _BRACKET.findall(code):
        depth += 1 if bracket in "([{" else -1
        if depth < 0:
            return True
    return False


def _opens_bracket(code: str) -> bool:
    return sum(1 if it in "([{" else -1 for it in _BRACKET.findall(code)) > 0


def _moved(children: Sequence[Child], in_source: int, in_output: int) -> Sequence[Child]:
    if not in_source and not in_output:
        return children
    return [(a + in_source, b + in_source, at + in_output, unit) for a, b, at, unit in children]


def windows_around(root: Rendered, span: Span) -> Iterator[tuple[Window, bool]]:
    """Ever wider runs of units that hold a stretch of source, or end where it does.

    With each comes whether it is the widest in its parent.
    """
    window = _window(root, 0, span, None)
    while window is not None and window.first == window.last:
        inner = _window(window.first_unit, window.start, span, window)
        if inner is None:
            break
        window = inner
    while window is not None:
        parent, first, last, start, _, outer = window
        children = parent.children
        base = start - children[first][0]
        wider = [(max(first - a, 0), min(last + b, len(children) - 1)) for a, b in _WIDENINGS]
        for low, high in dict.fromkeys(wider):
            span = base + children[low][0], base + children[high][1]
            yield Window(parent, low, high, *span, outer), (low, high) == wider[-1]
        window = outer


def _window(parent: Rendered, base: int, span: Span, outer: Window | None) -> Window | None:
    children = parent.children
    first = bisect_right(children, span[0] - base, key=itemgetter(0)) - 1
    last = bisect_left(children, span[1] - base, key=itemgetter(1))
    if first < 0 or last == len(children):
        return None
    last = max(first, last)
    return Window(parent, first, last, base + children[first][0], base + children[last][1], outer)
