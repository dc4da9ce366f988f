"""Finding the statements of a style sheet. Selectors, preludes and values stay as text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import TypeAlias

from softline.languages.shared.front_matter import front_matter_length
from softline.syntax.positions import MAX_NESTING, LimitError, SourceError, Span, too_deep

# Kinds of statement.
SHEET, FRONT_MATTER, COMMENT, RULE, AT_RULE, DECLARATION = range(6)

SPACE = " \t\n\f"
COMMENT_PATTERN = r"/\*(?>[^*]++|\*(?!/))*+\*/"
STRING_PATTERN = r""""(?>[^"\\]++|\\[\s\S])*+"|'(?>[^'\\]++|\\[\s\S])*+'"""
# What follows `url` when the address has no quotes: anything goes in there.
ADDRESS_PATTERN = r"""\((?![ \t\n]*+(?:["']|var\())(?>[^()\\]++|\\[\s\S]|\([^()]*+\))*+\)"""
_OPAQUE = rf"{STRING_PATTERN}|\\[\s\S]|(?<=[uU][rR][lL]){ADDRESS_PATTERN}"

_GAP = re.compile(r"[ \t\n\f;]*")
_PLAIN_RUN = re.compile(rf"""(?>[^;{{}}()\[\]"'/\\]++|{_OPAQUE}|{COMMENT_PATTERN}|/(?!\*))*+""")
_COMMENT = re.compile(COMMENT_PATTERN)
_COMMENT_OR_OPAQUE = re.compile(rf"({COMMENT_PATTERN})|{_OPAQUE}")
_BLANKS = rf"(?>[ \t\n\f]|{COMMENT_PATTERN})*+"
_CUSTOM_PROPERTY = re.compile(rf"--(?>[^ \t\n\f:;{{}}/\\\"'()\[\]]|\\.)*+{_BLANKS}:{_BLANKS}")
PROPERTY = re.compile(rf"""(:?(?>[^ \t\n\f:/\\"'()\[\]]|\\.|/(?!\*)|\([\w-]+\))++){_BLANKS}:""")
_BRACKET_OR_COLON = re.compile(rf"{COMMENT_PATTERN}|{_OPAQUE}|progid:|[()\[\]:]", re.IGNORECASE)
_CLOSERS = {"(": ")", "[": "]", "{": "}"}

Body: TypeAlias = "list[tuple[int, Statement]]"
"""Statements, each with its offset from the start of their parent."""


class Statement:
    """It does not know where it is, so the parse of a later version can share it."""

    __slots__ = ("body", "head", "kind", "source")

    def __init__(self, kind: int, source: str, head: str, body: Body | None = None) -> None:
        self.kind = kind
        self.source = source
        self.head = head
        """The text before its `{` or `;`."""
        self.body = body

    def __repr__(self) -> str:
        return f"{self.head!r}" + ("" if self.body is None else f" {self.body}")


def parse_sheet(text: str, previous: Statement | None) -> Statement:
    growth = len(text) - len(previous.source) if previous else 0
    start = front_matter_length(text)
    body, end = _Scanner(text, growth).body(0, start, 0, previous)
    if end < len(text):
        raise SourceError(end, "syntax error: unexpected `}`")
    if start:
        body.insert(0, (0, Statement(FRONT_MATTER, text[:start], text[:start])))
    return Statement(SHEET, text, "", body)


def comments_in(source: str) -> Iterator[Span]:
    if "/*" in source:
        yield from (match.span() for match in _COMMENT_OR_OPAQUE.finditer(source) if match[1])


class _Scanner:
    def __init__(self, text: str, growth: int) -> None:
        self._text = text
        self._growth = growth

    def body(self, base: int, at: int, depth: int, old: Statement | None) -> tuple[Body, int]:
        """The statements up to a `}` or the end, sharing those that `old` has in the same place."""
        text = self._text
        known = dict(old.body) if old is not None and old.body else None
        body: Body = []
        while True:
            at = _GAP.match(text, at).end()  # type: ignore[union-attr]
            if at == len(text) or text[at] == "}":
                return body, at
            twin = None
            if known:
                twin = known.get(at - base) or known.get(at - base - self._growth)
            if twin is None or not _is_closed(twin) or not text.startswith(twin.source, at):
                twin = self._statement(at, depth, twin)
            body.append((at - base, twin))
            at += len(twin.source)

    def _statement(self, start: int, depth: int, old: Statement | None) -> Statement:
        text = self._text
        first = text[start]
        if first == "/" and (comment := _COMMENT.match(text, start)):
            return Statement(COMMENT, comment[0], comment[0])
        if first == "-" and (name := _CUSTOM_PROPERTY.match(text, start)):
            return self._custom_property(start, name.end(), depth)
        end = self._head_end(start, depth, ";{}")
        head, stop = text[start:end], text[end : end + 1]
        if stop == "{":
            if not head:
                raise SourceError(start, "syntax error: expected a selector before `{`")
            body, end = self._block(start, end, depth, old)
            return Statement(AT_RULE if first == "@" else RULE, text[start:end], head, body)
        if stop != ";":
            head = _without_trailing_comments(head)
        source = head + ";" if stop == ";" else head
        if first == "@":
            return Statement(AT_RULE, source, head)
        _check_declaration(head, start)
        return Statement(DECLARATION, source, head)

    def _block(self, base: int, opener: int, depth: int, old: Statement | None) -> tuple[Body, int]:
        if depth >= MAX_NESTING:
            raise too_deep(opener)
        body, end = self.body(base, opener + 1, depth + 1, old)
        if end == len(self._text):
            raise SourceError(opener, "syntax error: this `{` is never closed")
        return body, end + 1

    def _custom_property(self, start: int, value_start: int, depth: int) -> Statement:
        text = self._text
        end = self._head_end(value_start, depth, ";}")
        head = text[start:end]
        source = head + ";" if text.startswith(";", end) else trim_end(head)
        if text.startswith("{", value_start):
            try:
                body, closed = self._block(start, value_start, depth, None)
            except LimitError:
                raise
            except SourceError:
                pass  # Braces in a custom property may hold anything.
            else:
                if not text[closed:end].strip(SPACE):
                    return Statement(DECLARATION, source, text[start:value_start], body)
        return Statement(DECLARATION, source, head)

    def _head_end(self, at: int, depth: int, stops: str) -> int:
        """The first of `stops` that is outside brackets, strings and comments."""
        text = self._text
        opened: list[int] = []
        while True:
            at = _PLAIN_RUN.match(text, at).end()  # type: ignore[union-attr]
            mark = text[at : at + 1]
            if not opened and mark in stops:
                return at
            if mark in _CLOSERS:
                if depth + len(opened) >= MAX_NESTING:
                    raise too_deep(at)
                opened.append(at)
            elif opened and mark == _CLOSERS[text[opened[-1]]]:
                opened.pop()
            elif mark != ";":
                raise _stray(text, at, opened)
            at += 1


def _stray(text: str, at: int, opened: list[int]) -> SourceError:
    mark = text[at : at + 1]
    if mark in ('"', "'", "/"):
        what = "comment" if mark == "/" else "string"
        return SourceError(at, f"syntax error: this {what} is never closed")
    if opened:
        return SourceError(opened[-1], f"syntax error: this `{text[opened[-1]]}` is never closed")
    return SourceError(at, f"syntax error: unexpected `{mark}`")


def _is_closed(statement: Statement) -> bool:
    """Whether no text after it could have been part of it."""
    if statement.kind == COMMENT or (statement.body is not None and statement.kind != DECLARATION):
        return True
    return statement.source[-1] == ";" and len(statement.source) > len(statement.head)


def trim_end(text: str) -> str:
    """Without trailing whitespace, unless a backslash escapes it."""
    kept = text.rstrip(SPACE)
    if kept.endswith("\\") and (len(kept) - len(kept.rstrip("\\"))) % 2:
        return text[: len(kept) + 1]
    return kept


def _without_trailing_comments(head: str) -> str:
    head = trim_end(head)
    if head.endswith("*/"):
        for start, end in reversed(list(comments_in(head))):
            if end == len(head):
                head = trim_end(head[:start])
    return head


def _check_declaration(head: str, start: int) -> None:
    name = PROPERTY.match(head)
    if name is None:
        excerpt = head[:30].split("\n")[0].strip()
        raise SourceError(start, f"syntax error: expected `:` or `{{` after `{excerpt}`")
    if head.find(":", name.end()) < 0:
        return
    depth = 0
    for mark in _BRACKET_OR_COLON.finditer(head, name.end()):
        depth += (mark[0] in ("(", "[")) - (mark[0] in (")", "]"))
        if mark[0] == ":" and not depth:
            raise SourceError(start, "syntax error: expected `;` after this declaration")
