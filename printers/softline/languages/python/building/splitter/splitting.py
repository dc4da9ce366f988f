"""Splitting a row until its parts fit."""

from __future__ import annotations

from collections.abc import Callable, Set
from itertools import pairwise

from softline.languages.python.building.spelling.comments import is_type_ignore
from softline.languages.python.building.splitter.cuts import (
    NoSplit,
    add_trailing_comma,
    cut_at_last,
    cut_signature,
    inner_breaks,
    is_signature,
    tails_that_fit,
)
from softline.languages.python.building.splitter.parentheses import best_cut
from softline.languages.python.building.splitter.rows import BODY, PIECE, Row, top_rank
from softline.languages.python.building.splitter.tokens import (
    ADDED,
    ARGUMENTS,
    AT_COMMA,
    AT_DOT,
    AT_STRING,
    CLOSE,
    COMMA,
    OPEN,
    OWN_LINE,
    PARAMETERS,
    SHIELDED,
    STAR,
    Token,
)
from softline.languages.python.building.style import Style
from softline.languages.python.parsing.lexical import KEYWORDS

_TARGETS_AT_ONCE = 30


class Splitter:
    """Lays out one logical line."""

    def __init__(self, style: Style) -> None:
        self._style = style
        self._rows: list[Row] = []
        self._always_parenthesize = False
        self._retries = 0

    def lay_out(self, row: Row) -> list[Row]:
        # Each cut looks at the whole row, so a very long `a = b = ...` is taken in stretches.
        start = 0
        for end in _stretch_ends(row):
            self._place(self._continued(row, start, end))
            start = end
        self._place(self._continued(row, start, len(row.tokens)) if start else row)
        return self._rows

    def _continued(self, row: Row, start: int, end: int) -> Row:
        """A stretch of the row, after the last line so far, which is taken back."""
        last_line = self._rows.pop().tokens if start else []
        return Row(row.page, last_line + row.tokens[start:end], row.depth, row.role)

    def _place(self, row: Row) -> None:
        if _may_stay_whole(row):
            self._rows.append(row)
            return
        for split in self._ways_to_split(row):
            try:
                parts = split(row)
            except NoSplit:
                continue
            if len(parts) > 1:
                break
        else:
            is_crowded = row.has_own_line_comment() or row.would_merge_type_ignores()
            self._rows += _around_comments(row) if is_crowded else [row]
            return
        first, retries = len(self._rows), self._retries
        for part in parts:
            self._place(part)
        if split == self._at_last_bracket and retries == self._retries:
            self._reconsider(row, first)

    def _ways_to_split(self, row: Row) -> list[Callable[[Row], list[Row]]]:
        if row.is_bracketed:
            return [self._at_top_rank, _at_comments, self._at_last_bracket]
        if is_signature(row):
            return [self._at_parameters]
        return [self._at_last_bracket]

    def _at_parameters(self, row: Row) -> list[Row]:
        return cut_signature(row, self._style).rows()

    def _at_last_bracket(self, row: Row) -> list[Row]:
        """Or at an earlier one, if that makes the first line fit and the rest shares a line."""
        for passed in tails_that_fit(row):
            parts = self._cut(row, passed)
            if parts[0].fits() or _opens_commented_annotation(parts[0]):
                return parts
        return self._cut(row, frozenset())

    def _cut(self, row: Row, passed: Set[Token]) -> list[Row]:
        cut = cut_at_last(row, passed, self._style)
        if not self._always_parenthesize:
            cut = best_cut(row, cut, passed, self._style)
        return cut.rows()

    def _reconsider(self, row: Row, first: int) -> None:
        """If the first line is too long, uses optional parentheses, provided that all then fits."""
        rows = self._rows
        head = rows[first]
        if self._always_parenthesize or head.fits(hugged=True):
            return
        hidden = row.optional_brackets()
        if not hidden or any(bracket.text for bracket in hidden) or row.has_multiline_string():
            return
        if head.would_misplace_type_comment() or head.is_pinned_by_type_ignore():
            return
        if _opens_commented_annotation(head):
            return
        if row.tokens[-1].kind == COMMA and row.tokens[-1].start == ADDED:
            return
        self._retries += 1
        self._rows, self._always_parenthesize = [], True
        self._place(row)
        if all(line.fits(hugged=True) for line in self._rows):
            rows[first:] = self._rows
        else:
            for bracket in hidden:
                bracket.text = ""
        self._rows, self._always_parenthesize = rows, False

    def _at_top_rank(self, row: Row) -> list[Row]:
        """At each comma, or each operator of the lowest precedence."""
        rank, places = top_rank(inner_breaks(row))
        if not places or (rank == AT_DOT and len(places) == 1):
            raise NoSplit
        tokens = list(row.tokens)
        if rank == AT_COMMA and row.role == BODY and self._takes_trailing_comma(row):
            add_trailing_comma(tokens)
        if rank not in (AT_COMMA, AT_STRING):
            for index in places:
                # A comment after an operator stays on its line when the operator moves down.
                if tokens[index].comments and tokens[index - 1].kind != OWN_LINE:
                    tokens[index - 1].comments += tokens[index].comments
                    tokens[index].comments = ()
        pieces = [tokens[start:end] for start, end in pairwise([0, *places, len(tokens)])]
        if row.has_own_line_comment():
            pieces = [part for piece in pieces for part in _between_comments(piece)]
        return [Row(row.page, piece, row.depth, PIECE) for piece in pieces]

    def _takes_trailing_comma(self, row: Row) -> bool:
        """Old versions allow none after `*args` or `**kwargs`."""
        needed = 6 if row.enclosure & PARAMETERS else 5 if row.enclosure & ARGUMENTS else 0
        if not needed or not any(token.traits & STAR for token in row.tokens):
            return True
        starts = [0, *(index for _, index in inner_breaks(row))]
        has_star = any(_first_code(row.tokens, index).traits & STAR for index in starts)
        return not has_star or self._style.version() >= needed


def _stretch_ends(row: Row) -> list[int]:
    if len(row.tokens) < 2 * _TARGETS_AT_ONCE or row.has_own_line_comment():
        return []
    return row.assignments()[_TARGETS_AT_ONCE::_TARGETS_AT_ONCE]


def _may_stay_whole(row: Row) -> bool:
    if len(row.tokens) == 1:
        return True
    if row.explodes or row.has_magic_comma() or row.would_misplace_type_comment():
        return False
    if row.has_comment_in_concatenation():
        return False
    return row.fits(hugged=True) or (
        row.is_pinned_by_type_ignore() and not row.has_own_line_comment()
    )


def _opens_commented_annotation(head: Row) -> bool:
    """`name: list[  # comment`, which no other split would make shorter."""
    if head.is_bracketed or not head.tokens[-1].comments:
        return False
    marks = [token.text for token in head.tokens if token.text in (":", "=")]
    is_annotation = marks == [":"] and head.tokens[0].text not in KEYWORDS
    return is_annotation and head.fits(spare=-len("  ".join(["", *head.comments()])))


def _first_code(tokens: list[Token], index: int) -> Token:
    while tokens[index].kind == OWN_LINE and index + 1 < len(tokens):
        index += 1
    return tokens[index]


def _at_comments(row: Row) -> list[Row]:
    if not row.has_own_line_comment():
        raise NoSplit
    return [Row(row.page, piece, row.depth, PIECE) for piece in _between_comments(row.tokens)]


def _between_comments(tokens: list[Token]) -> list[list[Token]]:
    """Own-line comments, and the runs of code between them.

    Those in brackets are left for later, unless they are among targets or lambda parameters.
    """
    edges = {0, len(tokens)}
    bracket_end = -1
    shields = any(token.text in ("for", "lambda") for token in tokens)
    for index, token in enumerate(tokens):
        if token.kind == OWN_LINE:
            if index > bracket_end or (shields and _is_shielded(tokens, index)):
                edges |= {index, index + 1}
        elif token.kind == CLOSE and token.traits & SHIELDED and tokens[index - 1].kind == COMMA:
            # Once a comment has broken these brackets open, a comma ends its line.
            inside = tokens[max(index - token.reach, 0) : index]
            if shields and any(inner.kind == OWN_LINE for inner in inside):
                edges.add(index)
        elif token.kind == OPEN:
            bracket_end = max(bracket_end, index + token.reach)
    return [tokens[start:end] for start, end in pairwise(sorted(edges))]


def _is_shielded(tokens: list[Token], index: int) -> bool:
    return any(token.traits & SHIELDED for token in tokens[max(index - 1, 0) : index + 2])


def _around_comments(row: Row) -> list[Row]:
    """The last resort: whatever else is true, these comments need a line each."""
    tokens = row.tokens
    edges = {0, len(tokens)}
    for index, token in enumerate(tokens):
        if token.kind == OWN_LINE:
            edges |= {index, index + 1}
        elif any(map(is_type_ignore, token.comments)):
            edges.add(index + 1)
        if token.kind == CLOSE and not token.text and token.reach <= index:
            tokens[index - token.reach].text, token.text = "(", ")"
    return [Row(row.page, tokens[a:b], row.depth, PIECE) for a, b in pairwise(sorted(edges))]
