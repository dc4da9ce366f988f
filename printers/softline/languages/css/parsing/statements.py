"""Finding the statements of a style sheet. Selectors, preludes and values stay as text."""

from __future__ import annotations

import re
from typing import TypeAlias

from softline.languages.css.parsing.dialects import SPACE, Dialect
from softline.languages.shared.front_matter import front_matter_length
from softline.syntax.positions import MAX_NESTING, LimitError, SourceError, too_deep

# Kinds of statement.
SHEET, FRONT_MATTER, COMMENT, RULE, AT_RULE, DECLARATION, CALL = range(7)

_GAP = re.compile(r"[ \t\n\f;]*")
_GAP_BEFORE_END = re.compile(r"(?:[ \t\n\f]*;)?")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
# In Less: `.mixin();`, `#space.mixin;`, `&:extend(.a);` and `each(@list, {…});`.
_LESS_CALL = r"[.#&]|[\w-]+\("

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


def parse_sheet(text: str, previous: Statement | None, dialect: Dialect) -> Statement:
    growth = len(text) - len(previous.source) if previous else 0
    start = front_matter_length(text)
    body, end = _Scanner(text, growth, dialect).body(0, start, 0, previous)
    if end < len(text):
        raise SourceError(end, "syntax error: unexpected `}`")
    if start:
        body.insert(0, (0, Statement(FRONT_MATTER, text[:start], text[:start])))
    return Statement(SHEET, text, "", body)


class _Scanner:
    def __init__(self, text: str, growth: int, dialect: Dialect) -> None:
        self._dialect = dialect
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
        text, dialect = self._text, self._dialect
        first = text[start]
        if first == "/" and (comment := dialect.one_comment.match(text, start)):
            return Statement(COMMENT, comment[0], comment[0])
        if first in "-@" and (name := dialect.custom_property.match(text, start)):
            return self._custom_property(start, name.end(), depth)
        end = self._head_end(start, depth, ";{}")
        head, stop = text[start:end], text[end : end + 1]
        is_at_rule = first == "@" and not head.startswith("@{")
        if stop == "{":
            if not head:
                raise SourceError(start, "syntax error: expected a selector before `{`")
            body, end = self._block(start, end, depth, old)
            return Statement(AT_RULE if is_at_rule else RULE, text[start:end], head, body)
        if stop != ";":
            head = _without_trailing_comments(head, dialect)
        source = head + ";" if stop == ";" else head
        if is_at_rule:
            return Statement(AT_RULE, source, head)
        if dialect.is_less and re.match(_LESS_CALL, head):
            return Statement(CALL, source, head)
        _check_declaration(head, start, dialect)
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
        if text[start] == "@" and text.startswith("{", value_start):  # A detached ruleset.
            body, end = self._block(start, value_start, depth, None)
            end = _GAP_BEFORE_END.match(text, end).end()  # type: ignore[union-attr]
            return Statement(DECLARATION, text[start:end], text[start:value_start], body)
        end = self._head_end(value_start, depth, ";}")
        head = text[start:end]
        if self._dialect.is_compiled and text[start] == "@" and not text.startswith(";", end):
            head = _without_trailing_comments(head, self._dialect)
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
        text, plain_run = self._text, self._dialect.plain_run
        opened: list[int] = []
        while True:
            at = plain_run.match(text, at).end()  # type: ignore[union-attr]
            mark = text[at : at + 1]
            interpolates = (
                mark == "{" and self._dialect.is_compiled and text[at - 1 : at] in ("#", "@")
            )
            if not opened and mark in stops and not interpolates:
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
    if mark in ('"', "'", "`", "/"):
        what = "comment" if mark == "/" else "string"
        return SourceError(at, f"syntax error: this {what} is never closed")
    if opened:
        return SourceError(opened[-1], f"syntax error: this `{text[opened[-1]]}` is never closed")
    return SourceError(at, f"syntax error: unexpected `{mark}`")


def _is_closed(statement: Statement) -> bool:
    """Whether no text after it could have been part of it."""
    if statement.kind == COMMENT:
        return statement.source[1] == "*"
    if statement.body is not None and statement.kind != DECLARATION:
        return True
    return statement.source[-1] == ";" and len(statement.source) > len(statement.head)


def trim_end(text: str) -> str:
    """Without trailing whitespace, unless a backslash escapes it."""
    kept = text.rstrip(SPACE)
    if kept.endswith("\\") and (len(kept) - len(kept.rstrip("\\"))) % 2:
        return text[: len(kept) + 1]
    return kept


def _without_trailing_comments(head: str, dialect: Dialect) -> str:
    head = trim_end(head)
    for start, end in reversed(list(dialect.comments_in(head))):
        if end == len(head):
            head = trim_end(head[:start])
    return head


def _check_declaration(head: str, start: int, dialect: Dialect) -> None:
    name = dialect.property.match(head)
    if name is None:
        excerpt = head[:30].split("\n")[0].strip()
        raise SourceError(start, f"syntax error: expected `:` or `{{` after `{excerpt}`")
    if head.find(":", name.end()) < 0:
        return
    depth = 0
    for mark in dialect.bracket_or_colon.finditer(head, name.end()):
        depth += (mark[0] in ("(", "[")) - (mark[0] in (")", "]"))
        if mark[0] == ":" and not depth:
            raise SourceError(start, "syntax error: expected `;` after this declaration")
