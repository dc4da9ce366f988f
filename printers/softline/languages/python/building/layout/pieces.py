"""A stretch of a logical line as a flat list: text, brackets, comments and places to break."""

from __future__ import annotations

from typing import TypeAlias

from softline.doc import (
    Doc,
    Part,
    break_parent,
    concat,
    hardline,
    if_break,
    line,
    line_suffix,
    softline,
    text,
)
from softline.languages.python.building.style import Style
from softline.languages.python.building.terms.term import (
    CHAIN,
    COMPREHENSION,
    CONDITIONAL,
    GROUPING,
    ITEMS,
    OPERATION,
    STRINGS,
    TARGETS,
    Comment,
    Term,
)

# Ranks. A line is split at all of its highest-ranking places.
AT_DOT = 1
AT_POWER = 2
AT_COMPARISON = 9
AT_STRING = 10
AT_LOGIC = 11
AT_CONDITIONAL = 12
AT_COMMA = 13
AT_CLAUSE = 14
_OPERATORS = {
    AT_POWER: ["**"],
    3: ["*", "/", "//", "%", "@"],
    4: ["+", "-"],
    5: ["<<", ">>"],
    6: ["&"],
    7: ["^"],
    8: ["|"],
    AT_COMPARISON: ["<", ">", "<=", ">=", "==", "!=", "in", "not in", "is", "is not"],
    AT_LOGIC: ["and", "or"],
    AT_CONDITIONAL: ["if", "else"],
}


class Break:
    """A place where a line can start."""

    def __init__(self, rank: int, space: str, operator: str = "", doc: Doc | None = None) -> None:
        self.rank = rank
        self.text = space + operator
        """If the line does not break here."""
        self.doc: Part = doc or (line if space else softline)
        self.operator = "" if doc else operator
        """What starts the new line, if `doc` does not hold it."""

    def at_line_end(self) -> Piece:
        """Before a comment, with no space after its operator."""
        operator = self.text.strip()
        return Break(self.rank, " " * self.text.startswith(" "), operator) if operator else ""


Piece: TypeAlias = str | Doc | Term | Comment | Break
"""A `Term` is a pair of brackets, or a string of several lines."""

COMMA = Break(AT_COMMA, " ")
DOT = Break(AT_DOT, "", ".")
_BETWEEN_STRINGS = Break(AT_STRING, " ")
_BEFORE_CLAUSE = Break(AT_CLAUSE, " ")
_AT_OPERATOR = {
    "**": Break(AT_POWER, "", "**", concat(softline, "**", if_break(" "))),
    "** ": Break(AT_POWER, "", "** "),
    **{f" {it} ": Break(rank, " ", it + " ") for rank, all_ in _OPERATORS.items() for it in all_},
}


def break_at(term: Term, gap: int, after_any_bracket: bool) -> Break | None:
    """The place that a joint between two parts offers. A comma's comes after the comma."""
    kind = term.kind
    if kind in (OPERATION, CONDITIONAL):
        return _AT_OPERATOR[term.joints[gap]]
    if kind == CHAIN:
        # A chain breaks at a dot that follows a call or a subscript.
        before = term.parts[gap - 1].kind
        is_link = before >= GROUPING and (after_any_bracket or gap > 1 or before == GROUPING)
        return DOT if is_link and term.joints[gap] else None
    if kind in (ITEMS, TARGETS) or kind >= GROUPING:
        return COMMA
    if kind == STRINGS:
        return _BETWEEN_STRINGS
    return _BEFORE_CLAUSE if kind == COMPREHENSION else None


def top_rank(pieces: list[Piece]) -> int:
    """Nothing if there is no place to break, or only one dot."""
    rank = dots = 0
    for piece in pieces:
        if type(piece) is Break:
            dots += piece is DOT
            rank = max(rank, piece.rank)
    return 0 if rank == AT_DOT and dots == 1 else rank


def is_own_line(piece: Piece) -> bool:
    return type(piece) is Comment and not piece.waits


def comment_doc(comment: Comment, style: Style) -> Part:
    if not comment.waits:
        return [text(comment.text), break_parent]
    if comment.is_own_line:
        return line_suffix(hardline, comment.text)
    width = style.width(comment.measured)
    suffix = line_suffix("  " + comment.text, width=width)
    return [suffix, break_parent] if style.rules.comments_break_lines else suffix
