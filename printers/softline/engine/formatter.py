"""The path of a request: parse, build, render, verify, and only then release."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cached_property, lru_cache
from typing import Any

from softline.doc.indentation import Indentation
from softline.engine.context import Context, Embed
from softline.engine.edits import Edit, apply_edits, source_offset, unit_edits
from softline.engine.language import Language
from softline.engine.partial.ignoring import ignored_regions
from softline.engine.partial.selection import Select, Selection, SpanSet
from softline.engine.render import Renderer, units_at
from softline.engine.reuse.cache import Rendered, UnitCache
from softline.engine.reuse.patch import Patcher, Run
from softline.options import Options
from softline.syntax.positions import LimitError, SourceError, Span

_MOST_VERIFICATION_ROUNDS = 25
_MOST_SETTLING_ROUNDS = 4
_CHANGED_MEANING = "formatting it could not be verified"


class Outcome:
    """Verified output, with the units that had to stay as written and why."""

    def __init__(self, source: str, rendered: Rendered, kept: dict[Span, str]) -> None:
        self._source = source
        self._rendered = rendered
        self.text = rendered.text
        self.kept = kept

    @property
    def unsettled(self) -> Sequence[Span]:
        """Stretches of the output. Dropping edits may have moved them, so then it is all."""
        if not self._rendered.unsettled or self.text == self._source:
            return ()
        return (
            self._rendered.unsettled if self.text == self._rendered.text else [(0, len(self.text))]
        )

    @cached_property
    def edits(self) -> list[Edit]:
        if self.text == self._source:
            return []
        return list(unit_edits(self._source, self._rendered))

    def restrict(self, allowed: Callable[[Edit], bool]) -> None:
        self.edits = list(filter(allowed, self.edits))
        self.text = apply_edits(self._source, self.edits)


class Formatter:
    """Formats successive versions of one text. With `reuse`, only what changed is redone."""

    def __init__(
        self, language: Language[Any], options: Options, embed: Embed, reuse: bool
    ) -> None:
        self.language = language
        self.is_embedded = False
        self._options = options
        self._embed = embed
        self._margin = Indentation(options.indent_width or language.indent_width, options.use_tabs)
        self._cache = UnitCache() if reuse else None
        self._remembered: dict[Hashable, Any] = {}
        self._syntax: Any = None
        self._last: Run | None = None
        self._latest: tuple[str, Outcome] | None = None

    def context(self, text: str) -> Context:
        width = self._options.line_width or self.language.line_width
        # The verifier asks about each block again, which nested blocks would make exponential.
        embed = lru_cache(None)(self._embed)
        context = Context(text, self._options, width, self._margin, embed, self._remembered)
        context.is_embedded = self.is_embedded
        return context

    def format(
        self,
        text: str,
        select: Select | None = None,
        frozen: list[Span] | None = None,
        checkpoint: Callable[[], None] | None = None,
    ) -> Outcome:
        """Formats the units that `select` touches, or all, and never changes what is `frozen`.

        `checkpoint` is called between units, and may raise to abandon the run.
        """
        if select is None and self._latest is not None and self._latest[0] == text:
            return self._latest[1]
        try:
            outcome = None if select or frozen else self._patched(text, checkpoint)
            outcome = outcome or self._format(text, select, frozen or [], checkpoint)
            if select is None:
                outcome = self._settled(text, outcome, checkpoint)
                self._latest = (text, outcome) if self._cache is not None else None
        except RecursionError:
            raise LimitError(0, "nested too deeply to format") from None
        return outcome

    def _patched(self, text: str, checkpoint: Callable[[], None] | None) -> Outcome | None:
        cache = self._cache
        if cache is None or self._last is None or not self.language.redoes_excerpts:
            return None
        if cache.is_cluttered():  # Sweeping after each patch would take a tenth of its time.
            cache.finish_run(self._last.rendered)
        rendered = Patcher(self.language, self.context, cache, checkpoint).patched(self._last, text)
        if rendered is None:
            return None
        self._last = Run(text, rendered)
        return Outcome(text, rendered, {})

    def _settled(self, text: str, first: Outcome, checkpoint: Callable[[], None] | None) -> Outcome:
        last = first
        for _ in range(_MOST_SETTLING_ROUNDS):
            if not last.unsettled:
                break
            try:
                last = self._format(last.text, None, [], checkpoint, SpanSet(last.unsettled))
            except SourceError:
                break  # Each round was verified, so the one before stands.
        return first if last.text == first.text else Outcome(text, Rendered(last.text), first.kept)

    def _format(
        self,
        text: str,
        select: Select | None,
        frozen: list[Span],
        checkpoint: Callable[[], None] | None,
        unsettled: SpanSet | None = None,
    ) -> Outcome:
        language, cache = self.language, self._cache if unsettled is None else None
        syntax = self._syntax = language.parse(text, self._syntax)
        selection = None if select is None else Selection(language, syntax, text, select(syntax))
        untouchable = SpanSet([*frozen, *ignored_regions(language, text, syntax)])
        context = self.context(text)
        is_all = selection is None and unsettled is None and not untouchable.spans()
        if is_all and cache is None and (whole := self._in_one_piece(syntax, context, checkpoint)):
            return whole
        if cache is not None and selection is None:
            cache.begin_run()

        def allowed(edit: Edit) -> bool:
            if selection is not None and not selection.allows(edit):
                return False
            return not untouchable.overlaps(edit.start, edit.end)

        kept: dict[Span, str] = {}
        renderer = Renderer(context, cache, kept, selection, checkpoint, unsettled)
        for rendered in self._renderings(syntax, context, renderer):
            outcome = Outcome(text, rendered, kept)
            if selection is not None or untouchable.spans():
                outcome.restrict(allowed)
            faults = self._faults(text, syntax, outcome, context)
            if not faults:
                if cache is not None and selection is None:
                    cache.finish_run(rendered)
                    is_plain = not (kept or rendered.unsettled or untouchable.spans())
                    self._last = Run(text, rendered) if is_plain else None
                return outcome
            if not _keep_units(rendered, faults, kept):
                break
        raise LimitError(faults[0], f"left as written: {_CHANGED_MEANING}")

    def _in_one_piece(
        self, syntax: Any, context: Context, checkpoint: Callable[[], None] | None
    ) -> Outcome | None:
        """With nothing to remember or select, units only serve to contain a failure."""
        text, context.wants_units = context.text, False
        kept: dict[Span, str] = {}
        try:
            doc = self.language.build(syntax, context)
            if context.is_unsettled:
                return None
            renderer = Renderer(context, None, kept, None, checkpoint)
            outcome = Outcome(text, renderer.render(doc, 0, self._margin, 0), kept)
        except Exception:  # It will recur, in a unit that can be blamed.
            return None
        return None if kept or self._faults(text, syntax, outcome, context) else outcome

    def _renderings(self, syntax: Any, context: Context, renderer: Renderer) -> Iterator[Rendered]:
        """One for each round of verification; the renderer learns what to keep between them."""
        context.indentation, context.is_unsettled, context.wants_units = self._margin, False, True
        doc = self.language.build(syntax, context)
        is_unsettled = context.is_unsettled
        if self._cache is not None:
            self._remembered = context.remembering
        for _ in range(_MOST_VERIFICATION_ROUNDS):
            rendered = renderer.render(doc, 0, self._margin, 0)
            if is_unsettled:
                rendered.unsettled = [(0, len(rendered.text))]
            yield rendered

    def _faults(self, text: str, syntax: Any, outcome: Outcome, context: Context) -> list[int]:
        """Source offsets where the output does not mean what the source does."""
        if outcome.text == text:
            return []
        try:
            after = self.language.parse(outcome.text, syntax)
            if outcome.unsettled:  # This is the text that will be formatted next.
                self._syntax = after
            return self.language.differences(syntax, after, context)
        except SourceError as error:
            return [source_offset(outcome.edits, error.offset)]


def _keep_units(rendered: Rendered, faults: list[int], kept: dict[Span, str]) -> bool:
    """Keeps the smallest unit not yet kept around each fault; false if there was none."""
    blamed = set()
    for offset in faults:
        blamed.update([span for span in units_at(rendered, offset) if span not in kept][-1:])
    kept.update(dict.fromkeys(blamed, _CHANGED_MEANING))
    return bool(blamed)
