"""A run of statements or clauses at one indentation, with the comments between them."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from tree_sitter import Node

from softline.doc import Part, hardline
from softline.doc import text as literal_text
from softline.doc.indentation import Indentation
from softline.languages.python.building.blocks.blank_lines import LineSpacer
from softline.languages.python.building.blocks.shapes import (
    A_COMMENT,
    CONTINUATION,
    DECORATOR,
    FROZEN,
    IMPORT,
    Shape,
)
from softline.languages.python.building.blocks.statement_gaps import StatementSpacer
from softline.languages.python.building.pragmas import (
    may_hold_pragma,
    shifted,
    turns_off,
    turns_on,
)
from softline.languages.python.building.spelling.comments import COMMENT, spell_comment
from softline.languages.python.building.style import Rules
from softline.languages.python.parsing.grammar import COMPOUND_KINDS
from softline.languages.python.parsing.validity import check_aligned, check_lines, margin_at
from softline.syntax.positions import Span

_FORM_FEED_LINE = re.compile(r"\f[ \t]*\n")


class Item:
    """What starts a line: a statement, a decorator or a clause. It ends past its comment."""

    __slots__ = ("end", "node", "part", "shape", "start")

    def __init__(self, start: int, end: int, shape: Shape, node: Node, part: Part) -> None:
        self.start = start
        self.end = end
        self.shape = shape
        self.node = node
        self.part = part


class Sequence(NamedTuple):
    text: str
    items: list[Item]
    spacer: LineSpacer | StatementSpacer
    rules: Rules
    written_margin: str
    margin: Indentation
    pieces_of: Callable[[Node, Indentation], list[Item]]
    """The decorators and clauses of a compound statement."""

    def parts(self, span: Span) -> list[Part]:
        """The items and the comments in a span that starts at the end of a line."""
        text, items, spacer = self.text, self.items, self.spacer
        position, end = span
        next_line = "\n" + self.written_margin
        index = 0
        while index < len(items):
            item = items[index]
            gap = text[position : item.start]
            if gap == next_line:
                spacer.add(item.part, item.shape, 0)
            elif "#" in gap:
                position, index = self._add_comment(position, index, end)
                continue
            else:
                if not gap.endswith(next_line):
                    check_aligned(text, item.start, self.written_margin)
                spacer.add(item.part, item.shape, gap.count("\n") - 1, _has_form_feed(gap))
            position, index = item.end, index + 1
        while position < end and "#" in text[position:end]:
            position, _ = self._add_comment(position, index, end)
        return spacer.finish()

    def _add_comment(self, position: int, index: int, end: int) -> tuple[int, int]:
        """Adds the next comment, with all that it freezes. Returns where to go on."""
        text = self.text
        comment = COMMENT.search(text, position)
        assert comment is not None
        gap = text[position : comment.start()]
        position, shape = comment.end(), A_COMMENT
        part: Part = spell_comment(comment[0], self.rules)
        written = max(gap.count("\n") - 1, 0)
        if turns_off(comment[0]) and isinstance(self.spacer, StatementSpacer):
            self.spacer.add(part, shape, written)
            return self._add_frozen(self.spacer, position, index, end)
        if turns_off(comment[0]) and index < len(self.items):
            first = index
            part, position, index = self._frozen(comment, index, end)
            if index > first:
                imports = self.items[first].shape.first & IMPORT
                shape = shape._replace(first=shape.first | FROZEN | imports)
        self.spacer.add(part, shape, written, _has_form_feed(gap))
        return position, index

    def _add_frozen(
        self, spacer: StatementSpacer, position: int, index: int, end: int
    ) -> tuple[int, int]:
        """Ruff's `# fmt: off`, which holds for whole statements of one block."""
        text, items, written = self.text, self.items, self.written_margin
        if (
            any(
                item.shape.first & (CONTINUATION | DECORATOR) and not item.shape.is_definition
                for item in items
            )
            or not items
        ):
            return position, index
        is_last = False
        while not is_last:
            limit = items[index].start if index < len(items) else end
            comment = COMMENT.search(text, position, limit)
            if comment is None and index == len(items):
                break
            start, stop = comment.span() if comment else (limit, items[index].end)
            code, shape = text[start:stop], A_COMMENT if comment else items[index].shape
            is_last = comment is not None and turns_on(code)
            if comment is None:
                check_aligned(text, start, written)
                check_lines(items[index].node, text)
                code, index = shifted(code, written, self.margin.text, True), index + 1
            elif is_last:
                code = spell_comment(code, self.rules)
            else:
                code = margin_at(text, start)[len(written) :] + code
            spacer.add_frozen(literal_text(code), shape, text[position:start])
            position = stop
        return position, index

    def _frozen(self, comment: re.Match[str], first: int, end: int) -> tuple[Part, int, int]:
        """The lines from `# fmt: off` to `# fmt: on`, their end, and the first item after them."""
        position, index, resumption = self._frozen_until(comment.end(), first, end)
        if resumption is not None and index == first:
            position, resumption = resumption.end(), None
        code = self.text[comment.start() : position]
        part = literal_text(shifted(code, self.written_margin, self.margin.text))
        if resumption is None:
            return part, position, index
        breaks = [hardline] * self.text.count("\n", position, resumption.start())
        return [part, breaks, spell_comment(resumption[0], self.rules)], resumption.end(), index

    def _frozen_until(
        self, position: int, index: int, end: int
    ) -> tuple[int, int, re.Match[str] | None]:
        """Where `# fmt: off` ends, the first item after that, and the `# fmt: on` if any."""
        text, items = self.text, self.items
        while True:
            limit = items[index].start if index < len(items) else end
            for comment in COMMENT.finditer(text, position, limit):
                if turns_on(comment[0]):
                    return position, index, comment
                position = comment.end()
            if index == len(items):
                is_end_of_file = end == len(text) and not self.margin.text and text.endswith("\n")
                return max(position, end - 1) if is_end_of_file else position, index, None
            item = items[index]
            check_aligned(text, item.start, self.written_margin)
            check_lines(item.node, text)
            if item.node.type in COMPOUND_KINDS and may_hold_pragma(text[item.start : item.end]):
                # `# fmt: on` may stand between its decorators or clauses.
                pieces = self.pieces_of(item.node, self.margin)
                items[index : index + 1] = pieces if len(pieces) > 1 else [item]
            position = items[index].end
            index += 1


def _has_form_feed(gap: str) -> bool:
    return "\f" in gap and _FORM_FEED_LINE.search(gap) is not None
