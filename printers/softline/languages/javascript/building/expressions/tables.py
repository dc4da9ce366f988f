"""The tables that Jest's `each` takes as a tagged template."""

from __future__ import annotations

import re

from softline.doc import (
    Part,
    display_width,
    flatten,
    hardline,
    indent,
    join,
    suffix_boundary,
    text,
)
from softline.doc.indentation import Indentation
from softline.doc.layout import layout
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.predicates import has_line_comment

_TAG = re.compile(r"[fx]?(?:describe|it|test)(?:\.(?:only|skip))?\.each")


def each_table(b: Builder, template: Node) -> Part:
    """Aligned columns, or nothing if the template is no such table."""
    source, tag, slots = b.text, template.parent.left, template.items
    if (
        template is tag
        or not slots
        or not _TAG.fullmatch("".join(source[tag.start : tag.end].split()))
    ):
        return ""
    header = [name.strip() for name in source[template.start + 1 : slots[0].start].split("|")]
    ends = [*(slot.start for slot in slots[1:]), template.end - 1]
    gaps = [source[slot.end : end] for slot, end in zip(slots, ends, strict=True)]
    if header == [""] or any("\n" in name for name in header) or "".join(gaps).strip("| \t\n"):
        return ""
    if any(has_line_comment(slot.operand) for slot in slots):
        return ""
    rows: list[list[str]] = [header, []]
    for slot, gap in zip(slots, gaps, strict=True):
        cell = _cell(b, slot)
        rows[-1].append("${" + cell + "}")
        if "\n" in gap:
            rows.append([])
    lines = map(text, _aligned([row for row in rows if row]))
    return [suffix_boundary, "`", indent(hardline, join(hardline, lines)), hardline, "`"]


def _cell(b: Builder, slot: Node) -> str:
    doc = b.doc(slot.operand)
    if b.text.find("\n", slot.start, slot.end) < 0:
        doc = flatten(doc)
    pieces = layout(doc, float("inf"), Indentation(b.context.indent_width, b.options.use_tabs), 0)
    texts = [piece for piece in pieces if isinstance(piece, str)]
    return "".join(texts) if len(texts) == len(pieces) else b.text[slot.start + 2 : slot.end - 1]


def _aligned(rows: list[list[str]]) -> list[str]:
    """A row with a cell of several lines takes no part in the alignment."""
    even = [row for row in rows if not any("\n" in cell for cell in row)]
    widths = [
        max((display_width(row[column]) for row in even if column < len(row)), default=0)
        for column in range(max(map(len, rows)))
    ]
    for row in even:
        row[:] = [cell + " " * (widths[i] - display_width(cell)) for i, cell in enumerate(row)]
    return [" | ".join(row).rstrip() for row in rows]
