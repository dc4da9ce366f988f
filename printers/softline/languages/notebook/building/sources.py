"""Writing formatted cells into the notebook's JSON, in the spelling that it had."""

from __future__ import annotations

import json
import re
from functools import partial

from softline.doc import Doc, Part
from softline.doc.node import TEXT, node
from softline.engine.context import Context
from softline.languages.notebook.building.cells import formatted_cell
from softline.languages.notebook.parsing.container import Cell, Notebook
from softline.syntax.positions import SourceError, line_and_column

_STRING = re.compile(r'"(?>[^"\\]++|\\.)*+"')
_ESCAPE = re.compile(r"(?i)\\ud[89ab]..\\ud[c-f]..|\\u....|\\.")
_LINE = re.compile(r"[^\n]*\n|[^\n]+")


def notebook_doc(notebook: Notebook, context: Context) -> Part:
    text, build = notebook.text, partial(_source, context)
    parts: list[Part] = []
    position = 0
    for cell in notebook.cells:
        parts += (
            _as_written(text[position : cell.start]),
            context.unit(cell.start, cell.end, build, cell),
        )
        position = cell.end
    # The empty unit keeps any spaces at the very end.
    return [parts, _as_written(text[position:]), context.unit(len(text), len(text), str, "")]


def _as_written(source: str) -> Doc:
    return node(TEXT, 0, flat=source)  # Unmeasured: outputs can be huge, and nothing is laid out.


def _source(context: Context, cell: Cell) -> str:
    written = context.text[cell.start : cell.end]
    source = cell.source.replace("\r\n", "\n")
    try:
        code = formatted_cell(source, context)
    except SourceError as error:
        line, column = line_and_column(source, error.offset)
        strings = [it.start() for it in _STRING.finditer(written)]
        place = cell.start + strings[min(line, len(strings)) - 1]
        raise SourceError(place, f"cell {cell.number}, at {line}:{column}: {error.cause}") from None
    if code == source:
        return written
    return _like(written, code.replace("\n", "\r\n") if "\r\n" in cell.source else code)


def _like(written: str, code: str) -> str:
    """JSON for the code: a string or a list of lines, with the same spacing and escapes."""
    escapes = {json.loads(f'"{escape}"'): escape for escape in _ESCAPE.findall(written)}

    def string(line: str) -> str:
        spelt = (escapes.get(it) or json.dumps(it, ensure_ascii=False)[1:-1] for it in line)
        return f'"{"".join(spelt)}"'

    if written[0] == '"':
        return string(code)
    if not code:
        return "[]"
    opening, *between, closing = _STRING.split(written)
    separator = between[0] if between else "," + opening[1:]
    return opening + separator.join(map(string, _LINE.findall(code))) + closing
