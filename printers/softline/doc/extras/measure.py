"""Laying out by another measure than display width, such as a proportional font's."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

from softline.doc import builders
from softline.doc.extras.choices import choice
from softline.doc.node import (
    ALTERNATIVES,
    CHOICE,
    FILL,
    FORCED,
    GROUP,
    IF_BREAK,
    LAZY,
    LINE,
    LINE_SUFFIX,
    TEXT,
    TRIAL,
    Doc,
    Part,
    node,
    sequence,
)
from softline.doc.rewrite import Tags, rewrite
from softline.doc.trials import if_fits

Measure: TypeAlias = Callable[[str, Tags], float]
"""The width of some text under some annotations. It must add up over concatenation."""


def remeasure(part: Part, measure: Measure, tags: Tags = ()) -> Doc:
    """The same doc with every width taken again, so that the renderer needs no change."""

    def remake(doc: Doc, given: list[Doc | str], tags: Tags) -> Doc:
        kind = doc.kind
        parts = [builders.text(p, measure(p, tags)) if isinstance(p, str) else p for p in given]
        if kind in (TEXT, LINE):
            width = measure(doc.flat or "", tags)
            return node(kind, doc.flags, width, width if kind == TEXT else 0, doc.flat)
        if kind == LAZY:
            return builders.lazy(lambda: remeasure(doc.arg(), measure, tags))
        if kind == GROUP:
            return builders.group(parts, broken=bool(doc.flags & FORCED), key=doc.arg)
        if kind == ALTERNATIVES:
            return builders.alternatives(parts, bool(doc.flags & FORCED), doc.arg)
        if kind == IF_BREAK and (doc.arg is not None or doc.flags & FORCED):
            return builders.if_break(parts[0], parts[1], doc.arg)
        if kind == IF_BREAK:
            return builders.if_flat(parts[1], parts[0])
        if kind == TRIAL:
            return if_fits(parts[0], parts[1], doc.arg)
        if kind == CHOICE:
            return choice(*parts)
        if kind == FILL:
            return builders.fill_pairs(parts)
        if kind == LINE_SUFFIX:
            return builders.line_suffix(parts, width=doc.width * measure(" ", tags))
        return sequence(kind, parts, doc.arg) if parts else doc

    return rewrite(part, lambda doc: doc.parts, remake, tags)
