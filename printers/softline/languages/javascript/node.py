"""The tree that builders read: one light node for each construct, with parentheses dropped."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import tree_sitter

    from softline.doc import Part
    from softline.syntax.comments import Comment
    from softline.syntax.positions import Span


def words(listing: str) -> frozenset[str]:
    """A set of kinds or keywords, written as text."""
    return frozenset(listing.split())


class Node:
    """A construct. A child that it lacks is `NONE`, which is false and has the kind `""`."""

    __slots__ = ("__dict__", "commented", "doc", "end", "kind", "parent", "start")

    text = ""
    """A name, a literal as written, an operator or a keyword."""
    modifiers = ""
    """Words such as `static async `, each with its space."""
    mark = ""
    """The `?`, `!` or `?.` that goes with it."""
    computed = False
    parenthesized = False
    ignored = False
    in_sync_function: bool | None = None
    """Kept on a node with `rows`, which are read after it has lost its parent."""
    left: Node
    """What it starts with: an operand, a callee, an object, a target, a superclass."""
    right: Node
    operand: Node
    """What follows a prefix, or stands between delimiters."""
    key: Node
    test: Node
    body: Node
    otherwise: Node
    type: Node
    generics: Node
    """Type parameters or type arguments."""
    items: Sequence[Node] = ()
    brackets: Span = (0, 0)
    """Where the brackets around `items` lie."""
    decorators: Sequence[Node] = ()
    rows: Sequence[tree_sitter.Node] = ()
    """Statements or members, with their comments, that are read only if they have to be built."""
    leading: Sequence[Comment[Node]] = ()
    trailing: Sequence[Comment[Node]] = ()
    before_sign: Sequence[Comment[Node]] = ()
    """For a type, the comments before its `:` or `=>`."""
    dangling: Sequence[Comment[Node]] = ()

    def __init__(self, kind: str, start: int, end: int, parent: Node) -> None:
        self.kind = kind
        self.start = start
        self.end = end
        self.parent = parent
        self.doc: Part | None = None
        self.commented = False

    @property
    def start_byte(self) -> int:
        return self.start

    @property
    def end_byte(self) -> int:
        return self.end

    def children(self) -> list[Node]:
        """In source order."""
        found = [value for value in vars(self).values() if type(value) is Node]
        found += (*self.decorators, *self.items)
        return sorted(found, key=lambda child: child.start)


class _Absent(Node):
    def __init__(self) -> None:
        super().__init__("", 0, 0, self)

    def __bool__(self) -> bool:
        return False


NONE: Node = _Absent()
Node.left = Node.right = Node.operand = Node.key = Node.test = NONE
Node.body = Node.otherwise = Node.type = Node.generics = NONE
