"""Reading a value into terms: words, numbers, strings, operators and bracketed lists."""

from __future__ import annotations

import re
from typing import TypeAlias

from softline.languages.css.building.literals import NUMBER_PATTERN
from softline.languages.css.parsing import (
    ADDRESS_PATTERN,
    COMMENT_PATTERN,
    SPACE,
    STRING_PATTERN,
    trim_end,
)

# Kinds of term, numbered like the groups of `_TERM`.
COMMENT, STRING, ADDRESS, RANGE, NUMBER, OPERATOR, COLON, PUNCTUATION, WORD = range(2, 11)
CALL, PARENTHESES = range(11, 13)

_ESCAPE = r"\\(?:[0-9a-fA-F]{1,6}[ \t\n](?=[ \t\n]*[\w\\-])|[\s\S])"
_TERM = re.compile(
    rf"""([ \t\n\f]*+)(?:
        ({COMMENT_PATTERN})
      | ({STRING_PATTERN})
      | ([uU][rR][lL]{ADDRESS_PATTERN})
      | ([uU]\+[\w?.-]*+)
      | ((?>{NUMBER_PATTERN})(?:%|(?>[^ \t\n\f()"'*:,+/@\\{{}}]|{_ESCAPE})*+))
      | ([*/+]|-(?![^ \t\n\f()"'*,+/]))
      | (:)
      | ([(),])
      | (@?(?>[^ \t\n\f()"'*:,+/@\\]|/(?!\*)|{_ESCAPE})++|@)
    )""",
    re.VERBOSE,
)

Items: TypeAlias = "list[list[Term]]"
"""What commas separate."""


class Term:
    __slots__ = ("items", "kind", "selector", "space", "text")

    def __init__(self, kind: int, text: str, space: str) -> None:
        self.kind = kind
        self.text = text
        """For a call, its name."""
        self.space = space
        """The whitespace before it."""
        self.items: Items = []
        self.selector = ""
        """The argument of `selector()`, where spaces have a meaning."""


def read_terms(value: str) -> Items:
    """The items of a value whose brackets are balanced."""
    terms: list[Term] = []
    items = [terms]
    enclosing: list[tuple[Items, int]] = []
    for match in _TERM.finditer(value):
        kind = match.lastindex or 0
        space, text = match[1], match[kind]
        if kind != PUNCTUATION:
            terms.append(Term(kind, text, space))
            continue
        if text == ",":
            items.append([])
        elif text == ")":
            items, opened = enclosing.pop()
            if items[-1][-1].text.lower() == "selector":
                items[-1][-1].selector = trim_end(value[opened : match.end() - 1].lstrip(SPACE))
        else:
            if terms and not space and _can_name_call(terms[-1]):
                terms[-1].kind = CALL
            else:
                terms.append(Term(PARENTHESES, "", space))
            enclosing.append((items, match.end()))
            items = terms[-1].items = [[]]
        terms = items[-1]
    return items


def _can_name_call(term: Term) -> bool:
    # The second case is a difference with no spaces, such as `1em-var(--gap)`.
    return term.kind in (WORD, RANGE) or (term.kind == NUMBER and "-" in term.text[1:-1])
