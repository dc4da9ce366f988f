"""Whether to split at optional parentheses, or at a bracket inside them."""

from __future__ import annotations

from collections.abc import Set

from softline.languages.python.building.splitter.cuts import Cut, NoSplit, cut_at_last
from softline.languages.python.building.splitter.rows import Row, printed_length, top_rank
from softline.languages.python.building.splitter.tokens import (
    AT_COMMA,
    AT_DOT,
    CLOSE,
    DOT,
    IMPORTED,
    OPEN,
    OWN_LINE,
    STRING,
    SUBSCRIPT,
    Token,
    is_multiline_string,
)
from softline.languages.python.building.style import Style


def best_cut(row: Row, cut: Cut, passed: Set[Token], style: Style) -> Cut:
    """`cut`, or an earlier one if it is at optional parentheses that the row is better without."""
    if cut.opening.text or cut.opening.traits & IMPORTED or not _may_go_bare(cut):
        return cut
    passed = {cut.closing, *passed}
    try:
        inner = cut_at_last(row, passed, style)
        if _is_better(inner, cut):
            return best_cut(row, inner, passed, style)
    except NoSplit:
        is_pattern = row.tokens[0].text == "case" and row.tokens[1] is cut.opening
        if is_pattern or _count_assignments(row) > 1:
            return cut
        if not (_can_be_split(cut.body) or cut.body.fits()):
            raise
        if cut.head.has_multiline_string() or cut.tail.has_multiline_string():
            raise
    return cut


def _may_go_bare(cut: Cut) -> bool:
    """Whether the contents of optional parentheses would read well, split at their own brackets."""
    body = cut.body
    if cut.opening.comments or _has_unbracketed_comment(body):
        return False
    rank, places = top_rank(body.breaks())
    if not places:
        return True
    if len(places) > 1 or (rank == AT_COMMA and _is_with_statement(cut.head)):
        return False
    if rank == AT_DOT:
        return True
    tokens = body.tokens
    first, last = tokens[0], tokens[-1]
    if first.kind == OPEN and first.reach > 1 and _fits_after_first_bracket(body):
        return True
    if last.kind != CLOSE or last.traits & SUBSCRIPT or last.reach == 1:
        return False
    return is_multiline_string(first) or _fits_before_last_bracket(body)


def _has_unbracketed_comment(body: Row) -> bool:
    if not body.has_own_line_comment():
        return False
    tokens = body.tokens
    index = 0
    while index < len(tokens) and tokens[index].kind != OWN_LINE:
        token = tokens[index]
        index += token.reach + 1 if token.kind == OPEN and token.text else 1
    return index < len(tokens)


def _is_with_statement(head: Row) -> bool:
    return any(token.text == "with" for token in head.tokens[:2])


def _fits_after_first_bracket(body: Row) -> bool:
    """Whether the text from the first closing bracket to the next opening one fits on a line."""
    if body.has_multiline_string():
        return False
    room = body.room
    for token in body.tokens[body.tokens[0].reach :]:
        room -= printed_length(token)
        if room < 0 or token.kind == OPEN:
            break
    return room >= 0


def _fits_before_last_bracket(body: Row) -> bool:
    """Whether the text up to the last pair of brackets fits, or has other brackets to split at."""
    before = body.tokens[: len(body.tokens) - body.tokens[-1].reach]
    if any("\n" in token.text for token in before):
        return False
    if any(token.kind == OPEN for token in before[:-1]):
        return True
    return sum(map(printed_length, before)) <= body.room


def _is_better(inner: Cut, optional: Cut) -> bool:
    if any(row.is_pinned_by_type_ignore() for row in (inner.head, inner.body, inner.tail)):
        return True
    target = optional.head
    if len(target.tokens) < 2 or target.tokens[-2].text != "=":
        return True
    # An assignment whose target has brackets: splitting the value beats splitting the target.
    if not any(token.kind in (OPEN, CLOSE) for token in target.tokens[:-1]):
        return True
    if not target.fits(spare=1) or target.has_magic_comma():
        return True
    assignments = _count_assignments(inner.head)
    if _count_assignments(target) > max(assignments, 1):
        return False
    for token in reversed(inner.head.tokens):
        if token.text == "=":
            break
        if token.kind == CLOSE:
            return True
    return assignments > 0 and inner.head.fits()


def _count_assignments(row: Row) -> int:
    return sum(token.text == "=" for token in row.tokens)


def _can_be_split(body: Row) -> bool:
    tokens = body.tokens
    return len(tokens) > 1 and not (tokens[0].kind == STRING and tokens[1].kind == DOT)
