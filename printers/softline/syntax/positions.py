"""Places in source text. Offsets count characters, and lines end with `\\n` alone."""

from __future__ import annotations

import re
from typing import TypeAlias

Span: TypeAlias = tuple[int, int]

MAX_NESTING = 200

_REST_OF_LINE_BLANK = re.compile(r"[ \t]*(?:\n|\Z)")
_BLANK_LINE_FOLLOWS = re.compile(r"[ \t]*\n[ \t]*\n")


class SourceError(Exception):
    """The text is not valid in its language."""

    def __init__(self, offset: int, cause: str) -> None:
        super().__init__(offset, cause)
        self.offset = offset
        self.cause = cause


class LimitError(SourceError):
    """The text is beyond a stated limit, so no part of it is formatted."""


class ForeignError(LimitError):
    """The text is in another language than its file's name says, such as a template."""


def too_deep(offset: int) -> LimitError:
    return LimitError(offset, f"nested more than {MAX_NESTING} levels deep")


def line_start(text: str, offset: int) -> int:
    return text.rfind("\n", 0, offset) + 1


def line_end(text: str, offset: int) -> int:
    end = text.find("\n", offset)
    return len(text) if end < 0 else end


def line_and_column(text: str, offset: int) -> tuple[int, int]:
    """Both counted from 1."""
    return text.count("\n", 0, offset) + 1, offset - line_start(text, offset) + 1


def starts_line(text: str, offset: int) -> bool:
    """Whether only spaces and tabs precede `offset` on its line."""
    while offset and text[offset - 1] in " \t":
        offset -= 1
    return not offset or text[offset - 1] == "\n"


def margin_before(text: str, offset: int) -> str | None:
    """The indentation, if nothing else precedes `offset` on its line."""
    return text[line_start(text, offset) : offset] if starts_line(text, offset) else None


def ends_line(text: str, offset: int) -> bool:
    """Whether only spaces and tabs follow `offset` on its line."""
    return _REST_OF_LINE_BLANK.match(text, offset) is not None


def blank_line_follows(text: str, offset: int) -> bool:
    """Whether the line ends at `offset` and the next one is blank."""
    return _BLANK_LINE_FOLLOWS.match(text, offset) is not None


def blank_line_precedes(text: str, offset: int) -> bool:
    """Whether the line starts at `offset` and the one before is blank."""
    if not starts_line(text, offset):
        return False
    previous_end = text.rfind("\n", 0, offset)
    return previous_end > 0 and starts_line(text, previous_end)
