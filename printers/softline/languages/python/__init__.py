"""Python and its stubs in Black's style."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.language import TreeLanguage
from softline.languages.python.building.blocks.compound import Builder
from softline.languages.python.building.excerpts import StatementExcerpts
from softline.languages.python.building.style import Style
from softline.languages.python.building.versions import oldest_version
from softline.languages.python.meaning.verification import differences
from softline.languages.python.parsing.grammar import GRAMMAR, parse_python
from softline.languages.python.parsing.validity import past_line_tail
from softline.syntax.grammar import Tree
from softline.syntax.positions import Span, line_start, starts_line

_QUOTES = {"double": '"', "single": "'", "preserve": ""}


class Python(TreeLanguage):
    grammar = GRAMMAR
    line_width = 88
    indent_width = 4
    indentation_matters = True
    long_delimiters = ('"""', "'''")
    filler = "pass"
    inlines_units = True

    def __init__(self, stub: bool) -> None:
        self._stub = stub
        self.excerpts = StatementExcerpts(self._builder)

    def parse(self, text: str, previous: Tree | None) -> Tree:
        return parse_python(text, previous)

    def build(self, syntax: Tree, context: Context) -> Part:
        @cache
        def version() -> int:
            if (target := context.options.target_version) is None:
                return oldest_version(syntax.root, context)
            return int(target.rpartition(".")[2])

        return self._builder(context, version).module(syntax.root)

    def _builder(self, context: Context, version: Callable[[], int]) -> Builder:
        style = Style(
            line_width=context.line_width,
            indent_width=context.indent_width,
            quote=_QUOTES[context.options.quotes],
            magic_comma=context.options.magic_trailing_comma,
            version=version,
            stub=self._stub,
        )
        return Builder(context, style)

    def differences(self, before: Tree, after: Tree, context: Context) -> list[int]:
        return differences(before, after)

    def units(self, syntax: Tree, span: Span) -> Iterable[Span]:
        """Statements that share a line are one unit, which takes in its trailing comment."""
        text = syntax.text
        units: list[Span] = []
        whole_lines = line_start(text, span[0]), span[1]
        for start, end in sorted(super().units(syntax, whole_lines)):
            end = past_line_tail(text, end)
            if starts_line(text, start):
                units.append((start, end))
            elif units and units[-1][1] == start:
                units[-1] = units[-1][0], end
        return units


PYTHON = Python(stub=False)
PYTHON_STUB = Python(stub=True)
