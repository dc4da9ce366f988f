"""What the blank lines around a statement depend on: its first and last logical lines."""

from __future__ import annotations

from typing import NamedTuple

from tree_sitter import Node

from softline.languages.python.building.pragmas import asks_to_skip, skips_after_opening
from softline.languages.python.building.style import Style
from softline.languages.python.parsing.grammar import (
    CLAUSE_KINDS,
    COMPOUND_KINDS,
    IMPORT_KINDS,
    code_children,
    statements_of,
)
from softline.languages.python.parsing.validity import past_line_tail
from softline.syntax.positions import starts_line

# What a logical line is.
COMMENT = 1
IMPORT = 2
FUNCTION = 4
CLASS = 8
DECORATOR = 16
STUB = 32  # A definition whose body is `...`, on the same line.
DOCSTRING = 64
HEADER = 128  # A block follows.
CONTINUATION = 256  # `else` and its like.
CLASS_DOCSTRING = 512
DECORATED = 1024
FROZEN = 2048  # `# fmt: off` and the code after it.
DEFINITION = FUNCTION | CLASS

_DEFINITIONS = {"function_definition": FUNCTION, "class_definition": CLASS}
_FIRST_LINES = _DEFINITIONS | dict.fromkeys(CLAUSE_KINDS, CONTINUATION)


class Shape(NamedTuple):
    first: int
    last: int
    ends_deeper: bool = False
    """Whether its last line is in a nested block."""
    definition: int = 0
    """The header of the outermost function or class that ends where it does."""
    is_definition: bool = False
    """Whether it is that definition itself."""


PLAIN = Shape(0, 0)
A_COMMENT = Shape(COMMENT, COMMENT)
A_DECORATOR = Shape(DECORATOR, DECORATOR)
A_DOCSTRING = Shape(DOCSTRING, DOCSTRING)
A_CLASS_DOCSTRING = Shape(DOCSTRING, DOCSTRING | CLASS_DOCSTRING)
AN_IMPORT = Shape(IMPORT, IMPORT)
_USUAL_SHAPES = {
    0: Shape(HEADER, 0, True),
    **{it: Shape(it | HEADER, 0, True, it | HEADER, True) for it in (FUNCTION, CLASS)},
}


class Clause:
    """A header and its block."""

    def __init__(self, node: Node, text: str, style: Style) -> None:
        children = code_children(node)
        at = len(children) - 1
        while children[at].type != "block":
            at -= 1
        self.kind = kind = node.type
        self.header = children[:at]
        self.block = children[at]
        self.later = children[at + 1 :]
        """The `elif`, `else`, `except` and `finally` clauses after it."""
        self.start = node.start_byte
        colon_end, block_end = children[at - 1].end_byte, self.block.end_byte
        self.header_end = header_end = past_line_tail(text, colon_end)
        self.end = past_line_tail(text, max(block_end, header_end))
        self.is_inline = text[header_end : header_end + 1] not in "\n"
        """Whether the body shares the header's line."""
        is_by_statement = style.rules.spaces_by_statement
        may_be_stub = kind in _DEFINITIONS or (style.stub and is_by_statement)
        self.stub_body = self._stub_body(text, style) if may_be_stub else None
        self.has_skipped_header = asks_to_skip(text[colon_end:header_end], style.rules)
        self.first_line = _FIRST_LINES.get(kind, 0) | (HEADER if self.stub_body is None else STUB)
        if kind == "case_clause" and is_by_statement:
            self.first_line |= CONTINUATION
        if self.has_skipped_header and not is_by_statement:
            self.first_line = COMMENT | HEADER

    def _stub_body(self, text: str, style: Style) -> Node | None:
        start = self.block.start_byte
        if not text.startswith("...", start) or "#" in text[self.header[-1].end_byte : start]:
            return None
        if past_line_tail(text, start + 3) < self.end:
            return None
        if not style.rules.skips_whole_statements and asks_to_skip(
            text[start : self.end], style.rules
        ):
            return None
        return statements_of(self.block)[0].children[0]

    def is_skipped_whole(self, text: str, style: Style) -> bool:
        """Whether `# fmt: skip` covers both header and body."""
        is_ruff = style.rules.skips_whole_statements
        if not is_ruff and skips_after_opening(text, self.start, self.header_end):
            return True
        if not self.is_inline or (is_ruff and "\n" in text[self.header_end : self.end]):
            return False
        return asks_to_skip(text[statements_of(self.block)[-1].end_byte : self.end], style.rules)


def clause_shape(clause: Clause, text: str, style: Style) -> Shape:
    if not style.rules.spaces_by_statement and clause.is_skipped_whole(text, style):
        return A_COMMENT
    first = clause.first_line
    if first & STUB:
        return Shape(first, first, False, first, True) if first & DEFINITION else Shape(first, 0)
    source = text[clause.header_end : clause.end]
    inner = _last_in_block(clause.block, text, style) if _may_end_notably(first, source) else PLAIN
    if first & DEFINITION:
        return Shape(first, inner.last, True, first, True)
    return Shape(first, inner.last, True, inner.definition, False)


def _may_end_notably(first_line: int, source: str) -> bool:
    """Of a nested last line, all that counts is whether it is a stub, or in a definition."""
    if "..." in source:
        return True
    return not first_line & DEFINITION and ("def" in source or "class" in source)


def _last_in_block(block: Node, text: str, style: Style) -> Shape:
    for index in range(block.named_child_count - 1, -1, -1):
        last = block.named_child(index)
        assert last is not None
        if not last.is_extra:
            return statement_shape(last, text, style)
        if last.type == "comment" and starts_line(text, last.start_byte):
            return A_COMMENT
    return PLAIN


def simple_shape(kind: str, line_tail: str, style: Style) -> Shape:
    """A line that is kept as written is spaced like a comment."""
    shape = AN_IMPORT if kind in IMPORT_KINDS else PLAIN
    if style.rules.spaces_by_statement or not asks_to_skip(line_tail, style.rules):
        return shape
    return Shape(shape.first | COMMENT, COMMENT)


def statement_shape(node: Node, text: str, style: Style) -> Shape:
    kind = node.type
    if kind not in COMPOUND_KINDS:
        return simple_shape(kind, text[node.end_byte : past_line_tail(text, node.end_byte)], style)
    if kind == "decorated_definition":
        shape = statement_shape(code_children(node)[-1], text, style)
        last = shape.last if shape.ends_deeper else shape.last | DECORATED
        return shape._replace(first=DECORATOR, last=last)
    start, end = node.byte_range
    source, definition = text[start : past_line_tail(text, end)], _DEFINITIONS.get(kind, 0)
    if "fmt:" not in source and kind != "case_clause" and not _may_end_notably(definition, source):
        return _USUAL_SHAPES[definition]
    clause = Clause(node, text, style)
    if not clause.later:
        return clause_shape(clause, text, style)
    return clause_shape(Clause(clause.later[-1], text, style), text, style)._replace(first=HEADER)


def edges(statements: list[Node], text: str, style: Style) -> tuple[int, int, Shape]:
    """All that the blank lines before and after a run of statements can depend on."""
    last = statement_shape(statements[-1], text, style)
    first = last if len(statements) == 1 else statement_shape(statements[0], text, style)
    return first.first, first.definition * first.is_definition, last._replace(first=0)
