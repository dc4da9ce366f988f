"""Precedence and associativity, for writing just the parentheses that are needed."""

from __future__ import annotations

from typing import Literal, NamedTuple

from softline.doc.builders import concat
from softline.doc.node import Doc, Part


class Precedence(NamedTuple):
    """How tightly an operator binds: a higher level binds tighter."""

    level: int
    associativity: Literal["left", "right", "none"] = "left"

    def needs_parentheses(self, parent: Precedence, side: Literal["left", "right"]) -> bool:
        """Whether an expression of this precedence needs them as an operand of `parent`."""
        if self.level != parent.level:
            return self.level < parent.level
        return not self.associativity == parent.associativity == side


class Expression(NamedTuple):
    """A doc and the precedence of its outermost operator."""

    doc: Doc
    precedence: Precedence


def operator(
    precedence: Precedence,
    left: Expression | Part | None,
    symbol: Part,
    right: Expression | Part | None,
) -> Expression:
    """An infix operation; prefix with no `left`, postfix with no `right`. Plain docs are atoms."""
    doc = concat(_operand(left, precedence, "left"), symbol, _operand(right, precedence, "right"))
    return Expression(doc, precedence)


def _operand(
    operand: Expression | Part | None, parent: Precedence, side: Literal["left", "right"]
) -> Part:
    if not isinstance(operand, Expression):
        return "" if operand is None else operand
    needs_parentheses = operand.precedence.needs_parentheses(parent, side)
    return ["(", operand.doc, ")"] if needs_parentheses else operand.doc
