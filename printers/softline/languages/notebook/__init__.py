"""Jupyter notebooks, and single cells of them, as Ruff or Black leaves them."""

from __future__ import annotations

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.language import Language
from softline.languages.notebook.building.cells import formatted_cell
from softline.languages.notebook.building.sources import notebook_doc
from softline.languages.notebook.meaning import is_same_cell, notebook_differences
from softline.languages.notebook.parsing.container import Notebook, parse_notebook
from softline.syntax.positions import Span


class JupyterNotebook(Language[Notebook]):
    line_width = 88
    recovers = False

    def parse(self, text: str, previous: Notebook | None) -> Notebook:
        return parse_notebook(text)

    def build(self, syntax: Notebook, context: Context) -> Part:
        return notebook_doc(syntax, context)

    def differences(self, before: Notebook, after: Notebook, context: Context) -> list[int]:
        return notebook_differences(before, after, context.guests)

    def units(self, syntax: Notebook, span: Span) -> list[Span]:
        return [
            (it.start, it.end) for it in syntax.cells if it.start <= span[1] and it.end >= span[0]
        ]

    def comment_at(self, syntax: Notebook, offset: int) -> Span | None:
        return None

    def readable_parts(self, text: str) -> dict[str, str]:
        return {f"cell {cell.number}": cell.source for cell in parse_notebook(text).cells}


class PythonCell(Language[str]):
    """The source of one cell, which is how an editor holds it."""

    line_width = 88
    recovers = False

    def parse(self, text: str, previous: str | None) -> str:
        return text

    def build(self, syntax: str, context: Context) -> Part:
        return formatted_cell(syntax, context)

    def differences(self, before: str, after: str, context: Context) -> list[int]:
        return [] if is_same_cell(before, after, context.guests) else [0]

    def units(self, syntax: str, span: Span) -> list[Span]:
        return [(0, len(syntax))]

    def comment_at(self, syntax: str, offset: int) -> Span | None:
        return None


NOTEBOOK = JupyterNotebook()
PYTHON_CELL = PythonCell()
