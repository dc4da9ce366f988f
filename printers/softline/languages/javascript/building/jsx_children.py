"""The children of a JSX element, filled like a paragraph.

A line break between two children means nothing, unless both are words. So a space next to an
element or expression is written `{" "}` wherever the line breaks there.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from softline.doc import Part, fill_pairs, hardline, if_break, line, softline, will_break
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.node import NONE, Node
from softline.languages.shared.slash_comments import is_ignore

_WHITESPACE = " \t\n\r"
_WORD = re.compile(f"[^{_WHITESPACE}]+")


def is_significant(words: str) -> bool:
    return "\n" not in words or bool(words.strip(_WHITESPACE))


def _is_space(node: Node) -> bool:
    value = node.operand
    is_string = node.kind == "jsx_container" and value.kind == "string"
    return is_string and value.text[1:-1] == " " and not value.commented


def _is_self_closing(node: Node) -> bool:
    return node.kind == "jsx" and not node.right


class Children:
    def __init__(self, b: Builder, items: Sequence[Node]) -> None:
        self._b = b
        self._written_space = "{' '}" if b.options.quotes == "single" else '{" "}'
        self._space = if_break([self._written_space, softline], " ")
        self._nodes = [item for item in items if item.kind != "jsx_text" and not _is_space(item)]
        self._has_text = False
        self._contents: list[Part] = []
        self._gaps: list[Part] = []
        """What comes before each content, and after the last."""
        self._arrange(items)
        self.parts = [self._gaps[0]]
        """Contents and gaps in turn, for the layout on one line."""
        for content, gap in zip(self._contents, self._gaps[1:], strict=True):
            self.parts += (content, gap)

    def must_break(self) -> bool:
        kinds = [node.kind for node in self._nodes]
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

    def _arrange(self, items: Sequence[Node]) -> None:
        previous: Node | str = NONE
        pieces: list[str] = []  # The whitespace since `previous`.
        for item in items:
            if item.kind != "jsx_text" and not _is_space(item):
                self._add(previous, pieces, item)
                previous, pieces = item, []
                continue
            words = item.text or " "
            self._has_text = self._has_text or is_significant(words)
            position = 0
            for word in _WORD.finditer(words):
                self._add(previous, [*pieces, words[position : word.start()]], word[0], not pieces)
                previous, pieces, position = word[0], [], word.end()
            if position < len(words):
                pieces.append(words[position:])
        self._gaps.append(self._space if _holds_space(pieces) else "")

    def _add(
        self, previous: Node | str, pieces: list[str], item: Node | str, plain: bool = False
    ) -> None:
        pieces = [piece for piece in pieces if piece]
        if not previous:
            gap = self._space if _holds_space(pieces) else ""
        elif isinstance(previous, str) and isinstance(item, str) and plain:
            gap = line
        else:
            gap = self._gap(previous, pieces, item)
        self._gaps.append(gap)
        if isinstance(item, str):
            self._contents.append(item)
        elif (
            isinstance(previous, Node)
            and item.kind == "jsx"
            and any(map(is_ignore, previous.dangling))
        ):
            self._contents.append(self._b.as_written(item))
        else:
            self._contents.append(self._b.doc(item))

    def _gap(self, previous: Node | str, pieces: list[str], item: Node | str) -> Part:
        if _holds_space(pieces):
            if (
                any(piece.count("\n") > 1 for piece in pieces)
                and isinstance(item, Node)
                and pieces[-1].count("\n") > 1
            ):
                return [self._written_space, hardline, hardline]
            return self._space
        if isinstance(previous, str):
            return _beside_word(previous, bool(pieces), _is_self_closing(item))
        if isinstance(item, str):
            return _beside_word(item, bool(pieces), _is_self_closing(previous))
        return [hardline, hardline] if pieces and pieces[0].count("\n") > 1 else hardline


def _holds_space(pieces: list[str]) -> bool:
    return any("\n" not in piece for piece in pieces)


def _beside_word(word: str, on_new_line: bool, by_self_closing: bool) -> Part:
    """Between a word and a child, with no space. Lone punctuation stays close."""
    return hardline if len(word) > 1 and (on_new_line or by_self_closing) else softline
