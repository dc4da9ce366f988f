"""The document and its tables."""

from __future__ import annotations

from collections.abc import Iterator

from tree_sitter import Node

from softline.doc import Part, literal_line, text
from softline.engine.context import Context
from softline.languages.toml.building.rows import read_gap, stacked
from softline.languages.toml.building.values import Values
from softline.languages.toml.parsing.grammar import members
from softline.languages.toml.parsing.keys import Keys, Table, key_parts, key_path, keys_of
from softline.syntax.positions import line_end


class Builder:
    """Builds the doc of one TOML text. Its units are the tables, and the entries above them."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._text = context.text
        self._end = len(context.text.rstrip(" \t\n"))
        self._values = Values(context)

    def document(self, root: Node) -> Part:
        parts: list[Part] = []
        position = 0
        for start, end, unit in self._units(members(root)):
            lines = self._lines_between(position, self._text[position:start])
            parts += (text("\n".join([*lines, ""])) if lines else "", unit, literal_line)
            position = end
        rest = self._lines_between(position, self._text[position : self._end] + "\n")
        return [parts, text("\n".join([*rest, ""]))] if rest else parts

    def _lines_between(self, start: int, source: str) -> list[str]:
        """The comments and blank lines in `source`, which ends a unit's line or starts the text."""
        gap = read_gap(source)
        return [gap.comment, *gap.lines] if not start and "\n" in source else gap.lines

    def _units(self, children: list[Node]) -> Iterator[tuple[int, int, Part]]:
        """Each with its span. On the way, this checks that no key is defined twice."""
        context = self._context
        pairs = [child for child in children if child.type == "pair"]
        keys: Keys = {}
        if pairs:
            start, end = pairs[0].start_byte, self._end_of(pairs[-1])
            keys = context.remember("keys", start, end, self._keys, pairs)
            yield start, end, context.unit(start, end, self._entries, pairs)
        top = Table(keys)
        for table in children[len(pairs) :]:
            start = table.start_byte
            path, keys, length = context.remember(
                "summary", start, table.end_byte, self._summary, table
            )
            top.define(path, table.type == "table_array_element", keys, start)
            end = min(start + length, self._end)
            yield start, end, context.unit(start, end, self._table, table)

    def _summary(self, table: Node) -> tuple[tuple[str, ...], Keys, int]:
        """A table's name, its keys, and its length without the comments below its last entry."""
        key, *pairs = members(table)
        end = line_end(self._text, (pairs[-1] if pairs else key).end_byte)
        return key_path(key, self._text), self._keys(pairs), end - table.start_byte

    def _keys(self, pairs: list[Node]) -> Keys:
        return keys_of(pairs, self._text)

    def _end_of(self, node: Node) -> int:
        """Of its line. A comment keeps its last spaces, unless it ends the text."""
        return min(line_end(self._text, node.end_byte), self._end)

    def _table(self, table: Node) -> str:
        key, *pairs = members(table)
        name = ".".join(key_parts(key, self._text))
        header = f"[{name}]" if table.type == "table" else f"[[{name}]]"
        gap = read_gap(
            self._text[key.end_byte : pairs[0].start_byte if pairs else self._end_of(key)]
        )
        lines = [f"{header} {gap.comment}".rstrip(), *gap.lines]
        return "\n".join([*lines, self._entries(pairs)] if pairs else lines)

    def _entries(self, pairs: list[Node]) -> str:
        rows = []
        gap_ends = [*(pair.start_byte for pair in pairs[1:]), self._end_of(pairs[-1])]
        for pair, gap_end in zip(pairs, gap_ends, strict=True):
            key, value = members(pair)
            gap = read_gap(self._text[value.end_byte : gap_end])
            rows.append((self._values.entry(key, value, gap.comment), gap))
        return "\n".join(stacked(rows, ""))
