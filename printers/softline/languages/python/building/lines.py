"""The doc of one statement or header."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING

from tree_sitter import Node

from softline.doc import Part, concat
from softline.doc import text as literal_text
from softline.doc.indentation import Indentation
from softline.doc.layout import layout as render
from softline.doc.width import display_width
from softline.languages.python.building.blocks.shapes import Clause
from softline.languages.python.building.pragmas import may_hold_pragma
from softline.languages.python.building.spelling.docstrings import docstring_of, spell_docstring
from softline.languages.python.building.style import Style
from softline.languages.python.building.terms import brackets, patterns, strings  # noqa: F401
from softline.languages.python.building.terms.comments import attach_comments
from softline.languages.python.building.terms.headers import read_header
from softline.languages.python.building.terms.pragmas import freeze_runs
from softline.languages.python.building.terms.reader import Reader
from softline.languages.python.building.terms.statements import statement
from softline.languages.python.building.terms.term import (
    COMMENTED,
    JOINED,
    MAGIC,
    MULTILINE,
    STRINGS,
    Term,
)
from softline.languages.python.building.tidy.lines import tidied
from softline.languages.python.parsing.grammar import GRAMMAR, code_children
from softline.languages.python.parsing.validity import check_one_line
from softline.syntax.positions import SourceError

if TYPE_CHECKING:
    from softline.languages.python.building.layout.core import Layout

_BRACKETED_ALIAS = re.compile(r"\bas\s*\(")
_MOST_ROUNDS = 4
# What must surround a logical line for it to parse alone.
_BEFORE = {
    "elif_clause": "if x: pass\n",
    "except_clause": "try: pass\n",
    "case_clause": "match x:\n ",
    "else_clause": "if x: pass\n",
    "finally_clause": "try: pass\n",
}
_AFTER = {"decorator": "\ndef f(): pass\n", "match_statement": "\n case x: pass\n"}
_UNUSUAL = re.compile(r"[^\n -~]+")
_STUB_ENDING = ": ..."


class LineBuilder:
    """An `end` is past the trailing comment. A doc may be a string of finished lines."""

    def __init__(self, text: str, style: Style) -> None:
        self._text = text
        self._style = style

    def statement(self, node: Node, end: int, margin: Indentation) -> Part:
        source = self._text[node.start_byte : end]
        if tidy := tidied(source, margin, self._style):
            return tidy
        return LogicalLine(self._text, node.type, [node], end, "").settled(self._style, margin)

    def header(self, clause: Clause, margin: Indentation) -> Part:
        source = self._text[clause.start : clause.header_end]
        if tidy := tidied(source, margin, self._style):
            return tidy
        line = LogicalLine(self._text, clause.kind, clause.header, clause.header_end, ":")
        return line.settled(self._style, margin)

    def stub(self, clause: Clause, margin: Indentation) -> Part:
        """A header with its body of `...`."""
        line = LogicalLine(self._text, clause.kind, clause.header, clause.end, _STUB_ENDING)
        return line.settled(self._style, margin)

    def docstring(self, node: Node, end: int, margin: Indentation) -> Part:
        source, style = self._text[node.start_byte : end], self._style
        is_plain = end == node.end_byte and source.startswith(('"""', 'r"""'))
        if is_plain and node.children[0].type == "string":
            return spell_docstring(source, margin, style)
        line = LogicalLine(self._text, node.type, [node], end, "")
        line.is_docstring = True
        return line.doc(style, margin)


class LogicalLine:
    """`nodes` is one statement, or the parts of the header of a `kind` of clause."""

    is_docstring = False
    _may_change_again = False

    def __init__(self, text: str, kind: str, nodes: Sequence[Node], end: int, ending: str) -> None:
        """`end` is past the trailing comment. `ending` is the text from a header's colon on."""
        self._text = text
        self._kind = kind
        self._nodes = nodes
        self._end = end
        self._ending = ending
        self._source = text[nodes[0].start_byte : end]

    def doc(self, style: Style, margin: Indentation) -> Part:
        text, source = self._text, self._source
        has_hash = "#" in source
        reader = Reader(text, style, has_hash or "\\" in source)
        term = self._read(reader, margin)
        if "\n" in source:
            check_one_line(text, self._nodes)
        if has_hash:
            attach_comments(term, text, self._end, style.rules)
            if (
                not style.rules.skips_whole_statements
                and may_hold_pragma(source)
                and not freeze_runs(term, text)
            ):
                return literal_text(source.rstrip())
        room = style.line_width - int(margin.width)
        self._may_change_again = reader.is_unsettled or bool(
            self._ending and _BRACKETED_ALIAS.search(source)
        )
        is_plain = not term.flags & (COMMENTED | MAGIC | MULTILINE)
        if is_plain and style.takes_shortcuts and style.width(term.text) <= room:
            return term.text
        layout = _layout_class(style.rules.splits_from_the_left)(style, room, text, term)
        doc = concat(layout.statement(term))
        self._may_change_again |= layout.may_change_again
        if all(style.width(it) == display_width(it) for it in {*_UNUSUAL.findall(source)}):
            return doc
        from softline.doc.extras.measure import remeasure

        return remeasure(doc, lambda text, _: style.width(text))

    def _read(self, reader: Reader, margin: Indentation) -> Term:
        first = self._nodes[0]
        if self._ending:
            return read_header(reader, self._kind, self._nodes, self._ending)
        if not self.is_docstring:
            return reader.read(first)
        node = docstring_of(first)
        string = reader.read(node)
        if string.kind == STRINGS and not string.traits & JOINED:
            return reader.read(first)
        written = string.text if string.kind == STRINGS else reader.source(node)
        spelled = spell_docstring(written, margin, reader.style)
        return statement(first, [strings.string_term(spelled, first.byte_range)], ("", ""))

    def settled(self, style: Style, margin: Indentation) -> Part:
        """The doc that the output of this one would have, and so on until it repeats.

        New commas and parentheses, and comments that moved, can change the next layout.
        """
        line, doc = self, self.doc(style, margin)
        seen: dict[str, Part] = {}
        while line._may_change_again and len(seen) <= _MOST_ROUNDS:
            output = _rendered(doc, style, margin)
            if output in seen:
                cycle = list(seen)[list(seen).index(output) :]
                return seen[min(cycle)]
            seen[output] = doc
            is_same = output == line._source or (
                style.takes_shortcuts and _unspelled(output) == _unspelled(line._source)
            )
            if is_same or (again := self._reparsed(output)) is None:
                return output if style.takes_shortcuts else doc
            line, doc = again, again.doc(style, margin)
        return doc

    def _reparsed(self, code: str) -> LogicalLine | None:
        kind = self._kind
        before = _BEFORE.get(kind, "")
        after = _AFTER.get(kind, "\n  pass\n" if self._ending == ":" else "\n")
        after += "\nfinally: pass\n" * (kind == "try_statement")
        try:
            tree = GRAMMAR.parse(before + code + after)
        except SourceError:
            return None  # Verification will say so, at a place in the source.
        node = tree.root.descendant_for_byte_range(len(before), len(before) + 1)
        while node is not None and node.type != kind:
            node = node.parent
        if node is None:
            return None
        nodes = [node]
        if self._ending:
            nodes = code_children(node)
            nodes = nodes[: [child.type for child in nodes].index("block")]
        return LogicalLine(tree.text, kind, nodes, len(before) + len(code), self._ending)


@cache
def _layout_class(is_ruff: bool) -> type[Layout]:
    """A run loads one at most."""
    if is_ruff:
        from softline.languages.python.building.layout.ruff.rows import RuffLayout

        return RuffLayout
    from softline.languages.python.building.layout.black.rows import BlackLayout

    return BlackLayout


def _unspelled(code: str) -> str:
    """Code that differs only in spaces, quotes and case has the same terms on the same lines."""
    return code.replace(" ", "").replace("'", '"').lower()


def _rendered(doc: Part, style: Style, margin: Indentation) -> str:
    if isinstance(doc, str):
        return doc
    return "".join(map(str, render(doc, style.line_width, margin, margin.width))).rstrip(" ")
