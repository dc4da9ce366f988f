"""Line breaks between nodes that no white space may part.

The line then breaks inside one of their tags, and the piece that is cut off stays with the
neighbour:

    <a href="…"
      >text</a
    >.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from softline.doc import Part, hardline, line, softline
from softline.languages.html.building import leaves
from softline.languages.html.building.gaps import GLUED, SPACED, Gaps, gaps_in, stands_in_word
from softline.languages.html.building.guests import Embedder
from softline.languages.html.building.setting import Setting
from softline.languages.html.building.templates import Sides
from softline.languages.html.parsing.elements import BLOCKS, INLINE
from softline.languages.html.parsing.nodes import COMMENT, ELEMENT, INTERPOLATION, Node

_TAG_NAME = r"<([a-zA-Z]+)"


class Cuts(NamedTuple):
    """How a node's ends are joined to what is glued to them."""

    before: str = ""
    after: str = ""
    """The pieces of its neighbours' tags that it carries."""
    gives_start: bool = False
    gives_end: bool = False
    """Whether a neighbour carries its `<name`, and its last `>`."""


class Body(NamedTuple):
    """A node with children, where it stands."""

    node: Node
    start: int
    setting: Setting
    gaps: Gaps
    sides: Sides = Sides()
    opener: str = ""
    closer: str = ""
    """The pieces of its own tags that glued children carry. Without them it cannot break there."""


_UNCUT = Cuts()


class Cutter:
    def __init__(self, guests: Embedder) -> None:
        self._guests = guests
        self._sensitivity = guests.options.html_whitespace_sensitivity

    def break_at(self, body: Body, index: int) -> Part:
        """Between two children of a row."""
        if body.gaps.kinds[index] == SPACED:
            return line
        previous, following = body.node.children[index - 1 : index + 1]
        if self.has_tags(body, index - 1):
            if previous.is_void or not self._gives_end(body, index - 1):
                return ""  # It breaks among its attributes, or inside its braces.
            if following.kind == COMMENT:
                return softline
            if self._ends_with_three_tags(previous, body.gaps.displays[index - 1]):
                return hardline
        elif (
            not self.has_tags(body, index)
            or following.attributes
            or following.is_void
            or following.content.strip()
        ):
            return ""
        return hardline if body.gaps.forced[index] else softline

    def _ends_with_three_tags(self, node: Node, display: int) -> bool:
        """As in `text</i></b></span>`, after which a glued neighbour starts a line."""
        if display == INLINE and _ends_in_interpolation(node):
            return True
        for _ in range(2):
            if node.is_raw or node.kind != ELEMENT or not node.children:
                return False
            gaps = gaps_in(node, display, self._sensitivity)
            if gaps.kinds[-1] != GLUED:
                return False
            node, display = node.children[-1], gaps.displays[-1]
        return ends_in_text(node)

    def has_tags(self, body: Body, index: int) -> bool:
        """Whether a child has delimiters inside which a line may break."""
        node = body.node.children[index]
        if node.kind not in (ELEMENT, INTERPOLATION):
            return False
        if is_in_word(body, index) or (index and leaves.is_ignore(body.node.children[index - 1])):
            return False
        return node.kind == INTERPOLATION or bool(node.is_void or self.end_tag(node))

    def _gives_end(self, body: Body, index: int) -> bool:
        """To the next child, which is glued to it.

        Text takes a `>`, but not a `}}`. After a space, `<b>{{ a }}</b>` stays whole.
        """
        node = body.node.children[index]
        if node.kind != ELEMENT:
            return self.has_tags(body, index) and self.has_tags(body, index + 1)
        is_inline = body.gaps.displays[index] == INLINE
        if is_inline and body.gaps.kinds[index] != GLUED and _ends_in_interpolation(node):
            return False
        return self.has_tags(body, index)

    def end_tag(self, node: Node) -> str:
        """Up to its `>`. An omitted one is written, unless that could add an element."""
        if not node.closing and (self._guests.dialect != "html" or _holds_block(node)):
            return ""
        return "</" + self._guests.spelled(node.name)

    def cuts(self, body: Body, index: int) -> Cuts:
        kinds, children = body.gaps.kinds, body.node.children
        if kinds[index] != GLUED and kinds[index + 1] != GLUED:
            return _UNCUT
        has_tags = self.has_tags(body, index)
        before = after = ""
        gives_start = gives_end = False
        if kinds[index] == GLUED:
            if not index:
                before = body.opener
            elif self._gives_end(body, index - 1):
                before = last_piece(children[index - 1])
            else:
                gives_start = has_tags and not self.has_tags(body, index - 1)
        if kinds[index + 1] == GLUED:
            if index + 1 == len(children):
                gives_end = bool(body.closer) and self.carries_last_piece(body)
                after = "" if gives_end else body.closer
            elif has_tags:
                gives_end = self._gives_end(body, index)
            elif self.has_tags(body, index + 1):
                after = self.first_piece(children[index + 1])
        return Cuts(before, after, gives_start, gives_end)

    def carries_last_piece(self, body: Body) -> bool:
        """Whether its end tag takes the `>` of its last child: `<b><br\\n/></b>`."""
        last = len(body.node.children) - 1
        is_glued = body.gaps.kinds[-1] == GLUED and self.has_tags(body, last)
        return is_glued and not ends_in_text(body.node.children[last])

    def first_piece(self, node: Node) -> str:
        if node.kind == INTERPOLATION:
            return "{{"
        condition = " ".join(node.condition.split()).replace(" ]", "]")
        return f"{condition}<{self._guests.spelled(node.name)}"


def is_in_word(body: Body, index: int) -> bool:
    return stands_in_word(body.node, index) and body.gaps.kinds[index] == GLUED


def last_piece(node: Node) -> str:
    if node.kind == INTERPOLATION:
        return "}}"
    has_slash = node.attributes is not None or node.opening.endswith("/>")
    return "/>" if node.is_void and has_slash else ">"


def ends_in_text(node: Node) -> bool:
    while node.kind == ELEMENT and node.children and not node.is_raw:
        node = node.children[-1]
    return node.kind != ELEMENT or bool(node.is_raw and node.content.strip())


def _ends_in_interpolation(node: Node) -> bool:
    return bool(node.children) and node.children[-1].kind == INTERPOLATION and not node.spaces[-1]


def _holds_block(node: Node) -> bool:
    """A browser ends a paragraph at any block in it, and takes a later `</p>` for a new one."""
    names = re.findall(_TAG_NAME, node.content) if node.name == "p" else ()
    return any(name.lower() in BLOCKS and name.lower() != "script" for name in names)
