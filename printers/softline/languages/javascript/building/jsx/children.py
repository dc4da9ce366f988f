"""The children of a JSX element, filled like a paragraph.

A line break between two children means nothing, unless both are words. So a space next to an
element or expression is written `{" "}` wherever the line breaks there.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from softline.doc import (
    Part,
    fill_pairs,
    flatten,
    hardline,
    if_break,
    indent,
    line,
    softline,
    will_break,
)
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.building.node import NONE, Node
from softline.languages.javascript.parsing.jsx_text import has_wide_space, is_preformatted, trimmed
from softline.languages.javascript.parsing.pragmas import Reach, reach_of
from softline.languages.javascript.parsing.trivia import UNICODE_SPACES
from softline.languages.shared.slash_comments import is_ignore

_WHITESPACE = " \t\n\r"
_RUN = re.compile(f"[^{_WHITESPACE}]+|[{_WHITESPACE}]+")
_LINE_BREAKS = re.compile(r"((?<![ \t])[ \t]*\n[ \t\n]*)")
_SPACE_AT_EDGE = f"(?<![^{_WHITESPACE}])[{UNICODE_SPACES}]|[{UNICODE_SPACES}](?![^{_WHITESPACE}])"


def is_significant(words: str) -> bool:
    return "\n" not in words or bool(words.strip(_WHITESPACE))


def _is_space(node: Node) -> bool:
    value = node.operand
    is_string = node.kind == "jsx_container" and value.kind == "string"
    return is_string and value.text[1:-1] == " " and not value.commented


def _is_self_closing(node: Node) -> bool:
    return node.kind == "jsx" and not node.right


def _speaks_of_next_line(node: Node) -> bool:
    return any(reach_of(comment.text) is Reach.NEXT_LINE for comment in node.dangling)


def has_fragile_text(b: Builder, element: Node) -> bool:
    """Whether filling its lines afresh could change what is shown.

    <pre>id    name</pre>    each space is shown
    <p>Total:(U+00A0)</p>    at the end of a line, some compilers would drop the no-break space
    """
    texts = [""]
    for item in element.items:
        if item.kind == "jsx_text":
            if not item.text.isascii() and re.search(_SPACE_AT_EDGE, item.text):
                return True
            texts[-1] += trimmed(item.text)
        elif _is_space(item):
            texts[-1] += " "
        else:
            texts.append("")
    if not any(map(has_wide_space, texts)):
        return False
    while element and element.kind != "jsx_attribute":
        if element.kind == "jsx" and is_preformatted(b.text[element.start : element.left.end]):
            return True
        element = element.parent
    return False


def on_written_lines(b: Builder, element: Node) -> Part:
    """The children and the closing tag, with the line breaks and spaces that they have."""
    parts: list[Part] = []
    for item in element.items:
        if item.kind != "jsx_text":
            parts.append(flatten(b.doc(item)) if _is_space(item) else b.doc(item))
            continue
        for index, piece in enumerate(_LINE_BREAKS.split(item.text)):
            parts.append([hardline] * min(piece.count("\n"), 2) if index % 2 else piece)
    if parts[-1] == "":  # The closing tag starts a line.
        return [indent(parts[:-2]), hardline, b.doc(element.right)]
    return [indent(parts), b.doc(element.right)]


class _Piece(NamedTuple):
    """A word or a child, and the whitespace before it."""

    blanks: list[str]
    word: str
    node: Node
    """The child; for a word, the child that follows its text."""


def _pieces(items: Sequence[Node]) -> list[_Piece]:
    """The last has only the closing whitespace. `{" "}` counts as whitespace."""
    pieces = []
    blanks: list[str] = []
    for item, following in pairwise([*items, NONE]):
        if item.kind != "jsx_text" and not _is_space(item):
            pieces.append(_Piece(blanks, "", item))
            blanks = []
            continue
        for run in _RUN.findall(item.text or " "):
            if run[0] in _WHITESPACE:
                blanks.append(run)
            else:
                pieces.append(_Piece(blanks, run, following))
                blanks = []
    return [*pieces, _Piece(blanks, "", NONE)]


def _holds_space(piece: _Piece) -> bool:
    return any("\n" not in blank for blank in piece.blanks)


class Children:
    def __init__(self, b: Builder, element: Node) -> None:
        self._b = b
        self._written_space = "{' '}" if b.options.quotes == "single" else '{" "}'
        self._space = if_break([self._written_space, softline], " ")
        # Facebook's translation tool gives meaning to where lines break.
        self._keeps_lines = element.left.key.text == "fbt"
        *pieces, end = _pieces(element.items)
        self._kinds = [piece.node.kind for piece in pieces if not piece.word]
        self._has_text = any(piece.word or _holds_space(piece) for piece in (*pieces, end))
        self.parts: list[Part] = []
        """Gaps and contents in turn, with a gap at each end."""
        for previous, piece in pairwise([end, *pieces]):
            gap = self._gap(previous, piece) if self.parts else self._edge(piece)
            self.parts += (gap, piece.word or self._child(previous, piece.node))
        self.parts.append(self._edge(end))

    def must_break(self) -> bool:
        """An element among the children does that, and so do two expressions.

        <p>{a}</p>        <p>
                            {a} {b}
                          </p>
        """
        kinds = self._kinds
        return "jsx" in kinds or kinds.count("jsx_container") > 1 or will_break(self.parts)

    def on_own_lines(self) -> Part:
        first, *parts = self.parts
        if not parts:
            return self._written_space
        if parts.pop() is self._space:
            parts[-1] = [parts[-1], self._written_space]
        if first is self._space:
            parts[:0] = (self._written_space, hardline)
        return fill_pairs(parts) if self._has_text else parts

    def _child(self, previous: _Piece, node: Node) -> Part:
        is_ignored = not previous.word and any(map(is_ignore, previous.node.dangling))
        return self._b.as_written(node) if is_ignored and node.kind == "jsx" else self._b.doc(node)

    def _edge(self, piece: _Piece) -> Part:
        return self._space if _holds_space(piece) else ""

    def _gap(self, previous: _Piece, piece: _Piece) -> Part:
        """What parts two pieces. With no space between them, a line break means nothing.

        <b>a</b>,         <br />        <b>a</b>
                          word          <i>b</i>
        """
        if previous.word and piece.word and len(piece.blanks) == 1 and previous.node is piece.node:
            return line
        if _holds_space(piece):
            return self._space
        word = previous if previous.word else piece
        if not word.word:
            is_spaced = any(blank.count("\n") > 1 for blank in piece.blanks)
            return [hardline, hardline] if is_spaced and not self._has_text else hardline
        if self._keeps_lines or (not previous.word and _speaks_of_next_line(previous.node)):
            return hardline if piece.blanks else ""
        is_long = len(word.word) > 1  # Lone punctuation stays close to what it follows.
        if piece.blanks:
            return hardline if is_long or _is_self_closing(word.node) else softline
        child = piece.node if previous.word else previous.node
        return hardline if is_long and _is_self_closing(child) else softline
