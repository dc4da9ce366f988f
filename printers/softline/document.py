"""Formatting text as people save it: with any line endings, and perhaps a byte-order mark."""

from __future__ import annotations

import gc
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property, partial
from typing import Any, NamedTuple

from softline.engine.edits import Edit, apply_edits, merge_nearest
from softline.engine.embedding import Guests
from softline.engine.endings import Source
from softline.engine.formatter import Formatter
from softline.engine.outcome import Outcome
from softline.engine.partial.selection import Select, unit_closed_at
from softline.errors import FormatError, OtherLanguageError, too_large
from softline.languages import REGISTRY, language_named, load_language
from softline.options import Options, unmet_need
from softline.syntax.positions import ForeignError, LimitError, SourceError, Span, line_and_column
from softline.syntax.spans import SpanSet

# Builders recurse, some twenty frames for each of the nesting levels that are allowed.
_RECURSION_LIMIT = 12_000
_ALLOCATIONS_BETWEEN_COLLECTIONS = 5_000_000


@contextmanager
def located(text: str) -> Iterator[None]:
    """Turns an error at an offset of `text` into one at a line and column."""
    try:
        yield
    except SourceError as error:
        kind = OtherLanguageError if isinstance(error, ForeignError) else FormatError
        raise kind(error.cause, *line_and_column(text, error.offset)) from None


@contextmanager
def _seldom_collecting() -> Iterator[None]:
    """Most objects here die young, so looking for cycles as often as usual only costs time."""
    usual = gc.get_threshold()
    if not 0 < usual[0] < _ALLOCATIONS_BETWEEN_COLLECTIONS:
        yield
        return
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


class Skipped(NamedTuple):
    """Lines (from 1, inclusive) that were left as written, and why."""

    first_line: int
    last_line: int
    reason: str

    def __str__(self) -> str:
        return f"lines {self.first_line}-{self.last_line} were left as written: {self.reason}"


class Result:
    """Verified output for one version of a document."""

    def __init__(self, source: Source, outcome: Outcome, partial: bool) -> None:
        self._source = source
        self._outcome = outcome
        self._partial = partial

    @cached_property
    def text(self) -> str:
        if self._partial:
            return apply_edits(self._source.original, self.edits)
        return self._source.restore(self._outcome.text)

    @cached_property
    def edits(self) -> list[Edit]:
        """In order, apart from each other, and by offsets into the text that was given."""
        return self._source.restore_edits(self._outcome.edits, every_line=not self._partial)

    def edits_at_most(self, count: int) -> list[Edit]:
        """Editors are slow to apply thousands, so the nearest are merged."""
        return merge_nearest(self._source.original, self.edits, count)

    @property
    def skipped(self) -> list[Skipped]:
        text = self._source.text
        return [
            Skipped(line_and_column(text, start)[0], line_and_column(text, end - 1)[0], reason)
            for (start, end), reason in sorted(self._outcome.kept.items())
            if reason
        ]


class Document:
    """One text in one language. With `reuse`, each call redoes only what changed since the last."""

    def __init__(
        self,
        language: str,
        options: Options | None = None,
        reuse: bool = True,
        embedded: Mapping[str, Options] | None = None,
        shortcuts: bool = True,
    ) -> None:
        name = language_named(language)
        if name is None:
            raise ValueError(f"unknown language {language!r}; choose from {', '.join(REGISTRY)}")
        self.language = name
        self.options = options or Options()
        guests = partial(_RegisteredGuests, name, self.options, embedded or {}, shortcuts)
        self.formatter = Formatter(load_language(name), self.options, guests, reuse, shortcuts)
        sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION_LIMIT))

    def format(
        self,
        text: str,
        lines: Iterable[tuple[int, int]] | None = None,
        *,
        spans: Iterable[Span] | None = None,
        closed_at: int | None = None,
        tolerant: bool = False,
        checkpoint: Callable[[], None] | None = None,
    ) -> Result:
        """Formats all of the text, or one of these parts of it:

        - the units that cover `lines` (from 1, inclusive) or `spans` (offsets);
        - the unit that ends at the offset `closed_at`, if one does: only its white space.

        If `tolerant`, the sound units of a text with syntax errors are still formatted.
        `checkpoint` is called often, and may raise to abandon the work.
        """
        source = Source(text, self.options.end_of_line)
        select = self._selector(source, lines, spans, closed_at)
        with located(source.text), _seldom_collecting():
            self._check_limits(source.text)
            try:
                outcome = self.formatter.format(source.text, select, (), checkpoint, tolerant)
            except SourceError as error:
                if not tolerant:
                    raise
                from softline.engine.partial.salvage import salvage

                outcome = salvage(self.formatter, source.text, error, select, checkpoint)
        return Result(source, outcome, partial=outcome.is_partial or select is not None)

    def _check_limits(self, text: str) -> None:
        limit = self.options.max_file_size
        if 4 * len(text) > limit and len(text.encode(errors="replace")) > limit:
            raise LimitError(0, too_large(limit))

    def _selector(
        self,
        source: Source,
        lines: Iterable[tuple[int, int]] | None,
        spans: Iterable[Span] | None,
        closed_at: int | None,
    ) -> Select | None:
        text = source.text
        if closed_at is not None:
            offset = source.offset_of(closed_at)
            return Select(partial(unit_closed_at, self.formatter.language, text, offset), offset)
        if lines is None and spans is None:
            return None
        wanted = source.spans_of_lines(lines) if lines else []
        wanted += [(source.offset_of(start), source.offset_of(end)) for start, end in spans or ()]
        with_line_breaks = SpanSet((start, end + 1) for start, end in wanted)
        return None if with_line_breaks.contains(0, len(text)) else Select(lambda _: wanted)


class _RegisteredGuests(Guests):
    """Every registered language, with the host's options unless it has its `own`."""

    def __init__(
        self, language: str, host: Options, own: Mapping[str, Options], shortcuts: bool
    ) -> None:
        super().__init__()
        self._language = language
        self._host = host
        self._own = own
        self._shortcuts = shortcuts

    def formatter(self, language: str, margin: int, changes: Mapping[str, Any]) -> Formatter | None:
        name, wanted = language_named(language), self._host.embedded
        if name is None:
            return None
        host, guest = REGISTRY[self._language], REGISTRY[name]
        # A notebook is only a container: its Python is its content, and not embedded code.
        is_content = host.section == guest.section and host.family != guest.family
        if not (is_content or wanted == "all" or (wanted == "auto" and guest.embedded_by_default)):
            return None
        options = self._own.get(name, self._host)
        width = max((options.line_width or load_language(name).line_width) - margin, 1)
        options = options._replace(line_width=width, **changes)
        return Document(name, options, False, self._own, self._shortcuts).formatter


def format_text(text: str, language: str, options: Options | None = None) -> str:
    """The formatted text, verified to mean the same. Raises `FormatError` on invalid input."""
    for option, value in (options or Options())._asdict().items():
        if value != Options._field_defaults[option] and (wanted := unmet_need(option, value)):
            raise ValueError(f"`{option}` must be {wanted}, not {value!r}")
    result = Document(language, options, reuse=False).format(text)
    for skipped in result.skipped:
        warnings.warn(str(skipped), stacklevel=2)
    return result.text
