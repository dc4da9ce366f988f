"""The syntax tree.

No node holds an offset into the whole text, so an entry can pass unchanged from the tree of
one version of a text to the tree of the next.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

Comments: TypeAlias = Sequence[str]
"""Comments on lines of their own, with an empty string for each run of blank lines."""


class Node:
    properties = ""
    """Its tag and anchor, in the order written."""
    above: Comments = ()
    middle: Comments = ()
    """Between its properties and its content."""
    comment = ""
    """At the end of its last line; for a block scalar, of its header."""
    blank_follows = False
    """Set for the items of flow collections alone."""
    verbatim = ""
    """Its source, if a comment asks that it be left alone."""


class Scalar(Node):
    """A plain or quoted scalar, an alias, or nothing at all."""

    def __init__(self, source: str) -> None:
        self.source = source


class BlockScalar(Node):
    is_unterminated = False
    """Whether the text ends on its last line, so that a line break would add to its value."""

    def __init__(self, style: str, indicator: str, chomping: str, lines: list[str]) -> None:
        self.style = style
        self.indicator = indicator
        self.chomping = chomping
        self.lines = lines
        """Without their indentation, and without the last blank ones unless those are kept."""


class Pair(Node):
    is_explicit = False
    """Whether it is a block entry that was written with `?`."""
    under_key: Comments = ()
    above_colon: Comments = ()
    below: Comments = ()

    def __init__(self, key: Node, value: Node) -> None:
        self.key = key
        self.value = value


class Flow(Node):
    below: Comments = ()

    def __init__(self, is_mapping: bool, items: list[Node]) -> None:
        self.is_mapping = is_mapping
        self.items = items


class Entry(Pair):
    """An entry of a block mapping, or of a block sequence if its key is `DASH`."""

    length = 0
    """Up to the end of its last line, with the comments that are indented under it."""
    precedes_colon = False
    """Whether the next line of content starts with `:`."""
    scanned = ""
    """Its source and as much of what follows as decided where it ends."""


class Block(Node):
    def __init__(self, is_mapping: bool, column: int) -> None:
        self.is_mapping = is_mapping
        self.column = column
        self.entries: list[Entry] = []
        self.starts: list[int] = []
        """From the start of the entry that holds the block, or of the text."""
        self.gaps: list[Comments] = []
        """What stands above each entry."""


class Document:
    head: Comments = ()
    """Directives and comments above the start marker."""
    start_marker = ""
    """With its comment, like the end marker."""
    blank_after_start = False
    end_marker = ""
    below: Comments = ()
    verbatim = ""

    def __init__(self, start: int) -> None:
        self.start = self.end = start
        self.content: Node = Scalar("")


class Stream:
    def __init__(self, text: str, documents: list[Document]) -> None:
        self.text = text
        self.documents = documents
        self.comment_starts: set[int] | None = None
        """Found on demand, since a parse that reuses entries does not see their comments."""


DASH = Scalar("-")


def is_absent(node: Node) -> bool:
    """Whether nothing is written for it, comments aside."""
    return type(node) is Scalar and not node.source and not node.properties


def asks_to_ignore(comments: Comments) -> bool:
    last = next(filter(None, reversed(comments)), "")
    return last[1:].strip() == "prettier-ignore"


def ends_in_comment(node: Node) -> bool:
    """Whether its last line holds both content and a comment."""
    while isinstance(node, Block):
        entry = node.entries[-1]
        if entry.below:
            return False
        node = entry.key if is_absent(entry.value) and not entry.value.comment else entry.value
    return bool(node.comment) and not isinstance(node, BlockScalar)


def last_value(node: Node) -> Node:
    """The innermost value of its last entry; for an entry that is only a block, its key."""
    while isinstance(node, Block):
        entry = node.entries[-1]
        is_key_last = is_absent(entry.value) and isinstance(entry.key, Block | BlockScalar)
        node = entry.key if is_key_last else entry.value
    return node


def without_first_blank(comments: Comments) -> Comments:
    return comments[1:] if comments and not comments[0] else comments


def joined(first: Comments, second: Comments) -> Comments:
    """With no blank line at the start, and no two in a row."""
    return [*first, *(second if first and first[-1] else without_first_blank(second))]
