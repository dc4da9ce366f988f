"""What one run may change."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from softline.doc.indentation import Indentation
from softline.engine.language import Language
from softline.engine.outcome import Outcome
from softline.engine.partial.ignoring import ignored_regions
from softline.engine.partial.selection import Select, Selection
from softline.engine.partial.suppression import broken_lines, suppressed_lines
from softline.engine.rendered import Rendered, units_at
from softline.options import Options
from softline.syntax.positions import Span, margin_before
from softline.syntax.spans import SpanSet


class Bounds:
    """By default, all may change."""

    def __init__(self, frozen: Sequence[Span] = ()) -> None:
        self.selection: Selection | None = None
        self.frozen = SpanSet(frozen)
        self.suppressed: Sequence[Span] = ()
        """Lines that must not be broken."""
        self.unsettled: SpanSet | None = None
        """If the text is our own output: the only units to build again."""
        self.kept: dict[Span, str] = {}
        """The units that stay as written, and why."""

    def visits_all(self) -> bool:
        return self.selection is None and self.unsettled is None

    def builds_all(self) -> bool:
        return self.selection is None and self.unsettled is None and not self.kept

    def is_plain(self) -> bool:
        return self.builds_all() and not self.frozen and not self.suppressed

    def stays(self, text: str, start: int, end: int, indentation: Indentation) -> bool:
        """Whether a unit that has landed at an indentation is left as written."""
        if (start, end) in self.kept:
            return True
        if self.unsettled is not None:
            is_in_place = margin_before(text, start) in (None, indentation.text)
            return is_in_place and not self.unsettled.overlaps(start, end)
        selection = self.selection
        if selection is None or selection.touches(start, end):
            return False
        # Unselected, it still has to follow a selected parent to a new indentation.
        return not selection.is_nested(start, end) or margin_before(text, start) == indentation.text

    def is_whole(self, start: int, end: int) -> bool:
        """Whether the unit renders as it would in a plain run, so that the cache applies."""
        if self.selection is not None and not self.selection.covers(start, end):
            return False
        return not any(start <= low and high <= end for low, high in self.kept)

    def keep_units_at(self, rendered: Rendered, offsets: Sequence[int], reason: str) -> bool:
        """Keeps the smallest unit not yet kept around each offset; false if there was none."""
        blamed = set()
        for offset in offsets:
            blamed.update([it for it in units_at(rendered, offset) if it not in self.kept][-1:])
        if self.selection is not None and self.selection.cursor is not None:
            reason = ""  # Its white space alone may well not do, and that is nothing to report.
        self.kept.update(dict.fromkeys(blamed, reason))
        return bool(blamed)

    def restrict(self, text: str, outcome: Outcome) -> bool:
        """Drops the edits that are out of bounds. False if more units must be kept instead."""
        if self.selection is not None:
            outcome.replace_edits(self.selection.permitted(outcome.edits))
        if self.frozen:
            outcome.replace_edits([it for it in outcome.edits if not self.frozen.overlaps(*it[:2])])
        broken = broken_lines(text, outcome, self.suppressed) if self.suppressed else []
        shifting = [line.start for line in broken if line.shifts_what_follows]
        if self.keep_units_at(outcome.rendered, shifting, ""):
            return False
        if broken:
            whole = SpanSet((line.start, line.end) for line in broken)
            outcome.replace_edits(
                [
                    it
                    for it in outcome.edits
                    if not whole.contains(it.start, max(it.end, it.start + 1))
                ]
            )
        return True


def bounds_of(
    language: Language[Any],
    options: Options,
    text: str,
    syntax: Any,
    select: Select | None,
    frozen: Sequence[Span],
    unsettled: Sequence[Span] | None,
) -> Bounds:
    """What the request allows, less what the text's own comments forbid."""
    bounds = Bounds([*frozen, *ignored_regions(language, text, syntax)])
    if select is not None:
        bounds.selection = Selection(language, syntax, text, select)
    if options.keep_suppressed_lines:
        bounds.suppressed = suppressed_lines(language, text, syntax)
    if unsettled is not None:
        bounds.unsettled = SpanSet(unsettled)
    return bounds
