"""Entries, arrays and inline tables."""

from __future__ import annotations

from tree_sitter import Node

from softline.engine.context import Context
from softline.languages.toml.building.rows import indented, read_gap, stacked
from softline.languages.toml.parsing.grammar import members
from softline.languages.toml.parsing.keys import key_parts, keys_of
from softline.syntax.positions import SourceError


class Values:
    """An entry has two layouts only: every array in it on one line, or every array expanded."""

    def __init__(self, context: Context) -> None:
        self._text = context.text
        self._width = context.line_width
        self._step = "\t" if context.options.use_tabs else " " * context.indent_width

    # Where it does not fit:
    #     a = [[1, 2], [3]]  →  a = [
    #                             [
    #                               1,
    #                               2,
    #                             ],
    #                             …
    def entry(self, key: Node, value: Node, comment: str) -> str:
        """The comment that follows is not part of the result, but counts toward its width."""
        start = f"{'.'.join(key_parts(key, self._text))} = "
        compact = start + self._value(value, "", False)
        whole = f"{compact} {comment}" if comment else compact
        if len(whole) <= self._width or max(map(len, whole.split("\n"))) <= self._width:
            return compact
        return start + self._value(value, "", True)

    def _value(self, node: Node, margin: str, expand: bool) -> str:
        kind = node.type
        if kind == "pair":
            return self._pair(node, margin, expand)
        if kind != "array" and kind != "inline_table":
            return self._text[node.start_byte : node.end_byte]
        items = members(node)
        gaps = self._gaps(node, items)
        if kind == "array":
            if expand or self._holds_lines(node):
                return f"[{self._expanded(items, gaps, margin, expand)}]"
            return f"[{', '.join([self._value(item, margin, False) for item in items])}]"
        keys_of(items, self._text)
        if _spans_lines(gaps):
            return f"{{{self._expanded(items, gaps, margin, expand)}}}"
        pairs = ", ".join([self._pair(item, margin, expand) for item in items])
        return f"{{ {pairs} }}" if pairs else "{}"

    def _pair(self, pair: Node, margin: str, expand: bool) -> str:
        key, value = members(pair)
        if "\n" in self._text[key.start_byte : value.start_byte]:
            raise SourceError(key.start_byte, "syntax error: a line break before the key's value")
        return f"{'.'.join(key_parts(key, self._text))} = {self._value(value, margin, expand)}"

    def _expanded(self, items: list[Node], gaps: list[str], margin: str, expand: bool) -> str:
        """All that stands between the brackets, one item a line."""
        inner = margin + self._step
        opening, *others = map(read_gap, gaps)
        rows = zip([self._value(item, inner, expand) + "," for item in items], others, strict=True)
        first = opening.comment and " " + opening.comment
        return "\n".join([first, *indented(opening.lines, inner), *stacked(rows, inner), margin])

    def _gaps(self, node: Node, items: list[Node]) -> list[str]:
        """The text before each item, and after the last."""
        gaps = []
        position = node.start_byte + 1
        for item in items:
            gaps.append(self._text[position : item.start_byte])
            position = item.end_byte
        return [*gaps, self._text[position : node.end_byte - 1]]

    #     a = [1, # b  →  a = [
    #     2]                1, # b
    #                       2,
    #                     ]
    def _holds_lines(self, node: Node) -> bool:
        """Whether a comment, or an inline table on several lines, stands anywhere in it."""
        kind = node.type
        if self._text.find("\n", *node.byte_range) < 0 or kind == "string":
            return False
        items = members(node)
        if kind != "pair":
            gaps = self._gaps(node, items)
            if any("#" in gap for gap in gaps) or (kind == "inline_table" and _spans_lines(gaps)):
                return True
        return any(map(self._holds_lines, items))


def _spans_lines(gaps: list[str]) -> bool:
    """Whether an inline table is written on several lines, as only TOML 1.1 allows."""
    return any("\n" in gap for gap in gaps)
