"""What goes between two terms of a value: nothing, a space, or a space that may break."""

from __future__ import annotations

import re
from typing import NamedTuple

from softline.doc import Doc, hardline, line
from softline.languages.css.building.literals import ends_in_escape
from softline.languages.css.building.style import Style
from softline.languages.css.building.terms import (
    ADDRESS,
    CALL,
    COLON,
    COMMENT,
    NUMBER,
    OPERATOR,
    PARENTHESES,
    RANGE,
    STRING,
    WORD,
    Term,
)
from softline.languages.css.parsing.dialects import PLACEHOLDER

_NAMED = (WORD, CALL, ADDRESS)
_WORDLIKE = (WORD, CALL, ADDRESS, NUMBER, RANGE)
_COMPARISONS = frozenset({"==", "!=", "<", ">", "<=", ">="})
_NEVER_STARTS_LINE = _COMPARISONS | {"and", "or", "not"}
_LOOP_WORDS = frozenset({"from", "through", "end", "in"})
_PLAIN_DIMENSION = re.compile(r"[-+]?\d*\.?\d+(?:[a-zA-Z]*|%)")
_SIZE_FUNCTIONS = frozenset({"var", "calc", "min", "max", "clamp"})


class Position(NamedTuple):
    """Where a run of terms stands."""

    style: Style
    is_font: bool = False
    """It may be a `font` shorthand, where `size/height` stays tight."""
    function: str = ""
    """The nearest enclosing function, in lower case."""
    in_prelude: bool = False
    """It is directly in the prelude of an at-rule, outside any brackets."""
    owner: str = ""
    """In Sass and Less: `$` in the value of a variable, or else the at-rule, as `@include`."""
    is_nested: bool = False
    is_copied: bool = False
    """It is in a custom property, whose value a compiler copies and does not compute."""
    among_entries: bool = False
    """The first item in its brackets is `key: value`."""


def gap_before(terms: list[Term], index: int, position: Position) -> Doc | str:
    if terms[index - 1].ends_line:
        return hardline
    if (
        position.style.dialect.is_compiled
        and (gap := _compiled_gap(terms, index, position)) is not None
    ):
        return gap
    if not _is_spaced(terms, index, position):
        return ""
    return " " if _stays_on_line(terms, index, position) else line


def _compiled_gap(terms: list[Term], index: int, position: Position) -> Doc | str | None:
    """Where Sass and Less are not spaced as CSS is."""
    left, right = terms[index - 1], terms[index]
    if left.kind == COMMENT and has_sign(right) and not right.space:
        return ""
    if right.kind == COMMENT:
        return (" " if position.is_nested else line) if right.ends_line else None
    if right.text == "..." or (right.text.startswith(("}", "[", "]")) and not right.space):
        return ""
    if position.owner in ("@use", "@forward") and "with" in (left.text, right.text):
        return " "
    if position.style.in_control and position.owner.startswith("@"):
        # A comparison or a conjunction ends its line, and a loop's keyword starts one:
        #   @if $a >⏎ 1     @if $a > 1 and⏎ $b       @for $i⏎ from 1⏎ through 9
        is_one_of_several = left.text in _COMPARISONS and len(terms) > 4
        if right.space and (
            right.text in _NEVER_STARTS_LINE or left.text in _LOOP_WORDS or is_one_of_several
        ):
            return " "
    if position.is_copied and not right.space and "/" not in (left.text, right.text):
        return None if COLON in (left.kind, right.kind) or "*" in (left.text, right.text) else ""
    # An interpolation may be glued to anything, so an operator keeps its distance from one.
    if left.kind == WORD and left.text.endswith("}") and right.kind == OPERATOR:
        return " " if right.space else ""
    if left.kind == OPERATOR and right.text.startswith("#{"):
        return line if right.space else ""
    if right.kind == OPERATOR and right.text in "+-":
        return _beside_sign(terms, index, position)[0]
    if left.kind == OPERATOR and left.text in "+-":
        return _beside_sign(terms, index - 1, position)[1]
    if right.kind == OPERATOR:
        return None
    if right.text[:1] == "+" and left.kind not in (OPERATOR, COLON):
        return " " if right.space else ""
    is_glued = left.kind != OPERATOR and (
        right.text[:2] == "-@" or left.text.endswith(("-", "[", "`")) or right.text[:1] == "~"
    )
    is_glued |= left.kind in (WORD, NUMBER, STRING) and right.text.startswith(PLACEHOLDER)
    is_glued |= left.text.startswith(PLACEHOLDER) and right.kind == STRING
    is_glued |= left.text[:1] == right.text[:1] == "@" and left.text[-1] not in "+*"
    return "" if is_glued and not right.space else None


def _beside_sign(terms: list[Term], index: int, position: Position) -> tuple[Doc | str, Doc | str]:
    """The gaps on each side of a `+` or `-`, which may be an operator or a sign."""
    sign, right = terms[index], terms[min(index + 1, len(terms) - 1)]
    before, after = _sides(terms, index, position)
    is_sass = position.style.dialect.is_sass and not position.is_copied
    if not index or terms[index - 1].kind in (OPERATOR, COLON):
        # Only Sass knows a sign that stands apart:  - $gap  →  -$gap
        joins = right.kind == PARENTHESES or right.text[0] == "$"
        after = bool(right.space) and not (is_sass and joins)
        before = bool(sign.space) or (index > 0 and terms[index - 1].text in "*:")
    elif sign.text == "-" or position.is_copied or (not is_sass and _is_literal_plus(terms, index)):
        # `$a -$b` is a list of two, and `$a - $b` is their difference.
        before, after = bool(sign.space), bool(right.space)
    stays = sign.text == "-" and right.kind == CALL
    return " " if before else "", "" if not after else " " if stays else line


def _is_literal_plus(terms: list[Term], index: int) -> bool:
    """Less takes `@a +2` for a list, and copies a sum that holds a slash or a string."""
    nearby = terms[max(index - 3, 0) : index + 4]
    is_apart = bool(terms[index].space) or terms[index - 1].kind == COMMENT
    is_sign = is_apart and not any(it.space for it in terms[index + 1 : index + 2])
    return is_sign or any(term.kind == STRING or term.text == "/" for term in nearby)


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
    if right.kind == PARENTHESES and left.kind == NUMBER:  # The `b(` of `1.b(` opens a call.
        return _PLAIN_DIMENSION.fullmatch(left.text) is None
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
