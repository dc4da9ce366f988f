"""Spelling comments, and attaching those inside a logical line to its tokens."""

from __future__ import annotations

import re

from softline.languages.python.building.splitter.tokens import (
    ADDED,
    CLOSE,
    IMPORTED,
    OPEN,
    OPTIONAL,
    OWN_LINE,
    Token,
)
from softline.languages.python.parsing.directives import is_directive
from softline.syntax.positions import starts_line

COMMENT = re.compile(r"#.*")
_TYPE_COMMENT = re.compile(r"#[ \t]*type:\s*(.*)")
_PRAGMA = re.compile(r"#fmt: ?(?:on|off|skip)\b")
_LATE_CODING = re.compile(r"\s*\n[ \t\f]*(#.*\n[ \t\f]*)??#.*?coding[:=][ \t]*[-\w.]")
_CONTINUATION = re.compile(r"[ \t;]*\\\n[ \t]*")
_NO_BREAK_SPACE = "\xa0"


def spell_comment(comment: str) -> str:
    comment = comment.rstrip()
    if "type:" in comment and (typed := _TYPE_COMMENT.fullmatch(comment)):
        return f"# type: {typed[1]}".rstrip()
    words = comment[1:]
    if not words or words[0] in " !:#'" or _PRAGMA.match(comment) or is_directive(comment):
        return comment
    if words[0] == _NO_BREAK_SPACE and not words.lstrip().startswith("type:"):
        return spell_comment("# " + words[1:])
    return "# " + words


def lines_to_keep_before_coding(text: str) -> int:
    """Blank lines that must open the file, or a `coding:` comment would move up and take effect."""
    found = _LATE_CODING.match(text)
    if found is None or found[0].count("\n") < 2:
        return 0
    return 1 if found[1] else 2


def is_type_comment(comment: str) -> bool:
    return comment.startswith("# type:")


def is_type_ignore(comment: str) -> bool:
    return comment.startswith("# type: ignore")


def with_comments(tokens: list[Token], text: str, end: int) -> list[Token]:
    """The tokens, with the comments that lie between them or before `end`."""
    placed: list[Token] = []
    position = end
    for token in tokens:
        if token.start != ADDED:
            if token.start > position + 1 and "#" in text[position : token.start]:
                _place(placed, text, position, token.start)
            position = token.end
        placed.append(token)
    _place(placed, text, position, end)
    return placed


def _place(tokens: list[Token], text: str, start: int, end: int) -> None:
    # Comments go before parentheses that the source lacks.
    openings = []
    while tokens[-1].start == ADDED and tokens[-1].kind == OPEN:
        openings.append(tokens.pop())
    for found in COMMENT.finditer(text, start, end):
        comment = spell_comment(found[0])
        is_continued = _CONTINUATION.fullmatch(text, start, found.start())
        if (starts_line(text, found.start()) and not is_continued) or tokens[-1].kind == OWN_LINE:
            tokens.append(Token(OWN_LINE, comment, "", *found.span()))
        elif _wraps_one_token(tokens) and not is_type_comment(comment):
            tokens[-2].comments += (comment,)
        else:
            tokens[-1].comments += (comment,)
    tokens += reversed(openings)


def _wraps_one_token(tokens: list[Token]) -> bool:
    last = tokens[-1]
    if last.kind != CLOSE or last.traits & (OPTIONAL | IMPORTED) != OPTIONAL:
        return False
    return tokens[-3].kind == OPEN and tokens[-2].kind not in (CLOSE, OWN_LINE)
