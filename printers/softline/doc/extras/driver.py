"""Rendering with what the core leaves out: `choice`, `lazy`, ribbons and streaming."""

from __future__ import annotations

from collections.abc import Generator, Iterator, Sequence
from typing import Any

from softline.doc.extras.lookahead import Lookahead
from softline.doc.fits import BROKEN, FLAT, UNKNOWN, fits
from softline.doc.indentation import Indentation
from softline.doc.layout import Layout, Step
from softline.doc.node import (
    BREAKABLE,
    CHOICE,
    CHOOSES,
    CONCAT,
    DYNAMIC,
    FORCED,
    GROUP,
    LAZY,
    UNFINISHED,
    Doc,
    Part,
    as_doc,
    node,
)
from softline.doc.width import Width


class Driver:
    """Runs the core renderer, and takes the steps at which that pauses."""

    def __init__(self, part: Part, width: Width, ribbon: Width | None, by_line: bool) -> None:
        """`ribbon` bounds a line less its indentation. `by_line` yields each line as it ends."""
        self._root = as_doc(part)
        self._width = width
        self._ribbon = width if ribbon is None else ribbon
        self._by_line = by_line
        self._layout = Layout(min(width, self._ribbon), trims=False)
        self._layout.pauses_at_lines = by_line or ribbon is not None
        self._has_ribbon = ribbon is not None
        self._has_lazy = self._root.flags & UNFINISHED
        # Even a finished doc may be followed by a `lazy`, which deciding on it would force.
        self._layout.pauses_at = -1 if self._has_lazy else CHOOSES
        self._lookahead = Lookahead(self._layout)
        self._leads = _Leads()

    def batches(self, margin: Indentation) -> Iterator[list[Any] | str]:
        """Lists of pieces. A string is text that is sure to start the next lists."""
        layout = self._layout
        for pause in layout.run(self._root, margin, 0):
            if isinstance(pause, Step):
                yield from self._take(pause)
                continue
            if self._has_ribbon:
                layout.limit = min(self._width, pause.width + self._ribbon)
            if self._by_line:
                yield [*self._written(), (None, pause, pause.width)]
        yield self._written()

    def _written(self) -> list[Any]:
        pieces = self._layout.out.copy()
        self._layout.out.clear()
        return pieces

    def _take(self, step: Step) -> Iterator[list[Any] | str]:
        layout, doc = self._layout, step.doc
        flags, is_broken = doc.flags, step.mode == BROKEN
        if is_broken and flags & CHOOSES and not flags & BREAKABLE:
            step.after = self._leads.after(step.siblings, step.index, step.trail)
        if self._has_lazy and (flags & UNFINISHED or step.after < 0):
            yield self._written()  # What comes next may force a `lazy`.
            if (
                doc.kind == GROUP
                and is_broken
                and not flags & UNFINISHED
                and doc.width <= step.room
            ):
                yield from Lookahead(layout).width(doc, room=-1)
        if doc.kind == CHOICE:
            step.doc = _only(doc.parts[is_broken and not self._first_fits(step)])
        elif doc.kind == LAZY:
            step.doc = _only(layout.peek(doc))
            del layout.forced[doc]
        elif doc.kind == GROUP and flags & UNFINISHED and not flags & FORCED:
            yield from self._decide_lazy_group(step)

    def _decide_lazy_group(self, step: Step) -> Generator[str, None, None]:
        layout, group = self._layout, step.doc
        if step.mode == FLAT and not layout.remeasures:
            return
        layout.remeasures = False
        room = step.room - (yield from self._lookahead.width(group, step.room))
        is_flat = self._lookahead.is_certain or layout.leaves_room(room, step.after)
        step.mode = FLAT if is_flat else BROKEN
        step.doc = node(CONCAT, 0, parts=group.parts)
        if group.arg is not None and not is_flat:
            layout.broken_keys.add(group.arg)

    def _first_fits(self, step: Step) -> bool:
        layout, choice = self._layout, step.doc
        if as_doc(choice.parts[0]).flags & UNFINISHED:
            return fits(choice.parts[:1], step.room, reversed(layout.stack), layout, flat=False)
        least, least_ending = choice.arg.first
        return least_ending <= step.room or layout.leaves_room(step.room - least, step.after)


def _only(part: Doc | str) -> Doc:
    return node(CONCAT, 0, parts=(part,))


class _Leads:
    """Trailing widths along a run of choices, which no line ends: one scan must serve all."""

    def __init__(self) -> None:
        self._parts: Sequence[Doc | str] = ()
        self._widths: list[tuple[Width, bool]] = []

    def after(self, parts: Sequence[Doc | str], index: int, trail: Width) -> Width:
        if parts is self._parts:
            widths = self._widths
        else:
            widths = [(0, False)]
            for doc in map(as_doc, reversed(parts)):
                width, ends = (0, True) if doc.flags & (BREAKABLE | DYNAMIC) else widths[-1]
                widths.append((UNKNOWN if doc.flags & DYNAMIC else width + doc.lead, ends))
            if len(parts) > len(self._parts) // 2:  # A short inner run must not displace it.
                self._parts, self._widths = parts, widths
        width, ends = widths[len(parts) - index]
        return width if ends else width + trail
