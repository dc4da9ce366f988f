"""A save while a line is half typed: the edits since the last sound text show the damage."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from softline.engine.edits import Edit, apply_edits
from softline.engine.language import Language
from softline.engine.outcome import Outcome
from softline.engine.rendered import Rendered
from softline.engine.reuse.windows import closes_outer_bracket
from softline.syntax.changes import Change
from softline.syntax.positions import (
    LimitError,
    SourceError,
    Span,
    line_and_column,
    line_end,
    line_start,
)


class HalfTyped(NamedTuple):
    """A change that is a syntax error. The offsets of the rest count from where it starts."""

    change: Change
    lines: Span
    window: Span
    """With its neighbours, which may be part of what is being typed."""
    error_at: int
    cause: str


def half_typed(
    language: Language[Any], old: str, new: str, change: Change, window: Span, error: SourceError
) -> HalfTyped | None:
    """Given that a window around the change does not parse: if that proves the text invalid.

    It does unless the change reaches out of its block, by opening a long string or comment, by
    closing a bracket, or by standing further left.
    """
    at = change.start
    start, end = _changed_lines(old, new, change)
    lines, old_lines = new[start:end], old[start : line_end(old, change.end)]
    margin = new[line_start(new, window[0]) : window[0]]
    if (
        isinstance(error, LimitError)
        or any(mark in lines or mark in old_lines for mark in (*language.long_delimiters, "\\"))
        or closes_outer_bracket(new[slice(*window)])
        or any(row.strip() and not row.startswith(margin) for row in lines.split("\n"))
    ):
        return None
    error_at = error.offset if start <= error.offset <= end else end - len(lines.lstrip())
    cause = error.cause if error_at == error.offset else "syntax error"
    return HalfTyped(
        change, (start - at, end - at), (window[0] - at, window[1] - at), error_at - at, cause
    )


def _changed_lines(old: str, new: str, change: Change) -> Span:
    growth = len(new) - len(old)
    start = line_start(new, change.start)
    # A line that is added often starts or ends as its neighbour does, and so seems to change that.
    for at in (start, line_end(new, start) + 1) if growth > 0 else ():
        adds_lines = new[at + growth - 1 : at + growth] == "\n"
        if adds_lines and new.startswith(old[:at]) and new.endswith(old[at:]):
            return at, at + growth - 1
    return start, line_end(new, change.end + growth)


def around_damage(text: str, sound: Outcome, damage: Sequence[HalfTyped]) -> Outcome | None:
    """The outcome for `text`, from that for the same text without its half-typed changes."""
    edits, kept = sound.edits, {}
    for (start, end, new_start, new_end), lines, window, error_at, cause in damage:
        growth = new_end - new_start - (end - start)
        low, high = new_start + window[0], new_start + window[1] - growth
        if any(edit.end >= low and edit.start <= high for edit in edits):
            return None
        edits = [
            it if it.end < low else Edit(it.start + growth, it.end + growth, it.new_text)
            for it in edits
        ]
        line, column = line_and_column(text, new_start + error_at)
        kept[new_start + lines[0], new_start + lines[1]] = f"{cause} at {line}:{column}"
    outcome = Outcome(text, Rendered(apply_edits(text, edits)), kept)
    outcome.edits, outcome.is_partial = edits, True
    return outcome
