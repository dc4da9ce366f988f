"""Kamin's choice between any two docs, and Wadler's `fill`, which is made of choices."""

from __future__ import annotations

from collections.abc import Iterable
from math import inf
from typing import NamedTuple

from softline.doc.builders import concat, line, nil
from softline.doc.node import (
    ALTERNATIVES,
    BREAKABLE,
    CHOICE,
    CHOOSES,
    DYNAMIC,
    IF_BREAK,
    LINE_SUFFIX,
    OPAQUE,
    TRIAL,
    UNFINISHED,
    VARIES,
    Doc,
    Part,
    as_doc,
    node,
)
from softline.doc.rewrite import flatten
from softline.doc.width import display_width


class Least(NamedTuple):
    """The least width that a doc can add to the current line: at all, and while ending it."""

    any: float
    ending: float


class _Widths(NamedTuple):
    first: Least
    either: Least


def choice(first: Part, second: Part) -> Doc:
    """`first` if its first line can fit, with the text that trails it; otherwise `second`.

    In a flat group it is `first`.
    """
    a, b = as_doc(first), as_doc(second)
    of_a, of_b = _least(a), _least(b)
    either = Least(min(of_a.any, of_b.any), min(of_a.ending, of_b.ending))
    flags = a.flags & ~BREAKABLE | b.flags & (DYNAMIC | UNFINISHED) | VARIES | CHOOSES
    if either.ending == either.any:
        flags |= BREAKABLE
    elif either.ending < inf:
        flags |= DYNAMIC  # Narrowest if it does not end the line: `lead` alone cannot say that.
    if flags & DYNAMIC:
        flags |= OPAQUE
    flat = None if flags & OPAQUE else a.flat
    return node(CHOICE, flags, a.width, either.any, flat, (a, b), _Widths(of_a, either))


def fill(items: Iterable[Part]) -> Doc:
    """As many items on each line as fit, with a space between. An item that shares one is flat."""
    docs = [as_doc(item) for item in items]
    if not docs:
        return nil
    # The rest of the items: at the start of a line, and after a space. Both choices share them.
    on_new_line, after_space = docs[-1], flatten(docs[-1])
    for doc in reversed(docs[:-1]):
        flat = flatten(doc)
        together = concat(flat, " ", after_space)
        after_space = choice(together, concat(flat, line, on_new_line))
        on_new_line = choice(together, concat(doc, line, on_new_line))
    return on_new_line


def _least(root: Doc) -> Least:
    width: float = 0
    ending = inf
    stack: list[Doc | str] = [root]
    while stack and width < ending:
        doc = stack.pop()
        if isinstance(doc, str):
            width += display_width(doc)
        elif doc.kind == CHOICE:
            ending = min(ending, width + doc.arg.either.ending)
            width += doc.arg.either.any
        elif doc.flags & DYNAMIC and doc.flags & CHOOSES and doc.kind not in (LINE_SUFFIX, TRIAL):
            branch = {IF_BREAK: doc.parts[:1], ALTERNATIVES: doc.parts[-1:]}.get(doc.kind)
            stack += reversed(branch or doc.parts)
        else:
            width += doc.lead
            ending = min(ending, width) if doc.flags & BREAKABLE else ending
    return Least(min(width, ending), ending)
