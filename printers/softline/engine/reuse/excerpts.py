"""What a language offers so that edited units can be redone without the rest of the text."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, Generic, NamedTuple, TypeVar

from softline.doc import Doc, Part, group
from softline.doc.node import MARK, as_doc
from softline.engine.context import Context, Unit

Syntax = TypeVar("Syntax")
Facts = TypeVar("Facts")


class Excerpt(Generic[Syntax]):
    """Neighbouring units as a text of their own: `text[start:end]`, inside a frame."""

    def __init__(self, code: str, frame: tuple[str, str], parse: Callable[[str], Syntax]) -> None:
        self.code = code
        self.text = frame[0] + code + frame[1]
        self.start = len(frame[0])
        self.end = self.start + len(code)
        self.parsed: Syntax | None = None
        self._parse = parse

    @property
    def syntax(self) -> Syntax:
        """Parsed only if asked for."""
        if self.parsed is None:
            self.parsed = self._parse(self.text)
        return self.parsed


class Surroundings(NamedTuple):
    """The whole new text, of which the excerpt is `text[start:end]`."""

    text: str
    start: int
    end: int


class Excerpts(ABC, Generic[Syntax, Facts]):
    """`Facts` is what the builder gives `context.unit`; those of the first unit are passed back."""

    shows_errors = True
    """Whether code that stays in its block and does not parse in its frame is surely invalid."""
    longest_parsed_afresh = 600
    """A longer excerpt is parsed faster with the tree of a similar one."""

    def has_own_reuse(self, facts: Facts) -> bool:
        """Whether a unit is quick to rebuild after an edit, however long it is."""
        return False

    @abstractmethod
    def frame(self, code: str, margin: str, facts: Facts) -> tuple[str, str] | None:
        """What goes before and after units that start at a margin, if they can be parsed alone."""

    @abstractmethod
    def rebuild(
        self,
        before: Excerpt[Syntax],
        after: Excerpt[Syntax],
        facts: Facts,
        surroundings: Surroundings,
        context: Context,
    ) -> Part | None:
        """The doc of the units of `after`, if all else is laid out as it was around `before`.

        The context's text is that of `after`.
        """


def units_in_frame(whole: Part, excerpt: Excerpt[Any]) -> Part | None:
    """Cuts the excerpt's units, and what parts them, out of the doc of its whole text.

    `None` unless one starts just where the excerpt does, and a sibling ends just where it does.
    """
    pending = [as_doc(whole)]
    while pending:
        parts, first = pending.pop().parts, None
        for index, part in enumerate(parts):
            if not isinstance(part, Doc):
                continue
            if part.kind != MARK:
                pending += [part] if part.flat is None and part.parts else []
                continue
            unit: Unit = part.arg
            if unit.start < excerpt.start < unit.end:
                pending = [as_doc(unit.build(unit.subject))]
                break
            first = index if unit.start == excerpt.start else first
            if first is not None and unit.end == excerpt.end:
                return group(parts[first : index + 1], broken=True)
    return None
