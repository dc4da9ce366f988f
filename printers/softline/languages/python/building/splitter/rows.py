"""A run of tokens that is a candidate for one line of output, and how it measures."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from softline.doc.width import display_width
from softline.languages.python.building.spelling.comments import is_type_comment, is_type_ignore
from softline.languages.python.building.splitter.powers import hugged_text
from softline.languages.python.building.splitter.tokens import (
    ADDED,
    AT_DOT,
    AT_STRING,
    CLOSE,
    COMMA,
    MAGIC,
    OPEN,
    OPTIONAL,
    OWN_LINE,
    STANDS_ALONE,
    STRING,
    Token,
    is_multiline_string,
)

# Where a row comes from.
STATEMENT = 0  # A whole logical line, or what precedes an opening bracket.
BODY = 1  # All that a pair of brackets holds.
PIECE = 2  # Part of a body.
TAIL = 3  # From a closing bracket on.


class Page:
    """What all the rows of one logical line share. The flags spare most lines most searches."""

    def __init__(self, text: str, room: int, indent_width: int) -> None:
        self.text = text
        self.room = room
        """Columns to the right of the statement's indentation."""
        self.indent_width = indent_width
        self.margin_width = 0
        self.has_comments = False
        self.has_multiline = False
        self.has_power = False
        self.has_magic = False


class Row:
    __slots__ = ("depth", "enclosure", "explodes", "page", "role", "room", "tokens")

    def __init__(self, page: Page, tokens: list[Token], depth: int, role: int) -> None:
        self.page = page
        self.tokens = tokens
        self.depth = depth
        self.role = role
        self.room = page.room - depth * page.indent_width
        self.enclosure = 0
        """For a body, the traits of its brackets."""
        self.explodes = False
        """Whether its items go one to a line even if they would fit together."""

    @property
    def is_bracketed(self) -> bool:
        return self.role in (BODY, PIECE)

    def text(self, hugged: bool = True) -> str:
        tokens = self.tokens
        if not tokens:
            return ""
        if hugged and self.page.has_power:
            code = hugged_text(tokens)
        else:
            code = "".join([token.space + token.text for token in tokens])[len(tokens[0].space) :]
        return "  ".join([code, *self.comments()]) if self.page.has_comments else code

    def comments(self) -> list[str]:
        """In the order of printing: `# type: ignore` only counts at the start of a comment."""
        comments = [comment for token in self.tokens for comment in token.comments]
        return sorted(comments, key=lambda comment: not is_type_ignore(comment))

    def fits(self, hugged: bool = False, spare: int = 0) -> bool:
        page = self.page
        if len(self.tokens) > 3 * page.room + 20 and not page.has_multiline:
            return False
        if self.has_own_line_comment():
            return False
        text = self.text(hugged)
        room = self.room - spare
        if "\n" not in text:
            return display_width(text) <= room
        first, last = text[: text.index("\n")], text[text.rindex("\n") + 1 :]
        if display_width(first) > room or display_width(last) > page.room + page.margin_width:
            return False
        return self._holds_string_snugly()

    def _holds_string_snugly(self) -> bool:
        """Whether it has one multi-line string at most, and no comma in the brackets around it."""
        tokens = self.tokens
        strings = [index for index, token in enumerate(tokens) if is_multiline_string(token)]
        if not strings:
            return True
        at = strings[0]
        if len(strings) > 1 or tokens[at].traits & STANDS_ALONE:
            return False
        for index, token in enumerate(tokens[:at]):
            if token.kind == OPEN and at < index + token.reach:
                inside = _outermost(tokens, index + 1, min(index + token.reach, len(tokens)))
                if any(token.kind == COMMA for _, token in inside):
                    return False
        commas = (index for index, token in _outermost(tokens) if token.kind == COMMA)
        return not self.is_bracketed or next(commas, len(tokens)) >= len(tokens) - 1

    def has_own_line_comment(self) -> bool:
        return self.page.has_comments and any(token.kind == OWN_LINE for token in self.tokens)

    def has_multiline_string(self) -> bool:
        return self.page.has_multiline and any(map(is_multiline_string, self.tokens))

    def has_magic_comma(self) -> bool:
        if not self.page.has_magic or self.role == TAIL:
            return False
        return any(token.traits & MAGIC for token in self.tokens[:0:-1])

    def would_misplace_type_comment(self) -> bool:
        """Whether joining its comments at its end would change what a `# type:` comment means."""
        if not self.page.has_comments or not self.tokens:
            return False
        tokens = self.tokens
        ending = 2 if tokens[-1].kind == COMMA or not tokens[-1].text else 1
        seen = False
        for index, token in enumerate(tokens):
            for comment in token.comments:
                is_early = index < len(tokens) - ending and not is_type_ignore(comment)
                if is_type_comment(comment) and (seen or is_early):
                    return True
                seen = True
        return False

    def has_comment_in_concatenation(self) -> bool:
        """Such strings keep a line each, so that it stays clear which one is meant."""
        if not self.page.has_comments:
            return False
        # Any comment in the row would end up after its last token.
        commented = {token for token in self.tokens if token.comments}
        commented.update(self.tokens[-1:] if commented else ())
        return any(
            first.kind == second.kind == STRING and (first in commented or second in commented)
            for first, second in pairwise(self.tokens)
        )

    def would_merge_type_ignores(self) -> bool:
        return self.is_bracketed and sum(map(is_type_ignore, self.comments())) > 1

    def is_pinned_by_type_ignore(self) -> bool:
        """A `# type: ignore` covers its line, so what was written on one line stays so."""
        if not self.page.has_comments:
            return False
        if not any(is_type_ignore(c) for token in self.tokens[-2:] for c in token.comments):
            return False
        starts = [token.start for token in self.tokens if token.start != ADDED]
        return not starts or self.page.text.find("\n", starts[0], starts[-1]) < 0

    def optional_brackets(self) -> list[Token]:
        """Both halves of the optional parentheses that it holds whole."""
        tokens = self.tokens
        return [
            bracket
            for index, token in enumerate(tokens if self.role != TAIL else ())
            if token.traits & OPTIONAL and token.kind == CLOSE and token.reach <= index
            for bracket in (tokens[index - token.reach], token)
        ]

    def assignments(self) -> list[int]:
        """The index of each `=` outside brackets."""
        return [index for index, token in _outermost(self.tokens) if token.text == "="]

    def breaks(self) -> list[tuple[int, int]]:
        """The rank and token index of each place outside brackets where a line could start."""
        tokens = self.tokens
        places = []
        for index, token in _outermost(tokens):
            rank = token.rank
            if not rank:
                continue
            if token.kind == COMMA:
                places.append((rank, index + 1))
            elif index and not (
                (rank == AT_DOT and tokens[index - 1].kind not in (CLOSE, OWN_LINE))
                or (rank == AT_STRING and tokens[index - 1].kind != STRING)
            ):
                places.append((rank, index))
        return places


def _outermost(
    tokens: list[Token], index: int = 0, end: int | None = None
) -> Iterator[tuple[int, Token]]:
    end = len(tokens) if end is None else end
    while index < end:
        token = tokens[index]
        yield index, token
        index += token.reach + 1 if token.kind == OPEN else 1


def top_rank(breaks: list[tuple[int, int]]) -> tuple[int, list[int]]:
    """The highest rank, and the places that have it."""
    best = max(breaks)[0] if breaks else 0
    return best, [index for rank, index in breaks if rank == best]


def printed_length(token: Token) -> int:
    length = len(token.space) + len(token.text)
    return length + sum(map(len, token.comments)) if token.comments else length
