"""Statements cut out of their block."""

from __future__ import annotations

import re
from collections.abc import Callable

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.reuse.excerpts import Excerpt, Excerpts, Surroundings, units_in_frame
from softline.languages.css.building.statements import Around
from softline.languages.css.parsing.statements import Statement
from softline.syntax.positions import MAX_NESTING

_OPENERS = {
    Around(): "a{",
    Around(in_keyframes=True): "@keyframes a{",
    Around(keeps_case=True): ":export{",
    Around(in_control=True): "@if a{",
}
# These would join the statement before them, or become front matter.
_DEPENDS_ON_PREVIOUS = ("@else", "---", "+++")
_NOTHING_JOINS = re.compile(r"[ \t]*\n\s*+(?!@else|;)")


class StatementExcerpts(Excerpts[Statement, Around]):
    shows_errors = False  # The braces of a custom property may hold anything.

    def __init__(self, build: Callable[[Statement, Context], Part]) -> None:
        self._build = build

    def frame(self, code: str, margin: str, facts: Around) -> tuple[str, str] | None:
        may_be_too_deep = len(margin) + code.count("{") + code.count("(") >= MAX_NESTING
        if facts not in _OPENERS or code.startswith(_DEPENDS_ON_PREVIOUS) or may_be_too_deep:
            return None
        # A last statement that is not closed would take in the rule after it.
        return None if "prettier-ignore" in code else (f"{_OPENERS[facts]}\n{margin}", "\nb{}}")

    def rebuild(
        self,
        before: Excerpt[Statement],
        after: Excerpt[Statement],
        facts: Around,
        surroundings: Surroundings,
        context: Context,
    ) -> Part | None:
        # A comment may follow a declaration that has no `;`, and other code may not.
        if before.code.startswith("/") and not before.code.endswith((";", "}")):
            return None
        if not _NOTHING_JOINS.match(surroundings.text, surroundings.end):
            return None
        return units_in_frame(self._build(after.syntax, context), after)
