"""Cutting a row in three at a pair of brackets, and choosing the pair."""

from __future__ import annotations

from collections.abc import Iterator, Set

from softline.languages.python.building.splitter.rows import (
    BODY,
    PIECE,
    STATEMENT,
    TAIL,
    Row,
    printed_length,
    top_rank,
)
from softline.languages.python.building.splitter.tokens import (
    AT_COMMA,
    ATOM,
    CLOSE,
    COMMA,
    FROZEN,
    IMPORTED,
    MAGIC,
    NEEDS_COMMA,
    OPEN,
    OWN_LINE,
    PARAMETERS,
    Token,
    added,
)
from softline.languages.python.building.style import Style


class NoSplit(Exception):
    """The row cannot usefully be split in the way that was tried."""


class Cut:
    """A row as a head that ends in a bracket, an indented body, and a tail."""

    def __init__(self, row: Row, opening: int, closing: int, style: Style) -> None:
        tokens, page = row.tokens, row.page
        self.opening, self.closing = tokens[opening], tokens[closing]
        self.head = Row(page, tokens[: opening + 1], row.depth, STATEMENT)
        self.body = Row(page, tokens[opening + 1 : closing], row.depth + 1, BODY)
        self.body.enclosure = self.opening.traits
        self.tail = Row(page, tokens[closing:], row.depth, TAIL)
        if _always_ends_in_comma(self.opening, self.body.tokens):
            add_trailing_comma(self.body.tokens)
        ends_in_comma = self.body.tokens[-1].kind == COMMA
        if self.opening.traits & ATOM or (ends_in_comma and style.magic_comma):
            self.body.explodes = top_rank(inner_breaks(self.body))[0] == AT_COMMA

    def rows(self) -> list[Row]:
        """Commits to the cut: optional parentheses stay visible from here on."""
        if not self.opening.text:
            self.opening.text, self.closing.text = "(", ")"
        return [row for row in (self.head, self.body, self.tail) if row.tokens]


def inner_breaks(row: Row) -> list[tuple[int, int]]:
    return [place for place in row.breaks() if place[1] < len(row.tokens)]


def _always_ends_in_comma(opening: Token, body: list[Token]) -> bool:
    if not opening.traits & PARAMETERS:
        return bool(opening.traits & IMPORTED)
    return not _has_comma_outside_annotation(body)


def _has_comma_outside_annotation(parameter: list[Token]) -> bool:
    index = 0
    while index < len(parameter) and parameter[index].text not in ("=", ","):
        index += parameter[index].reach + 1 if parameter[index].kind == OPEN else 1
    return any(token.kind == COMMA for token in parameter[index:])


def add_trailing_comma(tokens: list[Token]) -> None:
    """After the last code, which own-line comments may follow."""
    index = len(tokens)
    while index and tokens[index - 1].kind == OWN_LINE and not tokens[index - 1].traits & FROZEN:
        index -= 1
    if index and tokens[index - 1].kind not in (COMMA, OWN_LINE):
        comma = added(COMMA, ",")
        comma.rank = AT_COMMA
        tokens.insert(index, comma)


def cut_at_last(row: Row, passed: Set[Token], style: Style) -> Cut:
    """At the last brackets that hold something, but for those that close in `passed`."""
    tokens = row.tokens
    for index in range(len(tokens) - 1, -1, -1):
        token = tokens[index]
        if token.kind == CLOSE and token.reach > 1 and token not in passed:
            if token.reach <= index:
                return Cut(row, index - token.reach, index, style)
            if token.text or row.role != PIECE:
                break
    raise NoSplit


def cut_signature(row: Row, style: Style) -> Cut:
    """At the first parentheses that hold something, or else at the type parameters."""
    tokens = row.tokens
    fallback = None
    index = 0
    while index < len(tokens):
        token = tokens[index]
        if token.kind == OPEN:
            closing = index + token.reach
            if closing >= len(tokens):
                break
            if token.reach > 1 and token.text != "[":
                return Cut(row, index, closing, style)
            if token.reach > 1 and fallback is None:
                fallback = index
            index = closing
        index += 1
    if fallback is None:
        raise NoSplit
    return Cut(row, fallback, fallback + tokens[fallback].reach, style)


def is_signature(row: Row) -> bool:
    """Whether it starts a function, with no magic comma in its return annotation."""
    tokens = row.tokens
    if "def" not in (tokens[0].text, tokens[min(1, len(tokens) - 1)].text):
        return False
    arrow = next((index for index, token in enumerate(tokens) if token.text == "->"), len(tokens))
    return not any(token.traits & MAGIC for token in tokens[arrow:])


def tails_that_fit(row: Row) -> Iterator[Set[Token]]:
    """Ever larger sets of closing brackets to pass over, while what they end fits on one line."""
    if not row.has_magic_comma():
        yield frozenset()
    tokens = row.tokens
    passed: set[Token] = set()
    pending: list[Token] = []
    has_candidate = False
    opening = len(tokens)
    room = row.room
    for index in range(len(tokens) - 1, -1, -1):
        token = tokens[index]
        room -= printed_length(token) - (0 if index else len(token.space))
        if room < 0 or token.comments or token.kind == OWN_LINE or "\n" in token.text:
            return
        if token.kind != CLOSE:
            continue
        previous = tokens[index - 1].kind if index else None
        is_outermost = index < opening and previous != OPEN
        if is_outermost and has_candidate:
            passed.update(pending)
            pending.clear()
            yield passed
        if previous == COMMA and not (token.traits & NEEDS_COMMA and token.text == ")"):
            return
        if not is_outermost or token.text:
            pending.append(token)
        if is_outermost and token.text:
            has_candidate, opening = True, index - token.reach
