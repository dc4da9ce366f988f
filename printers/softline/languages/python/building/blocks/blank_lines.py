"""Blank lines in Black's style, which go by the two logical lines on either side."""

from __future__ import annotations

from functools import cache

from softline.doc import Part, hardline
from softline.languages.python.building.blocks.shapes import (
    A_CLASS_DOCSTRING,
    A_COMMENT,
    A_DOCSTRING,
    CLASS,
    CLASS_DOCSTRING,
    COMMENT,
    CONTINUATION,
    DECORATED,
    DECORATOR,
    DEFINITION,
    DOCSTRING,
    FROZEN,
    FUNCTION,
    HEADER,
    IMPORT,
    STUB,
    Shape,
)

_BREAKS: list[Part] = [hardline, (hardline, hardline), (hardline, hardline, hardline)]
_FORM_FEED_BREAKS: list[Part] = [(*[hardline] * count, "\f", hardline) for count in (1, 1, 2)]
# Between other lines, blank lines stay as written, up to a limit.
_SPACED_BEFORE = COMMENT | DECORATOR | DEFINITION | DOCSTRING
_SPACED_AFTER = DECORATED | DOCSTRING | IMPORT


@cache
def _header_shape(header: int) -> Shape:
    return Shape(header, header)


class LineSpacer:
    """Collects the parts of a block, each after its line breaks."""

    def __init__(self, header: int | None, is_top_level: bool, is_stub: bool) -> None:
        """`header` is the line that opens the block, if the first part starts one."""
        self.parts: list[Part] = []
        self._is_top_level = is_top_level
        self._is_stub = is_stub
        self._most = 2 if is_top_level and not is_stub else 1
        self._previous = None if header is None else _header_shape(header)
        self._is_first = True
        # Comments just above a definition take its blank lines: where their breaks are,
        # and how many blank lines those give.
        self._lead: tuple[int, int] | None = None

    def add(self, part: Part, shape: Shape, written: int, form_feed: bool = False) -> None:
        """`written` is the number of blank lines before it in the source."""
        previous = self._previous
        if previous is not None and not (
            shape.first & _SPACED_BEFORE
            or previous.last & _SPACED_AFTER
            or previous.definition
            or form_feed
        ):
            self.parts += (_BREAKS[min(written, self._most)], part)
            self._previous, self._is_first, self._lead = shape, False, None
            return
        count = 0 if previous is None else self._count(previous, shape.first, written)
        if shape is A_CLASS_DOCSTRING and previous is A_COMMENT:
            shape = A_DOCSTRING
        self._track_comments(previous, shape.first, count)
        breaks = (_FORM_FEED_BREAKS if form_feed and self._is_top_level else _BREAKS)[count]
        if shape.first & FROZEN and written > count and not (previous and previous.definition):
            breaks, self._lead = [hardline] * (written + 1), None
        if previous is None:
            breaks = ("\f", hardline) if form_feed else ()
        self.parts += (breaks, part)
        self._previous, self._is_first = shape, False

    def finish(self) -> list[Part]:
        return self.parts

    def _track_comments(self, previous: Shape | None, line: int, count: int) -> None:
        if not line & COMMENT or previous is None or self._is_first or previous.last & DECORATOR:
            self._lead = None
        elif count or not previous.last & COMMENT or previous.ends_deeper:
            follows_class = previous.last & CLASS
            self._lead = None if follows_class or count > 1 else (len(self.parts), count)

    def _count(self, previous: Shape, line: int, written: int) -> int:
        count = written = min(written, self._most)
        if line & DOCSTRING and previous.last & DEFINITION:
            return 0
        if previous.definition:
            count = self._after_definition(previous, line, written)
        if line & (DEFINITION | DECORATOR):
            count = self._before_definition(previous, line, count, written)
        elif previous.last & IMPORT and not previous.ends_deeper and not line & IMPORT:
            count = 1 if self._is_top_level else max(count, 1)
        if previous.last & DOCSTRING and not previous.ends_deeper:
            if self._is_top_level and not line & DEFINITION:
                return 1
            if previous.last & CLASS_DOCSTRING:
                return max(count, 1)
        if self._is_stub and previous.last & DECORATED and previous.last & CLASS:
            return max(count, 1)
        return count

    def _after_definition(self, previous: Shape, line: int, written: int) -> int:
        if not self._is_stub:
            is_continued = line & CONTINUATION and not previous.is_definition
            return 2 if self._is_top_level and not is_continued else 1
        if self._is_top_level or previous.definition & (CLASS | STUB) == CLASS:
            return 1
        return written if previous.last & FUNCTION and not line & FUNCTION else 0

    def _before_definition(self, previous: Shape, line: int, count: int, written: int) -> int:
        if previous.last & DECORATOR:
            return 0
        if self._is_first and previous.last & DEFINITION:
            return 0 if self._is_stub else written
        wanted = self._gap_for_definition(previous, line, count, written)
        if previous.last & (COMMENT | HEADER) != COMMENT or previous.ends_deeper or count:
            return wanted
        if self._lead is not None and wanted > self._lead[1]:
            at = self._lead[0]
            has_form_feed = self.parts[at] in _FORM_FEED_BREAKS
            self.parts[at] = (_FORM_FEED_BREAKS if has_form_feed else _BREAKS)[wanted]
        return 0

    def _gap_for_definition(self, previous: Shape, line: int, count: int, written: int) -> int:
        last = previous.last
        if not self._is_stub:
            follows_stub = last & (FUNCTION | STUB) == FUNCTION | STUB
            return 0 if follows_stub and not written else self._most
        if previous.ends_deeper:
            return 1
        if (line | last) & CLASS:
            are_stubs = line & last & (CLASS | STUB) == CLASS | STUB
            return 0 if are_stubs or last & HEADER else 1
        if last & FUNCTION:
            return 0
        return 1 if self._is_top_level else count
