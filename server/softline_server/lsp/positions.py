"""Between the protocol's positions and offsets into text.

Lines end at `\\n`, `\\r\\n` and `\\r` only: a form feed or U+2028 is an ordinary character.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from softline_server.lsp.messages import Json

if TYPE_CHECKING:
    from softline.engine.edits import Edit

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)")
_LONE_RETURN = re.compile(r"\r(?!\n)")
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
ENCODINGS = tuple(_CODECS)


def split_lines(text: str) -> list[str]:
    """Each line with its ending; the last has none, and may be empty."""
    ended = max(text.rfind("\n"), text.rfind("\r")) + 1
    return [*_LINE.findall(text, 0, ended), text[ended:]]


class Columns:
    """Counts columns in the code units of one encoding."""

    def __init__(self, encoding: str) -> None:
        self._codec, self._unit = _CODECS[encoding]

    def count(self, text: str) -> int:
        if text.isascii():
            return len(text)
        return len(text.encode(self._codec, "surrogatepass")) // self._unit

    def index(self, line: str, column: int) -> int:
        """A column past the end means the end; one inside a character means its start."""
        content = line.rstrip("\r\n")[:column]
        if content.isascii():
            return len(content)
        for index, character in enumerate(content):
            column -= self.count(character)
            if column < 0:
                return index
        return len(content)

    def text_edits(self, text: str, edits: list[Edit]) -> list[Json]:
        """Edits, which must be in order, in the protocol's form."""
        positions = self._positions(text, (offset for edit in edits for offset in edit[:2]))
        return [
            {"range": {"start": next(positions), "end": next(positions)}, "newText": edit.new_text}
            for edit in edits
        ]

    def _positions(self, text: str, offsets: Iterable[int]) -> Iterator[Json]:
        if "\r" in text:
            text = _LONE_RETURN.sub("\n", text)
        line = column = position = 0
        for offset in offsets:
            if breaks := text.count("\n", position, offset):
                line, column = line + breaks, 0
                position = text.rindex("\n", position, offset) + 1
            column += self.count(text[position:offset])
            position = offset
            yield {"line": line, "character": column}
