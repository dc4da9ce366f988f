"""The renderer: one loop over an explicit stack, linear in the size of the doc."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

from softline.doc.builders import hardline, line
from softline.doc.fits import BROKEN, FILLING, FLAT, Frame, State, fits
from softline.doc.indentation import Indentation
from softline.doc.lookahead import Lookahead
from softline.doc.node import (
    ALTERNATIVES,
    BREAKABLE,
    CHOICE,
    CHOOSES,
    DYNAMIC,
    ENDS_LINE,
    FILL,
    FORCED,
    GROUP,
    IF_BREAK,
    INDENT,
    INDENT_IF_BREAK,
    LAZY,
    LINE,
    LINE_SUFFIX,
    LITERAL_LINE,
    MARK,
    NEST,
    OPENS_BROKEN,
    SUFFIX_BOUNDARY,
    TEXT,
    UNFINISHED,
    VARIES,
    Doc,
    Part,
    as_doc,
)
from softline.doc.width import Width, display_width

# A trailing width that only `fits` can find. It stays negative whatever is added to it.
_UNKNOWN = float("-inf")


Place: TypeAlias = tuple[Any, Indentation, Width]
"""A mark's tag, and the indentation and column where it landed."""


class Page(NamedTuple):
    width: Width
    ribbon: Width | None = None
    trims: bool = True
    """Whether spaces at the end of a line are dropped."""
    by_line: bool = False
    """Whether each line is yielded as it ends, with a `Place` after its line break."""


def layout(part: Part, width: Width, indentation: Indentation, column: Width) -> list[str | Place]:
    """The trimmed pieces of the best layout, starting at `column`."""
    out: list[str | Place] = []
    for batch in run(part, Page(width), indentation, column):
        if not isinstance(batch, str):
            out += batch
    return out


def run(
    part: Part, page: Page, indentation: Indentation, column: Width = 0
) -> Iterator[list[str | Place] | str]:
    """Batches of pieces. A string is text that is sure to start the next batches."""
    page_width, ribbon, trims, by_line = page
    limit = page_width if ribbon is None else min(page_width, ribbon)
    is_plain = trims and ribbon is None and not by_line
    out: list[Any] = []
    stack: list[Frame] = []
    state = State()
    suffixes, broken_keys = state.suffixes, state.broken_keys
    lookahead = leads = None
    # A forced break inside flat text starts a new line, so the next group decides afresh.
    remeasure = False
    # The current frame. `trail` is the width that follows it, up to the next possible break.
    parts: Sequence[Any] = (as_doc(part),)
    index, count, mode = 0, 1, BROKEN
    has_lazy = parts[0].flags & UNFINISHED
    trail: Width = 0
    while True:
        if index == count:
            if not stack:
                if not suffixes:
                    yield out
                    return
                stack += reversed(suffixes)
                suffixes.clear()
            parts, index, mode, indentation, trail = stack.pop()
            if mode == FILLING:
                frame = (parts, index, mode, indentation, trail)
                if is_plain and not suffixes:
                    frame, column = _fill_words(frame, out, limit, column)
                _schedule_pair(frame, stack, limit - column, state)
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
                margin = indentation
                if kind == LITERAL_LINE:
                    margin = indentation.root
                elif trims and out and type(last := out[-1]) is str and last[-1:] in " \t":
                    trim(out)
                out.append("\n" + margin.text)
                column = margin.width
                if mode:
                    remeasure = True
                if ribbon is not None:
                    limit = min(page_width, column + ribbon)
                if by_line:
                    yield [*out, (None, margin, column)]
                    out = []
            continue
        if kind == MARK:
            out.append((doc.arg, indentation, column))
            continue
        if doc.flat is not None and (mode or not flags & VARIES) and not (suffixes or remeasure):
            out.append(doc.flat)
            column += doc.width
            continue

        # Each scan stops at the next part that can break, so together they are linear.
        after: Width = _UNKNOWN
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
        elif flags & CHOOSES and not mode:
            leads = leads or _Leads()
            after = leads.after(parts, index, trail)
        if has_lazy and (flags & UNFINISHED or after < 0):  # What comes next may force one.
            yield out
            out = []
            if kind == GROUP and not (mode or flags & UNFINISHED) and doc.width <= limit - column:
                yield from Lookahead(state).width(doc, room=-1)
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
                room = limit - column
                for chosen in (doc,) if kind == GROUP else parts[:-1] or parts:
                    if suffixes or chosen.flags & DYNAMIC:
                        if flags & UNFINISHED and kind == GROUP:
                            lookahead = lookahead or Lookahead(state)
                            room -= yield from lookahead.width(doc, room)
                            if lookahead.is_certain or _leaves_room(room, after, stack, state):
                                break
                        elif fits((chosen,), room, reversed(stack), state):
                            break
                    elif chosen.width <= room and (
                        chosen.flags & ENDS_LINE
                        or 0 <= after <= room - chosen.width
                        or (after < 0 and fits((), room - chosen.width, reversed(stack), state))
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
        elif kind == FILL:
            stack.append((parts, 0, FILLING, indentation, trail))
            parts = ()
        elif kind == LINE_SUFFIX:
            suffixes.append((parts, 0, mode, indentation, _UNKNOWN))
            column += doc.width
            parts = ()
        elif kind == SUFFIX_BOUNDARY and suffixes:
            parts = (hardline,)
        elif kind == CHOICE:
            first = mode or _first_fits(doc, limit - column, after, stack, state)
            parts = (parts[not first],)
        elif kind == LAZY:
            parts = (state.peek(doc),)
            del state.forced[doc]
        count = len(parts)


def _leaves_room(room: Width, after: Width, stack: list[Frame], state: State) -> bool:
    return after <= room if after >= 0 else fits((), room, reversed(stack), state)


def _first_fits(choice: Doc, room: Width, after: Width, stack: list[Frame], state: State) -> bool:
    if choice.parts[0].flags & UNFINISHED:  # type: ignore[union-attr]
        return fits(choice.parts[:1], room, reversed(stack), state, flat=False)
    least, least_ending = choice.arg.first
    return least_ending <= room or _leaves_room(room - least, after, stack, state)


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
                widths.append((_UNKNOWN if doc.flags & DYNAMIC else width + doc.lead, ends))
            if len(parts) > len(self._parts) // 2:  # A short inner run must not displace it.
                self._parts, self._widths = parts, widths
        width, ends = widths[len(parts) - index]
        return width if ends else width + trail


def _fill_words(frame: Frame, out: list[Any], limit: Width, column: Width) -> tuple[Frame, Width]:
    """Writes a fill's plain words at once, which is most of most fills."""
    parts, index, mode, indentation, trail = frame
    while index + 2 < len(parts) and parts[index + 1] is line:
        word, following = parts[index], parts[index + 2]
        if type(word) is not str or type(following) is not str:
            break
        out.append(word)
        column += display_width(word) + 1
        if column + display_width(following) <= limit:
            out.append(" ")
        else:
            trim(out)
            out.append("\n" + indentation.text)
            column = indentation.width
        index += 2
    return (parts, index, mode, indentation, trail), column


def _schedule_pair(frame: Frame, stack: list[Frame], room: Width, state: State) -> None:
    """Decides a fill's next content and the separator after it."""
    parts, index, _, indentation, trail = frame
    if index == len(parts):
        return

    def mode_of(items: Sequence[Doc | str]) -> int:
        left = room
        for item in items:
            if isinstance(item, str):
                left -= display_width(item)
            elif state.suffixes or item.flags & (DYNAMIC | ENDS_LINE | OPENS_BROKEN):
                return fits(items, room, None, state)
            else:
                left -= item.width
        return left >= 0

    content = parts[index : index + 1]
    content_mode = separator_mode = mode_of(content)
    if index + 2 < len(parts):
        stack.append((parts, index + 2, FILLING, indentation, trail))
        separator_mode = mode_of(parts[index : index + 3])
    if index + 1 < len(parts):
        stack.append((parts[index + 1 : index + 2], 0, separator_mode, indentation, _UNKNOWN))
    stack.append((content, 0, content_mode, indentation, _UNKNOWN))


def trim(out: list[Any]) -> None:
    """Drops the spaces and tabs at the end of the pieces."""
    while out and type(last := out[-1]) is str and last[-1:] in " \t":
        if kept := last.rstrip(" \t"):
            out[-1] = kept
            return
        out.pop()
