"""Parsing block collections, reusing the entries of an earlier tree."""

from __future__ import annotations

import re
from typing import NamedTuple

from softline.languages.yaml.parsing.flow import FlowParser
from softline.languages.yaml.parsing.nodes import (
    DASH,
    Block,
    BlockScalar,
    Comments,
    Entry,
    Node,
    Scalar,
    asks_to_ignore,
    is_absent,
    last_value,
    without_first_blank,
)
from softline.languages.yaml.parsing.reuse import KnownEntries
from softline.languages.yaml.parsing.scanner import (
    ALIAS,
    COLON,
    NEXT_CONTENT,
    PLAIN,
    matched,
)
from softline.syntax.positions import line_start

_PROPERTIES_OF_KEY = r"(?>[!&][^ \t\n]*+[ \t]++)*+"
_KEY = re.compile(
    rf"""({_PROPERTIES_OF_KEY})({PLAIN}|"(?>[^"\\\n]|\\.)*+"|'(?>[^'\n]|'')*+'|{ALIAS}|)"""
    r"[ \t]*:(?=[ \t\n])"
)
_MAYBE_FLOW_KEY = re.compile(rf"({_PROPERTIES_OF_KEY})(?=[\[{{].*?[\]}}][ \t]*:[ \t\n])")
_PROPERTIES_OF_VALUE = re.compile(r"(?:(?:![^ \t\n]*+|&[^,\[\]{} \t\n]++)(?:[ \t]+|(?=\n)))+")
# Enough of the next line to tell an indicator or a document marker from anything else.
_LOOKAHEAD = len("--- ")


class Slot(NamedTuple):
    """Where a node is looked for."""

    indicator: str
    """The indicator or marker before it."""
    column: int
    """Of the entry that holds it."""
    start: int
    """Of the entry that holds it."""
    old: Node | None
    """What stood here in the earlier tree."""


class BlockParser(FlowParser):
    """Each method that reads a node leaves the position at the start of the following line."""

    def node(self, slot: Slot, key: Node | None = None) -> Node:
        """The node after an indicator. `key` is an implicit key just before that."""
        character = self.skip_spaces()
        if character == "\n" or character == "#":
            if key is None:
                return self.node_below(slot, self.end_line())
            key.comment = self.end_line()
            return self.node_below(slot, "")
        if key is None and slot.indicator != "---" and self._at_entry():
            return self._block(slot, ())
        return self._inline(character, slot, key)

    def node_below(self, slot: Slot, comment: str) -> Node:
        """The node that starts on a later line, if any does. `comment` ended the last line."""
        line = matched(NEXT_CONTENT, self.text, self.position)
        if not self._holds_node(line, slot):
            absent = Scalar("")
            absent.comment = comment
            return absent
        gap = self.gap_to(line.end())
        above = [comment, *gap] if comment else without_first_blank(gap)
        character, start = self.skip_spaces(), self.position
        if self._at_entry():
            return self._block(slot, above)
        node = self._inline(character, slot, None)
        node.above = above
        if above and asks_to_ignore(above):
            node.verbatim = self.text[start : self.position - 1]
            if not isinstance(node, Block | BlockScalar):
                node.verbatim = node.verbatim.rstrip(" \t").removesuffix(node.comment).rstrip(" \t")
        return node

    def _holds_node(self, line: re.Match[str], slot: Slot) -> bool:
        indentation = len(line[1])
        if indentation == slot.column:
            return slot.indicator != "-" and self._is_indicator("-", line.end())
        return indentation > slot.column and (indentation > 0 or not self.at_marker(line.end()))

    def _inline(self, character: str, slot: Slot, key: Node | None) -> Node:
        """A node that starts here with anything but an entry."""
        node: Node
        if character == "!" or character == "&":
            return self._with_properties(slot, key)
        if character == "|" or character == ">":
            return self.block_scalar(slot.column)
        if character == '"' or character == "'":
            node = Scalar(self.quoted())
        elif character == "[" or character == "{":
            node = self.flow_collection(key)
        else:
            node = Scalar(self.plain_or_alias(slot.column))
        node.comment = self.end_line()
        return node

    def _with_properties(self, slot: Slot, key: Node | None) -> Node:
        start = self.position
        properties = self.properties(_PROPERTIES_OF_VALUE)
        character = self.skip_spaces()
        if character != "\n" and character != "#":
            node = self._inline(character, slot, key)
        else:
            node = self.node_below(slot, self.end_line())
            if isinstance(node, Block) and not node.properties:
                node.above, node.gaps[0] = node.gaps[0], ()
        return self.add_properties(node, properties, start)

    def _is_indicator(self, indicator: str, offset: int) -> bool:
        return self.text[offset] == indicator and self.text[offset + 1] in " \t\n"

    def _at_entry(self) -> bool:
        start = self.position
        if self.text[start] in "-?" and self.text[start + 1] in " \t\n":
            return True
        found = _KEY.match(self.text, start) is not None or self._flow_key() is not None
        self.position = start
        return found

    def _block(self, slot: Slot, above: Comments) -> Block:
        self.enter_collection()
        text = self.text
        column = self._column()
        block = Block(not self._is_indicator("-", self.position), column)
        known = KnownEntries(slot.old, block)
        while True:
            start = self.position
            entry = known.reusable(text, start)
            if entry is None:
                entry = self._entry(block, known.likely())
                known.move_past(entry)
            self.position = start + entry.length + 1
            block.entries.append(entry)
            block.starts.append(start - slot.start)
            block.gaps.append(above)
            line = matched(NEXT_CONTENT, text, self.position)
            if not self._holds_sibling(line, block):
                self.leave_collection()
                return block
            above = self.gap_to(line.end())

    def _column(self) -> int:
        margin = self.text[line_start(self.text, self.position) : self.position]
        if "\t" in margin and margin.isspace():
            raise self.error("a tab in the indentation")
        return len(margin)

    def _holds_sibling(self, line: re.Match[str], block: Block) -> bool:
        indentation, start = len(line[1]), line.end()
        if self.text[start] == "\t":
            raise self.error("a tab in the indentation", start)
        if indentation > block.column:
            raise self.error("this line's indentation matches no entry above it", start)
        if indentation < block.column or (not indentation and self.at_marker(start)):
            return False
        return block.is_mapping or self._is_indicator("-", start)

    def _entry(self, block: Block, old: Entry | None) -> Entry:
        start, column = self.position, block.column
        old_value = old.value if old is not None else None
        if not block.is_mapping:
            self.position += 1
            entry = Entry(DASH, self.node(Slot("-", column, start, old_value)))
        elif self._is_indicator("?", start):
            entry = self._explicit_entry(column)
        else:
            entry = self._implicit_entry(Slot(":", column, start, old_value))
        following = matched(NEXT_CONTENT, self.text, self.position)
        if (
            following.start(1) > self.position
            and not _ends_in_block_scalar(entry)
            and (column or not self._are_documents_own(entry.value, following.end()))
        ):
            entry.below = self.comments_beyond(column)
        if self.text[following.end()] == ":":
            entry.precedes_colon = self._is_indicator(":", following.end())
        entry.length = self.position - 1 - start
        entry.scanned = self.text[start : following.end() + _LOOKAHEAD]
        return entry

    #     a:        →  a:
    #         b: 1       b: 1
    #       # c        # c
    def _are_documents_own(self, value: Node, following: int) -> bool:
        """Comments that end a document are its own if all stop short of its second level."""
        while isinstance(value, Block) and not value.column:
            value = value.entries[-1].value
        if not isinstance(value, Block) or not self.at_marker(following):
            return False
        reaches_level = self.text.find(" " * value.column + "#", self.position, following) >= 0
        return not reaches_level and not is_absent(last_value(value))

    def _implicit_entry(self, slot: Slot) -> Entry:
        key = self._implicit_key()
        value = self.node(slot, None if is_absent(key) else key)
        if key.comment:
            _pass_comment_on(key, value)
        return Entry(key, value)

    def _implicit_key(self) -> Node:
        found = _KEY.match(self.text, self.position)
        if found is None:
            start = self.position
            if (flow := self._flow_key()) is None:
                raise self.error("expected a key and `:`", start)
            return flow
        key = Scalar(found[2])
        if found[1]:
            key.properties = " ".join(found[1].split())
        self.position = found.end()
        return key

    def _flow_key(self) -> Node | None:
        start = self.position
        found = _MAYBE_FLOW_KEY.match(self.text, start)
        if found is None:
            return None
        self.position = found.end()
        key = self.flow_collection(None)
        colon = COLON.match(self.text, self.position)
        if colon is None or self.text.find("\n", start, self.position) >= 0:
            return None
        key.properties = " ".join(found[1].split())
        self.position = colon.end()
        return key

    def _explicit_entry(self, column: int) -> Entry:
        start = self.position
        self.position += 1
        entry = Entry(self.node(Slot("?", column, start, None)), Scalar(""))
        entry.is_explicit = True
        if not isinstance(entry.key, BlockScalar):
            entry.under_key = self.comments_beyond(column)
        line = matched(NEXT_CONTENT, self.text, self.position)
        if len(line[1]) == column and self._is_indicator(":", line.end()):
            entry.above_colon = without_first_blank(self.gap_to(line.end()))
            self.position += 1
            entry.value = self.node(Slot(":", column, start, None))
        return entry


#     a: # b  →  a: | # b
#       |          c
#       c
def _pass_comment_on(key: Node, value: Node) -> None:
    """The comment after a key goes to a value that will end the key's line."""
    if value.above or value.middle or value.comment:
        return
    if is_absent(value) or isinstance(value, BlockScalar):
        key.comment, value.comment = "", key.comment
    elif isinstance(value, Block) and value.properties:
        key.comment, value.middle = "", [key.comment]


def _ends_in_block_scalar(entry: Entry) -> bool:
    """No comment may be indented under such an entry: it would become part of the scalar."""
    return isinstance(entry.key if is_absent(entry.value) else entry.value, BlockScalar)
