"""One statement or header: its tokens, the lines that they are split into, and their doc."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

from tree_sitter import Node

from softline.doc import Part, hardline, indent
from softline.doc import text as literal_text
from softline.doc.indentation import Indentation
from softline.doc.width import display_width
from softline.languages.python.building.blocks.pragmas import may_hold_pragma, with_frozen_runs
from softline.languages.python.building.spelling.comments import with_comments
from softline.languages.python.building.spelling.docstrings import spell_docstring
from softline.languages.python.building.splitter import (
    brackets,  # noqa: F401 (they register rules)
    expressions,  # noqa: F401 (they register rules)
)
from softline.languages.python.building.splitter.headers import write_header
from softline.languages.python.building.splitter.powers import hugged_text, mark_hugging_powers
from softline.languages.python.building.splitter.rows import STATEMENT, Page, Row
from softline.languages.python.building.splitter.splitting import Splitter
from softline.languages.python.building.splitter.tidy_splits import stays
from softline.languages.python.building.splitter.tokens import (
    CLOSE,
    COMMA,
    NEEDS_COMMA,
    STRING,
    Token,
    pair_brackets,
)
from softline.languages.python.building.splitter.writer import Writer
from softline.languages.python.building.style import Style
from softline.languages.python.parsing.grammar import GRAMMAR, code_children, statements_of
from softline.languages.python.parsing.validity import check_one_line
from softline.syntax.positions import SourceError

Lines: TypeAlias = list[tuple[int, str]]
"""The depth and text of each line of output."""

_MOST_ROUNDS = 4
# What must surround a logical line for it to parse alone.
_BEFORE = {
    "elif_clause": "if x: pass\n",
    "except_clause": "try: pass\n",
    "case_clause": "match x:\n ",
}
_AFTER = {"decorator": "\ndef f(): pass\n", "match_statement": "\n case x: pass\n"}


class LogicalLine:
    """`nodes` is one statement, or the parts of the header of a `kind` of clause."""

    def __init__(self, text: str, kind: str, nodes: Sequence[Node], end: int) -> None:
        """`end` is past the trailing comment."""
        self._text = text
        self._kind = kind
        self._nodes = nodes
        self._end = end
        self._start = nodes[0].start_byte
        self._source = text[self._start : end]
        self._is_settled = True
        self._is_fickle = False
        """Whether the same tokens, on other lines, might be laid out differently."""
        self.stub_body: Node | None = None
        """A body of `...` that shares the header's line."""
        self.is_docstring = False

    def doc(self, style: Style, margin: Indentation) -> Part:
        lines = self._lines(style, margin)
        output = lines[0][1] if len(lines) == 1 else _joined(lines, margin)
        if output == self._source:
            return output
        if not self._is_settled and self._may_change_again(output, style, margin):
            lines = self._settle(lines, style, margin)
        return lines[0][1] if len(lines) == 1 else _nested(lines)

    def _may_change_again(self, output: str, style: Style, margin: Indentation) -> bool:
        if not self._is_fickle and _unspaced(output) == _unspaced(self._source):
            return False
        return not stays(output, margin, style)

    def _lines(self, style: Style, margin: Indentation) -> Lines:
        text, source = self._text, self._source
        has_hash = "#" in source
        writer = Writer(text, style, has_hash or "\\" in source)
        tokens = self._tokens(writer, margin)
        is_multiline = "\n" in source
        if is_multiline:
            check_one_line(text, self._nodes)
        if has_hash:
            tokens = with_comments(tokens, text, self._end)
            if is_multiline and may_hold_pragma(source):
                thawed = with_frozen_runs(tokens, text)
                if thawed is None:
                    return [(0, source.rstrip())]
                tokens = thawed
        if writer.has_trailing_comma and not style.magic_comma:
            tokens = _without_trailing_commas(tokens)
        if writer.has_power:
            mark_hugging_powers(tokens)
            line = hugged_text(tokens)
        else:
            line = "".join([token.space + token.text for token in tokens])
        page = Page(text, style.line_width - int(margin.width), style.indent_width)
        page.has_comments = has_hash
        page.has_magic = writer.has_trailing_comma and style.magic_comma
        page.has_multiline = is_multiline and "\n" in line
        is_plain = not (has_hash or page.has_magic or page.has_multiline or writer.may_settle)
        if is_plain and display_width(line) <= page.room:
            return [(0, line)]
        self._is_fickle = has_hash or writer.may_settle
        page.has_power = writer.has_power
        page.margin_width = int(margin.width)
        pair_brackets(tokens)
        rows = Splitter(style).lay_out(Row(page, tokens, 0, STATEMENT))
        lines = [(row.depth, row.text()) for row in rows]
        is_simple = (
            len(lines) == 1
            and not (is_multiline or writer.may_settle)
            and rows[0].fits(hugged=True)
        )
        self._is_settled = is_simple or self.is_docstring
        return lines

    def _tokens(self, writer: Writer, margin: Indentation) -> list[Token]:
        first = self._nodes[0]
        if self.is_docstring:
            writer.write(first, "")
            token = writer.tokens[0]
            assert token.kind == STRING
            written = self._text[token.start : token.end]
            token.text = spell_docstring(written, margin.text, writer.style)
        elif len(self._nodes) == 1:
            writer.write(first, "")
        else:
            write_header(writer, self._kind, self._nodes)
            if self.stub_body is not None:
                writer.write(self.stub_body, " ")
        return writer.tokens

    def _settle(self, lines: Lines, style: Style, margin: Indentation) -> Lines:
        """Lays the output out again until it repeats.

        New commas and parentheses, and comments that moved, can change the next layout.
        """
        seen = [lines]
        for _ in range(_MOST_ROUNDS):
            again = self._reparsed(_joined(seen[-1], margin))
            if again is None:
                break
            lines = again._lines(style, margin)
            if lines in seen:
                return min(seen[seen.index(lines) :])
            seen.append(lines)
        return seen[-1]

    def _reparsed(self, code: str) -> LogicalLine | None:
        kind = self._kind
        is_header = len(self._nodes) > 1
        before = _BEFORE.get(kind, "")
        after = _AFTER.get(kind, "\n  pass\n" if is_header and self.stub_body is None else "\n")
        try:
            tree = GRAMMAR.parse(before + code + after)
        except SourceError:
            return None  # Verification will say so, at a place in the source.
        node = tree.root.descendant_for_byte_range(len(before), len(before) + 1)
        while node is not None and node.type != kind:
            node = node.parent
        if node is None:
            return None
        nodes = code_children(node)[:-1] if is_header else [node]
        again = LogicalLine(tree.text, kind, nodes, len(before) + len(code))
        if self.stub_body is not None:
            again.stub_body = statements_of(code_children(node)[-1])[0]
        return again


def _without_trailing_commas(tokens: list[Token]) -> list[Token]:
    kept: list[Token] = []
    for token in tokens:
        if token.kind == CLOSE and kept[-1].kind == COMMA and not token.traits & NEEDS_COMMA:
            comma = kept.pop()
            kept[-1].comments += comma.comments
        kept.append(token)
    return kept


def _unspaced(code: str) -> str:
    return "".join(code.replace("'", '"').split())


def _joined(lines: Lines, margin: Indentation) -> str:
    step = "\t" if margin.tabs else " " * margin.level
    return ("\n" + margin.text).join([step * depth + line for depth, line in lines])


def _nested(lines: Lines) -> Part:
    levels: list[list[Part]] = [[]]
    for depth, line in lines:
        while len(levels) > depth + 1:
            inner = levels.pop()
            levels[-1].append(indent(inner))
        while len(levels) <= depth:
            levels.append([])
        levels[-1] += (hardline, literal_text(line) if "\n" in line else line)
    return levels[0][1:]
