"""Where the sources of a notebook's Python cells stand in its JSON."""

from __future__ import annotations

import json
import re
from typing import Any, NamedTuple

from softline.syntax.positions import SourceError

_SEPARATOR = re.compile(r"[ \t\n]*[,:]?[ \t\n]*")
_DECODER = json.JSONDecoder()


class Cell(NamedTuple):
    """`start` and `end` bound the JSON value of its source. `number` counts all cells, from 1."""

    number: int
    start: int
    end: int
    source: str


class Notebook(NamedTuple):
    text: str
    cells: list[Cell]


def parse_notebook(text: str) -> Notebook:
    try:
        data = json.loads(text)
    except json.JSONDecodeError as error:
        raise SourceError(error.pos, f"not a notebook: {error.msg.lower()}") from None
    except ValueError as error:
        raise SourceError(0, f"not a notebook: {error}") from None
    if not isinstance(_at(data, "cells"), list):
        raise SourceError(0, "not a notebook of format 4: it has no list of `cells`")
    metadata = _at(data, "metadata")
    kernel = _at(metadata, "language_info", "name") or _at(metadata, "kernelspec", "language")
    if str(kernel or "python").lower() not in ("python", "python3", "ipython"):
        return Notebook(text, [])
    cells = []
    starts = _elements(text, _members(text, _next_token(text, 0))["cells"])
    for number, (cell, start) in enumerate(zip(data["cells"], starts, strict=True), 1):
        language = _at(cell, "metadata", "vscode", "languageId") or "python"
        if _at(cell, "cell_type") == "code" and language == "python":
            source = _at(cell, "source")
            lines = source if isinstance(source, list) else [source]
            if not all(isinstance(line, str) for line in lines):
                raise SourceError(start, f"cell {number}: its `source` is not text")
            start = _members(text, start)["source"]
            cells.append(Cell(number, start, _DECODER.raw_decode(text, start)[1], "".join(lines)))
    return Notebook(text, cells)


def _at(value: Any, *keys: str) -> Any:
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def _next_token(text: str, offset: int) -> int:
    return _SEPARATOR.match(text, offset).end()  # type: ignore[union-attr]


def _elements(text: str, opening: int) -> list[int]:
    """Where each value in a valid array starts; in an object, each key and each value."""
    starts = []
    at = _next_token(text, opening + 1)
    while text[at] not in "]}":
        starts.append(at)
        at = _next_token(text, _DECODER.raw_decode(text, at)[1])
    return starts


def _members(text: str, opening: int) -> dict[str, int]:
    starts = _elements(text, opening)
    keys = [_DECODER.raw_decode(text, start)[0] for start in starts[::2]]
    return dict(zip(keys, starts[1::2], strict=True))
