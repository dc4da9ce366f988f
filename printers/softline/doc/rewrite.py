"""Operations that make one doc from another."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeAlias

from softline.doc.builders import fill_pairs, lazy, line_suffix, text
from softline.doc.node import (
    ALTERNATIVES,
    ANNOTATED,
    CHOICE,
    CONCAT,
    FILL,
    GROUP,
    IF_BREAK,
    LAZY,
    LINE_SUFFIX,
    TRIAL,
    Doc,
    Part,
    as_doc,
    sequence,
)

Tags: TypeAlias = tuple[object, ...]
"""The annotations around a place, outermost first."""

_BRANCHING = (IF_BREAK, ALTERNATIVES, CHOICE, TRIAL)


def rewrite(
    part: Part,
    parts_of: Callable[[Doc], Sequence[Doc | str]],
    remake: Callable[[Doc, list[Doc | str], Tags], Doc],
    tags: Tags | None = None,
) -> Doc:
    """Remakes each doc from its remade parts, without recursion; a shared doc stays shared.

    Annotations are tracked only if `tags` is given.
    """
    root = as_doc(part)
    stack: list[tuple[Doc, Tags, dict[Doc, Doc], dict[Doc, Doc] | None]] = []
    finished: dict[Doc, Doc] = {}
    stack.append((root, tags or (), finished, None))
    while stack:
        doc, around, done, done_inside = stack.pop()
        opens = tags is not None and doc.kind == ANNOTATED
        inside = (*around, doc.arg) if opens else around
        if done_inside is not None:
            parts = [p if isinstance(p, str) else done_inside[p] for p in parts_of(doc)]
            done[doc] = remake(doc, parts, inside)
        elif doc not in done:
            done_inside = {} if opens else done
            stack.append((doc, around, done, done_inside))
            stack += [(p, inside, done_inside, None) for p in parts_of(doc) if isinstance(p, Doc)]
    return finished[root]


def flatten(part: Part) -> Doc:
    """The layout in which no group breaks. Hard lines stay."""
    return rewrite(part, _flat_parts, _flattened)


def _flat_parts(doc: Doc) -> Sequence[Doc | str]:
    if doc.flat is not None:
        return ()
    return (doc.parts[doc.kind == IF_BREAK],) if doc.kind in _BRANCHING else doc.parts


def _flattened(doc: Doc, parts: list[Doc | str], _: Tags) -> Doc:
    kind = doc.kind
    if doc.flat is not None:
        return text(doc.flat, doc.width)
    if kind == LAZY:
        return lazy(lambda: flatten(doc.arg()))
    if kind == GROUP or kind in _BRANCHING or (kind == CONCAT and parts):
        return sequence(CONCAT, parts)
    if kind == LINE_SUFFIX:
        return line_suffix(parts, width=doc.width)
    if kind == FILL:
        return fill_pairs(parts)
    return sequence(kind, parts, doc.arg) if parts else doc
