"""JSON, JSONC and JSON5 in Prettier's style."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeAlias

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.language import TreeLanguage
from softline.engine.verify import tree_differences
from softline.languages.json.building.values import Builder, Dialect
from softline.languages.json.excerpts import MemberExcerpts
from softline.languages.json.meaning import outline, strict_meaning
from softline.languages.json.parsing import (
    RELAXED,
    STRICT,
    LargeText,
    is_large_and_plain,
    parse_json,
)
from softline.options import Options
from softline.syntax.grammar import Tree
from softline.syntax.positions import Span

Syntax: TypeAlias = Tree | LargeText


class Json(TreeLanguage):
    grammar = STRICT
    long_delimiters = ("/*", "*/")
    inlines_units = True
    has_movable_docs = True

    def __init__(self, dialect: Dialect) -> None:
        self._dialect = dialect
        self.excerpts = MemberExcerpts(self.build)

    def parse(self, text: str, previous: Syntax | None) -> Any:
        if self._is_large_text(text):
            return LargeText(text)
        return parse_json(text, previous if isinstance(previous, Tree) else None)

    def _is_large_text(self, text: str) -> bool:
        return not self._dialect.trailing_commas and is_large_and_plain(text)

    def build(self, syntax: Syntax, context: Context) -> Part:
        if isinstance(syntax, LargeText) and context.takes_shortcuts and not context.stands_alone:
            from softline.languages.json.building.large import LargeBuilder

            return LargeBuilder(context, self._dialect).document()
        return Builder(context, self._dialect).document(_tree(syntax).root)

    def seams(self, text: str, options: Options) -> Iterable[tuple[int, int]]:
        from softline.languages.json.seams import seams

        return () if self._is_large_text(text) else seams(text)

    def differences(self, before: Syntax, after: Syntax, context: Context) -> list[int]:
        is_large = isinstance(before, LargeText) or isinstance(after, LargeText)
        if (
            is_large
            and (meaning := strict_meaning(before.text))
            and meaning == strict_meaning(after.text)
        ):
            return []
        return tree_differences(_tree(before), _tree(after), outline)

    def units(self, syntax: Syntax, span: Span) -> Iterable[Span]:
        tree = _tree(syntax)
        grammar = STRICT if tree.root.type == "document" else RELAXED
        return [node.byte_range for node in grammar.captures("units", tree, span).get("unit", [])]

    def comment_at(self, syntax: Syntax, offset: int) -> Span | None:
        return super().comment_at(syntax, offset) if isinstance(syntax, Tree) else None

    def is_inside_token(self, syntax: Syntax, offset: int) -> bool:
        return super().is_inside_token(_tree(syntax), offset)

    def describe(self, syntax: Syntax) -> str:
        return super().describe(_tree(syntax))


def _tree(syntax: Syntax) -> Tree:
    return syntax if isinstance(syntax, Tree) else syntax.tree


JSON = Json(Dialect())
JSONC = Json(Dialect(trailing_commas=True))
JSON5 = Json(Dialect(trailing_commas=True, is_json5=True))
JSON_STRINGIFY = Json(Dialect(always_expands=True))
