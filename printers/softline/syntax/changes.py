"""Where two versions of a text differ, found at the speed of comparing memory."""

from __future__ import annotations

from collections.abc import Callable
from typing import AnyStr, NamedTuple

_MOST_CHANGES = 12
_ANCHOR_LENGTH = 100
_ANCHOR_REACH = 4000
_LONGEST_STRIDE = 16_384


class Change(NamedTuple):
    """`old[start:end]` became `new[new_start:new_end]`."""

    start: int
    end: int
    new_start: int
    new_end: int


def changes(old: AnyStr, new: AnyStr) -> list[Change]:
    """A few stretches, in order, outside which the texts are the same."""
    found: list[Change] = []
    pending = [Change(0, len(old), 0, len(new))]
    while pending:
        change = start, end, new_start, new_end = _narrowed(old, new, pending.pop())
        may_split = len(found) + len(pending) + 1 < _MOST_CHANGES
        if may_split and (anchor := _anchor(old, new, change)):
            pending.append(Change(anchor[0], end, anchor[1], new_end))
            pending.append(Change(start, anchor[0], new_start, anchor[1]))
        elif start < end or new_start < new_end:
            found.append(change)
    return found


def shared_ends(old: AnyStr, new: AnyStr) -> tuple[int, int]:
    """The lengths of the common prefix and suffix, which do not overlap."""
    change = _narrowed(old, new, Change(0, len(old), 0, len(new)))
    return change.start, len(old) - change.end


def shared_start(one: str, other: str) -> int:
    """The length of the common prefix."""
    return shared_ends(one, other)[0]


def shared_end(one: str, other: str) -> int:
    """The length of the common suffix, which may overlap the common prefix."""
    return shared_start(one[::-1], other[-len(one) :][::-1])


def _narrowed(old: AnyStr, new: AnyStr, change: Change) -> Change:
    start, end, new_start, new_end = change
    most = min(end - start, new_end - new_start)
    head = _run_length(most, lambda a, b: new.startswith(old[start + a : start + b], new_start + a))
    tail = _run_length(
        most - head, lambda a, b: new.startswith(old[end - b : end - a], new_end - b)
    )
    return Change(start + head, end - tail, new_start + head, new_end - tail)


def _run_length(most: int, is_same: Callable[[int, int], bool]) -> int:
    """Strides over equal blocks, then closes in on the first difference."""
    if not most or not is_same(0, 1):
        return 0
    length, stride = 0, _LONGEST_STRIDE
    while stride and length < most:
        further = min(length + stride, most)
        if is_same(length, further):
            length = further
        else:
            stride = (further - length) // 2
    return length


def _anchor(old: AnyStr, new: AnyStr, change: Change) -> tuple[int, int] | None:
    """An offset in each text, near the middle of a long change, from which they agree a while."""
    start, end, new_start, new_end = change
    half = min(end - start, new_end - new_start) // 2
    if half < _ANCHOR_LENGTH:
        return None
    middle, expected = start + half, new_start + half
    anchor = old[middle : middle + _ANCHOR_LENGTH]
    # Text repeats, so the nearest match is the likeliest.
    for reach in (_ANCHOR_LENGTH, _ANCHOR_REACH):
        high = min(expected + reach + _ANCHOR_LENGTH, new_end)
        if (at := new.find(anchor, max(expected - reach, new_start), high)) >= 0:
            return middle, at
    return None
