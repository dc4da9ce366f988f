"""Redoing just the edited units, at a cost that hardly depends on the size of the text.

They are cut out, and parsed, built, rendered and verified as a small text of their own. Where
the language can tell that the rest is not affected, the result is spliced into the last output.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from softline.engine.context import Context
from softline.engine.language import Language
from softline.engine.partial.bounds import Bounds
from softline.engine.partial.ignoring import may_hold_marker
from softline.engine.render import Renderer
from softline.engine.rendered import Rendered
from softline.engine.reuse.cache import UnitCache
from softline.engine.reuse.excerpts import Excerpt, Excerpts, Surroundings
from softline.engine.reuse.windows import Window, windows_around
from softline.syntax.changes import changes
from softline.syntax.positions import SourceError, Span, line_start

_LONGEST_EXCERPT = 20_000
_LONGEST_PARSED_AFRESH = 600
_MOST_SYNTAX_ERRORS = 6


class Run(NamedTuple):
    """A text and its verified output, in which no unit was kept as written or unsettled."""

    text: str
    rendered: Rendered


class Patcher(NamedTuple):
    language: Language[Any]
    excerpts: Excerpts[Any, Any]
    context_for: Callable[[str], Context]
    cache: UnitCache
    checkpoint: Callable[[], None] | None

    def patched(self, last: Run, text: str) -> Rendered | None:
        """What a whole run would render, if each change can be redone alone."""
        old, root = last
        found = changes(old, text)
        if sum(change.new_end - change.new_start for change in found) > _LONGEST_EXCERPT:
            return None
        # From the end, so that the offsets of the changes still to do stay true.
        for change in reversed(found):
            new = text if change is found[0] else old[: change.start] + text[change.new_start :]
            patched = self._with_change(root, old, new, (change.start, change.end))
            if patched is None:
                return None
            old, root = new, patched
        return root

    def _with_change(self, root: Rendered, old: str, new: str, changed: Span) -> Rendered | None:
        growth, errors = len(new) - len(old), 0
        for window in windows_around(root, _toward_its_block(old, new, *changed)):
            if window.end - window.start + max(growth, 0) > _LONGEST_EXCERPT:
                continue
            try:
                if (rendered := self._redone(window, old, new)) is not None:
                    return window.replaced(rendered, growth)
            except SourceError:  # A wider window may parse; if not, a whole run will report it.
                errors += 1
                if errors > _MOST_SYNTAX_ERRORS:
                    break
        return None

    def _redone(self, window: Window, old: str, new: str) -> Rendered | None:
        start, end, unit = window.start, window.end, window.first_unit
        margin = old[line_start(old, start) : start]
        new_end = end + len(new) - len(old)
        code = new[start:new_end]
        if margin.strip(" \t") or not code:
            return None
        after = None if may_hold_marker(code) else self._excerpt(code, margin, unit)
        before = after and self._excerpt(old[start:end], margin, unit, after)
        if after is None or before is None:
            return None
        context = self.context_for(after.text)
        context.indentation = unit.indentation
        surroundings = Surroundings(new, start, new_end)
        doc = self.excerpts.rebuild(before, after, unit.facts, surroundings, context)
        if doc is None or context.is_unsettled:
            return None
        bounds = Bounds()
        renderer = Renderer(context, self.cache, bounds, self.checkpoint)
        rendered = renderer.render(doc, after.start, unit.indentation, unit.indentation.width)
        if bounds.kept or rendered.unsettled:
            return None
        if rendered.text == code and margin == unit.indentation.text:
            return rendered
        output = self._excerpt(rendered.text, unit.indentation.text, unit, after)
        if output is None or self.language.differences(after.syntax, output.syntax, context):
            return None
        return rendered

    def _excerpt(
        self, code: str, margin: str, unit: Rendered, similar: Excerpt[Any] | None = None
    ) -> Excerpt[Any] | None:
        frame = self.excerpts.frame(code, margin, unit.facts)
        if frame is None:
            return None

        def parse(text: str) -> Any:
            is_long = len(text) > _LONGEST_PARSED_AFRESH
            return self.language.parse(text, similar.syntax if similar and is_long else None)

        return Excerpt(code, frame, parse)


def _toward_its_block(old: str, new: str, start: int, end: int) -> Span:
    """Lines added or removed above a blank line can be seen as changing the line before them."""
    new_end = end + len(new) - len(old)
    is_movable = start and old[end - 1] == new[new_end - 1] == "\n"
    return (start - 1, end - 1) if is_movable and old[end : end + 1] in "\n" else (start, end)
