"""Formatting the sound units of a text that has syntax errors."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from softline.engine.edits import apply_edits
from softline.engine.formatter import Formatter
from softline.engine.language import Language
from softline.engine.outcome import Outcome
from softline.engine.partial.damage import Damage
from softline.engine.partial.selection import Select
from softline.engine.rendered import Rendered
from softline.syntax.positions import LimitError, SourceError, Span, line_and_column
from softline.syntax.spans import SpanSet

_MOST_ROUNDS = 10


def salvage(
    formatter: Formatter,
    text: str,
    error: SourceError,
    select: Select | None,
    checkpoint: Callable[[], None] | None,
) -> Outcome:
    """Verified edits of a copy with the damage blanked out, none of which touches the damage.

    Raises `error` again if it is not safe to tell the sound units from the rest.
    """
    language = formatter.language
    if isinstance(error, LimitError) or not language.recovers or not text.strip():
        raise error
    damage = Damage(language, text, checkpoint)
    if not damage.spans:
        damage.add(error.offset)
    for _ in range(_MOST_ROUNDS):
        if not damage.spans or damage.may_hide_a_string():
            break
        spans = partial(_sound_spans, language, text, damage.doubtful, select)
        sound = Select(spans, select.cursor if select else None)
        try:
            partly = formatter.format(damage.masked(), sound, damage.frozen(), checkpoint)
        except SourceError as further:
            if isinstance(further, LimitError) or not damage.add(further.offset):
                break
            continue
        line, column = line_and_column(text, error.offset)
        reasons = {
            (start, end): f"{error.cause} at {line}:{column}"
            if start <= error.offset <= end
            else "syntax error"
            for start, end in damage.spans
        }
        outcome = Outcome(text, Rendered(apply_edits(text, partly.edits)), partly.kept | reasons)
        outcome.edits, outcome.is_partial = partly.edits, True
        return outcome
    raise error


def _sound_spans(
    language: Language[Any], text: str, damaged: SpanSet, select: Select | None, syntax: Any
) -> list[Span]:
    """The wanted units that hold no damage, joined where only whitespace parts them."""
    spans: list[Span] = []
    for start, end in sorted(language.units(syntax, (0, len(text)))):
        if not damaged.overlaps(start, end):
            joins = spans and not text[spans[-1][1] : start].strip()
            spans.append((spans[-1][0], max(end, spans.pop()[1])) if joins else (start, end))
    if select is None:
        return spans
    wanted = select.spans(syntax)
    return [(max(a, c), min(b, d)) for c, d in wanted for a, b in spans if max(a, c) < min(b, d)]
