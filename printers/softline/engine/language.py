"""What the engine asks of a language."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from softline.doc import Part
from softline.options import Options
from softline.syntax.grammar import Grammar, Tree
from softline.syntax.positions import LimitError, Span

if TYPE_CHECKING:
    from softline.engine.context import Context
    from softline.engine.reuse.excerpts import Excerpts
    from softline.engine.slices import Seam

Syntax = TypeVar("Syntax")


class Form(NamedTuple):
    """A piece of code that is less than a file, such as an expression in an attribute."""

    before: str
    after: str
    """With these around it, the piece parses as a file."""
    build: Callable[[Any, Context], Part]
    """The doc of just the piece, from the syntax of that file."""


class Language(ABC, Generic[Syntax]):
    """A parser, a builder and a verifier. All text has `\\n` line ends and no byte-order mark."""

    line_width = 80
    indent_width = 2
    indentation_matters = False
    """Whether a line's indentation decides what it belongs to."""
    long_delimiters: tuple[str, ...] = ()
    """What opens a string or comment that can span lines, then what closes it if that differs."""
    closers: tuple[str, ...] = (")", "]", "}")
    """What starts a line that ends the block above it."""
    filler = ""
    """A short statement that can stand in for a damaged one while the rest is formatted."""
    recovers = True
    """Whether the sound units of a text with a syntax error can be formatted safely."""
    inlines_units = False
    """Whether its builder heeds `context.wants_units`."""
    excerpts: Excerpts[Syntax, Any] | None = None
    """With these, a save need not parse the whole text."""
    has_movable_docs = False
    """Whether, taking no shortcuts, it builds docs that are right at any indentation."""
    forms: Mapping[str, Form] = MappingProxyType({})
    """The pieces of it that another language may embed, by name."""

    def variant(self, options: Options) -> Language[Any]:
        """The language that reads the text, where an option decides the syntax."""
        return self

    @abstractmethod
    def parse(self, text: str, previous: Syntax | None) -> Syntax:
        """Raises `SourceError` on invalid text. `previous` is of similar text, and stays valid."""

    @abstractmethod
    def build(self, syntax: Syntax, context: Context) -> Part:
        """The doc of the whole text, final newline included. May raise `SourceError` too."""

    @abstractmethod
    def differences(self, before: Syntax, after: Syntax, context: Context) -> list[int]:
        """Offsets in `before` where meaning or comments differ. Uses nothing of the builder."""

    @abstractmethod
    def units(self, syntax: Syntax, span: Span) -> Iterable[Span]:
        """The units, at every depth, that overlap a span."""

    @abstractmethod
    def comment_at(self, syntax: Syntax, offset: int) -> Span | None:
        """The comment that holds an offset."""

    def is_inside_token(self, syntax: Syntax, offset: int) -> bool:
        """Whether white space there would be part of a comment, a string or the like."""
        comment = self.comment_at(syntax, offset)
        return comment is not None and comment[0] < offset

    def seams(self, text: str, options: Options) -> Iterable[Seam]:
        """Where a very large text may be sliced, in order, found without a tree.

        With the items between two seams of a run taken out, the text must stay valid, and all
        but their neighbours must be laid out as before.
        """
        return ()

    def options_for_slices(self, options: Options, samples: Iterable[str]) -> Options:
        """The options, with what the builder would infer from the whole text stated."""
        return options

    def readable_parts(self, text: str) -> dict[str, str] | None:
        """What people read of a text that is only a container, by name: a diff shows these."""
        return None

    def describe(self, syntax: Syntax) -> str:
        """The parse, for whoever writes a builder."""
        return repr(syntax)


class TreeLanguage(Language[Tree]):
    """A language that one tree-sitter grammar parses, with `units.scm` among its queries."""

    grammar: Grammar

    def parse(self, text: str, previous: Tree | None) -> Tree:
        return self.grammar.parse(text, previous)

    def units(self, syntax: Tree, span: Span) -> Iterable[Span]:
        nodes = self.grammar.captures("units", syntax, span).get("unit", [])
        return [node.byte_range for node in nodes]

    def comment_at(self, syntax: Tree, offset: int) -> Span | None:
        node = syntax.root.descendant_for_byte_range(offset, offset + 1)
        return node.byte_range if node is not None and "comment" in node.type else None

    def is_inside_token(self, syntax: Tree, offset: int) -> bool:
        node = syntax.root.descendant_for_byte_range(offset - 1, offset + 1) if offset else None
        return node is not None and (not node.child_count or "string" in node.type)

    def describe(self, syntax: Tree) -> str:
        from softline.syntax.dump import dump_tree

        return dump_tree(syntax)


def parse_text(language: Language[Any], text: str, previous: Any) -> Any:
    if "\0" in text:
        cause = "holds a NUL byte: it is binary, or UTF-16 with no byte-order mark"
        raise LimitError(text.index("\0"), cause)
    return language.parse(text, previous)
