"""JSON and JSONC in Prettier's style."""

from __future__ import annotations

from collections.abc import Iterable

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.language import TreeLanguage
from softline.engine.verify import tree_differences
from softline.languages.json.grammar import RELAXED, STRICT, parse_json
from softline.languages.json.meaning import outline
from softline.languages.json.values import Builder
from softline.syntax.grammar import Tree
from softline.syntax.positions import Span


class Json(TreeLanguage):
    grammar = STRICT
    long_delimiters = ("/*", "*/")

    def __init__(self, trailing_commas: bool = False, always_expand: bool = False) -> None:
        self._trailing_commas = trailing_commas
        self._always_expand = always_expand

    def parse(self, text: str, previous: Tree | None) -> Tree:
        return parse_json(text, previous)

    def build(self, syntax: Tree, context: Context) -> Part:
        return Builder(context, self._trailing_commas, self._always_expand).document(syntax.root)

    def differences(self, before: Tree, after: Tree, context: Context) -> list[int]:
        return tree_differences(before, after, outline)

    def units(self, syntax: Tree, span: Span) -> Iterable[Span]:
        grammar = STRICT if syntax.root.type == "document" else RELAXED
        return [node.byte_range for node in grammar.captures("units", syntax, span).get("unit", [])]


JSON = Json()
JSONC = Json(trailing_commas=True)
JSON_STRINGIFY = Json(always_expand=True)
