"""Members cut out of an object that has one a line."""

from __future__ import annotations

import re
from collections.abc import Callable

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.reuse.excerpts import Excerpt, Excerpts, Surroundings, units_in_frame
from softline.languages.json.building.values import Container, Facts
from softline.syntax.grammar import Tree
from softline.syntax.positions import MAX_NESTING

_NEXT_LINE = re.compile(r"[ \t]*\n\s*(.)")


class MemberExcerpts(Excerpts[Tree, Facts]):
    def __init__(self, build: Callable[[Tree, Context], Part]) -> None:
        self._build = build

    def frame(self, code: str, margin: str, facts: Facts) -> tuple[str, str] | None:
        container = facts[0]
        if not isinstance(container, Container):  # A slice of a large text.
            return None
        may_be_too_deep = len(margin) + code.count("{") + code.count("[") >= MAX_NESTING
        if not (container.is_object and container.is_expanded) or may_be_too_deep:
            return None
        return "{\n" + margin, '\n"":0}' if code.endswith(",") else "\n}"

    def rebuild(
        self,
        before: Excerpt[Tree],
        after: Excerpt[Tree],
        facts: Facts,
        surroundings: Surroundings,
        context: Context,
    ) -> Part | None:
        text, start, end = surroundings
        following = _NEXT_LINE.match(text, end)
        has_more = after.code.endswith(",")
        if following is None or following[1] != ('"' if has_more else "}"):
            return None
        # An array is laid out by whether its objects have several members, so that must not change.
        is_among_others = has_more or text[max(start - 200, 0) : start].rstrip().endswith(",")
        if not is_among_others or context.options.quote_props == "consistent":
            return None
        return units_in_frame(self._build(after.syntax, context), after)
