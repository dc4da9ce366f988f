"""Blank lines in Ruff's style, which go by whole statements and the comments that they own."""

from __future__ import annotations

from typing import NamedTuple

from softline.doc import Part, hardline, text
from softline.languages.python.building.blocks.shapes import (
    CLASS,
    CLASS_DOCSTRING,
    COMMENT,
    CONTINUATION,
    DECORATED,
    DECORATOR,
    DOCSTRING,
    FUNCTION,
    IMPORT,
    STUB,
    Shape,
)

_BREAKS: list[Part] = [hardline, (hardline, hardline), (hardline, hardline, hardline)]


class _Entry(NamedTuple):
    part: Part
    shape: Shape
    written: int
    gap: Part | None


class StatementSpacer:
    """Collects the parts of a block, each after its line breaks.

    Comments directly above a statement lead it. Any others trail the statement before them.
    """

    def __init__(self, header: int | None, is_top_level: bool, is_stub: bool) -> None:
        """`header` is the line that opens the block, if the first part starts one."""
        self._header = header
        self._is_top_level = is_top_level
        self._is_stub = is_stub
        self._most = 2 if is_top_level and not is_stub else 1
        self._parts: list[Part] = []
        self._previous: Shape | None = None
        self._comments: list[_Entry] = []

    def add(self, part: Part, shape: Shape, written: int, form_feed: bool = False) -> None:
        """`written` is the number of blank lines before it in the source."""
        self._add(_Entry(part, shape, written, None))

    def add_frozen(self, part: Part, shape: Shape, gap: str) -> None:
        """After the blank lines of `gap`, as they were written."""
        lines = gap.rpartition("\n")[0]
        self._add(_Entry(part, shape, lines.count("\n"), [text(lines), hardline]))

    def _add(self, entry: _Entry) -> None:
        shape = entry.shape
        if shape.first & COMMENT:
            self._comments.append(entry)
            return
        previous, entries = self._previous, [*self._comments, entry]
        first = len(entries) - 1
        while first and (previous is None or not entries[first].written):
            first -= 1
        self._add_trailing(entries[:first], shape)
        head = entries[first]
        if previous is None:
            count = self._at_start(shape, head.written * (entry.gap is None), len(entries) > 1)
        else:
            is_nested_stub = (
                self._is_stub and not self._is_top_level and not previous.last & DECORATOR
            )
            written = entries[0].written if is_nested_stub and shape.is_definition else head.written
            count = self._between(previous, shape, written, (first > 0, head is not entry))
        self._write(head, count)
        for later in entries[first + 1 :]:
            self._write(later, self._after_comment(later))
        self._previous, self._comments = shape, []

    def finish(self) -> list[Part]:
        if self._previous is None:
            for comment in self._comments:
                self._write(comment, min(comment.written, self._most))
        else:
            self._add_trailing(self._comments, None)
        return self._parts

    def _write(self, entry: _Entry, count: int) -> None:
        if self._parts or self._header is not None:
            self._parts.append(entry.gap or _BREAKS[count])
        self._parts.append(entry.part)

    def _add_trailing(self, comments: list[_Entry], following: Shape | None) -> None:
        previous = self._previous
        for comment in comments:
            count = min(comment.written, self._most)
            if previous is not None and comment is comments[0]:
                count = self._before_trailing(previous, following, count)
            self._write(comment, count)

    def _before_trailing(self, previous: Shape, following: Shape | None, written: int) -> int:
        if previous.last & DECORATOR:
            return 0 if following and following.last & DECORATOR else min(written, 1)
        if following is not None and following.first & CONTINUATION:
            return self._before_clause(previous, written)
        if previous.is_definition:
            if self._is_stub and not self._is_top_level and previous.definition & FUNCTION:
                return written
            return self._most
        is_class_docstring = previous.last & CLASS_DOCSTRING and not previous.ends_deeper
        return 1 if is_class_docstring else written

    def _is_spaced_docstring(self, shape: Shape) -> bool:
        is_docstring = shape.last & DOCSTRING and not shape.ends_deeper
        return bool(is_docstring and (self._is_top_level or shape.last & CLASS_DOCSTRING))

    def _after_comment(self, entry: _Entry) -> int:
        if entry.written and entry.shape.is_definition:
            return self._most
        return min(entry.written, self._most)

    def _at_start(self, shape: Shape, written: int, has_comments: bool) -> int:
        header = self._header or 0
        if header & FUNCTION:
            return 0 if shape.first & DOCSTRING else min(written, 1)
        is_set_off = shape.is_definition and not (has_comments or self._is_stub or header & CLASS)
        return int(is_set_off)

    def _before_clause(self, previous: Shape, written: int) -> int:
        if self._is_stub:
            return 1 if previous.definition & CLASS else min(written, 1)
        return min(written, self._most)

    def _between(
        self, previous: Shape, shape: Shape, written: int, comments: tuple[bool, bool]
    ) -> int:
        """`comments` says if some trail the first statement, and if some lead the next."""
        is_trailed, is_led = comments
        count = min(written, self._most)
        if previous.last & DECORATOR:
            is_spaced = is_led and not shape.last & DECORATOR
            return count if is_trailed else min(written, 1) * is_spaced
        if shape.first & CONTINUATION:
            return count if is_trailed else self._before_clause(previous, written)
        ends_definition = previous.definition and not is_trailed
        if shape.is_definition or ends_definition:
            if self._is_stub:
                return self._around_stub(previous, shape, count, is_trailed or is_led)
            # def f(): ...
            # def g(): ...
            is_stub = (
                previous.is_definition
                and previous.definition & (FUNCTION | STUB) == FUNCTION | STUB
            )
            is_function = shape.is_definition and shape.definition & FUNCTION
            return 0 if is_stub and is_function and not written else self._most
        if previous.last & IMPORT and not previous.ends_deeper:
            return max(count, 1) if is_trailed or is_led or not shape.first & IMPORT else count
        if self._is_spaced_docstring(previous):
            return 1
        return count

    def _around_stub(self, previous: Shape, shape: Shape, written: int, has_comments: bool) -> int:
        """Bodies of `...` keep together, if they are of one kind."""
        before = previous.definition if previous.is_definition else 0
        after = shape.definition if shape.is_definition else 0
        are_classes = before & after & (CLASS | STUB) == CLASS | STUB
        are_classes = are_classes and not (previous.last & DECORATED or shape.first & DECORATOR)
        are_functions = before & after & FUNCTION and before & STUB
        is_dense = (are_classes or are_functions) and not has_comments
        if self._is_top_level:
            return 0 if is_dense else 1
        follows_class = previous.definition & CLASS and not (
            before & STUB and not (after or previous.last & DECORATED)
        )
        if follows_class and not are_classes:
            return 1
        return 0 if is_dense else written
