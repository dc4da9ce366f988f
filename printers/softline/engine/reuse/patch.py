"""Redoing just the edited units, at a cost that hardly depends on the size of the text.

They are cut out, and parsed, built, rendered and verified as a small text of their own. Where
the language can tell that the rest is not affected, the result is spliced into the last output.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from softline.engine.context import Context
from softline.engine.language import Language, parse_text
from softline.engine.outcome import Outcome
from softline.engine.partial.bounds import Bounds
from softline.engine.partial.ignoring import may_hold_marker
from softline.engine.render import Renderer
from softline.engine.rendered import Rendered
from softline.engine.reuse.cache import UnitCache
from softline.engine.reuse.excerpts import Excerpt, Excerpts, Surroundings
from softline.engine.reuse.half_typed import HalfTyped, half_typed
from softline.engine.reuse.windows import Window, windows_around
from softline.syntax.changes import Change, changes
from softline.syntax.positions import SourceError, Span, line_start
from softline.syntax.spans import SpanSet

_LONGEST_EXCERPT = 20_000
_MOST_SYNTAX_ERRORS = 6


class Run(NamedTuple):
    """A text and its verified output, in which no unit was kept as written or has yet to settle."""

    text: str
    rendered: Rendered
    ignored: Sequence[Span]
    """The regions in which the output's edits are dropped."""
    agreed: tuple[int, int] | None = None
    """Lengths for which the text and its output start alike and end alike, if known."""

    def outcome(self) -> Outcome:
        outcome = Outcome(self.text, self.rendered, {}, self.agreed)
        if self.ignored:
            ignored = SpanSet(self.ignored)
            outcome.replace_edits([it for it in outcome.edits if not ignored.overlaps(*it[:2])])
        return outcome


class Patcher(NamedTuple):
    language: Language[Any]
    excerpts: Excerpts[Any, Any]
    context_for: Callable[[str], Context]
    cache: UnitCache
    checkpoint: Callable[[], None] | None

    def patched(self, last: Run, text: str, tolerant: bool) -> tuple[Run, list[HalfTyped]] | None:
        """What a whole run would render, if each change can be redone alone.

        If `tolerant`, changes that are syntax errors are left out of that run, and listed.
        """
        is_tidy = last.rendered.text == last.text
        # Only where the rest needs no edits is all that the save will do known to be verified.
        tolerant = tolerant and is_tidy
        run = last._replace(agreed=(len(last.text), len(last.text)) if is_tidy else None)
        damage: list[HalfTyped] = []
        found = changes(last.text, text)
        if sum(change.new_end - change.new_start for change in found) > _LONGEST_EXCERPT:
            return None
        # From the end, so that the offsets of the changes still to do stay true.
        for change in reversed(found):
            old, typed = run.text, text[change.new_start : change.new_end]
            is_last = change is found[0] and not damage
            new = text if is_last else old[: change.start] + typed + old[change.end :]
            result = self._with_change(run.rendered, old, new, change, tolerant)
            if result is None:
                return None
            if isinstance(result, HalfTyped):
                damage.append(result)
            else:
                rendered, window = result
                agreed = run.agreed
                if agreed is not None:
                    agreed = min(agreed[0], window.start), min(agreed[1], len(old) - window.end)
                ignored = _shifted(run.ignored, change.end, len(new) - len(old))
                run = Run(new, rendered, ignored, agreed)
        return run, damage[::-1]

    def _with_change(
        self, root: Rendered, old: str, new: str, change: Change, tolerant: bool
    ) -> tuple[Rendered, Window] | HalfTyped | None:
        growth, errors = len(new) - len(old), 0
        for window, is_widest in windows_around(root, _toward_its_block(old, new, *change[:2])):
            is_long = window.end - window.start + max(growth, 0) > _LONGEST_EXCERPT
            if is_long and not self.excerpts.has_own_reuse(window.first_unit.facts):
                continue
            try:
                if (rendered := self._redone(window, old, new)) is not None:
                    return window.replaced(rendered, growth), window
            except SourceError as error:  # A wider window may parse.
                errors += 1
                if tolerant and is_widest:
                    span = window.start, window.end + growth
                    if found := half_typed(self.language, old, new, change, span, error):
                        return found
                if errors > _MOST_SYNTAX_ERRORS:
                    break
        return None

    def _redone(self, window: Window, old: str, new: str) -> Rendered | None:
        """Raises `SourceError`, at an offset in `new`, if the window's code does not parse."""
        start, end, unit = window.start, window.end, window.first_unit
        margin = old[line_start(old, start) : start]
        new_end = end + len(new) - len(old)
        code, old_code = new[start:new_end], old[start:end]
        if not code[:1].strip() or margin.strip(" \t") or not window.is_in_one_block(old):
            return None
        if may_hold_marker(code) or may_hold_marker(old_code):
            return None
        after = self._excerpt(code, margin, unit)
        before = after and self._excerpt(old_code, margin, unit, after)
        if after is None or before is None:
            return None
        try:
            syntax = after.syntax
        except SourceError as error:
            if not _parses(before):  # The frame is at fault, not the change.
                return None
            raise type(error)(start + error.offset - after.start, error.cause) from None
        try:
            around, context = Surroundings(new, start, new_end), self.context_for(after.text)
            rendered = self._rendered(before, after, unit, around, context)
            if rendered is None or (rendered.text == code and margin == unit.indentation.text):
                return rendered
            output = self._excerpt(rendered.text, unit.indentation.text, unit, after)
            if output is None or self.language.differences(syntax, output.syntax, context):
                return None
            if rendered.unsettled:
                again = self._rendered(after, output, unit, around, self.context_for(output.text))
                return rendered if again is not None and again.text == rendered.text else None
        except SourceError:
            return None
        return rendered

    def _rendered(
        self,
        before: Excerpt[Any],
        after: Excerpt[Any],
        unit: Rendered,
        around: Surroundings,
        context: Context,
    ) -> Rendered | None:
        context.indentation = unit.indentation
        doc = self.excerpts.rebuild(before, after, unit.facts, around, context)
        if doc is None or context.is_unsettled:
            return None
        bounds = Bounds()
        renderer = Renderer(context, self.cache, bounds, self.checkpoint)
        rendered = renderer.render(doc, after.start, unit.indentation, unit.indentation.width)
        return None if bounds.kept else rendered

    def _excerpt(
        self, code: str, margin: str, unit: Rendered, similar: Excerpt[Any] | None = None
    ) -> Excerpt[Any] | None:
        frame = self.excerpts.frame(code, margin, unit.facts)
        if frame is None:
            return None

        def parse(text: str) -> Any:
            is_long = len(text) > self.excerpts.longest_parsed_afresh
            return parse_text(self.language, text, similar.parsed if similar and is_long else None)

        return Excerpt(code, frame, parse)


def _parses(excerpt: Excerpt[Any]) -> bool:
    try:
        return excerpt.syntax is not None
    except SourceError:
        return False


def _shifted(spans: Sequence[Span], after: int, by: int) -> list[Span]:
    return [(start + by * (start >= after), end + by * (end >= after)) for start, end in spans]


def _toward_its_block(old: str, new: str, start: int, end: int) -> Span:
    """Lines added or removed above a blank line can be seen as changing the line before them."""
    new_end = end + len(new) - len(old)
    is_movable = start and old[end - 1] == new[new_end - 1] == "\n"
    return (start - 1, end - 1) if is_movable and old[end : end + 1] in "\n" else (start, end)
