"""What the engine offers to a language's builders."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from softline.doc import Doc, Part, text
from softline.doc.builders import hole
from softline.doc.indentation import Indentation
from softline.doc.node import as_doc
from softline.options import Options

if TYPE_CHECKING:
    from softline.engine.embedding import Guests, KeptGuest

T = TypeVar("T")
R = TypeVar("R")

_UNKNOWN = object()


class Unit(NamedTuple):
    """A stretch of source that is built, rendered and remembered on its own."""

    start: int
    end: int
    build: Callable[[Any], Part]
    subject: Any
    facts: Hashable


_new_tuple = tuple.__new__  # Twice as fast as calling `Unit`, and a save makes thousands.


class KeptGuests(NamedTuple):
    """What the work on embedded code leaves for later runs."""

    formatters: list[KeptGuest]
    """The most recently used comes last."""
    docs: dict[Hashable, tuple[Doc | None, bool]]


class Context:
    """One run over one text."""

    def __init__(
        self,
        text: str,
        options: Options,
        line_width: int,
        margin: Indentation,
        guests: Guests,
        remembered: dict[Hashable, Any],
        kept_guests: KeptGuests,
    ) -> None:
        self.text = text
        self.options = options
        self.line_width = line_width
        self.indent_width = margin.level
        self.indentation = margin
        """The indentation of the unit being built."""
        self.guests = guests
        """The other languages, for code that this text embeds."""
        self.kept_guests = kept_guests
        self.is_embedded = False
        """Whether the text is a block inside a file of another language."""
        self.takes_shortcuts = True
        """The one switch for all that skips a builder. The output is the same either way."""
        self.wants_units = True
        """If not, a builder that knows a unit's indentation may put its doc in its place."""
        self.stands_alone: Callable[[int], bool] | None = None
        """In a selection: whether what starts at an offset is formatted while its parent is not.

        That must then be a unit, even if the builder would not usually make it one.
        """
        self.is_unsettled = False
        self._remembered = remembered
        self.remembering: dict[Hashable, Any] = {}

    def unit(
        self, start: int, end: int, build: Callable[[T], Part], subject: T, facts: Hashable = None
    ) -> Doc:
        """A doc for `text[start:end]`, which calls `build(subject)` only if it is new.

        Its layout may depend on nothing but that text, its indentation, the options and
        `facts`. No group before it may need its width, and a forced line break must follow it,
        after line suffixes at most. The stretch must be valid if it is left as written.

        If `build` gives a plain `str`, that is the finished output, and may have several lines.
        Otherwise spaces at its end are dropped, unless an empty unit follows them.
        """
        return hole(_new_tuple(Unit, (start, end, build, subject, facts)))

    def unsettle(self) -> None:
        """Says that the output of the unit being built might format differently again.

        If the unit does change, the engine formats its own output until that settles.
        """
        self.is_unsettled = True

    def remember(self, fact: str, start: int, end: int, compute: Callable[[T], R], subject: T) -> R:
        """`compute(subject)`, for the named fact, which `text[start:end]` alone decides.

        The answer lasts for as long as each run asks for it, so it must hold no nodes.
        """
        key = (self.text[start:end], fact)
        answer: R = self._remembered.get(key, _UNKNOWN)
        if answer is _UNKNOWN:
            answer = compute(subject)
        self.remembering[key] = answer
        return answer


class InlineContext(Context):
    """A guest's units are not the host's, so each is built at once and put in its place."""

    def unit(
        self, start: int, end: int, build: Callable[[T], Part], subject: T, facts: Hashable = None
    ) -> Doc:
        part = build(subject)
        return text(part) if isinstance(part, str) else as_doc(part)
