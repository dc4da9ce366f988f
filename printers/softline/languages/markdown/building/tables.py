"""Tables, aligned by display width."""

from __future__ import annotations

from softline.doc import display_width
from softline.languages.markdown.building.prose import InlineStyle, one_line
from softline.languages.markdown.parsing.openers import cells

_NARROWEST_COLUMN = 3


def table(lines: list[str], style: InlineStyle, room: int | None) -> list[str]:
    """The rows. If they are wider than `room`, their cells are not padded."""
    head, delimiters, *body = map(cells, lines)
    rows = [[one_line(cell, style) for cell in row] for row in (head, *body)]
    widths = [_NARROWEST_COLUMN] * max(map(len, rows))
    for row in rows:
        widths[: len(row)] = map(max, widths, map(display_width, row))
    alignments = [cell[0] + cell[-1] for cell in delimiters]
    if room is not None and sum(widths) + 3 * len(widths) + 1 > room:
        widths = [_NARROWEST_COLUMN] * len(widths)
    else:
        every_column = alignments + ["--"] * (len(widths) - len(alignments))
        rows = [list(map(_padded, row, widths, every_column)) for row in rows]
    ruler = [
        ends[0] + "-" * (width - 2) + ends[1]
        for ends, width in zip(alignments, widths, strict=False)
    ]
    return [f"| {' | '.join(row)} |" for row in (rows[0], ruler, *rows[1:])]


def _padded(cell: str, width: int, alignment: str) -> str:
    spare = width - display_width(cell)
    before = spare // 2 if alignment == "::" else spare if alignment == "-:" else 0
    return " " * before + cell + " " * (spare - before)
