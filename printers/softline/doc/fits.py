"""Whether a doc fits, for the few cases where its stored measures cannot say."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from typing import TypeAlias

from softline.doc.indentation import Indentation
from softline.doc.node import (
    ALTERNATIVES,
    BREAKABLE,
    CHOICE,
    DYNAMIC,
    ENDS_LINE,
    FORCED,
    GROUP,
    IF_BREAK,
    LAZY,
    LINE_SUFFIX,
    OPENS_BROKEN,
    SUFFIX_BOUNDARY,
    TRIAL,
    UNFINISHED,
    Doc,
    as_doc,
)
from softline.doc.width import Width, display_width

# How the parts of a frame are laid out.
BROKEN = 0
FLAT = 1
FILLING = 2

UNKNOWN = float("-inf")
"""A trailing width that only `fits` can find. It stays negative whatever is added to it."""

Frame: TypeAlias = tuple[Sequence[Doc | str], int, int, Indentation, Width]
"""Work that the renderer has put off: parts, next index, mode, indentation, trailing width."""


class State:
    """What one rendering has learnt so far."""

    __slots__ = ("broken_keys", "forced", "suffixes")

    def __init__(self) -> None:
        self.broken_keys: set[Hashable] = set()
        self.suffixes: list[Frame] = []
        self.forced: dict[Doc, Doc] = {}
        """The `lazy` docs that were looked ahead at, until they are written."""

    def peek(self, lazy: Doc) -> Doc:
        if lazy not in self.forced:
            self.forced[lazy] = as_doc(lazy.arg())
        return self.forced[lazy]


def fits(
    parts: Sequence[Doc | str],
    room: Width,
    rest: Iterator[Frame] | None,
    state: State,
    flat: bool = True,
) -> bool:
    """Whether `parts`, then `rest` up to its first possible break, take at most `room`.

    With no `rest`, the parts stand alone and may not open a group that must break.
    """
    stack: list[tuple[Sequence[Doc | str], int, bool]] = [(parts, 0, flat)]
    suffix_waiting = bool(state.suffixes)
    while room >= 0:
        if not stack:
            frame = next(rest, None) if rest else None
            if frame is None:
                return True
            stack.append((frame[0], frame[1], frame[2] == FLAT))
        parts, index, flat = stack.pop()
        if index == len(parts):
            continue
        doc = parts[index]
        stack.append((parts, index + 1, flat))
        if isinstance(doc, str):
            room -= display_width(doc)
            continue
        kind, flags = doc.kind, doc.flags
        if rest is None and flags & OPENS_BROKEN:
            return False
        if kind == SUFFIX_BOUNDARY and suffix_waiting:
            return False
        if kind == LAZY:
            stack.append(((state.peek(doc),), 0, flat))
        elif kind == TRIAL and flat:
            stack.append((doc.parts[:1], 0, True))
        elif kind == TRIAL or not doc.parts or not (flags & DYNAMIC or suffix_waiting):
            room -= doc.width if flat else doc.lead
            if flags & (ENDS_LINE if flat else BREAKABLE):
                return room >= 0
        elif kind == LINE_SUFFIX:
            room -= doc.width
            suffix_waiting = True
        elif kind == IF_BREAK:
            is_flat = flat if doc.arg is None else doc.arg not in state.broken_keys
            stack.append(((doc.parts[is_flat],), 0, flat))
        elif kind == CHOICE and (flat or flags & UNFINISHED):
            stack.append(((doc.parts[not flat],), 0, flat))
        elif kind == CHOICE:
            if doc.arg.either.ending <= room:
                return True
            room -= doc.arg.either.any
        elif kind == ALTERNATIVES:
            flat = flat and not flags & FORCED
            stack.append(((doc.parts[0 if flat else -1],), 0, flat))
        else:
            stack.append((doc.parts, 0, flat and not (kind == GROUP and flags & FORCED)))
    return False
