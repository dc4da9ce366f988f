"""What one run over a text gives."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from softline.engine.edits import Edit, apply_edits, unit_edits
from softline.engine.rendered import Rendered
from softline.syntax.positions import Span


class Outcome:
    """Verified output, with the units that had to stay as written and why."""

    def __init__(
        self,
        source: str,
        rendered: Rendered,
        kept: dict[Span, str],
        agreed: tuple[int, int] | None = None,
    ) -> None:
        self._agreed = agreed
        self._source = source
        self.rendered = rendered
        self.text = rendered.text
        self.kept = kept
        """A unit that stays because the user asked for that has no reason."""
        self.is_partial = False
        """Whether the text has syntax errors, so that only some of it was formatted."""

    @property
    def unsettled(self) -> Sequence[Span]:
        """Stretches of the output. Dropping edits may have moved them, so then it is all."""
        if not self.rendered.unsettled or self.text == self._source:
            return ()
        return self.rendered.unsettled if self.text == self.rendered.text else [(0, len(self.text))]

    @cached_property
    def edits(self) -> list[Edit]:
        if self.text == self._source:
            return []
        return list(unit_edits(self._source, self.rendered, self._agreed))

    def replace_edits(self, edits: list[Edit]) -> None:
        self.edits = edits
        self.text = apply_edits(self._source, self.edits)
