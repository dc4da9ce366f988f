"""TOML in Taplo's style."""

from __future__ import annotations

from collections.abc import Iterable

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.language import TreeLanguage
from softline.engine.verify import tree_differences
from softline.languages.toml.building.tables import Builder
from softline.languages.toml.excerpts import TableExcerpts
from softline.languages.toml.meaning import outline
from softline.languages.toml.parsing.grammar import GRAMMAR
from softline.options import Options
from softline.syntax.grammar import Tree


class Toml(TreeLanguage):
    grammar = GRAMMAR
    excerpts = TableExcerpts()
    long_delimiters = ('"""', "'''")

    def build(self, syntax: Tree, context: Context) -> Part:
        return Builder(context).document(syntax.root)

    def seams(self, text: str, options: Options) -> Iterable[tuple[int, int]]:
        from softline.languages.toml.seams import seams

        return seams(text)

    def differences(self, before: Tree, after: Tree, context: Context) -> list[int]:
        return tree_differences(before, after, outline)


TOML = Toml()
