"""Which unit a typed character closes, and which edits would be in the typist's way."""

from __future__ import annotations

from softline.languages import REGISTRY
from softline_server.lsp.buffer import Buffer
from softline_server.lsp.job import Scope
from softline_server.lsp.messages import Json, Position


def typing_scope(
    buffer: Buffer, language: str | None, typed: str, cursor: Position
) -> Scope | None:
    if language is None or typed not in set(REGISTRY[language].triggers):
        return None
    if typed != "\n":
        return Scope(closed_at=buffer.offset(cursor))
    if not cursor.line:
        return None
    return Scope(closed_at=buffer.offset(buffer.range_of_lines(cursor.line, cursor.line).end))


def unobtrusive(edits: list[Json], cursor: Position) -> list[Json]:
    """None, if one would remove the line that is being typed on."""
    for edit in edits:
        start, end = edit["range"]["start"], edit["range"]["end"]
        joins = start["character"] > 0 and "\n" not in edit["newText"]
        if joins and start["line"] < cursor.line <= end["line"]:
            return []
    return edits
