"""The protocol's values as plain data, for the messages that cannot wait for pygls to load."""

from __future__ import annotations

from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")
Json = dict[str, Any]

PARSE_ERROR = -32700
INVALID_REQUEST = -32600
INVALID_PARAMS = -32602
INTERNAL_ERROR = -32603
NOT_INITIALIZED = -32002
CANCELLED = -32800
CONTENT_MODIFIED = -32801


class Refusal(Exception):
    """The error that a request gets."""

    def __init__(self, code: int, message: str) -> None:
        super().__init__(message)
        self.code = code


def refusal_for(error: Exception) -> Refusal:
    if isinstance(error, Refusal):
        return error
    return Refusal(INTERNAL_ERROR, f"internal error ({error!r})")


class Position(NamedTuple):
    line: int
    character: int


class Range(NamedTuple):
    start: Position
    end: Position

    def as_json(self) -> Json:
        return {"start": self.start._asdict(), "end": self.end._asdict()}


class Change(NamedTuple):
    """With no range, of the whole text."""

    range: Range | None
    text: str


def optional(value: Any, *keys: str) -> Any:
    """What the keys lead to, or `None`."""
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def required(kind: type[T], value: object, *keys: str) -> T:
    found = optional(value, *keys)
    if not isinstance(found, kind):
        raise Refusal(INVALID_PARAMS, f"`{'.'.join(keys)}` is missing, or of the wrong type")
    return found


def change_of(event: object) -> Change:
    text = required(str, event, "text")
    if optional(event, "range") is None:
        return Change(None, text)
    return Change(Range(_position(event, "start"), _position(event, "end")), text)


def _position(event: object, end: str) -> Position:
    position = Position(*(required(int, event, "range", end, key) for key in Position._fields))
    if min(position) < 0:
        raise Refusal(INVALID_PARAMS, "a position cannot be negative")
    return position
