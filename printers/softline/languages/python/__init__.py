"""Python and its stubs in Black's style and in Ruff's."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache, partial

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.formatter import Formatter
from softline.engine.language import TreeLanguage
from softline.languages.python.building.blocks.compound import Builder
from softline.languages.python.building.excerpts import StatementExcerpts
from softline.languages.python.building.spelling.widths import black_width, ruff_width
from softline.languages.python.building.style import BLACK, RUFF, Style
from softline.languages.python.building.versions import oldest_version, version_shown
from softline.languages.python.meaning.verification import differences
from softline.languages.python.parsing.grammar import GRAMMAR, parse_python
from softline.languages.python.parsing.validity import past_line_tail
from softline.options import Options
from softline.syntax.grammar import Tree
from softline.syntax.positions import SourceError, Span, line_start, starts_line

_RUFF_VERSION = 11  # What Ruff assumes when no target is set.
_QUOTES = {"double": '"', "single": "'", "preserve": ""}


class Python(TreeLanguage):
    grammar = GRAMMAR
    line_width = 88
    indent_width = 4
    indentation_matters = True
    long_delimiters = ('"""', "'''")
    filler = "pass"
    inlines_units = True

    def __init__(self, stub: bool, docstring_quote: str = "") -> None:
        """With a `docstring_quote`, the text is an example in a docstring that has it."""
        self._docstring_quote = docstring_quote
        self._stub = stub
        self.excerpts = StatementExcerpts(self._style)

    def parse(self, text: str, previous: Tree | None) -> Tree:
        return parse_python(text, previous)

    def build(self, syntax: Tree, context: Context) -> Part:
        @cache
        def version() -> int:
            target = _target(context)
            return oldest_version(syntax.root, context) if target is None else target

        return Builder(context, self._style(context, version)).module(syntax.root)

    def _style(self, context: Context, version: Callable[[], int]) -> Style:
        is_ruff = context.options.python_style == "ruff"
        return Style(
            rules=RUFF if is_ruff else BLACK,
            line_width=context.line_width,
            indent_width=context.indent_width,
            quote=_QUOTES[context.options.quotes],
            magic_comma=context.options.magic_trailing_comma,
            version=version,
            stub=self._stub,
            long_quote="'" if self._docstring_quote == '"""' else '"',
            examples=partial(_formatted_example, context) if _formats_examples(context) else None,
            takes_shortcuts=context.takes_shortcuts,
            width=partial(ruff_width, tab=context.indent_width) if is_ruff else black_width,
        )

    def seams(self, text: str, options: Options) -> Iterable[tuple[int, int]]:
        from softline.languages.python.seams import seams

        return seams(text)

    def options_for_slices(self, options: Options, samples: Iterable[str]) -> Options:
        if options.target_version is not None or options.python_style == "ruff":
            return options
        version = max(version_shown(self.parse(sample, None)) for sample in samples)
        return options._replace(target_version=f"3.{version}")

    def differences(self, before: Tree, after: Tree, context: Context) -> list[int]:
        return differences(before, after, _formats_examples(context), (_target(context) or 0) >= 12)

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


def _target(context: Context) -> int | None:
    """The minor version, unless it is to be inferred from the text."""
    if (target := context.options.target_version) is not None:
        return int(target.rpartition(".")[2])
    return _RUFF_VERSION if context.options.python_style == "ruff" else None


def _formats_examples(context: Context) -> bool:
    return context.options.docstring_code_format and context.options.python_style == "ruff"


def _formatted_example(context: Context, code: str, taken: int, quote: str) -> str | None:
    """It takes the whole path, verification included. `taken` columns precede it."""
    options = context.options
    width = options.docstring_code_line_length or max(context.line_width - taken, 1)
    options = options._replace(line_width=width, use_tabs=False)
    language = Python(False, quote)
    formatter = Formatter(language, options, lambda: context.guests, False, context.takes_shortcuts)
    try:
        return formatter.format(code).text
    except SourceError:
        return None


PYTHON = Python(stub=False)
PYTHON_STUB = Python(stub=True)
