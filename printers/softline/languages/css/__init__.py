"""CSS, SCSS and Less in Prettier's style."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.language import Form, Language
from softline.languages.css.building.statements import Builder, runs
from softline.languages.css.excerpts import StatementExcerpts
from softline.languages.css.meaning import differences
from softline.languages.css.parsing import dialects
from softline.languages.css.parsing.statements import FRONT_MATTER, Statement, parse_sheet
from softline.options import Options
from softline.syntax.positions import Span


class Css(Language[Statement]):
    long_delimiters = ("/*", "*/")
    filler = "@a;"
    has_movable_docs = True

    def __init__(self, dialect: dialects.Dialect) -> None:
        self._dialect = dialect
        self.excerpts = StatementExcerpts(self.build)
        self.forms = {"declarations": Form("a{", "\n}", self._declarations)}

    def _declarations(self, syntax: Statement, context: Context) -> Part:
        return Builder(context, self._dialect).declarations(syntax)

    def parse(self, text: str, previous: Statement | None) -> Statement:
        return parse_sheet(text, previous, self._dialect)

    def build(self, syntax: Statement, context: Context) -> Part:
        return Builder(context, self._dialect).sheet(syntax)

    def seams(self, text: str, options: Options) -> Iterable[tuple[int, int]]:
        from softline.languages.css.seams import seams

        return seams(text, self._dialect)

    def differences(self, before: Statement, after: Statement, context: Context) -> list[int]:
        return differences(before, after, context.guests.text, self._dialect)

    def units(self, syntax: Statement, span: Span) -> Iterator[Span]:
        stack = [(0, syntax)]
        while stack:
            base, parent = stack.pop()
            for run in runs(parent, base):
                if run.start <= span[1] and run.end >= span[0]:
                    yield run.start, run.end
                    stack += run.members

    def comment_at(self, syntax: Statement, offset: int) -> Span | None:
        start, statement = 0, syntax
        while statement.body and offset - start >= statement.body[0][0]:
            index = bisect_right(statement.body, offset - start, key=lambda child: child[0]) - 1
            child_start, statement = statement.body[index]
            start += child_start
        if statement.kind != FRONT_MATTER:
            for low, high in self._dialect.comments_in(statement.head):
                if low <= offset - start < high:
                    return start + low, start + high
        return None


CSS = Css(dialects.CSS)
SCSS = Css(dialects.SCSS)
LESS = Css(dialects.LESS)
