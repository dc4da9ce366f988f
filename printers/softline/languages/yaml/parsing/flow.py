"""Parsing flow collections."""

from __future__ import annotations

import re

from softline.languages.yaml.parsing.nodes import (
    Flow,
    Node,
    Pair,
    Scalar,
    asks_to_ignore,
    is_absent,
    without_first_blank,
)
from softline.languages.yaml.parsing.scanner import (
    ALIAS,
    NEXT_CONTENT,
    Scanner,
    matched,
)
from softline.languages.yaml.parsing.templates import template_error

_SEPARATORS = " \t\n,[]{}"
_ENDS = r"[,\[\]{} \t\n]"
_PLAIN_OR_ALIAS = re.compile(
    rf"""{ALIAS}|(?:[^-?:,\[\]{{}}#&*!|>'"%@` \t\n]|[?:](?!{_ENDS})|-(?![ \t\n]))"""
    rf"(?>[^:,\[\]{{}} \t\n]++|:(?!{_ENDS})"
    rf"|[ \t\n]++(?![#,\[\]{{}}]|:{_ENDS}|(?<=\n)(?:---|\.\.\.)[ \t\n]))*+"
)
_PROPERTIES = re.compile(
    r"(?:(?:!<[^> \t\n]*>|![^,\[\]{} \t\n]*+|&[^,\[\]{} \t\n]++)(?:[ \t]+|(?=[,\]}\n])))+"
)
_NO_MORE_CODE = re.compile(r"[ \t]*[#\n]")
_COMMENT_THEN_BLANK_LINE = re.compile(r"[ \t,]*+#.*\n[ \t]*\n")
_BLANK_LINE_FOLLOWS = re.compile(r".*\n[ \t]*\n")


class FlowParser(Scanner):
    """A comment that ends a line goes to the last node that ended on that line, if one did."""

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self._last: Node | None = None
        self._last_end = 0
        self._unclaimed: list[str] = []

    def flow_collection(self, key: Node | None) -> Flow:
        """`key` is the key of the block entry, if that stands on the same line."""
        self._last, self._last_end = key, self.position
        return self._collection()

    def _collection(self) -> Flow:
        self.enter_collection()
        start = self.position
        is_mapping = self.text[start] == "{"
        closing = "}" if is_mapping else "]"
        flow = Flow(is_mapping, [])
        self.position += 1
        item_start = item_end = start
        while self._skip(start) != closing:
            if flow.items and self.text.find("\n", item_start, self.position) >= 0:
                flow.items[-1].blank_follows = bool(_BLANK_LINE_FOLLOWS.match(self.text, item_end))
            item_start = self.position
            item, item_end = self._item(is_mapping, start)
            flow.items.append(item)
            following = self._skip(start)
            if following == ",":
                self.position += 1
            elif following != closing:
                raise self.unexpected()
        if flow.items and _COMMENT_THEN_BLANK_LINE.match(self.text, item_end):
            flow.items[-1].blank_follows = True
        self.position += 1
        flow.below = self._claim()
        self.leave_collection()
        if self.text.startswith("{{", start) and _is_placeholder(flow):
            raise template_error(start)
        return flow

    def _item(self, in_mapping: bool, opening: int) -> tuple[Node, int]:
        """An item, and where it ends."""
        above, start = self._claim(), self.position
        is_explicit = self._at_indicator("?")
        if is_explicit:
            self.position += 1
            self._last, self._last_end = None, self.position
        item = key = self._node(opening)
        if self._skip(opening) == ":" and (self._at_indicator(":") or _may_touch_colon(key)):
            item = self._pair(key, opening)
        elif is_absent(key) and not is_explicit:
            raise self.unexpected()
        elif is_explicit or in_mapping:
            item = Pair(key, Scalar(""))
        item.above = above
        if above and asks_to_ignore(above):
            item.verbatim = self.text[start : self._last_end]
            self._hand_comment_to(item)
        return item, self._last_end

    def _hand_comment_to(self, item: Node) -> None:
        """The nodes in an item that stays as written are not printed, nor is what they hold."""
        if self._last is not None and self._last is not item:
            item.comment, self._last.comment = self._last.comment, ""
            self._last = item

    def _pair(self, key: Node, opening: int) -> Pair:
        above_colon = self._claim()
        is_on_line = not is_absent(key) and self.text.find("\n", self._last_end, self.position) < 0
        self.position += 1
        self._last, self._last_end = key if is_on_line else None, self.position
        pair = Pair(key, self._node(opening))
        pair.above_colon = above_colon
        return pair

    def _node(self, opening: int) -> Node:
        """Comments before an absent node are left for whatever comes next."""
        character = self._skip(opening)
        node: Node
        if character in "!&[{\"'":
            above = self._claim()
            if character in "!&":
                node = self._node_with_properties(opening)
                node.above = above
                return node
            node = self._collection() if character in "[{" else Scalar(self.quoted())
        elif plain := _PLAIN_OR_ALIAS.match(self.text, self.position):
            above, node, self.position = self._claim(), Scalar(plain[0]), plain.end()
        else:
            return Scalar("")
        node.above = above
        self._last, self._last_end = node, self.position
        return node

    def _node_with_properties(self, opening: int) -> Node:
        start = self.position
        properties = self.properties(_PROPERTIES)
        if _NO_MORE_CODE.match(self.text, self.position):
            self._last = None
        self._last_end = self.position
        node = self._node(opening)
        if is_absent(node):
            self._last = node
        return self.add_properties(node, properties, start)

    def _at_indicator(self, indicator: str) -> bool:
        return self.text[self.position] == indicator and self.text[self.position + 1] in _SEPARATORS

    def _skip(self, opening: int) -> str:
        """Moves to the next token after the bracket at `opening`, and gives how it starts."""
        character = self.skip_spaces()
        if character != "\n" and character != "#":
            return character
        line_end = self.position
        if comment := self.end_line():
            if self._last is None or self.text.find("\n", self._last_end, line_end) >= 0:
                self._unclaimed.append(comment)
            else:
                self._last.comment = comment
        gap = self.gap_to(matched(NEXT_CONTENT, self.text, self.position).end())
        if gap:
            self._unclaimed += gap if any(self._unclaimed[-1:]) else without_first_blank(gap)
        if self.at_marker(self.position):
            raise self.error(f"this `{self.text[opening]}` is never closed", opening)
        return self.skip_spaces()

    def _claim(self) -> list[str]:
        comments, self._unclaimed = self._unclaimed, []
        return comments


def _may_touch_colon(key: Node) -> bool:
    """As in JSON, a value needs no space before it if its key is quoted or bracketed."""
    return not isinstance(key, Scalar) or key.source.startswith(('"', "'"))


def _is_placeholder(mapping: Flow) -> bool:
    """`{{ name }}` reads as a mapping whose one key is a mapping, which nobody means."""
    first = mapping.items[0]
    return len(mapping.items) == 1 and isinstance(first, Pair) and is_absent(first.value)
