"""The document and its tables."""

from __future__ import annotations

from tree_sitter import Node

from softline.doc import Part, literal_line, text
from softline.engine.context import Context
from softline.languages.toml.grammar import members
from softline.languages.toml.keys import Keys, Table, key_parts, key_path, keys_of
from softline.languages.toml.rows import read_gap, stacked
from softline.languages.toml.values import Values
from softline.syntax.positions import line_end


class Builder:
    """Builds the doc of one TOML text. Its units are the tables, and the entries above them."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._text = context.text
        self._values = Values(context)

    def document(self, root: Node) -> Part:
        children = members(root)
        pairs = [child for child in children if child.type == "pair"]
        units = [self._top_entries(pairs)] if pairs else []
        top = Table(self._context.remember(*units[0][:2], self._keys, pairs) if pairs else {})
        units += [self._table_unit(table, top) for table in children[len(pairs) :]]

        parts: list[Part] = []
        position = 0
        for start, end, unit in units:
            lines = self._lines_between(position, start)
            parts += (text("\n".join([*lines, ""])) if lines else "", unit, literal_line)
            position = end
        rest = "\n".join(self._lines_between(position, len(self._text) + 1)).rstrip("\n")
        return [parts, text(rest + "\n")] if rest or not parts else parts

    def _lines_between(self, start: int, end: int) -> list[str]:
        source = self._text[start:end] + "\n" * (end > len(self._text))
        if start:
            return read_gap(source).lines
        first = read_gap(source) if "\n" in source else None
        return [first.comment, *first.lines] if first else []

    def _top_entries(self, pairs: list[Node]) -> tuple[int, int, Part]:
        start, end = pairs[0].start_byte, self._end_of(pairs[-1])
        return start, end, self._context.unit(start, end, self._entries, pairs)

    def _table_unit(self, table: Node, top: Table) -> tuple[int, int, Part]:
        start = table.start_byte
        path, keys, length = self._context.remember(start, table.end_byte, self._survey, table)
        top.define(path, table.type == "table_array_element", keys, start)
        return start, start + length, self._context.unit(start, start + length, self._table, table)

    def _survey(self, table: Node) -> tuple[tuple[str, ...], Keys, int]:
        """A table's name, its keys, and its length without the comments below its last entry."""
        key, *pairs = members(table)
        end = self._end_of(pairs[-1] if pairs else key)
        return key_path(key, self._text), self._keys(pairs), end - table.start_byte

    def _keys(self, pairs: list[Node]) -> Keys:
        return keys_of(pairs, self._text)

    def _end_of(self, node: Node) -> int:
        return line_end(self._text, node.end_byte)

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
