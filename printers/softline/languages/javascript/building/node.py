"""The tree that builders read: one light node for each construct, with parentheses dropped."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from softline.languages.javascript.parsing.kinds import words

if TYPE_CHECKING:
    import tree_sitter

    from softline.doc import Part
    from softline.syntax.comments import Comment
    from softline.syntax.positions import Span


class Node:
    """A construct. A child that it lacks is `NONE`, which is false and has the kind `""`."""

    __slots__ = words(
        """kind start end parent text modifiers mark computed parenthesized left right operand key
        test body otherwise type generics items brackets decorators rows scope outermost doc
        commented ignored leading trailing dangling before_sign suffix_before suffix_after
        keeps_parentheses encloses_comments quotes_keys is_long_chain fits holds_css holds_html"""
    )

    text: str
    """A name, a literal as written, an operator or a keyword."""
    modifiers: str
    """Words such as `static async `, each with its space."""
    mark: str
    """The `?`, `!` or `?.` that goes with it."""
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
    items: Sequence[Node]
    brackets: Span
    """Where the brackets around `items` lie."""
    decorators: Sequence[Node]
    rows: Sequence[tree_sitter.Node]
    """Statements or members, with their comments, that are read only if they have to be built."""
    scope: str
    """What `scope_of` found. `rows` are read after their node has lost its parent."""
    outermost: Node
    """The end of the run of accesses and assertions that it is in, once that is known."""
    doc: Part | None
    leading: Sequence[Comment[Node]]
    trailing: Sequence[Comment[Node]]
    dangling: Sequence[Comment[Node]]
    before_sign: Sequence[Comment[Node]]
    """For a type, the comments before its `:` or `=>`."""
    suffix_before: Sequence[Comment[Node]]
    """Comments for the end of the line on which it starts."""
    suffix_after: Sequence[Comment[Node]]
    """Comments for the end of the line on which it ends."""
    keeps_parentheses: bool
    """Whether they stay for the sake of a comment that a tool reads."""
    encloses_comments: bool
    """Whether its comments go inside its parentheses."""
    quotes_keys: bool
    """For an object or a class, whether one key needs quotes and all are to match."""
    is_long_chain: bool
    """For a call that has been built, whether it ends a chain that may break before each dot."""
    fits: bool
    """For a condition, whether a shortcut has found that it fits on its line."""
    holds_html: bool
    holds_css: bool
    """For a template, whether it is meant as CSS; once it is built, whether it is laid out so."""

    def __init__(self, kind: str, start: int, end: int, parent: Node) -> None:
        self.kind = kind
        self.start = start
        self.end = end
        self.parent = parent
        self.text = self.modifiers = self.mark = self.scope = ""
        self.computed = self.parenthesized = self.commented = self.ignored = False
        self.left = self.right = self.operand = self.key = self.test = NONE
        self.body = self.otherwise = self.type = self.generics = self.outermost = NONE
        self.items = self.decorators = self.rows = ()
        self.leading = self.trailing = self.dangling = self.before_sign = ()
        self.suffix_before = self.suffix_after = ()
        self.keeps_parentheses = self.encloses_comments = False
        self.quotes_keys = self.is_long_chain = self.fits = self.holds_css = self.holds_html = False
        self.brackets = (0, 0)
        self.doc = None

    @property
    def start_byte(self) -> int:
        return self.start

    @property
    def end_byte(self) -> int:
        return self.end

    def children(self) -> list[Node]:
        """In source order."""
        found = [*self.decorators, self.key, self.generics, self.test, self.left, self.operand]
        found += (*self.items, self.type, self.right, self.body, self.otherwise)
        return sorted([child for child in found if child is not NONE], key=lambda it: it.start)


class _Absent(Node):
    __slots__ = ()

    def __init__(self) -> None:
        global NONE
        NONE = self  # It is its own parent, and each of its own children.
        super().__init__("", 0, 0, self)

    def __bool__(self) -> bool:
        return False


NONE: Node = _Absent()
