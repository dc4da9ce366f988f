"""Parsing block collections, reusing the entries of an earlier tree."""

from __future__ import annotations

import re

from softline.languages.yaml.nodes import (
    DASH,
    Block,
    BlockScalar,
    Comments,
    Entry,
    Node,
    Scalar,
    asks_to_ignore,
    is_absent,
)
from softline.languages.yaml.parser.flow import FlowParser
from softline.languages.yaml.parser.scanner import (
    ALIAS,
    NEXT_CONTENT,
    PLAIN,
    matched,
    without_first_blank,
)
from softline.syntax.positions import line_start

_PROPERTIES = r"(?:[!&][^ \t\n]*+[ \t]++)*+"
_KEY = re.compile(
    rf"""({_PROPERTIES})({PLAIN}|"(?:[^"\\\n]|\\.)*+"|'(?:[^'\n]|'')*+'|{ALIAS}|)"""
    r"[ \t]*:(?=[ \t\n])"
)
_MAYBE_FLOW_KEY = re.compile(rf"({_PROPERTIES})(?=[\[{{].*?[\]}}][ \t]*:[ \t\n])")
_COLON = re.compile(r"[ \t]*:(?=[ \t\n])")
_PROPERTY = re.compile(r"![^ \t\n]*|&[^,\[\]{} \t\n]++(?=[ \t\n])")
_PLAIN_OR_ALIAS = re.compile(f"{PLAIN}|{ALIAS}")
_NEXT_PLAIN_LINE = re.compile(r"(?:[ \t]*+\n)++( *+)[ \t]*+(?!#)")
_REST_OF_PLAIN = re.compile(r"(?:[^: \t\n]++|:(?![ \t\n])|[ \t]++(?![#\n]|:[ \t\n]))*+")
# Enough of the next line to tell an indicator or a document marker from anything else.
_LOOKAHEAD = len("--- ")


class BlockParser(FlowParser):
    """Each method that reads a node leaves the position at the start of the following line."""

    def node_below(self, old: Node | None) -> Node:
        """The content of a document, from the start of a line."""
        line = matched(NEXT_CONTENT, self.text, self.position)
        if self.at_marker(line.end()):
            return Scalar("")
        return self.node(-1, 0, old, "", None, without_first_blank(self.gap_to(line.end())))

    def node(
        self,
        parent: int,
        base: int,
        old: Node | None,
        holder: str,
        key: Node | None = None,
        above: Comments = (),
    ) -> Node:
        """The node after the indicator `holder`, in a collection at column `parent`.

        `base` is where the entry starts, `old` is what stood here in the earlier tree, and
        `key` is an implicit key on this line. With no `holder`, the node starts its line.
        """
        may_be_block = key is None and holder != "---"
        middle: Comments = ()
        properties = ""
        start = -1
        while True:
            character = self.skip_spaces()
            if character == "\n" or character == "#":
                comment = self.end_line()
                if key is not None and not properties:
                    key.comment, comment = comment, ""
                line = matched(NEXT_CONTENT, self.text, self.position)
                if not self._continues(line, parent, holder):
                    node: Node = Scalar("")
                    node.comment = comment
                    break
                gap = self.gap_to(line.end())
                gap = [comment, *gap] if comment else gap
                if properties:
                    middle = [
                        *middle,
                        *(gap if middle and middle[-1] else without_first_blank(gap)),
                    ]
                else:
                    above = without_first_blank(gap)
                may_be_block, key = True, None
                continue
            start = self.position if start < 0 else start
            if may_be_block and self._at_entry():
                node = self._block(base, old, () if properties else above)
                above = above if properties else ()
                break
            if character == "!" or character == "&":
                properties, may_be_block = self.add_property(properties, _PROPERTY), False
            elif character == "|" or character == ">":
                node = self.block_scalar(parent)
                break
            else:
                node = self._inline(character, parent, key)
                if above and asks_to_ignore(above):
                    node.verbatim = self.text[start : self.position]
                node.comment = self.end_line()
                break
        if properties or above:
            node.properties, node.above, node.middle = properties, above, middle
        return node

    def _continues(self, line: re.Match[str], parent: int, holder: str) -> bool:
        """Whether a line holds the node that is looked for."""
        indentation = len(line[1])
        if indentation == parent:
            return holder != "-" and self._is_indicator("-", line.end())
        return indentation > parent and (indentation > 0 or not self.at_marker(line.end()))

    def _is_indicator(self, indicator: str, offset: int) -> bool:
        return self.text[offset] == indicator and self.text[offset + 1] in " \t\n"

    def _at_entry(self) -> bool:
        start = self.position
        if self.text[start] in "-?" and self.text[start + 1] in " \t\n":
            return True
        found = _KEY.match(self.text, start) is not None or self._flow_key() is not None
        self.position = start
        return found

    def _inline(self, character: str, parent: int, key: Node | None) -> Node:
        if character == '"' or character == "'":
            return Scalar(self.quoted())
        if character == "[" or character == "{":
            return self.flow_collection(key)
        text = self.text
        first = _PLAIN_OR_ALIAS.match(text, self.position)
        if first is None:
            raise self.unexpected()
        end = first.end()
        while character != "*" and (line := _NEXT_PLAIN_LINE.match(text, end)):
            if len(line[1]) <= parent or self.at_marker(line.end()):
                break
            end = matched(_REST_OF_PLAIN, text, line.end()).end()
            if text[end] == ":" or _COLON.match(text, end):
                raise self.error("a key inside a plain scalar; check the indentation", line.end())
        self.position = end
        return Scalar(text[first.start() : end])

    def _block(self, base: int, old: Node | None, above: Comments) -> Block:
        self.enter_collection()
        text = self.text
        column = self._column()
        block = Block(not self._is_indicator("-", self.position), column)
        known = _Known(old, block)
        while True:
            start = self.position
            entry = known.reusable(text, start)
            if entry is None:
                entry = self._entry(block, known.likely())
                known.move_past(entry)
            self.position = start + entry.length + 1
            block.entries.append(entry)
            block.starts.append(start - base)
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
            entry = Entry(DASH, self.node(column, start, old_value, "-"))
        elif self._is_indicator("?", start):
            entry = self._explicit_entry(column)
        elif self._is_indicator(":", start):
            self.position += 1
            entry = Entry(Scalar(""), self.node(column, start, old_value, ":"))
        else:
            key = self._implicit_key()
            entry = Entry(key, self.node(column, start, old_value, ":", key))
        following = matched(NEXT_CONTENT, self.text, self.position)
        if following.start(1) > self.position and not _ends_in_block_scalar(entry):
            entry.below = self.comments_beyond(column)
        entry.length = self.position - 1 - start
        entry.witness = self.text[start : following.end() + _LOOKAHEAD]
        return entry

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
        colon = _COLON.match(self.text, self.position)
        if colon is None or self.text.find("\n", start, self.position) >= 0:
            return None
        key.properties = " ".join(found[1].split())
        self.position = colon.end()
        return key

    def _explicit_entry(self, column: int) -> Entry:
        start = self.position
        self.position += 1
        entry = Entry(self.node(column, start, None, "?"), Scalar(""))
        if not _ends_in_block_scalar(entry):
            entry.under_key = self.comments_beyond(column)
        line = matched(NEXT_CONTENT, self.text, self.position)
        if len(line[1]) == column and self._is_indicator(":", line.end()):
            entry.above_colon = without_first_blank(self.gap_to(line.end()))
            self.position += 1
            entry.value = self.node(column, start, None, ":")
        return entry


def _ends_in_block_scalar(entry: Entry) -> bool:
    """No comment may be indented under such an entry: it would become part of the scalar."""
    return isinstance(entry.key if is_absent(entry.value) else entry.value, BlockScalar)


class _Known:
    """The entries that an earlier tree had in a block, followed in step with the new ones."""

    def __init__(self, old: Node | None, new: Block) -> None:
        is_alike = (
            isinstance(old, Block) and old.column == new.column and old.is_mapping == new.is_mapping
        )
        self._entries = old.entries if isinstance(old, Block) and is_alike else []
        self._next = 0
        self._indices: dict[str, int] | None = None

    def likely(self) -> Entry | None:
        return self._entries[self._next] if self._next < len(self._entries) else None

    def reusable(self, text: str, start: int) -> Entry | None:
        entry = self.likely()
        if entry is None or not text.startswith(entry.witness, start):
            return None
        self._next += 1
        return entry

    def move_past(self, entry: Entry) -> None:
        """After an insertion or a deletion, the first entry that is known again sets the step."""
        if not self._entries:
            return
        if self._indices is None:
            self._indices = {known.witness: index for index, known in enumerate(self._entries)}
        self._next = self._indices.get(entry.witness, self._next) + 1
