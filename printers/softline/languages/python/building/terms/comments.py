"""Finding the gap of each comment in a logical line, and the side of the joint that it takes."""

from __future__ import annotations

import re
from bisect import bisect_right
from operator import attrgetter

from softline.languages.python.building.spelling.comments import (
    is_type_comment,
    spell_comment,
)
from softline.languages.python.building.style import Rules
from softline.languages.python.building.terms.placement import hoist_leading, settle_gap
from softline.languages.python.building.terms.term import (
    ASSIGNMENT,
    COMMENTED,
    GROUPING,
    LAMBDA,
    OPTIONAL,
    STATEMENT,
    STRINGS,
    TARGETS,
    TEMPLATE,
    Comment,
    Term,
    add_comment,
    is_dotted_name,
)
from softline.languages.python.parsing.lexical import comment_spans
from softline.syntax.positions import starts_line

_CONTINUATION = re.compile(r"[^\s\\][ \t;]*\\\n[ \t]*\Z")
_NO_JOINT = re.compile(r"(?>[\s()\\]++|#.*+)*+")
# In Ruff's style these never make a line break, which would part them from their code.
_PRAGMA = re.compile(
    r"#\s*(?:(?i:noqa)|nosec|(?:type|pyright|pyrefly|pylint|flake8|ruff|isort|ty):)"
)
_START = attrgetter("start")


def attach_comments(root: Term, text: str, end: int, rules: Rules) -> None:
    """`end` is past the comment that trails the line."""
    commented: dict[Term, None] = {}
    for start, stop in comment_spans(text, root.start, end):
        is_own_line = starts_line(text, start)
        if is_own_line and start > root.end and _CONTINUATION.search(text, root.start, start):
            is_own_line = False
        comment = Comment(spell_comment(text[start:stop], rules), start, stop, is_own_line)
        term, gap = find_gap(root, start)
        comment.is_late = is_past_joint(term, gap, start, text)
        if rules.comments_break_lines:
            pragma = _PRAGMA.search(comment.measured)
            comment.measured = (
                comment.measured[: pragma.start()].rstrip(" #") if pragma else comment.measured
            )
        else:
            term, gap = _as_black_reads_it(root, term, gap, comment)
        add_comment(term, gap, comment)
        commented[term] = None
    if rules.comments_break_lines:
        # Inner terms first, since outer ones hand comments down to them.
        for term in sorted(commented, key=lambda it: it.end - it.start):
            for gap, comments in list((term.comments or {}).items()):
                settle_gap(term, gap, comments, text)
        hoist_leading(root)


def find_gap(root: Term, offset: int) -> tuple[Term, int]:
    """Marks the terms on the way as commented."""
    term = root
    while True:
        term.flags |= COMMENTED
        gap = bisect_right(term.parts, offset, key=_START)
        if not gap or term.parts[gap - 1].end <= offset:
            return term, gap
        inner = term.parts[gap - 1]
        if not inner.joints or inner.kind == TEMPLATE:
            return term, gap
        term = inner


def is_past_joint(term: Term, gap: int, offset: int, text: str) -> bool:
    if term.kind == LAMBDA and len(term.parts) == 1 and not gap:
        return ":" in re.sub("#.*", "", text[term.start : offset])
    return not gap or _NO_JOINT.fullmatch(text, term.parts[gap - 1].end, offset) is None


def _as_black_reads_it(root: Term, term: Term, gap: int, comment: Comment) -> tuple[Term, int]:
    """Notes what it follows, which is all that Black goes by."""
    comment.follows_opening = term.kind >= GROUPING and not gap
    if comment.follows_opening and _opens_annotation(root, term):
        comment.measured = ""
    comment.is_shielded = comment.is_own_line and _is_shielded(root, comment)
    comment.is_among_strings = _follows_strings(term, gap, comment)
    if comment.is_own_line or is_type_comment(comment.text):
        return term, gap
    return _inside_wrapped_token(term, gap, comment)


def _opens_annotation(root: Term, term: Term) -> bool:
    """`name: list[  # comment`, which no other split would make shorter."""
    is_annotated = root.kind == ASSIGNMENT and root.joints[1] == ": "
    return is_annotated and root.parts[1].kind == OPTIONAL and term in root.parts[1].parts[0].parts


def _is_shielded(root: Term, comment: Comment) -> bool:
    term, gap = root, 0
    while term.parts:
        gap = bisect_right(term.parts, comment.start, key=_START)
        if not gap or term.parts[gap - 1].end <= comment.start:
            break
        term = term.parts[gap - 1]
        if term.kind == TARGETS:
            return True
    has_targets = bool(term.parts) and term.parts[0].kind == TARGETS
    return has_targets and (not gap or not comment.is_late) and gap < 2


def _follows_strings(term: Term, gap: int, comment: Comment) -> bool:
    if term.kind == STRINGS:
        return True
    if not gap or comment.is_late or STATEMENT <= term.kind < GROUPING:
        return False
    term = term.parts[gap - 1]
    while term.kind < GROUPING and term.kind != STRINGS and term.parts and not term.joints[-1]:
        term = term.parts[-1]
    return term.kind == STRINGS


def _inside_wrapped_token(term: Term, gap: int, comment: Comment) -> tuple[Term, int]:
    """`a = b  # c` is split as `a = (` and `b  # c`."""
    path = [term.parts[gap - 1]] if gap and not comment.is_late else []
    while path and path[-1].kind < GROUPING and path[-1].parts and not path[-1].joints[-1]:
        path.append(path[-1].parts[-1])
    if not path or path[-1].kind != OPTIONAL or len(path[-1].parts) > 1 or path[-1].traits:
        return term, gap
    token = path[-1].parts[0]
    if token.joints or is_dotted_name(token) or path[-1].comments:
        return term, gap
    for outer in path:
        outer.flags |= COMMENTED
    return path[-1], 1
