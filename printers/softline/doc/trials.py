"""A choice that looks at more lines than the first."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from typing import Literal, TypeAlias

from softline.doc.indentation import Indentation
from softline.doc.node import (
    ALTERNATIVES,
    BREAKABLE,
    CHOICE,
    CHOOSES,
    DYNAMIC,
    HARD_LINE,
    IF_BREAK,
    INDENT,
    LINE,
    LITERAL_LINE,
    NEST,
    OPAQUE,
    TRIAL,
    UNFINISHED,
    VARIES,
    Doc,
    Part,
    as_doc,
    node,
)
from softline.doc.width import Width, display_width

Lines: TypeAlias = Literal["first", "outer", "all"]

_WHEN_BROKEN = BREAKABLE | CHOOSES | DYNAMIC | UNFINISHED


def if_fits(first: Part, second: Part, lines: Lines = "all") -> Doc:
    """`first` if these lines of it would fit with all its groups broken; otherwise `second`.

    The `outer` lines are those that do not start inside an `indent`. In a flat group it is
    `first`, and where it trails a group, it counts as `second`.
    """
    a, b = as_doc(first), as_doc(second)
    flags = a.flags & ~BREAKABLE | b.flags & _WHEN_BROKEN | VARIES
    if flags & DYNAMIC:
        flags |= OPAQUE
    flat = None if flags & OPAQUE else a.flat
    return node(TRIAL, flags, a.width, b.lead, flat, (a, b), lines)


def last_column(
    doc: Doc, lines: Lines, column: Width, indentation: Indentation, limit: Width
) -> Width:
    """Where the doc ends with all its groups broken.

    Infinity if one of the `lines` before the last is too long; minus infinity if the last is
    not one of them. A line that starts and ends with a `literal_line` is not measured.
    """
    if lines == "first" and doc.flags & BREAKABLE:
        return -inf if column + doc.lead <= limit else inf
    is_literal = False
    stack: list[tuple[Doc | str, Indentation]] = [(doc, indentation)]
    while stack:
        part, indentation = stack.pop()
        if isinstance(part, str):
            column += display_width(part)
        elif not part.flags & BREAKABLE:
            column += part.lead
        elif part.kind in (LINE, HARD_LINE, LITERAL_LINE):
            if column > limit and not (is_literal and part.kind == LITERAL_LINE):
                return inf
            is_literal = part.kind == LITERAL_LINE
            column = (indentation.root if is_literal else indentation).width
        elif part.kind == INDENT and lines == "outer":
            if column + part.lead > limit:
                return inf
            column = -inf
        else:
            if part.kind == INDENT:
                indentation = indentation.indented()
            elif part.kind == NEST:
                indentation = part.arg(indentation, max(column, 0))
            stack += [(inner, indentation) for inner in reversed(_broken_parts(part))]
    return column


def _broken_parts(doc: Doc) -> Sequence[Doc | str]:
    if doc.kind == IF_BREAK:
        return doc.parts[:1]
    return doc.parts[-1:] if doc.kind in (ALTERNATIVES, CHOICE, TRIAL) else doc.parts
