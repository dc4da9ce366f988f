"""JavaScript, JSX, TypeScript and TSX in Prettier's style."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.language import TreeLanguage
from softline.engine.verify import tree_differences
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.building.forms import forms
from softline.languages.javascript.building.layouts import LAYOUTS
from softline.languages.javascript.building.node import NONE, Node
from softline.languages.javascript.building.statements.simple import program
from softline.languages.javascript.excerpts import RowExcerpts
from softline.languages.javascript.meaning import outline_with
from softline.languages.javascript.meaning.pragmas import moved_pragmas
from softline.languages.javascript.meaning.tokens import is_respaced
from softline.languages.javascript.parsing.grammars import (
    JAVASCRIPT_GRAMMAR,
    TSX_GRAMMAR,
    TYPESCRIPT_GRAMMAR,
)
from softline.languages.javascript.parsing.pragmas import refuse_flow
from softline.languages.javascript.parsing.scripts import parse_script
from softline.options import Options
from softline.syntax.grammar import Grammar, Tree


class JavaScript(TreeLanguage):
    long_delimiters = ("/*", "*/", "`")
    filler = "_;"
    has_movable_docs = True

    def __init__(self, grammar: Grammar, is_script: bool = False) -> None:
        self.grammar = grammar
        self.forms = forms(grammar)
        self._is_script = is_script
        self.excerpts = RowExcerpts(grammar, self.build)

    def parse(self, text: str, previous: Tree | None) -> Tree:
        if self.grammar is JAVASCRIPT_GRAMMAR:
            refuse_flow(text)
        if self._is_script:
            return parse_script(self.grammar, text, previous)
        return super().parse(text, previous)

    def build(self, syntax: Tree, context: Context) -> Part:
        root = Node("program", 0, len(syntax.text), NONE)
        root.rows = syntax.root.named_children
        return program(Builder(context, LAYOUTS, self.grammar, syntax.root), root)

    def seams(self, text: str, options: Options) -> Iterable[tuple[int, int]]:
        from softline.languages.javascript.seams import seams

        return seams(text) if options.quote_props != "consistent" else ()

    def differences(self, before: Tree, after: Tree, context: Context) -> list[int]:
        moved = partial(moved_pragmas, has_casts=self.grammar is JAVASCRIPT_GRAMMAR)
        shortcut = is_respaced if context.takes_shortcuts else None
        outline = outline_with(context.guests)
        return tree_differences(before, after, outline, is_respaced=shortcut, moved=moved)


JAVASCRIPT = JavaScript(JAVASCRIPT_GRAMMAR)
COMMONJS = JavaScript(JAVASCRIPT_GRAMMAR, is_script=True)
TYPESCRIPT = JavaScript(TYPESCRIPT_GRAMMAR)
TSX = JavaScript(TSX_GRAMMAR)
