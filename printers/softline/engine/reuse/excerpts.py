"""What a language offers so that edited units can be redone without the rest of the text."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Generic, NamedTuple, TypeVar

from softline.doc import Part
from softline.engine.context import Context

Syntax = TypeVar("Syntax")
Facts = TypeVar("Facts")


class Excerpt(NamedTuple, Generic[Syntax]):
    """Neighbouring units as a text of their own: `text[start:end]`, inside a frame."""

    text: str
    syntax: Syntax
    start: int
    end: int


class Surroundings(NamedTuple):
    """The whole new text, of which the excerpt is `text[start:end]`."""

    text: str
    start: int
    end: int


class Excerpts(ABC, Generic[Syntax, Facts]):
    """`Facts` is what the builder gives `context.unit`; those of the first unit are passed back."""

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
