"""Statements and members cut out of their block, where no neighbour can run into them."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.reuse.excerpts import Excerpt, Excerpts, Surroundings, units_in_frame
from softline.languages.javascript.parsing.trivia import skip_trivia
from softline.syntax.grammar import Grammar, Tree
from softline.syntax.positions import line_start

# By the scope, which decides what `await` and `yield` are.
_FUNCTIONS = {
    "top": "{",
    "sync": "function _(){",
    "sync*": "function* _(){",
    "async": "async function _(){",
    "async*": "async function* _(){",
}
_MEMBERS = {"class_body": "class _{", "interface_body": "interface _{"}
# A name that cannot go on from the line before, whether or not that ends in a semicolon.
_FRESH_START = re.compile(
    r"(?!(?:in|instanceof|as|satisfies|is|of|from|with|assert|extends|else|catch|finally)\b)[\w$#]"
)
_LABEL = re.compile(r"[\w$]+\s*:|global\s*\{")  # The second is respelled as the first.
_LINE_END = re.compile(r"[ \t]*\n")
# Other pragmas above a row speak of its first word, which no layout moves.
_SPEAKS_OF_AN_EXPRESSION = re.compile(r"__PURE__|@type|@satisfies")


class RowExcerpts(Excerpts[Tree, Any]):
    def __init__(self, grammar: Grammar, build: Callable[[Tree, Context], Part]) -> None:
        self._grammar = grammar
        self._build = build

    def frame(self, code: str, margin: str, facts: Any) -> tuple[str, str] | None:
        """The name after the code shows whether its last row is finished."""
        if facts is None or not _FRESH_START.match(code):
            return None
        # A row's facts start with its parent's kind, quoting and scope; a batch's, kind and scope.
        kind, scope = facts[0][::2] if isinstance(facts[0], tuple) else facts[:2]
        if kind == "program":
            return margin, "\n_"
        if kind in _MEMBERS:
            return f"{_FUNCTIONS[scope]}{_MEMBERS[kind]}\n{margin}", "\n_}}"
        if kind != "block" or _LABEL.match(code):  # The grammar may take `{ a: b }` for an object.
            return None
        return f"{_FUNCTIONS[scope]}\n{margin}", "\n_}"

    def rebuild(
        self,
        before: Excerpt[Tree],
        after: Excerpt[Tree],
        facts: Any,
        surroundings: Surroundings,
        context: Context,
    ) -> Part | None:
        text, start, end = surroundings
        if not _LINE_END.match(text, end) or context.options.quote_props == "consistent":
            return None
        following = skip_trivia(text, end)
        is_closed = after.code.endswith(";") and before.code.endswith(";")
        first = text[following : following + 1]
        is_apart = first in "}" or _FRESH_START.match(text, following) is not None
        if not (is_apart or (is_closed and context.options.semicolons and first not in ";'\"")):
            return None
        line = line_start(text, start)
        if _SPEAKS_OF_AN_EXPRESSION.search(text, line_start(text, max(line - 1, 0)), line):
            return None
        self._grammar.check_nesting(after.syntax, start - line)
        return units_in_frame(self._build(after.syntax, context), after)
