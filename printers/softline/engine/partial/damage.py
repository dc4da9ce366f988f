"""Finding the damaged stretches of a text that does not parse.

A parser's own account of an error is often far off, so the text is cut into blocks by its
indentation, and blocks are blanked out until the rest parses.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from softline.engine.language import Language
from softline.syntax.positions import SourceError, Span, line_end
from softline.syntax.spans import SpanSet

_LINE = re.compile(r"^([ \t]*)(\S).*", re.MULTILINE)
_IN_MARGIN = re.compile(r"[ \t]*[^\w\s]+[ \t]")
# The name on the next line belongs to this `@` or `.`, past any comment, even a half-typed one.
_AWAITS_NAME = re.compile(r"[@.][ \t]*(?:/.*)?\Z")
_MOST_PARSES = 120
_MOST_PARSED_CHARACTERS = 12_000_000


class Block(NamedTuple):
    """A line, the deeper lines after it, and the lines that close its brackets."""

    start: int
    end: int
    children: list[Block]


class Damage:
    """`spans` are the damaged lines of a text, and `masked()` is the text with them blanked."""

    def __init__(
        self, language: Language[Any], text: str, checkpoint: Callable[[], None] | None
    ) -> None:
        self._language = language
        self._text = text
        self._blank = re.sub(r"[^\n]", " ", text)
        self._checkpoint = checkpoint
        self._parses_left = min(_MOST_PARSES, _MOST_PARSED_CHARACTERS // len(text))
        self._long_token = _long_token_pattern(language.long_delimiters)
        self._top = self._blocks()
        self._blanked = {block[:2] for block in self._top}
        self._restore(self._top, known_damaged=True)
        # A block may have failed only for want of a later one, as a decorator does.
        for span in self.spans:
            self._try({inner for inner in self._blanked if not span[0] <= inner[0] < span[1]})
        self._spread()

    @property
    def spans(self) -> list[Span]:
        merged: list[Span] = []
        for start, end in sorted(self._blanked):
            if merged and not self._text[merged[-1][1] : start].strip():
                start, last_end = merged.pop()
                end = max(end, last_end)
            merged.append((start, end))
        return merged

    def masked(self, blanked: set[Span] | None = None) -> str:
        pieces: list[str] = []
        position = 0
        filler = self._language.filler
        for start, end in SpanSet(self._blanked if blanked is None else blanked).spans():
            row = _LINE.match(self._text, start)
            assert row is not None
            head = row[1] + filler if len(row[1] + filler) <= len(row[0]) else ""
            pieces += (self._text[position:start], head, self._blank[start + len(head) : end])
            position = end
        return "".join([*pieces, self._text[position:]])

    def frozen(self) -> list[Span]:
        """The damage, and any comma just before it: blanked, it makes that comma look spare."""
        text = self.masked()
        syntax = self._language.parse(text, None)
        spans = self.spans
        for at, _ in self.spans:
            while (at := len(text[:at].rstrip())) and (
                comment := self._language.comment_at(syntax, at - 1)
            ):
                at = comment[0]
            if text[at - 1 : at] == ",":
                spans.append((at - 1, at + 1))  # Nor may anything be added just after it.
        return spans

    @property
    def doubtful(self) -> SpanSet:
        """The damage, and the first line of each block around it, which it may continue."""
        damaged = SpanSet(self.spans)
        spans, blocks = self.spans, self._top
        for start, end in self.spans:
            if _AWAITS_NAME.search(self._text, start, end) and (
                row := _LINE.search(self._text, end)
            ):
                spans.append(row.span())
        while blocks := [block for block in blocks if damaged.overlaps(block.start, block.end)]:
            spans += [(block.start, line_end(self._text, block.start)) for block in blocks]
            blocks = [child for block in blocks for child in block.children]
        return SpanSet(spans)

    def add(self, offset: int) -> bool:
        """Blanks the smallest block at or before an error that is not blank yet, if any is."""
        found, blocks = None, self._top
        while sound := [b for b in blocks if b.start <= offset and b[:2] not in self._blanked]:
            found, blocks = sound[-1][:2], sound[-1].children
        if found:
            self._blanked.add(found)
        return found is not None

    def may_hide_a_string(self) -> bool:
        """Whether a long string or comment is open, so that nothing tells code from text."""
        rests = (self._long_token.sub("", self._text[start:end]) for start, end in self.spans)
        return any(mark in rest for rest in rests for mark in self._language.long_delimiters)

    def _restore(self, blocks: Sequence[Block], known_damaged: bool = False) -> bool:
        """Puts back as much of these blanked blocks as parses. True if that was all."""
        without = self._blanked - {block[:2] for block in blocks}
        if not blocks or (not known_damaged and self._try(without)):
            return True
        if self._parses_left <= 0:
            return False
        if len(blocks) > 1:
            half = len(blocks) // 2
            self._restore(blocks[half:], known_damaged=self._restore(blocks[:half]))
        elif (children := blocks[0].children) and self._try(without | {c[:2] for c in children}):
            self._restore(children, known_damaged=True)
        return False

    def _try(self, blanked: set[Span]) -> bool:
        if self._checkpoint is not None:
            self._checkpoint()
        self._parses_left -= 1
        if self._parses_left < 0:
            return False
        try:
            self._language.parse(self.masked(blanked), None)
        except SourceError:
            return False
        self._blanked = blanked
        return True

    def _spread(self) -> None:
        """Takes in lines that only their lack of indentation sets apart from the damage."""
        pending = [self._top]
        while pending:
            blocks = pending.pop()
            pending += [block.children for block in blocks if block[:2] not in self._blanked]
            self._spread_to_continued(blocks)
            for earlier, later in pairwise(blocks) if self._language.indentation_matters else ():
                # Damage in a line's indentation hides that it belongs to the block before.
                is_shifted = later[:2] in self._blanked and _IN_MARGIN.match(
                    self._text, later.start
                )
                if is_shifted and earlier.children:
                    self._blanked.add(earlier[:2])
            damaged = [index for index, block in enumerate(blocks) if block[:2] in self._blanked]
            if closing := [index for index in damaged if self._closes_something(blocks[index])]:
                self._blanked.update(block[:2] for block in blocks[damaged[0] : closing[-1]])
            for index in () if self._language.indentation_matters else damaged:
                source = self._text[blocks[index].start : blocks[index].end]
                if index and _surplus(source, ")]", "([") > 0:  # The line above may have opened it.
                    self._blanked.add(blocks[index - 1][:2])
            self._spread_in_brackets(blocks, "([{", ")]}")
            self._spread_in_brackets(blocks[::-1], ")]}", "([{")

    def _spread_to_continued(self, blocks: list[Block]) -> None:
        """Damage that starts with an operator goes on from the last sound code before it."""
        is_continued = False
        for block in reversed(blocks):
            first = self._text[block.start : block.end].lstrip()[0]
            passes_on = block[:2] in self._blanked or first in "/#"
            if is_continued and self._last(block) not in ";}":
                self._blanked.add(block[:2])
            else:
                passes_on = False
            is_continued = passes_on or (block[:2] in self._blanked and first in ".,?:&|*+")

    def _spread_in_brackets(self, blocks: list[Block], opening: str, closing: str) -> None:
        depth, previous = 0, None
        for block in blocks:
            if depth > 0 and self._last(min(block, previous or block)) in ",([{":
                self._blanked.add(block[:2])
            source = self._text[block.start : block.end] if block[:2] in self._blanked else ""
            change = _surplus(source, opening, closing)
            depth, previous = (max(depth, 0) + change if source else 0), block

    def _closes_something(self, block: Block) -> bool:
        source = self._text[block.start : block.end].lstrip()
        return _surplus(source, ")]}", "([{") > 0 or source.startswith("</")

    def _last(self, block: Block) -> str:
        return self._text[block.start : block.end].rstrip()[-1]

    def _blocks(self) -> list[Block]:
        text = self._text
        long_tokens = SpanSet(match.span() for match in self._long_token.finditer(text))
        top: list[Block] = []
        # Each open block: its indentation, start and children, and the list that it will join.
        opened: list[tuple[int, int, list[Block], list[Block]]] = []
        end = 0

        def close_from(depth: int) -> None:
            while opened and opened[-1][0] >= depth:
                _, start, children, siblings = opened.pop()
                siblings.append(Block(start, end, children))

        for row in _LINE.finditer(text):
            depth = len(row[1].expandtabs())
            continues = text[end - 1 : end] == "\\" or long_tokens.overlaps(
                row.start() - 1, row.start()
            )
            if not (continues and opened):
                closes = text.startswith(self._language.closers, row.start(2))
                close_from(depth + closes)
                if not (closes and opened and opened[-1][0] == depth):
                    opened.append((depth, row.start(), [], opened[-1][2] if opened else top))
            end = row.end()
        close_from(0)
        return top


def _surplus(source: str, brackets: str, partners: str) -> int:
    return sum(map(source.count, brackets)) - sum(map(source.count, partners))


def _long_token_pattern(delimiters: Sequence[str]) -> re.Pattern[str]:
    """A closing delimiter is its opening one reversed, and is listed after it."""
    openers = [d for i, d in enumerate(delimiters) if d[::-1] not in delimiters[:i]]
    tokens = [f"{re.escape(opener)}.*?{re.escape(opener[::-1])}" for opener in openers]
    return re.compile("|".join(tokens) or "(?!)", re.DOTALL)
