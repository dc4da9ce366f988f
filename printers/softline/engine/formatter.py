"""The one path: text → parse → units → build a doc → render → verify → edits."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from softline.doc.indentation import Indentation
from softline.engine.context import Context
from softline.engine.edits import source_offset
from softline.engine.language import Language
from softline.engine.outcome import Outcome
from softline.engine.partial.bounds import Bounds, bounds_of
from softline.engine.partial.ignoring import may_hold_marker
from softline.engine.partial.selection import Select
from softline.engine.render import Renderer
from softline.engine.rendered import Rendered
from softline.engine.reuse.cache import UnitCache
from softline.engine.reuse.memory import Memory
from softline.options import Options
from softline.syntax.positions import LimitError, SourceError, Span

if TYPE_CHECKING:
    from softline.engine.embedding import Guests
    from softline.engine.slices import Sizes

SHORTEST_SLICED = 2_000_000
_MOST_ATTEMPTS = 26
_MOST_SETTLING_ROUNDS = 4
_LONGEST_SINGLE_DOC = 1_000_000  # Beyond it, building a unit at a time saves much memory.
_UNVERIFIED = "formatting it could not be verified"


class Formatter:
    """Formats successive versions of one text. With `reuse`, only what changed is redone."""

    def __init__(
        self,
        language: Language[Any],
        options: Options,
        guests: Callable[[], Guests],
        reuse: bool,
        shortcuts: bool,
    ) -> None:
        self.language = language = language.variant(options)
        self.is_embedded = False
        self.memory = Memory(language, options, reuse)
        self._options = options
        self._guests = guests
        self._shortcuts = shortcuts
        self.margin = Indentation(options.indent_width or language.indent_width, options.use_tabs)

    def start_reusing(self) -> None:
        self.memory = Memory(self.language, self._options, reuse=True)

    def context(self, text: str, kind: type[Context] = Context) -> Context:
        width = self._options.line_width or self.language.line_width
        facts, kept = self.memory.facts, self.memory.guests
        context = kind(text, self._options, width, self.margin, self._guests(), facts, kept)
        context.is_embedded = self.is_embedded
        context.takes_shortcuts = self._shortcuts
        return context

    def format(
        self,
        text: str,
        select: Select | None = None,
        frozen: Sequence[Span] = (),
        checkpoint: Callable[[], None] | None = None,
        tolerant: bool = False,
    ) -> Outcome:
        """Formats the units that `select` touches, or all, and never changes what is `frozen`.

        `checkpoint` is called between units, and may raise to abandon the run. If `tolerant`,
        a syntax error need not raise, where the edits since the last run show what it spoils.
        """
        try:
            if select is not None:
                return self._run(text, checkpoint, select, frozen)
            outcome = self.memory.recall(text, self.context, checkpoint, tolerant)
            if outcome is None and self._shortcuts and len(text) >= SHORTEST_SLICED:
                outcome = self.format_in_slices(text, checkpoint)
            if outcome is None:
                outcome = self._settled(text, self._run(text, checkpoint), checkpoint)
                self.memory.keep_answer(text, outcome)
            return outcome
        except RecursionError:
            raise LimitError(0, "nested too deeply to format") from None

    def format_in_slices(
        self, text: str, checkpoint: Callable[[], None] | None = None, sizes: Sizes | None = None
    ) -> Outcome | None:
        """The same outcome in little memory, or `None` where it takes the whole text to tell."""
        from softline.engine.slices import Sizes, Slices

        if may_hold_marker(text):
            return None
        language, line_width = self.language, self.context("").line_width
        try:
            seams = language.seams(text, self._options)
            slices = Slices(text, seams, sizes or Sizes(stretch=max(1000, 10 * line_width)))
            if len(slices) == 1:
                return None
            options = language.options_for_slices(self._options, slices.samples())

            def format_sample(sample: str) -> Outcome:
                formatter = Formatter(language, options, self._guests, False, self._shortcuts)
                formatter.is_embedded, formatter.margin = self.is_embedded, self.margin
                return formatter._settled(sample, formatter._run(sample, checkpoint), checkpoint)

            return slices.joined(format_sample)
        except SourceError:
            return None  # Either the text is at fault or a seam was false.

    def _run(
        self,
        text: str,
        checkpoint: Callable[[], None] | None,
        select: Select | None = None,
        frozen: Sequence[Span] = (),
        unsettled: Sequence[Span] | None = None,
    ) -> Outcome:
        """The path. Each attempt that fails verification keeps more units as they were written."""
        language, memory = self.language, self.memory
        syntax = memory.parse(text)
        bounds = bounds_of(language, self._options, text, syntax, select, frozen, unsettled)
        cache = memory.begin_run(bounds)
        context = self.context(text)
        context.stands_alone = bounds.selection.stands_alone if bounds.selection else None
        # With nothing to remember or select, units only serve to contain a failure.
        is_one_off = cache is None and bounds.is_plain() and len(text) < _LONGEST_SINGLE_DOC
        context.wants_units = not (language.inlines_units and is_one_off)
        for _ in range(_MOST_ATTEMPTS):
            rendered = self._build_and_render(syntax, context, cache, bounds, checkpoint)
            if rendered is None:
                context.wants_units = True
                continue
            outcome = Outcome(text, rendered, bounds.kept)
            if not bounds.restrict(text, outcome):
                continue
            faults = self._verify(syntax, outcome, context)
            if not faults:
                memory.finish_run(context, rendered, bounds)
                return outcome
            if context.wants_units and not bounds.keep_units_at(rendered, faults, _UNVERIFIED):
                raise LimitError(faults[0], f"left as written: {_UNVERIFIED}")
            context.wants_units = True
        raise LimitError(min(bounds.kept)[0], f"left as written: {_UNVERIFIED}")

    def _build_and_render(
        self,
        syntax: Any,
        context: Context,
        cache: UnitCache | None,
        bounds: Bounds,
        checkpoint: Callable[[], None] | None,
    ) -> Rendered | None:
        """`None` if there were no units, and it takes them to tell which part is at fault."""
        context.indentation, context.is_unsettled = self.margin, False
        try:
            doc = self.language.build(syntax, context)
            is_unsettled = context.is_unsettled
            renderer = Renderer(context, cache, bounds, checkpoint)
            rendered = renderer.render(doc, 0, self.margin, self.margin.width)
        except Exception:
            if context.wants_units:
                raise
            return None
        if is_unsettled:
            rendered.unsettled = [(0, len(rendered.text))]
        return rendered if context.wants_units or not is_unsettled else None

    def _verify(self, syntax: Any, outcome: Outcome, context: Context) -> list[int]:
        """Source offsets where the output does not mean what the source does."""
        if outcome.text == context.text:
            return []
        try:
            after = self.language.parse(outcome.text, syntax)
            if outcome.unsettled:  # This is the text that will be formatted next.
                self.memory.syntax = after
            return self.language.differences(syntax, after, context)
        except SourceError as error:
            return [source_offset(outcome.edits, error.offset)]

    def _settled(self, text: str, first: Outcome, checkpoint: Callable[[], None] | None) -> Outcome:
        """Formats our own output again, for as long as a builder says that it might change."""
        last = first
        for _ in range(_MOST_SETTLING_ROUNDS):
            if not last.unsettled:
                break
            try:
                last = self._run(last.text, checkpoint, unsettled=last.unsettled)
            except SourceError:
                break  # Each round was verified, so the one before stands.
        return first if last.text == first.text else Outcome(text, Rendered(last.text), first.kept)
