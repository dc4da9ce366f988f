"""The primitives of the algebra."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from softline.doc.indentation import Indentation
from softline.doc.node import (
    ALTERNATIVES,
    ANNOTATED,
    BREAKABLE,
    CHOOSES,
    CONCAT,
    DYNAMIC,
    ENDS_LINE,
    FILL,
    FORCED,
    GROUP,
    HARD_LINE,
    IF_BREAK,
    INDENT,
    INDENT_IF_BREAK,
    LAZY,
    LINE,
    LINE_SUFFIX,
    LITERAL_LINE,
    MARK,
    NEST,
    OPAQUE,
    OPENS_BROKEN,
    SUFFIX_BOUNDARY,
    TEXT,
    UNFINISHED,
    VARIES,
    WILL_BREAK,
    Doc,
    Part,
    as_doc,
    node,
    sequence,
)
from softline.doc.width import Width, display_width

_FORCING = FORCED | WILL_BREAK | OPAQUE
_WHEN_BROKEN = BREAKABLE | CHOOSES | DYNAMIC | UNFINISHED
_NEWLINE = BREAKABLE | ENDS_LINE | VARIES | OPAQUE
_HOLE = _NEWLINE | _FORCING

nil = node(CONCAT, 0, flat="")
line = node(LINE, BREAKABLE | VARIES, 1, flat=" ")
"""A space, or a line break if its group breaks."""
softline = node(LINE, BREAKABLE | VARIES, flat="")
"""Nothing, or a line break if its group breaks."""
hardline = node(HARD_LINE, _NEWLINE | _FORCING)
"""Always a line break; the groups around it break too."""
quiet_hardline = node(HARD_LINE, _NEWLINE | WILL_BREAK)
"""Always a line break, which leaves the groups around it free to stay flat."""
literal_line = node(LITERAL_LINE, _NEWLINE | _FORCING)
"""A forced line break that keeps trailing spaces and indents only to the marked root."""
break_parent = node(CONCAT, _FORCING)
"""Prints nothing, and breaks the groups around it."""
suffix_boundary = node(SUFFIX_BOUNDARY, 0, flat="")
"""A line break if a line suffix is waiting, so that the suffix cannot move past it."""


def text(content: str, width: Width | None = None) -> Doc:
    """Unbreakable text. A newline in it is a literal line; `width` overrides its measure."""
    if "\n" in content:
        return sequence(CONCAT, join(literal_line, content.split("\n")))
    if width is None:
        width = display_width(content)
    return node(TEXT, 0, width, width, content)


def concat(*parts: Part) -> Doc:
    return sequence(CONCAT, parts)


def join(separator: Part, items: Iterable[Part]) -> list[Part]:
    """The items with the separator between each pair."""
    parts: list[Part] = []
    for item in items:
        parts += (item, separator)
    del parts[-1:]
    return parts


def group(*parts: Part, broken: bool = False, key: Hashable = None) -> Doc:
    """Flat if that fits, with the text that trails it; otherwise its own lines break.

    `key` names the group for `if_break` and `indent_if_break`.
    """
    doc = sequence(GROUP, parts, key)
    if key is not None:
        doc.flags |= VARIES
    if broken or doc.flags & FORCED:
        _force(doc)
    return doc


def _force(doc: Doc) -> None:
    flags = doc.flags & ~ENDS_LINE | _FORCING | OPENS_BROKEN
    doc.flags = flags | ENDS_LINE if flags & BREAKABLE else flags
    doc.width = doc.lead
    doc.flat = None


def indent(*parts: Part) -> Doc:
    """Line breaks inside are indented by one more level."""
    return sequence(INDENT, parts)


def nest(by: int | str, *parts: Part) -> Doc:
    """Line breaks inside are indented by `by` more columns, or by the prefix `by`."""
    return sequence(NEST, parts, lambda indentation, _: indentation.nested(by))


def align(*parts: Part) -> Doc:
    """Line breaks inside return to the column where this doc starts."""
    return sequence(NEST, parts, Indentation.at_column)


def dedent(*parts: Part) -> Doc:
    """Undoes the innermost `indent` or `nest`."""
    return sequence(NEST, parts, lambda indentation, _: indentation.outer or indentation)


def mark_root(*parts: Part) -> Doc:
    """Makes the current indentation the one that `literal_line` and `at_root` return to."""
    return sequence(NEST, parts, lambda indentation, _: indentation.as_root())


def at_root(*parts: Part) -> Doc:
    """Line breaks inside return to the marked root, or to column 0."""
    return sequence(NEST, parts, lambda indentation, _: indentation.root)


def if_break(broken: Part, flat: Part = "", key: Hashable = None) -> Doc:
    """One part if the enclosing group (or the earlier group named `key`) breaks, else the other."""
    return _conditional(as_doc(broken), as_doc(flat), key, FORCED | WILL_BREAK)


def if_flat(flat: Part, broken: Part) -> Doc:
    """Like `if_break`, but a hard line in `broken` does not itself break the group."""
    return _conditional(as_doc(broken), as_doc(flat), None, 0)


def _conditional(when_broken: Doc, when_flat: Doc, key: Hashable, forcing: int) -> Doc:
    flags = VARIES | when_broken.flags & (_WHEN_BROKEN | forcing)
    flags |= when_flat.flags & ~BREAKABLE
    if key is not None:
        flags |= DYNAMIC | OPAQUE
    elif flags & FORCED:
        flags |= OPAQUE
    flat_text = None if flags & OPAQUE else when_flat.flat
    parts = (when_broken, when_flat)
    return node(IF_BREAK, flags, when_flat.width, when_broken.lead, flat_text, parts, key)


def indent_if_break(*parts: Part, key: Hashable) -> Doc:
    """Like `indent`, but only if the earlier group named `key` broke."""
    return sequence(INDENT_IF_BREAK, parts, key)


def fill_pairs(parts: Iterable[Part]) -> Doc:
    """Contents and separators in turn; a separator breaks only if the next content will not fit."""
    items = [part if type(part) is str else as_doc(part) for part in parts]
    doc = sequence(FILL, items)
    doc.parts = items  # Empty contents hold their places.
    return doc


def alternatives(options: Sequence[Part], broken: bool = False, key: Hashable = None) -> Doc:
    """The first option but the last whose first line fits when flat; else the last, broken.

    Groups inside an option that must break still do, and do not break the groups outside.
    """
    docs = [as_doc(option) for option in options]
    first, last = docs[0], docs[-1]
    flags = first.flags & ~(FORCED | BREAKABLE) | last.flags & _WHEN_BROKEN | VARIES
    if flags & DYNAMIC:
        flags |= OPAQUE
    flat = None if flags & OPAQUE else first.flat
    doc = node(ALTERNATIVES, flags, first.width, last.lead, flat, docs, key)
    if broken:
        _force(doc)
    return doc


def line_suffix(*parts: Part, width: Width = 0) -> Doc:
    """Held back until just before the next line break. It counts as `width` columns meanwhile."""
    held = sequence(CONCAT, parts)
    flags = DYNAMIC | OPAQUE | held.flags & (FORCED | WILL_BREAK)
    return node(LINE_SUFFIX, flags, width, width, None, (held,))


def lazy(thunk: Callable[[], Part]) -> Doc:
    """A doc that is asked for only when the layout needs it, and is not kept afterwards."""
    return node(LAZY, UNFINISHED | DYNAMIC | OPAQUE | VARIES, arg=thunk)


class Open(NamedTuple):
    tag: Any


class Close(NamedTuple):
    tag: Any


def annotate(tag: object, *parts: Part) -> Doc:
    """Marks its parts with any value. Layout is unchanged, unless a measure reads the tag."""
    opening, closing = (node(MARK, OPAQUE, arg=mark(tag)) for mark in (Open, Close))
    return sequence(ANNOTATED, (opening, parts, closing), tag)


def hole(tag: object) -> Doc:
    """An annotation with no content yet: the caller of `layout` fills it, to the line's end."""
    return node(MARK, _HOLE, 0, 0, None, (), tag)


def will_break(part: Part) -> bool:
    """Whether it holds a forced break."""
    return type(part) is not str and bool(as_doc(part).flags & WILL_BREAK)


def can_break(part: Part) -> bool:
    """Whether it holds a possible line break."""
    return type(part) is not str and bool(as_doc(part).flags & (BREAKABLE | ENDS_LINE))


def flat_width(part: Part) -> Width:
    """Its width when flat, up to the first forced line break."""
    return display_width(part) if type(part) is str else as_doc(part).width


def is_empty(part: Part) -> bool:
    """Whether it prints nothing, flat or broken. A `lazy` is not asked, and so is not empty."""
    doc = as_doc(part)
    return not (doc.width or doc.lead or doc.flat or doc.flags & (BREAKABLE | ENDS_LINE | DYNAMIC))
