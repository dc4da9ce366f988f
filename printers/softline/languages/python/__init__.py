"""Python and its stubs in Black's style."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.language import Excerpt, TreeLanguage
from softline.languages.python import excerpts
from softline.languages.python.blocks import Builder
from softline.languages.python.grammar import GRAMMAR, parse_python
from softline.languages.python.shapes import Shape, edges
from softline.languages.python.style import Style
from softline.languages.python.validity import margin_at, past_line_tail
from softline.languages.python.verification import differences
from softline.languages.python.versions import oldest_version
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
    redoes_excerpts = True

    def __init__(self, stub: bool) -> None:
        self._stub = stub

    def parse(self, text: str, previous: Tree | None) -> Tree:
        return parse_python(text, previous)

    def build(self, syntax: Tree, context: Context) -> Part:
        @cache
        def version() -> int:
            if (target := context.options.target_version) is None:
                return oldest_version(syntax.root, context)
            return int(target.rpartition(".")[2])

        return self._builder(context, version).module(syntax.root)

    def frame(self, code: str, margin: str) -> tuple[str, str] | None:
        return excerpts.frame(code, margin)

    def rebuild(
        self, before: Excerpt, after: Excerpt, facts: Any, rest: tuple[str, int], context: Context
    ) -> Part | None:
        version, docstring = facts[0], facts[1] if isinstance(facts[1], Shape) else None
        old, new = (excerpts.statements_in(it, docstring is not None) for it in (before, after))
        if not old or not new or edges(old, before.text) != edges(new, after.text):
            return None
        if excerpts.precedes_indented_comment(*rest, margin_at(after.text, after.start)):
            return None
        is_inferred = context.options.target_version is None
        if is_inferred and not excerpts.keeps_version(before, after, version):
            return None
        return self._builder(context, lambda: version).neighbours(new, docstring)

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
