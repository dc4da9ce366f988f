"""JSON, JSONC and JSON5 in Prettier's style."""

from __future__ import annotations

from collections.abc import Iterable

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.language import TreeLanguage
from softline.engine.verify import tree_differences
from softline.languages.json.building.values import Builder, Dialect
from softline.languages.json.excerpts import MemberExcerpts
from softline.languages.json.meaning import outline
from softline.languages.json.parsing import RELAXED, STRICT, parse_json
from softline.syntax.grammar import Tree
from softline.syntax.positions import Span


class Json(TreeLanguage):
    grammar = STRICT
    long_delimiters = ("/*", "*/")
    inlines_units = True
    has_movable_docs = True

    def __init__(self, dialect: Dialect) -> None:
        self._dialect = dialect
        self.excerpts = MemberExcerpts(self.build)

    def parse(self, text: str, previous: Tree | None) -> Tree:
        return parse_json(text, previous)

    def build(self, syntax: Tree, context: Context) -> Part:
        return Builder(context, self._dialect).document(syntax.root)

    def differences(self, before: Tree, after: Tree, context: Context) -> list[int]:
        return tree_differences(before, after, outline)

    def units(self, syntax: Tree, span: Span) -> Iterable[Span]:
        grammar = STRICT if syntax.root.type == "document" else RELAXED
        return [node.byte_range for node in grammar.captures("units", syntax, span).get("unit", [])]


JSON = Json(Dialect())
JSONC = Json(Dialect(trailing_commas=True))
JSON5 = Json(Dialect(trailing_commas=True, is_json5=True))
JSON_STRINGIFY = Json(Dialect(always_expands=True))
