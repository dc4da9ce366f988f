"""What stands outside the brackets of an expression, which decides if it needs parentheses."""

from __future__ import annotations

from collections.abc import Iterator

from softline.languages.python.building.layout.pieces import break_at
from softline.languages.python.building.style import Rules
from softline.languages.python.building.terms.term import (
    GROUPING,
    LAMBDA,
    OPERATORS,
    OPTIONAL,
    STRINGS,
    TEMPLATE,
    Comment,
    Term,
)


def loosest_operators(term: Term, rules: Rules) -> tuple[int, int]:
    """The highest rank outside brackets, and how many places have it."""
    best = count = 0
    pending = [term]
    while pending:
        term = pending.pop()
        for gap in range(1, len(term.parts)):
            place = (
                None
                if term.kind == STRINGS and rules.rewrites_strings
                else break_at(term, gap, True)
            )
            if place is not None and place.rank >= best:
                best, count = place.rank, count + 1 if place.rank == best else 1
        parts = term.parts[-1:] if term.kind == LAMBDA else term.parts
        if rules.wraps_by_kind:
            parts = [_within(part) for part in parts]
        pending += [part for part in parts if part.flags & OPERATORS and part.kind < GROUPING]
    return best, count


def _within(term: Term) -> Term:
    """What follows `await`, `yield` or a lambda's colon, past its optional parentheses."""
    return term.parts[0] if term.kind == OPTIONAL and len(term.parts) == 1 else term


def unbracketed_comments(term: Term, rules: Rules) -> Iterator[Comment]:
    """Those in the term's own gaps, and in those of its parts that are not brackets."""
    for comments in (term.comments or {}).values():
        yield from comments
    for part in term.parts if term.kind != TEMPLATE else ():
        is_shown = rules.wraps_by_kind and (term.kind == LAMBDA or bool(part.comments))
        if part.kind < GROUPING or (part.kind == OPTIONAL and not is_shown):
            yield from unbracketed_comments(part, rules)


def edge(term: Term, side: int) -> Term | None:
    """The token or pair of brackets that starts (0) or ends (-1) a term, unless a keyword does."""
    while term.kind < GROUPING and term.parts and term.kind != TEMPLATE:
        if term.joints[side]:
            return None
        term = _within(term.parts[side])
    return term
