"""Operations that make one doc from another."""

from __future__ import annotations

from softline.doc.builders import fill_pairs, line_suffix, text
from softline.doc.node import (
    ALTERNATIVES,
    CONCAT,
    FILL,
    GROUP,
    IF_BREAK,
    LINE_SUFFIX,
    Doc,
    Part,
    as_doc,
    sequence,
)


def flatten(part: Part) -> Doc:
    """The layout in which no group breaks. Hard lines stay."""
    root = as_doc(part)
    done: dict[int, Doc] = {}
    stack = [root]
    while stack:
        doc = stack[-1]
        if doc.flat is not None:
            done[id(stack.pop())] = text(doc.flat, doc.width)
            continue
        kind, parts = doc.kind, doc.parts
        if kind in (IF_BREAK, ALTERNATIVES):
            parts = (parts[kind == IF_BREAK],)
        if waiting := [p for p in parts if isinstance(p, Doc) and id(p) not in done]:
            stack += waiting
            continue
        flat = [p if isinstance(p, str) else done[id(p)] for p in parts]
        if not parts and kind != GROUP:
            result = doc
        elif kind == LINE_SUFFIX:
            result = line_suffix(flat, width=doc.width)
        elif kind == FILL:
            result = fill_pairs(flat)
        elif kind in (GROUP, IF_BREAK, ALTERNATIVES):
            result = sequence(CONCAT, flat)
        else:
            result = sequence(kind, flat, doc.arg)
        done[id(stack.pop())] = result
    return done[id(root)]
