"""Which parts of a text a range request may change."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from softline.engine.edits import Edit
from softline.engine.language import Language
from softline.engine.partial.margins import Margins, next_code
from softline.engine.partial.on_type import spacing_edits
from softline.syntax.positions import Span, ends_line, line_end, line_start, starts_line
from softline.syntax.spans import SpanSet


class Select(NamedTuple):
    """A request for part of a text."""

    spans: Callable[[Any], list[Span]]
    """Picks the spans to format, given the parsed text."""
    cursor: int | None = None
    """If the user is typing there: only white space before it may change."""


class Selection:
    """The smallest units that cover some spans, and the selected space between them."""

    def __init__(self, language: Language[Any], syntax: Any, text: str, select: Select) -> None:
        spans, self.cursor = select.spans(syntax), select.cursor
        self._language = language
        self._syntax = syntax
        self._text = text
        self._holds_code = partial(_holds_code, language, syntax, text)
        self._spans = SpanSet(spans)
        targets = [unit for span in self._spans.spans() for unit in self._smallest_units(span)]
        self._targets = SpanSet(targets)
        self._target_starts = {start for start, _ in self._targets.spans()}
        self._margins = Margins(language, syntax, text, self._targets)
        self._regions = SpanSet([*map(self._with_margins, targets), *spans])

    def permitted(self, edits: list[Edit]) -> list[Edit]:
        edits = list(filter(self._allows, edits))
        if self.cursor is None:
            return edits
        return list(spacing_edits(self._language, self._syntax, self._text, edits, self.cursor))

    def _allows(self, edit: Edit) -> bool:
        start, end, new_text = edit
        if start and start == end and new_text.isspace() and "\n" in new_text:
            # A blank line put just above the first unit lies outside it.
            start -= self._text[start - 1] == "\n"
        return self._regions.contains(start, end)

    def touches(self, start: int, end: int) -> bool:
        return self._spans.overlaps(start, end)

    def covers(self, start: int, end: int) -> bool:
        return self._spans.contains(start, end)

    def is_nested(self, start: int, end: int) -> bool:
        """Whether it starts strictly inside a unit that is being formatted."""
        return self._targets.overlaps(start, start + 1) and start not in self._target_starts

    def stands_alone(self, start: int) -> bool:
        """Whether a unit that is being formatted, in one that is not, starts there."""
        return start in self._target_starts

    def margin_for(self, start: int, end: int) -> str | None:
        """The indentation at which a unit lines up with what stays; `None` if it is nested."""
        if self.is_nested(start, end):
            return None
        text = self._text
        written = text[line_start(text, start) : start]
        if written.strip():
            return None if self._language.indentation_matters else written[: -len(written.lstrip())]
        return self._margins.wanted((start, end), written) if self.stands_alone(start) else written

    def _smallest_units(self, span: Span) -> list[Span]:
        """The units that own some selected code, as opposed to only enclosing it."""
        low, high = span
        found = set(self._language.units(self._syntax, span))
        units = sorted(
            (unit for unit in found if unit[0] < high and unit[1] > low),
            key=lambda unit: (unit[0], -unit[1]),
        )
        whole = (0, len(self._text))
        owners: list[Span] = []
        enclosing, position = [whole], low

        def advance(to: int) -> None:
            nonlocal position
            to = min(to, high)
            if self._holds_code(position, to):
                owners.append(enclosing[-1])
            position = max(position, to)

        for unit in [*units, (high, high)]:
            while len(enclosing) > 1 and enclosing[-1][1] <= unit[0]:
                advance(enclosing[-1][1])
                enclosing.pop()
            advance(unit[0])
            enclosing.append(unit)
        if owners or not units:
            return owners
        # A comment or a blank line belongs to the unit around it, unless that holds other units.
        start, end = innermost = units[-1]
        inside = (
            unit for unit in self._language.units(self._syntax, innermost) if unit != innermost
        )
        return [] if any(start <= a and b <= end for a, b in inside) else [innermost]

    def _with_margins(self, unit: Span) -> Span:
        """The unit with its indentation, and the separator and comment that end its line."""
        text = self._text
        start, end = unit
        if starts_line(text, start):
            start = line_start(text, start)
        if ends_line(text, end) or not self._holds_code(end, line_end(text, end)):
            end = line_end(text, end)
        return start, end


def unit_closed_at(language: Language[Any], text: str, offset: int, syntax: Any) -> list[Span]:
    """The smallest unit that ends just before `offset`, bar separators and a comment."""
    start = line_start(text, offset)
    if language.indentation_matters and not _holds_code(language, syntax, text, start, offset):
        return []  # A comment that ends a block does not close it: more may follow at its margin.
    units = [
        (low, high)
        for low, high in language.units(syntax, (start, offset))
        if low < offset
        and high > start
        and not _holds_code(language, syntax, text, *sorted((high, offset)))
    ]
    return [max(units)] if units else []


def _holds_code(language: Language[Any], syntax: Any, text: str, start: int, end: int) -> bool:
    return next_code(language, syntax, text, start, end) < end
