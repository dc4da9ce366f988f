"""Modules, blocks and compound statements, and the units in them."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeAlias

from tree_sitter import Node

from softline.doc import Part, hardline, indent
from softline.doc import text as literal_text
from softline.doc.indentation import Indentation
from softline.engine.context import Context
from softline.languages.python.building.blocks import shapes
from softline.languages.python.building.blocks.blank_lines import LineSpacer
from softline.languages.python.building.blocks.sequences import Item, Sequence
from softline.languages.python.building.blocks.shapes import (
    Clause,
    Shape,
    clause_shape,
    statement_shape,
)
from softline.languages.python.building.blocks.statement_gaps import StatementSpacer
from softline.languages.python.building.lines import LineBuilder
from softline.languages.python.building.pragmas import (
    asks_to_skip,
    frozen_header_start,
    may_hold_pragma,
    shifted,
    skipped_line,
)
from softline.languages.python.building.spelling.comments import lines_to_keep_before_coding
from softline.languages.python.building.spelling.docstrings import is_docstring
from softline.languages.python.building.style import BLACK, Style
from softline.languages.python.building.tidy.blocks import tidied_block
from softline.languages.python.parsing.grammar import COMPOUND_KINDS, code_children, statements_of
from softline.languages.python.parsing.strictness import check_simple
from softline.languages.python.parsing.validity import (
    check_indented,
    check_one_line,
    margin_at,
    missing_block,
    past_line_tail,
    syntax_error,
)
from softline.syntax.positions import Span

Build: TypeAlias = Callable[[Indentation], Part]

_SEVERAL_PIECES = frozenset({"decorated_definition", "try_statement"})


class Facts(NamedTuple):
    """What a unit's layout depends on beyond its text."""

    version: int
    written_margin: str | None
    """Of a compound statement."""
    docstring: Shape | None


class Builder:
    """Each method that takes a `margin` builds what will stand at that indentation."""

    def __init__(self, context: Context, style: Style) -> None:
        self._context = context
        self._text = context.text
        self._style = style
        self._rules = style.rules
        self._lines = LineBuilder(context.text, style)
        self._is_inferred = context.options.target_version is None and style.rules is BLACK
        self._has_pragmas = may_hold_pragma(context.text)

    def module(self, root: Node) -> Part:
        margin = self._context.indentation
        items = self._statements(statements_of(root), shapes.A_DOCSTRING, "", margin)
        parts = self._sequence(items, (0, len(self._text)), None, "", margin)
        if not parts:
            return hardline if "\n" in self._text else ""
        if not items and self._style.rules.spaces_by_statement:
            # Ruff keeps the blank lines that end a file of nothing but comments, up to its limit.
            blank_lines = self._text.count("\n", len(self._text.rstrip())) - 1
            parts += [hardline] * min(blank_lines, 1 if self._style.stub else 2)
        return [[hardline] * lines_to_keep_before_coding(self._text), parts, hardline]

    def neighbours(self, nodes: list[Node], docstring: Shape | None) -> Part:
        """Some statements of a block, with no line break before or after them."""
        written, margin = margin_at(self._text, nodes[0].start_byte), self._context.indentation
        items = self._statements(nodes, docstring, written, margin)
        return self._sequence(items, (items[0].start, items[-1].end), None, written, margin)

    def _sequence(
        self, items: list[Item], span: Span, header: int | None, written: str, margin: Indentation
    ) -> list[Part]:
        spacer = self._spacer(header, margin)
        return Sequence(
            self._text, items, spacer, self._rules, written, margin, self._pieces
        ).parts(span)

    def _spacer(self, header: int | None, margin: Indentation) -> LineSpacer | StatementSpacer:
        kind = StatementSpacer if self._rules.spaces_by_statement else LineSpacer
        return kind(header, not margin.text, self._style.stub)

    def _statements(
        self, nodes: list[Node], docstring: Shape | None, written: str, margin: Indentation
    ) -> list[Item]:
        """One unit for each compound statement, and for each line of simple ones."""
        text, wants_units = self._text, self._context.wants_units
        items: list[Item] = []
        line: list[Node] = []
        for node in nodes:
            start, code_end = node.byte_range
            end = past_line_tail(text, code_end)
            if node.type in COMPOUND_KINDS and not line:
                if wants_units:
                    part = self._unit(start, end, partial(self._compound, node), written, None)
                else:
                    part = self._tidied(start, end, written, margin) or self._compound(node, margin)
                items.append(Item(start, end, statement_shape(node, text, self._style), node, part))
                continue
            line.append(node)
            if text[end : end + 1] not in "\n" and node is not nodes[-1]:
                continue
            opening = docstring if not items and is_docstring(line[0], text, self._rules) else None
            shape = shapes.simple_shape(line[0].type, text[code_end:end], self._style)
            if opening is not None and shape is shapes.PLAIN:
                shape = opening
            if len(line) > 1:
                start = line[0].start_byte
                shape = Shape(shape.first, statement_shape(node, text, self._style).last)
            if wants_units:
                part = self._unit(
                    start, end, partial(self._simple, line, end, opening), None, opening
                )
            else:
                part = self._simple(line, end, opening, margin)
            items.append(Item(start, end, shape, node, part))
            line = []
        return items

    def _unit(
        self, start: int, end: int, build: Build, written: str | None, docstring: Shape | None
    ) -> Part:
        return self._context.unit(
            start, end, self._where_placed, build, Facts(self._style.version(), written, docstring)
        )

    def _where_placed(self, build: Build) -> Part:
        return build(self._context.indentation)

    def _simple(
        self, nodes: list[Node], end: int, docstring: Shape | None, margin: Indentation
    ) -> Part:
        """Statements that share a line, which ends past its comment."""
        text, lines, last = self._text, self._lines, nodes[-1]
        if self._has_pragmas and asks_to_skip(text[last.end_byte : end], self._rules):
            check_one_line(text, nodes)
            span = nodes[0].start_byte, end
            return literal_text(skipped_line(text, span, last.end_byte, self._rules))
        if len(nodes) == 1:
            return (lines.docstring if docstring else lines.statement)(last, end, margin)
        spacer = self._spacer(None, margin)
        for node in nodes:
            check_simple(node, text, is_last=node is last)
            own_end = end if node is last else node.end_byte
            part = (lines.docstring if docstring else lines.statement)(node, own_end, margin)
            spacer.add(part, docstring or statement_shape(node, text, self._style), 0)
            docstring = None
        return spacer.finish()

    def _tidied(self, start: int, end: int, written: str, margin: Indentation) -> str | None:
        """A compound statement that needs no units inside it."""
        style = self._style
        if not style.takes_shortcuts or self._has_pragmas or margin.tabs or written != margin.text:
            return None
        return tidied_block(self._text[start:end], margin, style)

    def _compound(self, node: Node, margin: Indentation) -> Part:
        if (
            node.type not in _SEVERAL_PIECES
            and not (only := Clause(node, self._text, self._style)).later
        ):
            return self._clause(only, margin, None)
        pieces = self._pieces(node, margin)
        span = pieces[0].start, pieces[-1].end
        return self._sequence(pieces, span, None, margin_at(self._text, span[0]), margin)

    def _pieces(self, node: Node, margin: Indentation) -> list[Item]:
        """The decorators and clauses of a compound statement."""
        text = self._text
        pieces = []
        if node.type == "decorated_definition":
            *decorators, node = code_children(node)
            pieces = [self._decorator(decorator, margin) for decorator in decorators]
        first = Clause(node, text, self._style)
        if first.kind == "try_statement" and not first.later:
            raise syntax_error(first.end, "expected `except` or `finally`")
        for clause in [first, *(Clause(later, text, self._style) for later in first.later)]:
            start = None
            may_freeze = self._has_pragmas and not self._rules.skips_whole_statements
            if may_freeze and clause is not first and not clause.is_inline:
                body_gap = clause.header_end, clause.block.start_byte
                start = frozen_header_start(text, (pieces[-1].end, clause.start), body_gap)
            part, shape = (
                self._clause(clause, margin, start),
                clause_shape(clause, text, self._style),
            )
            pieces.append(Item(start or clause.start, clause.end, shape, clause.block, part))
        return pieces

    def _decorator(self, node: Node, margin: Indentation) -> Item:
        text = self._text
        start, code_end = node.start_byte, code_children(node)[-1].end_byte
        end = past_line_tail(text, code_end)
        if asks_to_skip(text[code_end:end], self._rules):
            part: Part = literal_text(skipped_line(text, (start, end), code_end, self._rules))
        else:
            part = self._lines.statement(node, end, margin)
        return Item(start, end, shapes.A_DECORATOR, node, part)

    def _clause(self, clause: Clause, margin: Indentation, frozen_from: int | None) -> Part:
        text = self._text
        statements = statements_of(clause.block)
        if not statements:
            raise missing_block(min(clause.header_end + 1, len(text)))
        if self._has_pragmas and clause.is_skipped_whole(text, self._style):
            return self._as_written(clause, (clause.start, clause.end), statements[-1], margin)
        if clause.stub_body is not None:
            return self._lines.stub(clause, margin)
        if frozen_from or clause.has_skipped_header:
            start = frozen_from or clause.start
            header = self._as_written(clause, (start, clause.header_end), clause.header[-1], margin)
        else:
            is_with = clause.kind == "with_statement"
            if (
                is_with
                and self._is_inferred
                and text[clause.header[-2].start_byte] == "("
                and self._style.version() == 9
            ):
                self._context.unsettle()  # Parentheses that go may have been the only sign of 3.9.
            header = self._lines.header(clause, margin)
        return [header, indent(self._body(clause, statements, margin.indented()))]

    def _as_written(self, clause: Clause, span: Span, last: Node, margin: Indentation) -> Part:
        check_one_line(self._text, clause.header)
        code = skipped_line(self._text, span, last.end_byte, self._rules)
        return literal_text(shifted(code, margin_at(self._text, clause.start), margin.text))

    def _body(self, clause: Clause, statements: list[Node], margin: Indentation) -> Part:
        text, header = self._text, clause.first_line
        docstring: Shape | None = (
            shapes.A_CLASS_DOCSTRING if header & shapes.CLASS else shapes.A_DOCSTRING
        )
        if self._rules.docstrings_are_strict and not header & shapes.DEFINITION:
            docstring = None
        if clause.is_inline:
            check_simple(statements[-1], text, is_last=True)
            opening = docstring if is_docstring(statements[0], text, self._rules) else None
            end = past_line_tail(text, statements[-1].end_byte)
            return [hardline, self._simple(statements, end, opening, margin)]
        written = check_indented(text, statements[0].start_byte, margin_at(text, clause.start))
        items = self._statements(statements, docstring, written, margin)
        return self._sequence(items, (clause.header_end, clause.end), header, written, margin)
