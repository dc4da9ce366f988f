"""What CSS, SCSS and Less each take for a comment, a string and a property's name."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cached_property

from softline.syntax.positions import Span

SPACE = " \t\n\f"
BLOCK_COMMENT = r"/\*(?>[^*]++|\*(?!/))*+\*/"
PLAIN_STRING = r""""(?>[^"\\]++|\\[\s\S])*+"|'(?>[^'\\]++|\\[\s\S])*+'"""
# What follows `url` when the address has no quotes: anything goes in there.
BARE_ADDRESS = (
    r"""\((?![ \t\n]*+(?:["']|var\())(?>[^()\\]++|\\[\s\S]|\((?>[^()]++|\([^()]*+\))*+\))*+\)"""
)
COMPUTED_ADDRESS = r"\(\s*(?:\$|[\w.-]+\()"
"""After `url`, what a compiler takes for the arguments of an ordinary call."""
PLACEHOLDER = "@softline-placeholder-"
"""With a number after it, this stands for a `${…}` of the JavaScript around the style sheet."""


def _interpolation(opaque: str) -> str:
    """A brace in what `opaque` matches does not count."""
    return rf"""[\#@]\{{(?>[^{{}}"'/(]++|{opaque}|[/(]|\{{[^{{}}]*+\}})*+\}}"""


def _string_around(inner: str) -> str:
    """In Sass a string may hold an expression, and that may hold strings: `"a #{f("b")}"`."""
    hole = rf"(?=\#){_interpolation(inner)}"
    return "|".join(rf"{quote}(?>[^{quote}\\\#]++|\\[\s\S]|{hole}|\#)*+{quote}" for quote in "\"'")


class Dialect:
    """Its patterns are compiled on first use, as most runs meet only one dialect."""

    def __init__(self, is_sass: bool = False, is_less: bool = False) -> None:
        self.is_sass = is_sass
        self.is_less = is_less
        self.is_compiled = is_sass or is_less
        self.comment = rf"{BLOCK_COMMENT}|//[^\n]*+" if self.is_compiled else BLOCK_COMMENT
        self.string = _string_around(_string_around(PLAIN_STRING)) if is_sass else PLAIN_STRING
        if is_less:
            self.string += r"|`[^`]*+`"  # JavaScript.
        self.address = rf"(?!{COMPUTED_ADDRESS})" * self.is_compiled + BARE_ADDRESS
        opaque = rf"{PLAIN_STRING}|{self.comment}|(?<=[uU][rR][lL]){self.address}"
        self.interpolation = _interpolation(opaque) if self.is_compiled else "(?!)"
        self._opaque = rf"{self.string}|\\[\s\S]|(?<=[uU][rR][lL]){self.address}"
        self._blanks = rf"(?>[ \t\n\f]|{self.comment})*+"

    @cached_property
    def plain_run(self) -> re.Pattern[str]:
        """Up to the next bracket or `;` that is outside strings and comments."""
        marks = r""";{}()\[\]"'/\\""" + "`" * self.is_less
        return re.compile(rf"(?>[^{marks}]++|{self._opaque}|{self.comment}|/(?!\*))*+")

    @cached_property
    def one_comment(self) -> re.Pattern[str]:
        return re.compile(self.comment)

    @cached_property
    def custom_property(self) -> re.Pattern[str]:
        """Its name and colon. A variable of Less is read in the same way."""
        name = rf"""--(?>{self.interpolation}|[^ \t\n\f:;{{}}/\\"'()\[\]]|\\.)*+"""
        if self.is_less:
            name = rf"(?>{name}|@(?!(?:page|nest)(?![\w-])|custom-selector\s)[\w-]++)"
        return re.compile(rf"{name}{self._blanks}:(?>[ \t\n\f]|{BLOCK_COMMENT})*+")

    @cached_property
    def property(self) -> re.Pattern[str]:
        """The name, in a group, and the colon."""
        slash = "/(?![*/])" if self.is_compiled else r"/(?!\*)"
        part = rf"""{self.interpolation}|[^ \t\n\f:/\\"'()\[\]]|\\.|{slash}|\([\w-]+\)"""
        return re.compile(rf"(:?(?>{part})++){self._blanks}:")

    @cached_property
    def bracket_or_colon(self) -> re.Pattern[str]:
        passed_over = rf"{self.comment}|{self._opaque}|{self.interpolation}|(?i:progid:)"
        return re.compile(rf"{passed_over}|[()\[\]:]")

    @cached_property
    def _comment_or_opaque(self) -> re.Pattern[str]:
        return re.compile(rf"({self.comment})|{self._opaque}")

    def comments_in(self, source: str) -> Iterator[Span]:
        if "/*" in source or (self.is_compiled and "//" in source):
            yield from (
                match.span() for match in self._comment_or_opaque.finditer(source) if match[1]
            )

    def ends_in_line_comment(self, source: str) -> bool:
        spans = self.comments_in(source) if self.is_compiled and "//" in source else ()
        return any(end == len(source) and source[start + 1] == "/" for start, end in spans)


CSS = Dialect()
SCSS = Dialect(is_sass=True)
LESS = Dialect(is_less=True)
