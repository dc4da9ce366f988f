"""How an expression can break, which decides whether it takes parentheses."""

from __future__ import annotations

from softline.languages.python.building.layout.operators import (
    edge,
    loosest_operators,
    unbracketed_comments,
)
from softline.languages.python.building.layout.pieces import AT_DOT, break_at
from softline.languages.python.building.style import RUFF
from softline.languages.python.building.terms.term import (
    APART,
    AWAIT,
    CHAIN,
    COMMENTED,
    GROUPING,
    HOLDS_COMMENTS,
    INDEX,
    LAMBDA,
    LISTS,
    MULTILINE,
    OPERATION,
    OPTIONAL,
    TEMPLATE,
    UNARY,
    YIELD,
    Term,
    is_long_string,
    ungrouped,
)

ENCLOSED = 0  # It starts with brackets of its own, or is a string of several lines.
PLAIN = 1  # It breaks at brackets that come later, if at all.
LOOSE = 2  # It breaks at operators.


def breadth(term: Term) -> int:
    kind = term.kind
    if kind >= GROUPING:
        return breadth(term.parts[0]) if kind == OPTIONAL and len(term.parts) == 1 else ENCLOSED
    if kind <= TEMPLATE:
        return ENCLOSED if kind == TEMPLATE or is_long_string(term) else PLAIN
    first = term.parts[0] if term.parts else None
    if first is None:
        return ENCLOSED  # A bare `yield`.
    if kind == CHAIN:
        is_commented = first.kind == GROUPING and (first.comments or {}).get(1)
        return LOOSE if is_commented or _is_fluent(term) else breadth(first)
    if kind == AWAIT and first.kind == OPTIONAL and first.start < first.parts[0].start:
        return ENCLOSED  # It was written with parentheses.
    if kind in (UNARY, AWAIT, YIELD):
        return breadth(first)
    return ENCLOSED if _is_filled_text(term) else LOOSE


def _is_fluent(chain: Term) -> bool:
    """Whether it breaks at its dots, which takes two that follow a call or a subscript."""
    return sum([break_at(chain, gap, False) is not None for gap in range(1, len(chain.parts))]) > 1


def _is_filled_text(term: Term) -> bool:
    '''`"""two lines""" % (values)`'''
    if term.kind != OPERATION or len(term.parts) != 2 or term.joints[1] in (" and ", " or "):
        return False
    string, values = term.parts
    is_commented = term.comments or values.comments
    return is_long_string(string) and _ends_in_full_brackets(values) and not is_commented


def _ends_in_full_brackets(term: Term) -> bool:
    last = term.parts[-1] if term.kind == CHAIN else term
    return GROUPING <= last.kind < OPTIONAL and bool(last.parts or last.comments)


def is_call(term: Term) -> bool:
    """Or a subscript, if it breaks at its brackets alone."""
    return term.kind == CHAIN and term.parts[-1].kind >= GROUPING and breadth(term) != LOOSE


def may_go_bare(term: Term) -> bool:
    """Whether it reads well when broken at its own brackets alone.

    It has one of its loosest operators at most, with brackets at one end that are no subscript:

    if name in (
        a, b
    ):
    """
    if not _has_brackets(term) or needs_room(term):
        return False
    rank, count = loosest_operators(term, RUFF)
    if count != 1 or rank == AT_DOT:
        return count <= 1
    first, last = edge(term, 0), edge(term, -1)
    if first is not None and _ends_in_full_brackets(first):
        return True
    if last is None or not _ends_in_full_brackets(last):
        return False
    last = ungrouped(last)
    return (last.parts[-1] if last.kind == CHAIN else last).kind != INDEX


def _has_brackets(term: Term) -> bool:
    if GROUPING <= term.kind < OPTIONAL:
        return True
    return term.kind != TEMPLATE and any(map(_has_brackets, term.parts))


def needs_room(term: Term) -> bool:
    """Whether it has a line break outside its brackets, which only parentheses can hold."""
    if GROUPING <= term.kind < OPTIONAL:
        return not term.parts and bool(term.comments)
    if term.kind <= TEMPLATE:
        return bool(term.flags & MULTILINE)
    if term.kind == LAMBDA and term.parts[-1].kind == OPTIONAL:
        body = term.parts[-1].parts[0]
        return not (body.kind >= GROUPING or is_call(body)) or needs_room(body)
    return bool(term.traits & APART) or any(map(needs_room, term.parts))


def holds_comments(optional: Term) -> bool:
    """Whether optional parentheses have to stay for a comment's sake."""
    if not optional.flags & COMMENTED:
        return False
    comments = list(unbracketed_comments(optional, RUFF))
    if any(comment.is_own_line or comment.ends_line or not comment.waits for comment in comments):
        return True
    own = optional.comments or {}
    last = own.get(len(optional.parts), [])
    is_list = len(optional.parts) > 1 or optional.traits & LISTS
    shape = LOOSE if is_list else breadth(optional.parts[0])
    if own.get(0) or (len(comments) > len(last) and optional.flags & MULTILINE):
        return True
    if shape == LOOSE:
        return bool(comments)
    # a = [b]  # A comment after brackets can leave the parentheses.
    return bool(last and (shape == PLAIN or optional.traits & HOLDS_COMMENTS))
