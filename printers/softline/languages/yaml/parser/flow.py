"""Parsing flow collections."""

from __future__ import annotations

import re

from softline.languages.yaml.nodes import Flow, Node, Pair, Scalar, asks_to_ignore, is_absent
from softline.languages.yaml.parser.scanner import (
    ALIAS,
    NEXT_CONTENT,
    Scanner,
    matched,
    without_first_blank,
)
from softline.languages.yaml.parser.templates import template_error

_SEPARATORS = " \t\n,[]{}"
_ENDS = r"[,\[\]{} \t\n]"
_PLAIN_OR_ALIAS = re.compile(
    rf"""{ALIAS}|(?:[^-?:,\[\]{{}}#&*!|>'"%@` \t\n]|[?:](?!{_ENDS})|-(?![ \t\n]))"""
    rf"(?:[^:,\[\]{{}} \t\n]++|:(?!{_ENDS})"
    rf"|[ \t\n]++(?![#,\[\]{{}}]|:{_ENDS}|(?<=\n)(?:---|\.\.\.)[ \t\n]))*+"
)
_PROPERTY = re.compile(r"!<[^> \t\n]*>|(?:![^,\[\]{} \t\n]*+|&[^,\[\]{} \t\n]++)(?![\[{])")
_BLANK_LINE_FOLLOWS = re.compile(r"[ \t,]*+(?:#.*)?\n[ \t]*\n")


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
        while self._skip(start) != closing:
            flow.items.append(self._item(is_mapping, start))
            following = self._skip(start)
            if following == ",":
                self.position += 1
            elif following != closing:
                raise self.unexpected()
        self.position += 1
        flow.below = self._claim()
        self.leave_collection()
        if self.text.startswith("{{", start) and _is_placeholder(flow):
            raise template_error(start)
        return flow

    def _item(self, in_mapping: bool, opening: int) -> Node:
        above, start = self._claim(), self.position
        is_explicit = self._at_indicator("?")
        self.position += is_explicit
        item = key = self._node(opening)
        end = self.position if not is_absent(key) else start + is_explicit
        is_adjacent = isinstance(key, Flow) or (type(key) is Scalar and key.source[-1:] in "\"'")
        if self._skip(opening) == ":" and (
            self._at_indicator(":") or (is_adjacent and end > start)
        ):
            above_colon = self._claim()
            end = self.position = self.position + 1
            item = Pair(key, self._node(opening))
            item.above_colon = above_colon
            end = end if is_absent(item.value) else self._last_end
        elif is_explicit or (in_mapping and end > start):
            item = Pair(key, Scalar(""))
        elif end == start:
            raise self.unexpected()
        if isinstance(item, Pair):
            self._finish_pair(item, end)
        item.above = above
        item.blank_follows = _BLANK_LINE_FOLLOWS.match(self.text, end) is not None
        if above and asks_to_ignore(above):
            item.verbatim = self.text[start:end]
        return item

    def _finish_pair(self, pair: Pair, end: int) -> None:
        """The comment after a pair's last node is the pair's."""
        last = pair.key if is_absent(pair.value) else pair.value
        if last.comment and last.comment not in self.text[self._last_end : end]:
            pair.comment, last.comment = last.comment, ""
        self._last, self._last_end = pair, end

    def _node(self, opening: int) -> Node:
        """Comments before an absent node are left for whatever comes next."""
        character = self._skip(opening)
        above = middle = None
        properties = ""
        end = self.position
        while character in "!&":
            above = self._claim() if above is None else above
            properties = self.add_property(properties, _PROPERTY)
            end = self.position
            if self.text.find("\n", end, matched(NEXT_CONTENT, self.text, end).end()) >= 0:
                self._last = None
            character = self._skip(opening)
        plain = None if character in "[{\"'" else _PLAIN_OR_ALIAS.match(self.text, self.position)
        node: Node
        if plain is None and character not in "[{\"'":
            node = Scalar("")
            if not properties:
                return node
        else:
            if properties:
                middle = self._claim()
            else:
                above = self._claim()
            if plain is not None:
                node, self.position = Scalar(plain[0]), plain.end()
            else:
                node = self._collection() if character in "[{" else Scalar(self.quoted())
            end = self.position
        if properties or above:
            node.properties, node.above, node.middle = properties, above or (), middle or ()
        self._last, self._last_end = node, end
        return node

    def _at_indicator(self, indicator: str) -> bool:
        return self.text[self.position] == indicator and self.text[self.position + 1] in _SEPARATORS

    def _skip(self, opening: int) -> str:
        """Moves to the next token inside the bracket at `opening`, and gives its first character."""
        character = self.text[self.position]
        if character == " " or character == "\t":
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
        self._unclaimed += (
            gap if self._unclaimed and self._unclaimed[-1] else without_first_blank(gap)
        )
        if self.at_marker(self.position):
            raise self.error(f"this `{self.text[opening]}` is never closed", opening)
        return self.skip_spaces()

    def _claim(self) -> list[str]:
        comments, self._unclaimed = self._unclaimed, []
        return comments


def _is_placeholder(mapping: Flow) -> bool:
    """`{{ name }}` reads as a mapping whose one key is a mapping, which nobody means."""
    first = mapping.items[0]
    return len(mapping.items) == 1 and isinstance(first, Pair) and is_absent(first.value)
