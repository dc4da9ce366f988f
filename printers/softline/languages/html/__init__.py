"""HTML and Vue in Prettier's style, and Django and Jinja templates in the same manner."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.language import Form, Language
from softline.languages.html.building.builder import Builder
from softline.languages.html.building.rows import rows_in
from softline.languages.html.excerpts import MarkupExcerpts
from softline.languages.html.meaning import differences
from softline.languages.html.parsing.nodes import COMMENT, Dialect, Node, Page
from softline.languages.html.parsing.parser import parse_page
from softline.options import Options
from softline.syntax.positions import Span


class Html(Language[Page]):
    closers = ("</", ">", "/>", ")", "]", "}", "{% end", "{%- end", "{% el", "{%- el", "{% empty")
    has_movable_docs = True

    def __init__(self, dialect: Dialect) -> None:
        self._dialect = dialect
        self.forms = {"template": Form("", "", self._template)}
        self.excerpts = MarkupExcerpts(dialect)

    def _template(self, syntax: Page, context: Context) -> Part:
        return Builder(context, self._dialect, syntax.root).between_backticks(syntax)

    def variant(self, options: Options) -> Html:
        return _TEMPLATES.get(options.templates, self) if self._dialect == "html" else self

    def parse(self, text: str, previous: Page | None) -> Page:
        return parse_page(text, previous, self._dialect)

    def build(self, syntax: Page, context: Context) -> Part:
        return Builder(context, self._dialect, syntax.root).document(syntax)

    def seams(self, text: str, options: Options) -> Iterable[tuple[int, int]]:
        from softline.languages.html.seams import seams

        return seams(text) if self._dialect not in _TEMPLATES else ()

    def differences(self, before: Page, after: Page, context: Context) -> list[int]:
        return differences(before.root, after.root, context, self._dialect)

    def units(self, syntax: Page, span: Span) -> Iterator[Span]:
        return rows_in(syntax.root, span, self._dialect in _TEMPLATES)

    def comment_at(self, syntax: Page, offset: int) -> Span | None:
        start, node = 0, syntax.root
        while index := bisect_right(node.offsets, offset - start):
            start, node = start + node.offsets[index - 1], node.children[index - 1]
        end = start + len(node.source)
        return (start, end) if _is_comment(node) and offset < end else None


def _is_comment(node: Node) -> bool:
    return node.kind == COMMENT or node.name == "{#"


HTML = Html("html")
VUE = Html("vue")
_TEMPLATES = {"django": Html("django"), "jinja": Html("jinja")}
