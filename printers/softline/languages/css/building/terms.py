"""Reading a value into terms: words, numbers, strings, operators and bracketed lists."""

from __future__ import annotations

import re
from functools import cache
from typing import TypeAlias

from softline.languages.css.building.literals import NUMBER_PATTERN
from softline.languages.css.parsing.dialects import SPACE, Dialect
from softline.languages.css.parsing.statements import trim_end

# Kinds of term, numbered like the groups of `_term_pattern`.
COMMENT, STRING, ADDRESS, RANGE, NUMBER, OPERATOR, COLON, PUNCTUATION, WORD = range(2, 11)
CALL, PARENTHESES = range(11, 13)

_NAMED = (WORD, CALL)

_ESCAPE = r"\\(?:[0-9a-fA-F]{1,6}[ \t\n](?=[ \t\n]*[\w\\-])|[\s\S])"


@cache
def _term_pattern(dialect: Dialect) -> re.Pattern[str]:
    slash = "/(?![*/])" if dialect.is_compiled else r"/(?!\*)"
    script, tilde = ("`~", """|~(?!["'`])""") if dialect.is_less else ("", "")
    variable = "(?!)"
    if dialect.is_compiled:
        slash = rf"(?<!\}}){slash}"
        variable = r"""-?@(?>[^ \t\n\f()"':,/@~\\]|(?<=[@\[{}-])@)*+"""
    return re.compile(
        rf"""([ \t\n\f]*+)(?:
            ({dialect.comment})
          | ({"~?" * dialect.is_less}(?:{dialect.string}))
          | ([uU][rR][lL]{dialect.address})
          | ([uU]\+[\w?.-]*+)
          | ((?>{NUMBER_PATTERN})(?:%|(?>[^ \t\n\f()"'*:,+/@\\{{}}]|{_ESCAPE})*+))
          | ([*/+]|-(?![^ \t\n\f()"'*,+/]))
          | (:)
          | ([(),])
          | ({variable}|@?(?>[^ \t\n\f()"'*:,+/@\\{script}]{tilde}|{slash}|{_ESCAPE})++|@)
        )""",
        re.VERBOSE,
    )


Items: TypeAlias = "list[list[Term]]"
"""What commas separate."""


class Term:
    __slots__ = ("follows_key", "items", "kind", "selector", "space", "text")

    def __init__(self, kind: int, text: str, space: str) -> None:
        self.kind = kind
        self.text = text
        """For a call, its name."""
        self.space = space
        """The whitespace before it."""
        self.items: Items = []
        self.follows_key = False
        """Whether these parentheses are the value in `key: (…)`."""
        self.selector = ""
        """The argument of `selector()`, where spaces have a meaning."""

    @property
    def ends_line(self) -> bool:
        return self.kind == COMMENT and self.text[1] == "/"


def read_terms(value: str, dialect: Dialect) -> Items:
    """The items of a value whose brackets are balanced."""
    terms: list[Term] = []
    items = [terms]
    enclosing: list[tuple[Items, int]] = []
    for match in _term_pattern(dialect).finditer(value):
        kind = match.lastindex or 0
        space, text = match[1], match[kind]
        if (
            kind == NUMBER
            and text[0] == "+"
            and dialect.is_compiled
            and terms
            and terms[-1].kind in _NAMED
            and (dialect.is_sass or (not space and terms[-1].kind == CALL))
        ):
            terms += (Term(OPERATOR, "+", space), Term(kind, text[1:], ""))
            continue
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
                terms[-1].follows_key = len(terms) > 2 and terms[-2].kind == COLON
            enclosing.append((items, match.end()))
            items = terms[-1].items = [[]]
        terms = items[-1]
    return items


def _can_name_call(term: Term) -> bool:
    # The second case is a difference with no spaces, such as `1em-var(--gap)`.
    return term.kind in (WORD, RANGE) or (term.kind == NUMBER and "-" in term.text[1:-1])
