"""Measuring groups that hold `lazy` docs, after Oppen, and Swierstra and Chitil.

One scanner runs ahead of the renderer and never goes back, so nested groups share its work
and the time does not depend on the page width. It stops as soon as the answer is known.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Generator, Sequence
from math import inf

from softline.doc.fits import State
from softline.doc.node import (
    ALTERNATIVES,
    ANNOTATED,
    CHOICE,
    CONCAT,
    FORCED,
    GROUP,
    IF_BREAK,
    INDENT,
    LAZY,
    NEST,
    TRIAL,
    UNFINISHED,
    VARIES,
    Doc,
)
from softline.doc.width import display_width

_TRANSPARENT = (CONCAT, GROUP, INDENT, NEST, ANNOTATED)


class _Extent:
    """Where a group starts and ends, if all were on one line."""

    def __init__(self, group: Doc, start: float) -> None:
        self.group = group
        self.start = start
        self.end: float | None = None


class Lookahead:
    def __init__(self, state: State) -> None:
        self._state = state
        self._groups: deque[_Extent] = deque()
        self._work: deque[tuple[Sequence[Doc | str], int] | _Extent] = deque()
        self._position: float = 0
        self._forced_at = -inf
        self.is_certain = True
        """Whether all that was scanned prints the same, flat or broken."""

    def width(self, group: Doc, room: float) -> Generator[str, None, float]:
        """The group's flat width, or infinity once it is known not to fit in `room`.

        Yields its leading text, which both layouts share, as that is found.
        """
        extent = self._find(group)
        while extent.end is None:
            too_wide = self._position - extent.start > room or self._forced_at >= extent.start
            if too_wide and not self.is_certain:
                return inf
            if text := self._scan():
                yield text
        return extent.end - extent.start

    def _find(self, group: Doc) -> _Extent:
        """Forgets the groups before this one, which the renderer has passed."""
        groups, work = self._groups, self._work
        while groups and groups[0].group is not group:
            groups.popleft()
        if not groups:
            work.clear()
            self._forced_at, self.is_certain = -inf, True
            self._enter(group)
        extent = groups.popleft()
        while extent.end is None and work[0] is not extent:
            work.popleft()
        return extent

    def _enter(self, group: Doc) -> None:
        self._groups.append(extent := _Extent(group, self._position))
        self._work += (extent, (group.parts, 0))

    def _scan(self) -> str:
        step = self._work.pop()
        if isinstance(step, _Extent):
            step.end = inf if self._forced_at >= step.start else self._position
            return ""
        parts, index = step
        if index + 1 < len(parts):
            self._work.append((parts, index + 1))
        doc = parts[index] if parts else ""
        if isinstance(doc, str):
            self._position += display_width(doc)
            return doc if self.is_certain else ""
        if doc.kind == LAZY:
            self._work.append(((self._state.peek(doc),), 0))
        elif doc.flags & UNFINISHED and doc.kind == GROUP and not doc.flags & FORCED:
            self._enter(doc)
        elif not doc.flags & FORCED and (
            doc.flags & UNFINISHED or (self.is_certain and doc.kind in _TRANSPARENT)
        ):
            self.is_certain &= doc.kind in _TRANSPARENT
            is_branching = doc.kind in (IF_BREAK, ALTERNATIVES, CHOICE, TRIAL)
            self._work.append(
                ((doc.parts[doc.kind == IF_BREAK],) if is_branching else doc.parts, 0)
            )
        else:
            if doc.flags & FORCED:
                self._forced_at = self._position
                self._position += 1  # So that a group which starts next is not taken to hold it.
            self._position += doc.width
            self.is_certain &= not doc.flags & (VARIES | FORCED)
            return doc.flat or "" if self.is_certain else ""
        return ""
