"""The doc of one statement or header. Most are plain enough to need no tokens."""

from __future__ import annotations

from tree_sitter import Node

from softline.doc import Part
from softline.doc.indentation import Indentation
from softline.languages.python.building.blocks.shapes import Clause
from softline.languages.python.building.spelling.docstrings import spell_docstring
from softline.languages.python.building.splitter.logical_lines import LogicalLine
from softline.languages.python.building.splitter.tidy_splits import stays
from softline.languages.python.building.style import Style


class LineBuilder:
    """An `end` is past the trailing comment. A doc may be a string of finished lines."""

    def __init__(self, text: str, style: Style) -> None:
        self._text = text
        self._style = style

    def statement(self, node: Node, end: int, margin: Indentation) -> Part:
        source = self._text[node.start_byte : end]
        if stays(source, margin, self._style):
            return source
        return LogicalLine(self._text, node.type, [node], end).doc(self._style, margin)

    def header(self, clause: Clause, margin: Indentation) -> Part:
        source = self._text[clause.start : clause.header_end]
        if stays(source, margin, self._style):
            return source
        line = LogicalLine(self._text, clause.kind, clause.header, clause.header_end)
        return line.doc(self._style, margin)

    def stub(self, clause: Clause, margin: Indentation) -> Part:
        line = LogicalLine(self._text, clause.kind, clause.header, clause.end)
        line.stub_body = clause.stub_body
        return line.doc(self._style, margin)

    def docstring(self, node: Node, end: int, margin: Indentation) -> Part:
        source = self._text[node.start_byte : end]
        if end == node.end_byte and source.startswith(('"""', 'r"""')):
            return spell_docstring(source, margin.text, self._style)
        line = LogicalLine(self._text, node.type, [node], end)
        line.is_docstring = True
        return line.doc(self._style, margin)
