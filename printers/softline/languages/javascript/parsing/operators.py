"""How tightly the binary operators bind."""

from __future__ import annotations

from softline.doc import Precedence

_LOOSEST_FIRST = (
    "??",
    "||",
    "&&",
    "|",
    "^",
    "&",
    "== != === !==",
    "< > <= >= in instanceof",
    "<< >> >>>",
    "+ -",
    "* / %",
)
PRECEDENCE = {
    operator: Precedence(level)
    for level, operators in enumerate(_LOOSEST_FIRST)
    for operator in operators.split()
} | {"**": Precedence(len(_LOOSEST_FIRST), "right")}

LOGICAL = frozenset({"&&", "||", "??"})
BITWISE = frozenset({"|", "^", "&", "<<", ">>", ">>>"})
_NEVER_IN_A_RUN = frozenset({"**", "%", "==", "!=", "===", "!==", "<<", ">>", ">>>"})


def form_a_run(first: str, second: str) -> bool:
    """Whether `a first b second c` is clear enough with no parentheses."""
    if first in _NEVER_IN_A_RUN or second in _NEVER_IN_A_RUN:
        return False
    if (first, second) == ("<", ">"):  # It would look like type arguments.
        return False
    return first == second or (PRECEDENCE[first] == PRECEDENCE[second] and first not in "*/")
