"""Precedence and associativity, for writing just the parentheses that are needed."""

from __future__ import annotations

from typing import Literal, NamedTuple


class Precedence(NamedTuple):
    """How tightly an operator binds: a higher level binds tighter."""

    level: int
    associativity: Literal["left", "right", "none"] = "left"

    def needs_parentheses(self, parent: Precedence, side: Literal["left", "right"]) -> bool:
        """Whether an expression of this precedence needs them as an operand of `parent`."""
        if self.level != parent.level:
            return self.level < parent.level
        return not self.associativity == parent.associativity == side
