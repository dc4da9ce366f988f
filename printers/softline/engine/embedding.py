"""Code in one language inside a text in another."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import Any, NamedTuple

from softline.doc import Doc, concat, hardline, join
from softline.doc.indentation import Indentation
from softline.doc.node import CONCAT, as_doc
from softline.engine.context import Context, InlineContext
from softline.engine.formatter import Formatter
from softline.syntax.changes import shared_ends
from softline.syntax.positions import SourceError

_MOST_KEPT_GUESTS = 16
_MOST_KEPT_DOCS = 1000
_LONGEST_KEPT_FORM = 400


class KeptGuest(NamedTuple):
    """A formatter that lasts from one run over the host to the next, and what it last did."""

    place: tuple[str, str | None]
    formatter: Formatter
    code: str
    lines: str | None


class Guests(ABC):
    """The languages that a host may embed, for one run over it.

    Each method gives `None` if the language is unknown or switched off, or the code is not valid.
    `form` names one of the language's `forms`; by default, the code is like a whole file.
    """

    def __init__(self) -> None:
        # The verifier asks about each block again, which nested blocks would make exponential.
        self._texts: dict[tuple[str, str, int], str | None] = {}

    @abstractmethod
    def formatter(self, language: str, margin: int, changes: Mapping[str, Any]) -> Formatter | None:
        """For a page that is narrower by `margin`, with some options changed."""

    def doc(
        self, host: Context, code: str, language: str, form: str = "", **changes: Any
    ) -> Doc | None:
        """The code's doc, with no line break at its end. The host must verify it with `agree`."""
        if not form or not host.takes_shortcuts or len(code) > _LONGEST_KEPT_FORM:
            doc, is_unsettled = self._built(host, code, language, form, changes)
        else:  # An element has many such pieces, and an edit changes one.
            docs, key = host.kept_guests.docs, (code, language, form, *changes.items())
            if len(docs) > _MOST_KEPT_DOCS:
                docs.clear()
            built = docs.get(key) or self._built(host, code, language, form, changes)
            doc, is_unsettled = docs[key] = built
        if is_unsettled:
            host.unsettle()
        return doc

    def _built(
        self, host: Context, code: str, language: str, form: str, changes: Mapping[str, Any]
    ) -> tuple[Doc | None, bool]:
        """And whether it is unsettled."""
        guest = self._guest(language, 0, changes)
        if guest is None:
            return None, False
        if not form and not guest.language.has_movable_docs:
            lines = self.text(code, language, int(host.indentation.width) + host.indent_width)
            return None if lines is None else concat(join(hardline, lines[:-1].split("\n"))), False
        source = _framed(guest, code, form)
        context = guest.context(source, InlineContext)
        context.takes_shortcuts = False
        build = guest.language.forms[form].build if form else guest.language.build
        try:
            doc = as_doc(build(guest.language.parse(source, None), context))
        except SourceError:
            return None, False
        return _without_final_break(doc), context.is_unsettled

    def agree(self, before: str, after: str, language: str, form: str = "") -> bool:
        """Whether the language's own verifier finds that two pieces of code mean the same."""
        if before == after:
            return True
        guest = self._guest(language, 0, {})
        if guest is None:
            return False
        old, new = _framed(guest, before, form), _framed(guest, after, form)
        try:
            trees = guest.language.parse(old, None), guest.language.parse(new, None)
            return not guest.language.differences(*trees, guest.context(old))
        except SourceError:
            return False

    def text(self, code: str, language: str, margin: int) -> str | None:
        """Verified code for a page narrower by `margin`, where a host needs lines, not a layout."""
        key = code, language, margin
        if key not in self._texts:
            guest = self._guest(language, margin, {})
            try:
                self._texts[key] = guest.format(code).text if guest else None
            except SourceError:
                self._texts[key] = None
        return self._texts[key]

    def edited_lines(
        self, host: Context, code: str, language: str, indentation: Indentation | None
    ) -> str | None:
        """Verified code, with no white space at its ends. Only what was edited in it is redone.

        With an indentation, this is what its `doc` would render as there, on the host's page.
        """
        kept, place = (
            host.kept_guests.formatters,
            (language, indentation.text if indentation else None),
        )
        earlier = _earlier_version(kept, place, code)
        if earlier is not None and earlier.code == code:
            return earlier.lines
        guest = earlier.formatter if earlier else self._reusing(host, language, indentation)
        if guest is None:
            return None
        try:
            outcome = guest.format(code + "\n", tolerant=True)
            lines = None if outcome.is_partial else outcome.text.rstrip(" \t\n")
        except SourceError:
            lines = None
        others = [it for it in kept if it is not earlier]
        kept[:] = [*others, KeptGuest(place, guest, code, lines)][-_MOST_KEPT_GUESTS:]
        return lines

    def has_verified(self, host: Context, code: str, lines: str, language: str) -> bool:
        """Whether that is what `edited_lines` gave."""
        kept = host.kept_guests.formatters
        return any((it.place[0], it.code, it.lines) == (language, code, lines) for it in kept)

    def _reusing(
        self, host: Context, language: str, indentation: Indentation | None
    ) -> Formatter | None:
        guest = self._guest(language, 0, {})
        if guest is not None and indentation is not None:
            guest = self._guest(language, guest.context("").line_width - host.line_width, {})
        if guest is not None:
            guest.margin = indentation or guest.margin
            guest.start_reusing()
        return guest

    def checked_text(self, code: str, language: str) -> str:
        """Verified code, for a host that is nothing without it. Raises `SourceError`."""
        guest = self._guest(language, 0, {})
        assert guest is not None
        return guest.format(code).text

    def _guest(self, language: str, margin: int, changes: Mapping[str, Any]) -> Formatter | None:
        guest = self.formatter(language, margin, changes)
        if guest is not None:
            guest.is_embedded = True
        return guest


def _earlier_version(
    kept: list[KeptGuest], place: tuple[str, str | None], code: str
) -> KeptGuest | None:
    """A text may have several blocks in one language, and an edit may be at both ends of one."""
    middle = code[len(code) // 2 :][:200]
    alike = [(sum(shared_ends(it.code, code)), it) for it in kept if it.place == place]
    shared, guest = max(alike, key=lambda pair: pair[0], default=(0, None))
    if 2 * shared > len(code):
        return guest
    return next((it for _, it in alike if middle in it.code), None)


def _framed(guest: Formatter, code: str, form: str) -> str:
    if not form:
        return code
    before, after, _ = guest.language.forms[form]
    return before + code + after


def _without_final_break(doc: Doc) -> Doc:
    if doc is hardline:
        return concat()
    if doc.kind != CONCAT or not doc.parts or isinstance(last := doc.parts[-1], str):
        return doc
    return concat(doc.parts[:-1], _without_final_break(last))
