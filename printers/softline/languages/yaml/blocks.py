"""Block collections, whose entries are the units, and block scalars."""

from __future__ import annotations

import re

from softline.doc import Part, hardline, nest, text
from softline.languages.yaml.comments import least_indentation, lines_above, lines_below, shifted
from softline.languages.yaml.flow import INDICATOR_WIDTH, FlowBuilder
from softline.languages.yaml.nodes import (
    DASH,
    Block,
    BlockScalar,
    Entry,
    asks_to_ignore,
    is_absent,
)
from softline.languages.yaml.scalars import block_header, block_lines

_SET_TAGS = frozenset({"!!set", "!<tag:yaml.org,2002:set>"})
_INDENTATION_INDICATOR = r"[|>][-+]?[1-9]"


class BlockBuilder(FlowBuilder):
    # Where the entry that is being built starts and ends.
    _start = 0
    _end = 0

    def _block_content(self, node: Block | BlockScalar) -> Part:
        return self._block(node) if isinstance(node, Block) else self._block_scalar(node)

    def _block(self, block: Block) -> Part:
        is_set = not _SET_TAGS.isdisjoint(block.properties.split())
        facts = (block.column, is_set)
        unit, base = self._context.unit, self._start
        parts: list[Part] = []
        for entry, offset, gap in zip(block.entries, block.starts, block.gaps, strict=True):
            start = base + offset
            end = start + entry.length
            if gap:
                parts += lines_above(gap)
            if gap and asks_to_ignore(gap):
                doc = unit(start, end, self._ignored, (entry, block.column), (facts, "ignored"))
            else:
                doc = unit(start, end, self._entry, (entry, start, is_set), facts)
            parts += (doc, hardline)
        del parts[-1]
        return parts

    def _entry(self, subject: tuple[Entry, int, bool]) -> Part:
        entry, self._start, in_set = subject
        self._end = self._start + entry.length
        key, value = entry.key, entry.value
        if key is DASH:
            doc = self.node(value)
            if type(doc) is str and not entry.below:
                return f"- {doc}".rstrip(" ")
            return ["- ", nest(INDICATOR_WIDTH, doc, lines_below(entry.below))]
        key_doc = self._bare(key)
        has_no_value = is_absent(value) and not (value.comment or entry.below or entry.above_colon)
        if (
            has_no_value
            and not is_absent(key)
            and (in_set or type(key_doc) is not str or key.above or entry.under_key)
        ):
            return self._explicit_key(entry, self._commented(key, key_doc))
        if key.above:
            key_doc = [lines_above(key.above), key_doc]
        doc = self.pair(entry, key_doc, "" if isinstance(key, BlockScalar) else key.comment)
        return doc.rstrip(" ") if type(doc) is str else doc

    def _ignored(self, subject: tuple[Entry, int]) -> str:
        """As written, moved sideways only if its lines would not fit under its new column."""
        entry, written_column = subject
        source = entry.witness[: entry.length]
        is_rigid = source[0] in "-?:" and not source.split("\n")[0].endswith(("[", "{", ","))
        is_rigid = is_rigid or re.search(_INDENTATION_INDICATOR, source) is not None
        if is_rigid or least_indentation(source) <= self._column:
            return shifted(source, self._column - written_column)
        return source

    def _block_scalar(self, scalar: BlockScalar) -> Part:
        margin = self._column + int(scalar.indicator or self._step)
        lines = block_lines(scalar, margin, self._context.line_width, self._options.prose_wrap)
        doc = text(block_header(scalar) + lines)
        if lines.endswith((" ", "\t")):
            # These spaces are content. An empty unit keeps them from being trimmed.
            return [doc, self._context.unit(self._end, self._end, str, "")]
        return doc
