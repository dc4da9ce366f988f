"""What goes between two terms of a value: nothing, a space, or a space that may break."""

from __future__ import annotations

from typing import NamedTuple

from softline.doc import Doc, line
from softline.languages.css.building.literals import ends_in_escape
from softline.languages.css.building.terms import (
    ADDRESS,
    CALL,
    COLON,
    COMMENT,
    NUMBER,
    OPERATOR,
    PARENTHESES,
    RANGE,
    WORD,
    Term,
)

_NAMED = (WORD, CALL, ADDRESS)
_WORDLIKE = (WORD, CALL, ADDRESS, NUMBER, RANGE)
_SIZE_FUNCTIONS = frozenset({"var", "calc", "min", "max", "clamp"})


class Position(NamedTuple):
    """Where a run of terms stands."""

    quotes: str
    is_font: bool = False
    """It may be a `font` shorthand, where `size/height` stays tight."""
    function: str = ""
    """The nearest enclosing function, in lower case."""
    in_prelude: bool = False
    """It is directly in the prelude of an at-rule, outside any brackets."""


def gap_before(terms: list[Term], index: int, position: Position) -> Doc | str:
    if not _is_spaced(terms, index, position):
        return ""
    return " " if _stays_on_line(terms, index, position) else line


def _is_spaced(terms: list[Term], index: int, position: Position) -> bool:
    left, right = terms[index - 1], terms[index]
    if left.kind == OPERATOR:
        if right.kind == COMMENT or (right.kind == OPERATOR and right.space):
            return True
        return _sides(terms, index - 1, position)[1]
    if right.kind == OPERATOR:
        return _sides(terms, index, position)[0]
    if right.kind == COLON or (right.text == "..." and left.text.startswith("$")):
        return False
    if left.kind == COLON:
        return True
    if right.text.startswith("}") or (left.text.endswith("{") and left.text[-2:] != "\\{"):
        return False
    return bool(right.space) or not _runs_on(left, right)


def _stays_on_line(terms: list[Term], index: int, position: Position) -> bool:
    left, right = terms[index - 1], terms[index]
    if right.kind == OPERATOR or ends_in_escape(left.text):
        return True
    if left.kind == OPERATOR:
        return False
    if left.kind == COLON:
        return right.kind in (PARENTHESES, CALL) or terms[index - 2].kind == COMMENT
    if index == 1 and position.in_prelude and left.text.lower() == "not":
        return right.kind == PARENTHESES
    return has_sign(right)


def has_sign(term: Term) -> bool:
    """Prettier reads a sign as an operator of its own, even in `-apple-system`."""
    return term.text.startswith(("+", "-")) and not term.text.startswith("--")


def _runs_on(left: Term, right: Term) -> bool:
    """Whether terms that were written together stay together."""
    if right.kind not in _WORDLIKE or left.kind == COMMENT:
        return False
    return right.text[0] in "+-]" or (left.kind in (WORD, NUMBER, RANGE) and right.text[0] != "@")


def _sides(terms: list[Term], index: int, position: Position) -> tuple[bool, bool]:
    """Whether an operator has a space before it, and after it."""
    operator = terms[index]
    left = terms[index - 1] if index else None
    right = terms[index + 1] if index + 1 < len(terms) else None
    before, after = bool(operator.space), right is not None and bool(right.space)
    if operator.text == "*":
        is_wildcard = left is not None and left.text.endswith("-") and not before  # `--size-*`
        return (False, after) if is_wildcard else (True, True)
    in_calc = position.function == "calc"
    opens_parentheses = right is not None and right.kind == PARENTHESES
    if left is None or left.kind == OPERATOR:
        if operator.text == "/" and left is None:
            return before, False
        return before, after or (in_calc and opens_parentheses)
    beside_name = left.kind in _NAMED or (right is not None and right.kind in _NAMED)
    if operator.text == "/":
        if position.is_font and not before and _can_be_font_size(left):
            return False, False
        if in_calc or beside_name:
            return True, True
    elif operator.text == "+" and beside_name and not in_calc:
        return True, True
    return before, after or opens_parentheses


def _can_be_font_size(term: Term) -> bool:
    if term.kind == CALL:
        return term.text.lower() in _SIZE_FUNCTIONS or term.text.startswith("--")
    return term.kind == NUMBER
