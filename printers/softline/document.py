"""Formatting text as people save it: with any line endings, and perhaps a byte-order mark."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import NamedTuple

from softline.engine.edits import Edit, apply_edits
from softline.engine.endings import Source
from softline.engine.formatter import Formatter, Outcome
from softline.errors import FormatError
from softline.languages import REGISTRY, language_named, load_language
from softline.options import Options
from softline.syntax.positions import SourceError, line_and_column

# Builders recurse, some twenty frames for each of the nesting levels that are allowed.
_RECURSION_LIMIT = 12_000


class Skipped(NamedTuple):
    """Lines (from 1, inclusive) that were left as written, and why."""

    first_line: int
    last_line: int
    reason: str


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

    @property
    def skipped(self) -> list[Skipped]:
        text = self._source.text
        return [
            Skipped(line_and_column(text, start)[0], line_and_column(text, end - 1)[0], reason)
            for (start, end), reason in sorted(self._outcome.kept.items())
        ]


class Document:
    """One text in one language. With `reuse`, each call redoes only what changed since the last."""

    def __init__(self, language: str, options: Options | None = None, reuse: bool = True) -> None:
        name = language_named(language)
        if name is None:
            raise ValueError(f"unknown language {language!r}; choose from {', '.join(REGISTRY)}")
        self.language = name
        self.options = options or Options()
        self.formatter = Formatter(load_language(name), self.options, self._embed, reuse)
        sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION_LIMIT))

    def format(
        self,
        text: str,
        lines: Iterable[tuple[int, int]] | None = None,
        checkpoint: Callable[[], None] | None = None,
    ) -> Result:
        """Formats all, or the units that cover `lines` (from 1, inclusive)."""
        if len(text) > self.options.max_file_size:
            raise FormatError(f"larger than the limit of {self.options.max_file_size:,} bytes")
        source = Source(text, self.options.end_of_line)
        spans = None if lines is None else source.spans_of(lines)
        try:
            outcome = self.formatter.format(source.text, spans, checkpoint=checkpoint)
        except SourceError as error:
            raise FormatError(error.cause, *line_and_column(source.text, error.offset)) from None
        return Result(source, outcome, partial=spans is not None)

    def _embed(self, code: str, language: str, margin: int) -> str | None:
        name, wanted = language_named(language), self.options.embedded
        if name is None or wanted == "off":
            return None
        if wanted == "auto" and not REGISTRY[name].embedded_by_default:
            return None
        width = self.options.line_width or load_language(name).line_width
        options = self.options._replace(line_width=max(width - margin, 1), end_of_line="lf")
        try:
            return format_text(code, name, options)
        except FormatError:
            return None


def format_text(text: str, language: str, options: Options | None = None) -> str:
    """The formatted text, verified to mean the same. Raises `FormatError` on invalid input."""
    return Document(language, options, reuse=False).format(text).text
