"""What is carried from one run over a text to the next."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any

from softline.engine.context import Context, KeptGuests
from softline.engine.language import Language, parse_text
from softline.engine.outcome import Outcome
from softline.engine.partial.bounds import Bounds
from softline.engine.partial.suppression import may_hold_suppression
from softline.engine.rendered import Rendered
from softline.engine.reuse.cache import UnitCache
from softline.options import Options
from softline.syntax.positions import SourceError

if TYPE_CHECKING:
    from softline.engine.reuse.patch import Run


class Memory:
    """The last tree and output, the units, and the work on embedded code.

    Nothing in it can change the result for a valid text. With a half-typed line, the last sound
    text tells what is damaged, which a search might draw differently. Without `reuse`, it keeps
    no output and no units.
    """

    def __init__(self, language: Language[Any], options: Options, reuse: bool) -> None:
        self._language = language
        self._options = options
        self.cache = UnitCache() if reuse else None
        self.syntax: Any = None
        self.facts: dict[Hashable, Any] = {}
        """The answers of `context.remember`."""
        self.guests = KeptGuests([], {})
        self._last_run: Run | None = None
        self._last_answer: tuple[str, Outcome] | None = None

    def recall(
        self,
        text: str,
        context_for: Callable[[str], Context],
        checkpoint: Callable[[], None] | None,
        tolerant: bool,
    ) -> Outcome | None:
        """The outcome for all of a text that is the last one, or differs only in excerpts."""
        if self._last_answer is not None and self._last_answer[0] == text:
            return self._last_answer[1]
        cache, last, excerpts = self.cache, self._last_run, self._language.excerpts
        if cache is None or last is None or excerpts is None:
            return None
        # The command line never gets here, and so starts sooner.
        from softline.engine.reuse.half_typed import around_damage
        from softline.engine.reuse.patch import Patcher

        if self._options.keep_suppressed_lines and may_hold_suppression(text):
            return None
        if cache.is_cluttered():  # Sweeping after each patch would take a tenth of its time.
            cache.finish_run(last.rendered)
        patcher = Patcher(self._language, excerpts, context_for, cache, checkpoint)
        patched = patcher.patched(last, text, tolerant)
        if patched is None:
            return None
        run, damage = patched
        outcome = run.outcome()
        if damage:
            is_invalid = excerpts.shows_errors or not self._parses(text)
            return around_damage(text, outcome, damage) if is_invalid else None
        self._last_run = run
        self.keep_answer(text, outcome)
        return outcome

    def keep_answer(self, text: str, outcome: Outcome) -> None:
        if self.cache is not None:
            self._last_answer = text, outcome

    def parse(self, text: str) -> Any:
        self.syntax = parse_text(self._language, text, self.syntax)
        return self.syntax

    def _parses(self, text: str) -> bool:
        try:
            self.parse(text)
        except SourceError:
            return False
        return True

    def begin_run(self, bounds: Bounds) -> UnitCache | None:
        """The cache that a run may use. One that only settles our own output has none."""
        if self.cache is not None and bounds.visits_all():
            self.cache.begin_run()
        return self.cache if bounds.unsettled is None else None

    def finish_run(self, context: Context, rendered: Rendered, bounds: Bounds) -> None:
        if self.cache is None:
            return
        from softline.engine.reuse.patch import Run

        self.facts = context.remembering
        if bounds.visits_all():
            self.cache.finish_run(rendered)
            can_be_patched = not (bounds.kept or bounds.suppressed or rendered.unsettled)
            run = Run(context.text, rendered, bounds.frozen.spans())
            self._last_run = run if can_be_patched else None
