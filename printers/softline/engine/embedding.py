"""Code in one language inside a text in another."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping
from typing import Any

from softline.doc import Doc, concat, hardline, join
from softline.doc.node import CONCAT, as_doc
from softline.engine.context import Context, InlineContext
from softline.engine.formatter import Formatter
from softline.syntax.positions import SourceError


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
        guest = self._guest(language, 0, changes)
        if guest is None:
            return None
        if not form and not guest.language.has_movable_docs:
            lines = self.text(code, language, int(host.indentation.width) + host.indent_width)
            return None if lines is None else concat(join(hardline, lines[:-1].split("\n")))
        source = _framed(guest, code, form)
        context = guest.context(source, InlineContext)
        context.takes_shortcuts = False
        build = guest.language.forms[form].build if form else guest.language.build
        try:
            doc = as_doc(build(guest.language.parse(source, None), context))
        except SourceError:
            return None
        if context.is_unsettled:
            host.unsettle()
        return _without_final_break(doc)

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

    def edited_text(
        self, code: str, language: str, place: Hashable, kept: dict[Hashable, Formatter]
    ) -> str | None:
        """Like `text` with no margin, redoing only what has changed in the code at that place.

        The host keeps `kept` from one run to the next.
        """
        guest = kept.get((language, place))
        if guest is None and (guest := self._guest(language, 0, {})) is not None:
            guest.start_reusing()
            kept[language, place] = guest
        try:
            self._texts[code, language, 0] = guest.format(code).text if guest else None
        except SourceError:
            self._texts[code, language, 0] = None
        return self._texts[code, language, 0]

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
