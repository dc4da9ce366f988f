"""The tree. No node knows where it is, so the parse of a later version can share it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

Dialect: TypeAlias = Literal["html", "vue", "django", "jinja"]

SPACE = " \t\n\f"
"""All that HTML takes for white space. A no-break space is text."""

# Kinds of node.
DOCUMENT = "document"
FRONT_MATTER = "front matter"
DOCTYPE = "doctype"
ELEMENT = "element"
TEXT = "text"
COMMENT = "comment"
CONDITIONAL = "conditional comment"
INTERPOLATION = "interpolation"  # Vue's `{{ a }}`.
TAG = "tag"  # A template tag that has no body.
BLOCK = "block"  # A template tag with its body and its end tag. Its children are branches.
BRANCH = "branch"
KEPT = "kept"  # A block whose body is more than markup.
REGION = "region"  # Markup in a template that does not nest.

# Roles of a template tag.
ALONE, OPENS, CONTINUES, CLOSES = range(4)


class Attribute(NamedTuple):
    """Or, in a template, a tag that stands among the attributes."""

    space: str
    """The white space before it."""
    source: str
    name: str
    value: str | None
    """As written, less its quotes."""
    quote: str = ""
    has_tags: bool = False
    role: int = ALONE


class Node:
    __slots__ = (
        "attributes",
        "children",
        "closing",
        "condition",
        "is_raw",
        "is_void",
        "kind",
        "name",
        "offsets",
        "opening",
        "scope",
        "source",
        "spaces",
    )

    def __init__(self, kind: str, source: str, name: str = "") -> None:
        self.kind = kind
        self.source = source
        self.name = name
        """In lower case, where case does not matter and the name is a standard one."""
        self.opening = ""
        self.closing = ""
        """The start and end tags as written. An element may have omitted its end tag."""
        self.condition = ""
        """The comment that hides just the start tag from old browsers."""
        self.attributes: Sequence[Attribute] | None = ()
        """`None` if template tags make it impossible to tell them apart."""
        self.children: Sequence[Node] = ()
        self.offsets: Sequence[int] = ()
        """Of each child, from the start of this node."""
        self.spaces: Sequence[str] = ("",)
        """The white space before each child, and after the last."""
        self.is_void = False
        self.is_raw = False
        """Whether its content is code or preformatted text, and so has no child elements."""
        self.scope = ""
        """`svg` in a drawing, `text` in a drawing's text, `top` for a block of a Vue file, and
        `head` for a template's block that fills the head."""

    @property
    def content(self) -> str:
        return self.source[len(self.opening) : len(self.source) - len(self.closing)]

    @property
    def is_open(self) -> bool:
        """Whether its end tag is omitted, so that what follows decides where it ends."""
        return self.kind == ELEMENT and not self.closing and not self.is_void

    def copy(self) -> Node:
        node = Node(self.kind, self.source, self.name)
        node.opening, node.closing, node.condition = self.opening, self.closing, self.condition
        node.children, node.offsets, node.spaces = self.children, self.offsets, self.spaces
        node.attributes, node.scope = self.attributes, self.scope
        node.is_void, node.is_raw = self.is_void, self.is_raw
        return node

    def attribute(self, name: str) -> str | None:
        """The value of an attribute; empty if it has none."""
        for attribute in self.attributes or ():
            if attribute.name.lower() == name:
                return attribute.value or ""
        return None

    def __repr__(self) -> str:
        label = f"{self.kind} {self.opening or self.source * (not self.children)!r}"
        return f"{label} {list(self.children)}" if self.children else label


class Page(NamedTuple):
    root: Node
    pairing: Sequence[object]
    """How its template tags pair up. Only a page that agrees in this may share its nodes."""
    unpaired: Sequence[str]
    """The names of the statements that belong to no block."""
    looks_ahead: bool
    """Whether text far below a node could change how it is read, as `}}` would for a lone `{{`."""
