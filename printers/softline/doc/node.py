"""The one `Doc` type, and the measures that each doc carries.

A doc is measured once, when it is made, from the measures of its parts. That is what lets a
group decide in constant time, whatever the page width.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, TypeAlias

from softline.doc.width import Width, display_width

# Kinds of doc.
CONCAT = 0
GROUP = 1
INDENT = 2
LINE = 3
HARD_LINE = 4
LITERAL_LINE = 5
TEXT = 6
IF_BREAK = 7
INDENT_IF_BREAK = 8
NEST = 9
FILL = 10
ALTERNATIVES = 11
LINE_SUFFIX = 12
SUFFIX_BOUNDARY = 13
MARK = 14
ANNOTATED = 15
CHOICE = 16
LAZY = 17
TRIAL = 18

# Flags. Those in INHERITED hold for a doc if they hold for any of its parts.
BREAKABLE = 1  # Broken, it reaches a line break; `lead` stops there.
ENDS_LINE = 2  # Even flat, it reaches a line break; `width` stops there.
FORCED = 4  # Enclosing groups must break, up to the nearest alternatives.
WILL_BREAK = 8  # Something inside is forced, even behind alternatives.
VARIES = 16  # Its flat and broken forms differ.
DYNAMIC = 32  # Its measures depend on choices made while rendering.
OPAQUE = 64  # Its flat form is more than a plain string.
OPENS_BROKEN = 128  # Its first line, even flat, enters a group that must break.
CHOOSES = 256  # It holds a `choice`, which needs its trailing width even with no line in it.
UNFINISHED = 512  # It holds a `lazy`, so its measures are only lower bounds.
INHERITED = ~OPENS_BROKEN

# Bounds the copying that keeping flat text costs, so that building stays linear.
LONGEST_FLAT_TEXT = 200


class Doc:
    """A set of layouts. Immutable: share it freely. `a + b` concatenates."""

    __slots__ = ("arg", "flags", "flat", "kind", "lead", "parts", "width")

    kind: int
    parts: Sequence[Doc | str]
    arg: Any
    flags: int
    width: Width
    """Width when flat, up to the first forced line break."""
    lead: Width
    """Least width up to the first possible line break."""
    flat: str | None
    """The flat form, where it is short plain text."""

    def __add__(self, other: Part) -> Doc:
        return sequence(CONCAT, (self, other))

    def __radd__(self, other: Part) -> Doc:
        return sequence(CONCAT, (other, self))


Part: TypeAlias = "Doc | str | Sequence[Part]"
"""What builders accept: a doc, one line of text, or a list of parts to concatenate."""


def node(
    kind: int,
    flags: int,
    width: Width = 0,
    lead: Width = 0,
    flat: str | None = None,
    parts: Sequence[Doc | str] = (),
    arg: object = None,
) -> Doc:
    """A doc whose measures the caller has worked out."""
    doc = Doc()
    doc.kind = kind
    doc.flags = flags
    doc.width = width
    doc.lead = lead
    doc.flat = flat
    doc.parts = parts
    doc.arg = arg
    return doc


def sequence(kind: int, given: Sequence[Any], arg: object = None) -> Doc:
    """A doc measured as its parts one after another. Nested lists are spliced in."""
    parts: list[Doc | str] = []
    width: Width = 0
    lead: Width = 0
    flags = 0
    flat = ""
    pending: Any = None
    remaining = iter(given)
    while True:
        for part in remaining:
            if type(part) is str:
                if not part:
                    continue
                if not flags & ENDS_LINE:
                    size = len(part) if part.isascii() else display_width(part)
                    width += size
                    if not flags & BREAKABLE:
                        lead += size
                    if width <= LONGEST_FLAT_TEXT:
                        flat += part
            elif type(part) is Doc:
                if flags & ENDS_LINE:
                    flags |= part.flags & INHERITED
                else:
                    width += part.width
                    if not flags & BREAKABLE:
                        lead += part.lead
                    flags |= part.flags
                    if width <= LONGEST_FLAT_TEXT and part.flat:
                        flat += part.flat
            elif isinstance(part, str):
                pending = (remaining, pending)
                remaining = iter(("".join(part),))  # A subclass of str would iterate for ever.
                break
            else:
                pending = (remaining, pending)
                remaining = iter(part)
                break
            parts.append(part)
        else:
            if pending is None:
                break
            remaining, pending = pending
    if width > LONGEST_FLAT_TEXT or len(flat) > 4 * LONGEST_FLAT_TEXT:
        flags |= OPAQUE
    doc = Doc()
    doc.kind = kind
    doc.flags = flags
    doc.width = width
    doc.lead = lead
    doc.flat = None if flags & OPAQUE else flat
    doc.parts = parts
    doc.arg = arg
    return doc


def as_doc(part: Part) -> Doc:
    return part if type(part) is Doc else sequence(CONCAT, (part,))
