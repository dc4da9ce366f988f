"""The renderer: one loop over an explicit stack, linear in the size of the doc."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import inf
from typing import Any, TypeAlias

from softline.doc.builders import hardline
from softline.doc.filling import fill_words, schedule_pair, trim
from softline.doc.fits import BROKEN, FILLING, FLAT, UNKNOWN, Frame, State, fits
from softline.doc.indentation import Indentation
from softline.doc.node import (
    ALTERNATIVES,
    BREAKABLE,
    CHOOSES,
    CONCAT,
    DYNAMIC,
    ENDS_LINE,
    FILL,
    FORCED,
    GROUP,
    IF_BREAK,
    INDENT,
    INDENT_IF_BREAK,
    LINE,
    LINE_SUFFIX,
    LITERAL_LINE,
    MARK,
    NEST,
    SUFFIX_BOUNDARY,
    TEXT,
    TRIAL,
    UNFINISHED,
    VARIES,
    Doc,
    Part,
    as_doc,
)
from softline.doc.trials import last_column
from softline.doc.width import Width, display_width

Mark: TypeAlias = tuple[Any, Indentation, Width]
"""The tag of a hole or an annotation, and the indentation and column where it landed."""


def layout(part: Part, width: Width, indentation: Indentation, column: Width) -> list[str | Mark]:
    """The trimmed pieces of the best layout, starting at `column`."""
    rendering, root = Layout(width, trims=True), as_doc(part)
    if root.flags & (CHOOSES | UNFINISHED):
        raise TypeError("only the library's renderers take `choice`, `fill` and `lazy`")
    for _ in rendering.run(root, indentation, column):
        pass
    return rendering.out


class Step:
    """A doc that is about to be entered. Whoever is shown it may change `doc`, `mode`, `after`."""

    __slots__ = ("after", "doc", "index", "mode", "room", "siblings", "trail")

    def __init__(self, doc: Doc, frame: Frame, room: Width, after: Width) -> None:
        self.doc = doc
        self.siblings, self.index, self.mode, _, self.trail = frame
        self.room = room
        self.after = after


class Layout(State):
    """One rendering. `run` writes to `out`, and pauses only where its caller has asked it to."""

    __slots__ = ("limit", "out", "pauses_at", "pauses_at_lines", "remeasures", "stack", "trims")

    def __init__(self, width: Width, trims: bool) -> None:
        super().__init__()
        self.limit = width
        self.trims = trims
        """Whether spaces at the end of a line are dropped."""
        self.out: list[Any] = []
        self.stack: list[Frame] = []
        self.remeasures = False
        """A forced break inside flat text starts a new line, so the next group decides afresh."""
        self.pauses_at = 0
        """Flags: a doc that has one of them is yielded as a `Step`."""
        self.pauses_at_lines = False
        """Whether each new line's indentation is yielded."""

    def run(
        self, root: Doc, indentation: Indentation, column: Width
    ) -> Iterator[Step | Indentation]:
        out, stack, suffixes, pauses_at = self.out, self.stack, self.suffixes, self.pauses_at
        # The current frame. `trail` is the width that follows it, up to the next possible break.
        parts: Sequence[Any] = (root,)
        index, count, mode = 0, 1, BROKEN
        trail: Width = 0
        while True:
            if index == count:
                if not stack and not self._release_suffixes():
                    return
                parts, index, mode, indentation, trail = frame = stack.pop()
                count = len(parts)
                if mode == FILLING:
                    column, index = self._fill(frame, column), count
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
                    self._release_suffixes()
                    index = count
                else:
                    margin = self._new_line(kind, mode, indentation)
                    column = margin.width
                    if self.pauses_at_lines:
                        yield margin
                continue
            if kind == MARK:
                out.append((doc.arg, indentation, column))
                continue
            is_decided = (mode or not flags & VARIES) and not (suffixes or self.remeasures)
            if is_decided and doc.flat is not None:
                out.append(doc.flat)
                column += doc.width
                continue

            after: Width = UNKNOWN
            if flags & BREAKABLE and not mode:
                after = _trailing_width(parts, index, trail) if index < count else trail
            if index < count:
                stack.append((parts, index, mode, indentation, trail))
            if flags & pauses_at:
                step = Step(
                    doc, (parts, index, mode, indentation, trail), self.limit - column, after
                )
                yield step
                doc, kind, mode, after = step.doc, step.doc.kind, step.mode, step.after
            parts, index, trail = doc.parts, 0, after

            if kind == GROUP or kind == ALTERNATIVES:  # noqa: SIM109 (the hottest test of all)
                chosen = self._flat_form(doc, mode, self.limit - column, after)
                if chosen is None:
                    mode, parts = BROKEN, parts if kind == GROUP else parts[-1:]
                    if doc.arg is not None:
                        self.broken_keys.add(doc.arg)
                elif chosen.flat is not None and not (suffixes or self.remeasures):
                    out.append(chosen.flat)
                    column += chosen.width
                    parts = ()
                else:
                    mode, parts = FLAT, parts if kind == GROUP else (chosen,)
            elif kind == INDENT or (kind == INDENT_IF_BREAK and doc.arg in self.broken_keys):
                indentation = indentation.indented()
            elif kind == NEST:
                indentation = doc.arg(indentation, column)
            elif kind != CONCAT:
                parts = self._parts_due(doc, mode, indentation, column, trail)
                column += doc.width if kind == LINE_SUFFIX else 0
            count = len(parts)

    def _flat_form(self, doc: Doc, mode: int, room: Width, after: Width) -> Doc | None:
        """The group, or the first of its alternatives, if that stays flat."""
        if doc.flags & FORCED:
            if not mode:
                self.remeasures = False
            return None
        options: Sequence[Any] = (doc,) if doc.kind == GROUP else doc.parts[:-1] or doc.parts
        if mode and not self.remeasures:
            return as_doc(options[0])
        self.remeasures = False
        for candidate in options:
            option: Doc = candidate
            if self.suffixes or option.flags & DYNAMIC:
                if fits((option,), room, reversed(self.stack), self):
                    return option
            elif option.width <= room and (
                option.flags & ENDS_LINE
                or 0 <= after <= room - option.width
                or (after < 0 and self.leaves_room(room - option.width, after))
            ):
                return option
        return None

    def leaves_room(self, room: Width, after: Width) -> bool:
        """Whether what trails the current doc fits in `room`."""
        return after <= room if after >= 0 else fits((), room, reversed(self.stack), self)

    def _parts_due(
        self, doc: Doc, mode: int, indentation: Indentation, column: Width, trail: Width
    ) -> Sequence[Doc | str]:
        """What a doc writes now; the rest is put off."""
        kind = doc.kind
        if kind == IF_BREAK:
            return (doc.parts[mode if doc.arg is None else doc.arg not in self.broken_keys],)
        if kind == TRIAL:
            first = as_doc(doc.parts[0])
            end = -inf if mode else last_column(first, doc.arg, column, indentation, self.limit)
            is_first = end == -inf or (end < inf and self.leaves_room(self.limit - end, trail))
            return (first if is_first else doc.parts[1],)
        if kind == FILL:
            self.stack.append((doc.parts, 0, FILLING, indentation, trail))
            return ()
        if kind == LINE_SUFFIX:
            self.suffixes.append((doc.parts, 0, mode, indentation, UNKNOWN))
            return ()
        return (hardline,) if kind == SUFFIX_BOUNDARY and self.suffixes else doc.parts

    def _new_line(self, kind: int, mode: int, indentation: Indentation) -> Indentation:
        out = self.out
        if kind == LITERAL_LINE:
            indentation = indentation.root
        elif self.trims and out and type(last := out[-1]) is str and last[-1:] in " \t":
            trim(out)
        out.append("\n" + indentation.text)
        if mode:
            self.remeasures = True
        return indentation

    def _release_suffixes(self) -> bool:
        self.stack += reversed(self.suffixes)
        self.suffixes.clear()
        return bool(self.stack)

    def _fill(self, frame: Frame, column: Width) -> Width:
        if self.trims and not self.suffixes:
            frame, column = fill_words(frame, self.out, self.limit, column)
        schedule_pair(frame, self.stack, self.limit - column, self)
        return column


def _trailing_width(parts: Sequence[Any], index: int, trail: Width) -> Width:
    """Each scan stops at the next part that can break, so together they are linear."""
    width: Width = 0
    for following in range(index, len(parts)):
        part: Doc | str = parts[following]
        if isinstance(part, str):
            width += len(part) if part.isascii() else display_width(part)
        elif part.flags & DYNAMIC:
            return UNKNOWN
        elif part.flags & BREAKABLE:
            width += part.lead
            return width
        else:
            width += part.lead
    return width + trail
