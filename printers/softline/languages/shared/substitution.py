"""Replacing text inside another language's finished doc."""

from __future__ import annotations

import re
from collections.abc import Callable

from softline.doc import Doc, Part, alternatives, concat, fill_pairs, group, if_break, line_suffix
from softline.doc.node import (
    ALTERNATIVES,
    FILL,
    FORCED,
    GROUP,
    IF_BREAK,
    LINE_SUFFIX,
    TEXT,
    sequence,
)
from softline.doc.rewrite import Tags, rewrite


def substitute(part: Part, pattern: str, replacement: Callable[[str], Part]) -> Doc:
    """With `replacement(match)` in place of each match in its text. `pattern` has no groups."""
    split = re.compile(f"({pattern})").split

    def replaced(part: Doc | str) -> Doc | str:
        if not isinstance(part, str) or len(pieces := split(part)) == 1:
            return part
        return concat([replacement(it) if index % 2 else it for index, it in enumerate(pieces)])

    def remake(doc: Doc, given: list[Doc | str], _: Tags) -> Doc:
        if doc.kind == TEXT:
            new = replaced(doc.flat or "")
            return doc if isinstance(new, str) else new
        parts = list(map(replaced, given))
        if all(new is old for new, old in zip(parts, doc.parts, strict=True)):
            return doc
        if doc.kind == GROUP:
            return group(parts, broken=bool(doc.flags & FORCED), key=doc.arg)
        if doc.kind == ALTERNATIVES:
            return alternatives(parts, broken=bool(doc.flags & FORCED), key=doc.arg)
        if doc.kind == IF_BREAK:
            return if_break(parts[0], parts[1], key=doc.arg)
        if doc.kind == LINE_SUFFIX:
            return line_suffix(parts)
        return fill_pairs(parts) if doc.kind == FILL else sequence(doc.kind, parts, doc.arg)

    return rewrite(part, lambda doc: doc.parts, remake)
