"""Where Ruff's style puts a comment that stands between the parts of a term."""

from __future__ import annotations

from softline.languages.python.building.terms.term import (
    ALIAS,
    ARGUMENTS,
    AWAIT,
    CHAIN,
    CLAUSE,
    COMMENTED,
    CONDITIONAL,
    GROUPING,
    HOLDS_COMMENTS,
    INDEX,
    KEYWORD,
    LAMBDA,
    OPERATION,
    OPTIONAL,
    PAIR,
    PARAMETER,
    SLICE,
    STARRED,
    TEMPLATE,
    UNARY,
    WALRUS,
    YIELD,
    Comment,
    Term,
    add_comment,
)

_COMPARISONS_AND_LOGIC = frozenset(
    {"<", ">", "<=", ">=", "==", "!=", "in", "not in", "is", "is not", "and", "or"}
)


def settle_gap(term: Term, gap: int, comments: list[Comment], text: str) -> None:
    """Unless a rule says more, one on a line of its own leads the next part, and any other trails
    the part before it."""
    kind = term.kind
    if gap == len(term.parts) and (gap or kind < GROUPING) and kind != SLICE:
        for comment in comments:
            comment.waits, comment.is_late = True, kind < GROUPING
    elif kind == ALIAS and term.traits & HOLDS_COMMENTS:
        for comment in comments:
            comment.waits = comment.waits or not comment.is_late
        if late := [comment for comment in comments if comment.is_late]:
            _move(term, gap, late, term.parts[gap])
    elif _takes_comments_before_it(term, gap, comments):
        _move(term, gap, comments, term.parts[gap])
    elif kind in (STARRED, KEYWORD):
        _lead_whole(term, gap, comments)
    elif kind == CHAIN:
        # (a)  # b
        # .c
        is_after_group = term.parts[gap - 1].kind == GROUPING and term.joints[gap] == "."
        for comment in comments:
            comment.ends_line = comment.waits and (comment.is_late or is_after_group)
    elif kind == OPERATION:
        term.joints = [" ** " if joint == "**" else joint for joint in term.joints]
        _around_operator(term.joints[gap].strip(), comments, text, term.parts[gap - 1].end)
    elif kind == CONDITIONAL:
        # a if  # b       # b
        #    c         if c
        for comment in comments:
            comment.waits = comment.waits and not comment.is_late
            comment.is_late = False
    elif kind == PARAMETER and gap == 1 and term.joints[1] == ": ":
        for comment in comments:
            comment.waits = False
        _lead_whole(term, gap, [comment for comment in comments if not comment.is_late])
    elif kind in (PAIR, PARAMETER, WALRUS, ALIAS, SLICE, LAMBDA):
        for comment in comments:
            comment.waits = comment.waits and (kind != PAIR or comment is comments[0])
            comment.ends_line = comment.waits
            comment.is_late = comment.is_late or kind in (PAIR, PARAMETER)
    elif kind in (UNARY, CLAUSE):
        is_broken = any(comment.is_own_line for comment in comments)
        for comment in comments:
            comment.ends_line = comment.waits and is_broken
    else:
        _between_items(gap, comments)


def _between_items(gap: int, comments: list[Comment]) -> None:
    """Only the first can share the line of an opening bracket."""
    for comment in comments:
        comment.is_late = comment.is_own_line or not gap
        comment.waits = comment.waits and bool(gap or comment is comments[0])


def _takes_comments_before_it(term: Term, gap: int, comments: list[Comment]) -> bool:
    """`await  # a` and then `b` give `await (  # a`."""
    if gap == len(term.parts):
        return False
    kind = term.parts[gap].kind
    if term.kind in (AWAIT, YIELD, LAMBDA):
        return kind in (OPTIONAL, GROUPING)
    if term.kind == ARGUMENTS and len(term.parts) == 1:
        return kind == GROUPING and comments[0].is_own_line
    return term.kind == CHAIN and kind == INDEX and comments[-1].is_own_line


def _move(term: Term, gap: int, comments: list[Comment], bracket: Term) -> None:
    assert term.comments is not None
    term.comments[gap] = [comment for comment in term.comments[gap] if comment not in comments]
    if not term.comments[gap]:
        del term.comments[gap]
    for comment in comments:
        comment.is_late = True
        add_comment(bracket, 0, comment)
    assert bracket.comments is not None
    is_below = False
    for comment in bracket.comments[0]:
        is_below = is_below or comment.is_own_line
        comment.waits = not is_below


def _lead_whole(term: Term, gap: int, comments: list[Comment]) -> None:
    """`*  # a` and then `b` give `# a` and then `*b`."""
    assert term.comments is not None
    term.comments[gap] = [comment for comment in term.comments[gap] if comment not in comments]
    for comment in comments:
        comment.waits = comment.is_late = False
        add_comment(term, 0, comment)


def _around_operator(operator: str, comments: list[Comment], text: str, start: int) -> None:
    """After an operator that has a line to itself, a comment stays. Others trail the operand."""
    for comment in comments:
        if not comment.is_late:
            comment.waits = True
        elif comment.waits:
            is_alone = "\n" in text[start : comment.start]
            comment.is_late = comment.ends_line = (
                is_alone and operator not in _COMPARISONS_AND_LOGIC
            )


def hoist_leading(term: Term) -> None:
    """Hands the comments that lead a part to the gap before it, so that they start a line."""
    for index, part in enumerate(term.parts):
        if not part.flags & COMMENTED or part.kind == TEMPLATE:
            continue
        hoist_leading(part)
        if term.kind == CONDITIONAL and index and part.kind == GROUPING and part.comments:
            # Even from inside parentheses, they go above the `if` or `else`.
            for comment in part.comments.pop(0, ()):
                comment.waits = comment.is_late = False
                add_comment(term, index, comment)
        elif part.kind < GROUPING and part.comments and part.parts:
            for comment in [it for it in part.comments.get(0, ()) if not it.is_late]:
                part.comments[0].remove(comment)
                comment.is_late = bool(index or term.joints[0] or term.kind >= GROUPING)
                add_comment(term, index, comment)
