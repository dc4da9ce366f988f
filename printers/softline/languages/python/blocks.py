"""Modules, blocks and compound statements, and the units in them."""

from __future__ import annotations

from tree_sitter import Node

from softline.doc import Part, hardline, indent
from softline.doc import text as literal_text
from softline.doc.indentation import Indentation
from softline.engine.context import Context
from softline.languages.python import shapes
from softline.languages.python.blank_lines import Spacer
from softline.languages.python.comments import lines_to_keep_before_coding
from softline.languages.python.docstrings import is_docstring
from softline.languages.python.grammar import COMPOUND_KINDS, code_children, statements_of
from softline.languages.python.logical_lines import LogicalLine
from softline.languages.python.pragmas import asks_to_skip, frozen_header_start, shifted
from softline.languages.python.sequences import Item, Sequence
from softline.languages.python.shapes import Clause, Shape, clause_shape, statement_shape
from softline.languages.python.strictness import check_simple
from softline.languages.python.style import Style
from softline.languages.python.validity import (
    check_indented,
    margin_at,
    missing_block,
    past_line_tail,
    syntax_error,
)
from softline.syntax.positions import Span


class Builder:
    def __init__(self, context: Context, style: Style) -> None:
        self._context = context
        self._text = context.text
        self._style = style

    def module(self, root: Node) -> Part:
        margin = self._context.indentation
        items = self._statements(statements_of(root), shapes.A_DOCSTRING, "")
        parts = self._sequence(items, (0, len(self._text)), None, "", margin)
        if not parts:
            return hardline if "\n" in self._text else ""
        return [[hardline] * lines_to_keep_before_coding(self._text), parts, hardline]

    def neighbours(self, nodes: list[Node], docstring: Shape | None) -> Part:
        """Some statements of a block, with no line break before or after them."""
        written = margin_at(self._text, nodes[0].start_byte)
        items = self._statements(nodes, docstring, written)
        if len(items) == 1:
            return items[0].part
        span = items[0].start, items[-1].end
        return self._sequence(items, span, None, written, self._context.indentation)

    def _sequence(
        self, items: list[Item], span: Span, header: int | None, written: str, margin: Indentation
    ) -> list[Part]:
        def pieces_of(node: Node) -> list[Item]:
            is_whole = node.type in COMPOUND_KINDS
            return self._pieces(node, margin) if is_whole else []

        spacer = Spacer(header, not margin.text, self._style.stub)
        return Sequence(self._text, items, spacer, written, margin.text, pieces_of).parts(span)

    def _statements(self, nodes: list[Node], docstring: Shape | None, written: str) -> list[Item]:
        """One unit for each compound statement, and for each line of simple ones."""
        text, context, version = self._text, self._context, self._style.version
        items: list[Item] = []
        line: list[Node] = []
        for node in nodes:
            start, code_end = node.byte_range
            end = past_line_tail(text, code_end)
            if node.type in COMPOUND_KINDS and not line:
                shape = context.remember("shape", start, end, self._shape, node)
                part = context.unit(start, end, self._compound, node, (version, written))
                items.append(Item(start, end, shape, node, part))
                continue
            line.append(node)
            if text[end : end + 1] not in "\n" and node is not nodes[-1]:
                continue
            opening = docstring if not items and is_docstring(line[0], text) else None
            shape = shapes.simple_shape(line[0].type, text[code_end:end])
            if opening is not None and shape is shapes.PLAIN:
                shape = opening
            if len(line) > 1:
                start = line[0].start_byte
                shape = Shape(shape.first, self._shape(node).last)
            part = context.unit(start, end, self._simple, (line, opening), (version, opening))
            items.append(Item(start, end, shape, node, part))
            line = []
        return items

    def _shape(self, node: Node) -> Shape:
        return statement_shape(node, self._text)

    def _simple(self, subject: tuple[list[Node], Shape | None]) -> Part:
        nodes, docstring = subject
        node, margin = nodes[0], self._context.indentation
        if len(nodes) > 1 or self._text[node.end_byte : node.end_byte + 1] != "\n":
            return self._line_of_statements(nodes, docstring, margin)
        line = LogicalLine(self._text, node.type, nodes, node.end_byte)
        line.is_docstring, line.is_whole_unit = docstring is not None, True
        return line.doc(self._style, margin)

    def _line_of_statements(
        self, nodes: list[Node], docstring: Shape | None, margin: Indentation
    ) -> Part:
        text = self._text
        code_end = nodes[-1].end_byte
        end = past_line_tail(text, code_end)
        if end > code_end and asks_to_skip(text[code_end:end]):
            return literal_text(text[nodes[0].start_byte : end].rstrip())
        if len(nodes) == 1:
            return self._statement(nodes[0], end, docstring is not None, margin)
        spacer = Spacer(None, not margin.text, self._style.stub)
        for node in nodes:
            check_simple(node, text, is_last=node is nodes[-1])
            own_end = end if node is nodes[-1] else node.end_byte
            part = self._statement(node, own_end, docstring is not None, margin)
            spacer.add(part, docstring or self._shape(node), 0)
            docstring = None
        return spacer.parts

    def _statement(self, node: Node, end: int, is_documentation: bool, margin: Indentation) -> Part:
        line = LogicalLine(self._text, node.type, [node], end)
        line.is_docstring = is_documentation
        return line.doc(self._style, margin)

    def _compound(self, node: Node) -> Part:
        margin = self._context.indentation
        pieces = self._pieces(node, margin)
        if len(pieces) == 1:
            return pieces[0].part
        span = pieces[0].start, pieces[-1].end
        return self._sequence(pieces, span, None, margin_at(self._text, span[0]), margin)

    def _pieces(self, node: Node, margin: Indentation) -> list[Item]:
        """The decorators and clauses of a compound statement."""
        text = self._text
        pieces = []
        if node.type == "decorated_definition":
            *decorators, node = code_children(node)
            pieces = [self._decorator(decorator, margin) for decorator in decorators]
        first = Clause(node, text)
        clauses = [first, *(Clause(later, text) for later in first.later)]
        if first.kind == "try_statement" and not first.later:
            raise syntax_error(first.end, "expected `except` or `finally`")
        for clause in clauses:
            shape = clause_shape(clause, text) if pieces or first.later else shapes.PLAIN
            start = None
            if clause is not first and not clause.is_inline:
                body_gap = clause.header_end, clause.block.start_byte
                start = frozen_header_start(text, (pieces[-1].end, clause.start), body_gap)
            part = self._clause(clause, margin, start)
            pieces.append(Item(start or clause.start, clause.end, shape, clause.block, part))
        return pieces

    def _decorator(self, node: Node, margin: Indentation) -> Item:
        text = self._text
        start, code_end = node.start_byte, code_children(node)[-1].end_byte
        end = past_line_tail(text, code_end)
        if asks_to_skip(text[code_end:end]):
            part: Part = literal_text(text[start:end].rstrip())
        else:
            part = self._statement(node, end, False, margin)
        return Item(start, end, shapes.A_DECORATOR, node, part)

    def _clause(self, clause: Clause, margin: Indentation, frozen_from: int | None) -> Part:
        text = self._text
        statements = statements_of(clause.block)
        if not statements:
            raise missing_block(min(clause.header_end + 1, len(text)))
        if clause.is_skipped_whole(text):
            code = text[clause.start : clause.end].rstrip()
            return literal_text(shifted(code, margin_at(text, clause.start), margin.text))
        if clause.stub_body is not None:
            line = LogicalLine(text, clause.kind, clause.header, clause.end)
            line.stub_body = clause.stub_body
            return line.doc(self._style, margin)
        return [
            self._header(clause, margin, frozen_from),
            indent(self._body(clause, statements, margin)),
        ]

    def _header(self, clause: Clause, margin: Indentation, frozen_from: int | None) -> Part:
        text = self._text
        if frozen_from or clause.has_skipped_header(text):
            code = text[frozen_from or clause.start : clause.header_end].rstrip()
            return literal_text(shifted(code, margin_at(text, clause.start), margin.text))
        is_with = clause.kind == "with_statement"
        if is_with and self._style.version == 9 and text[clause.header[-2].start_byte] == "(":
            self._context.unsettle()  # Parentheses that go may have been the only sign of 3.9.
        line = LogicalLine(text, clause.kind, clause.header, clause.header_end)
        return line.doc(self._style, margin)

    def _body(self, clause: Clause, statements: list[Node], outer: Indentation) -> Part:
        text, margin = self._text, outer.indented()
        header = clause.first_line(text)
        docstring = shapes.A_CLASS_DOCSTRING if header & shapes.CLASS else shapes.A_DOCSTRING
        start = statements[0].start_byte
        if clause.is_inline:
            check_simple(statements[-1], text, is_last=True)
            opening = docstring if is_docstring(statements[0], text) else None
            return [hardline, self._line_of_statements(statements, opening, margin)]
        check_indented(text, start, margin_at(text, clause.start))
        written = margin_at(text, start)
        items = self._statements(statements, docstring, written)
        return self._sequence(items, (clause.header_end, clause.end), header, written, margin)
