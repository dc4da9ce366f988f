"""The renderer: one loop over an explicit stack, linear in the size of the doc."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

from softline.doc.builders import hardline, line
from softline.doc.fits import BROKEN, FILLING, FLAT, Frame, fits
from softline.doc.indentation import Indentation
from softline.doc.node import (
    ALTERNATIVES,
    BREAKABLE,
    DYNAMIC,
    ENDS_LINE,
    FILL,
    FORCED,
    GROUP,
    HOLE,
    IF_BREAK,
    INDENT,
    INDENT_IF_BREAK,
    LINE,
    LINE_SUFFIX,
    LITERAL_LINE,
    NEST,
    OPENS_BROKEN,
    SUFFIX_BOUNDARY,
    TEXT,
    VARIES,
    Doc,
    Part,
    as_doc,
)
from softline.doc.width import display_width

# A trailing width that only `fits` can find. It stays negative whatever is added to it.
_UNKNOWN = float("-inf")


class Place(NamedTuple):
    """Where a hole landed."""

    tag: Any
    indentation: Indentation
    column: float


def layout(
    part: Part, page_width: float, indentation: Indentation, column: float = 0
) -> list[str | Place]:
    """The pieces of the best layout, starting at `column`."""
    out: list[Any] = []
    stack: list[Frame] = []
    suffixes: list[Frame] = []
    broken_keys: set[Hashable] = set()
    # A forced break inside flat text starts a new line, so the next group decides afresh.
    remeasure = False
    # The current frame. `trail` is the width that follows it, up to the next possible break.
    parts: Sequence[Any] = (as_doc(part),)
    index, count, mode = 0, 1, BROKEN
    trail: float = 0
    while True:
        if index == count:
            if not stack:
                if not suffixes:
                    return out
                stack += reversed(suffixes)
                suffixes.clear()
            parts, index, mode, indentation, trail = stack.pop()
            if mode == FILLING:
                frame = (parts, index, mode, indentation, trail)
                column = _fill(frame, out, stack, page_width, column, broken_keys, bool(suffixes))
                index = count = 0
            else:
                count = len(parts)
            continue
        doc = parts[index]
        index += 1
        if type(doc) is str:
            out.append(doc)
            column += len(doc) if doc.isascii() else display_width(doc)
            continue
        kind, flags = doc.kind, doc.flags

        if LINE <= kind <= TEXT:
            if kind == TEXT or (mode and kind == LINE):
                out.append(doc.flat)
                column += doc.width
            elif suffixes:
                stack.append((parts, index - 1, mode, indentation, trail))
                stack += reversed(suffixes)
                suffixes.clear()
                index = count
            else:
                if kind == LITERAL_LINE:
                    margin = indentation.root
                else:
                    margin = indentation
                    trim(out)
                out.append("\n" + margin.text)
                column = margin.width
                if mode:
                    remeasure = True
            continue
        if doc.flat is not None and (mode or not flags & VARIES) and not (suffixes or remeasure):
            out.append(doc.flat)
            column += doc.width
            continue

        # Each scan stops at the next part that can break, so together they are linear.
        after = _UNKNOWN
        if flags & BREAKABLE and not mode:
            after = 0
            for following in range(index, count):
                sibling = parts[following]
                if type(sibling) is str:
                    after += len(sibling) if sibling.isascii() else display_width(sibling)
                    continue
                if sibling.flags & DYNAMIC:
                    after = _UNKNOWN
                    break
                after += sibling.lead
                if sibling.flags & BREAKABLE:
                    break
            else:
                after += trail
        if index < count:
            stack.append((parts, index, mode, indentation, trail))
        parts, index, trail = doc.parts, 0, after

        if kind == GROUP or kind == ALTERNATIVES:  # noqa: SIM109 (the hottest test of all)
            chosen = doc
            if flags & FORCED:
                if not mode:
                    remeasure = False
                mode = BROKEN
            elif not mode or remeasure:
                remeasure = False
                mode = BROKEN
                room = page_width - column
                for chosen in (doc,) if kind == GROUP else parts[:-1] or parts:
                    if suffixes or chosen.flags & DYNAMIC:
                        if fits((chosen,), room, reversed(stack), broken_keys, bool(suffixes)):
                            break
                    elif chosen.width <= room and (
                        chosen.flags & ENDS_LINE
                        or 0 <= after <= room - chosen.width
                        or (
                            after < 0
                            and fits((), room - chosen.width, reversed(stack), broken_keys, False)
                        )
                    ):
                        break
                else:
                    chosen = None
                if chosen is not None:
                    mode = FLAT
                    if chosen.flat is not None and not suffixes:
                        out.append(chosen.flat)
                        column += chosen.width
                        count = 0
                        continue
            if kind == ALTERNATIVES:
                parts = (parts[-1] if not mode else parts[0] if chosen is doc else chosen,)
            if doc.arg is not None and not mode:
                broken_keys.add(doc.arg)
        elif kind == INDENT or (kind == INDENT_IF_BREAK and doc.arg in broken_keys):
            indentation = indentation.indented()
        elif kind == IF_BREAK:
            parts = (parts[mode if doc.arg is None else doc.arg not in broken_keys],)
        elif kind == NEST:
            indentation = doc.arg(indentation, column)
        elif kind == HOLE:
            out.append(Place(doc.arg, indentation, column))
        elif kind == FILL:
            stack.append((parts, 0, FILLING, indentation, trail))
            parts = ()
        elif kind == LINE_SUFFIX:
            suffixes.append((parts, 0, mode, indentation, _UNKNOWN))
            column += doc.width
            parts = ()
        elif kind == SUFFIX_BOUNDARY and suffixes:
            parts = (hardline,)
        count = len(parts)


def _fill(
    frame: Frame,
    out: list[Any],
    stack: list[Frame],
    page_width: float,
    column: float,
    broken_keys: set[Hashable],
    suffix_waiting: bool,
) -> float:
    """Writes plain words at once, then schedules one content and its separator."""
    parts, index, _, indentation, trail = frame
    count = len(parts)
    while index + 2 < count and parts[index + 1] is line and not suffix_waiting:
        word, following = parts[index], parts[index + 2]
        if type(word) is not str or type(following) is not str:
            break
        out.append(word)
        column += display_width(word) + 1
        if column + display_width(following) <= page_width:
            out.append(" ")
        else:
            trim(out)
            out.append("\n" + indentation.text)
            column = indentation.width
        index += 2

    def mode_of(run: Sequence[Doc | str]) -> int:
        room = page_width - column
        for item in run:
            if isinstance(item, str):
                room -= display_width(item)
            elif suffix_waiting or item.flags & (DYNAMIC | ENDS_LINE | OPENS_BROKEN):
                return fits(run, page_width - column, None, broken_keys, suffix_waiting)
            else:
                room -= item.width
        return room >= 0

    content = parts[index : index + 1]
    content_mode = separator_mode = mode_of(content)
    if index + 2 < count:
        stack.append((parts, index + 2, FILLING, indentation, trail))
        separator_mode = mode_of(parts[index : index + 3])
    if index + 1 < count:
        stack.append((parts[index + 1 : index + 2], 0, separator_mode, indentation, _UNKNOWN))
    stack.append((content, 0, content_mode, indentation, _UNKNOWN))
    return column


def trim(out: list[Any]) -> None:
    """Drops the spaces and tabs at the end of the pieces."""
    while out and type(last := out[-1]) is str and last[-1:] in " \t":
        if kept := last.rstrip(" \t"):
            out[-1] = kept
            return
        out.pop()


def pretty(doc: Part, width: float = 80, *, indent_width: int = 2, use_tabs: bool = False) -> str:
    """The best layout of `doc` for a page `width` columns wide."""
    pieces = layout(doc, width, Indentation(indent_width, use_tabs))
    return "".join([piece for piece in pieces if isinstance(piece, str)])
