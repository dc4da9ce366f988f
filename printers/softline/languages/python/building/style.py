"""The choices that hold for a whole file, and where Ruff's style departs from Black's."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple


class Rules(NamedTuple):
    """Each is true for Ruff's style, and false for Black's."""

    splits_from_the_left: bool
    """Each pair of brackets decides for itself. Black picks one, starting from the last."""
    nests_operands: bool
    """An operator only competes with those of its own expression, not with all on the line."""
    comments_break_lines: bool
    """A comment stays with its code, and breaks what holds it. Black moves it to the line's end."""
    wraps_by_kind: bool
    """The kind of an expression decides where it takes parentheses, and when."""
    wraps_lambda_bodies: bool
    """A long lambda has its body in parentheses. Black gives them to conditionals instead."""
    adds_commas_freely: bool
    """A trailing comma needs no version of Python, and `a, b,` gets parentheses anywhere."""
    literals_are_simple: bool
    """Which operands go without spaces in slices and powers."""
    rewrites_strings: bool
    """Fields of f-strings are formatted, and the parts of a string are joined if they fit."""
    docstrings_are_strict: bool
    """Only modules and definitions have them, and their closing quotes never move down."""
    spaces_by_statement: bool
    """Blank lines depend on whole statements, and not on the lines that end and start them."""
    skips_whole_statements: bool
    """`# fmt: off` and `# fmt: skip` do nothing inside brackets."""


BLACK = Rules(*[False] * len(Rules._fields))
RUFF = Rules(*[True] * len(Rules._fields))


class Style(NamedTuple):
    rules: Rules
    line_width: int
    indent_width: int
    quote: str
    """The preferred quote, or nothing to keep quotes as written."""
    magic_comma: bool
    version: Callable[[], int]
    """The minor version of the oldest Python 3 that must read the output. Slow to find."""
    stub: bool
    takes_shortcuts: bool
    width: Callable[[str], int]
    """The columns that one line of text takes."""
    long_quote: str
    """The preferred one for triple quotes."""
    examples: Callable[[str, int, str], str | None] | None
    """Formats code that follows some columns in a docstring with some quotes, if that is wanted."""
