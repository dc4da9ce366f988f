"""Statements in sequence, and blocks."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from softline.doc import Doc, Part, concat, hardline, if_break, indent, line, text
from softline.engine.context import Context
from softline.languages.css.building.heads import (
    after_placeholder,
    at_rule,
    declaration,
    is_control,
    mixin_call,
    nested_property,
    property_name,
)
from softline.languages.css.building.literals import verbatim
from softline.languages.css.building.selectors import has_line_comment, selector_list
from softline.languages.css.building.style import Style
from softline.languages.css.parsing.dialects import PLACEHOLDER, Dialect
from softline.languages.css.parsing.statements import (
    AT_RULE,
    CALL,
    COMMENT,
    DECLARATION,
    FRONT_MATTER,
    RULE,
    Statement,
    trim_end,
)
from softline.languages.shared.front_matter import format_front_matter
from softline.syntax.positions import SourceError

_BLANK_LINE = re.compile(r"[ \t;]*\n[ \t]*\n")
_IGNORE = re.compile(r"/\*\s*prettier-ignore\s*\*/|//\s*prettier-ignore\s*")
_COMMA = re.compile(r"\s*,")
_ELSE = re.compile(r"@else\b(?!-)")
_KEYFRAMES = re.compile(r"@(?:-\w+-)?keyframes\b", re.IGNORECASE)
# In any other at-rule, such as `@plugin` or `@styleset`, the names are the author's own.
_HOLDS_PROPERTIES = re.compile(
    r"""(?ix) @(?:-\w+-)? (?: media | supports | container | layer | scope | document | page
    | keyframes | font-face | font-palette-values | counter-style | property | viewport | nest
    | starting-style | position-try | view-transition | (?:top|bottom|left|right)-[\w-]+
    | (?:define-)?mixin | include | if | else | each | for | while | at-root ) (?![\w-])"""
)
_MODULE_RULES = (":import", ":export")
_LONGEST_REMEMBERED_HEAD = 200


class Run(NamedTuple):
    """A statement with what follows it on its last line: comments, and `@else`."""

    start: int
    end: int
    members: list[tuple[int, Statement]]


class Around(NamedTuple):
    """All that a statement's layout needs to know of its surroundings."""

    in_keyframes: bool = False
    keeps_case: bool = False
    ignored: bool = False
    in_control: bool = False


def runs(parent: Statement, base: int) -> Iterator[Run]:
    """The runs of a body whose parent starts at `base`."""
    members: list[tuple[int, Statement]] = []
    end = 0
    for offset, statement in parent.body or ():
        if members and not _continues(members[-1][1], statement, parent.source[end:offset]):
            yield Run(members[0][0], base + end, members)
            members = []
        members.append((base + offset, statement))
        end = offset + len(statement.source)
    if members:
        yield Run(members[0][0], base + end, members)


def _continues(previous: Statement, statement: Statement, gap: str) -> bool:
    if statement.kind == COMMENT:
        return "\n" not in gap
    return statement.kind == previous.kind == AT_RULE and bool(_ELSE.match(statement.head))


class Builder:
    def __init__(self, context: Context, dialect: Dialect) -> None:
        self._context = context
        options = context.options
        self._style = Style(dialect, options.quotes, options.trailing_comma != "none")

    def sheet(self, sheet: Statement) -> Part:
        if not sheet.body:
            return ""
        start, first = sheet.body[0]
        # At the very start, a selector of dashes would become front matter.
        lead = hardline if start and first.source.startswith(("---", "+++")) else ""
        return [lead, self._body(sheet, 0, Around()), hardline]

    def declarations(self, sheet: Statement) -> Part:
        """Those of the sheet's one rule, as in an attribute: on one line if they fit."""
        (start, rule), *others = sheet.body or []
        if others or not all(
            it.kind in (DECLARATION, COMMENT) and it.body is None for _, it in rule.body or ()
        ):
            raise SourceError(start, "syntax error: expected only declarations")
        parts: list[Part] = []
        for _, statement in rule.body or ():
            if statement.kind == COMMENT:
                parts += (line, verbatim(statement.head))
            else:
                is_last = statement is (rule.body or [])[-1][1]
                doc = declaration(statement.head, self._style, keeps_case=False)
                parts += (line, doc, if_break(";") if is_last else ";")
        return parts[1:]

    def _body(self, parent: Statement, base: int, around: Around) -> list[Part]:
        context = self._context
        parts: list[Part] = []
        previous = None
        for run in runs(parent, base):
            own_around = around
            if previous is not None:
                last = previous.members[-1][1]
                parts.append(hardline)
                if last.kind == FRONT_MATTER or _BLANK_LINE.match(context.text, previous.end):
                    parts.append(hardline)
                if last.kind == COMMENT and _IGNORE.fullmatch(last.source):
                    own_around = around._replace(ignored=True)
            parts.append(context.unit(run.start, run.end, self._run, (run, own_around), own_around))
            previous = run
        return parts

    def _run(self, subject: tuple[Run, Around]) -> Part:
        run, around = subject
        start, first = run.members[0]
        doc = text(first.source) if around.ignored else self._statement(first, start, around)
        if len(run.members) > 1:
            return [doc, [[" ", self._statement(it, at, around)] for at, it in run.members[1:]]]
        if self._context.takes_shortcuts and isinstance(doc, Doc) and doc.flat is not None:
            # Most declarations fit, and a plain string needs no rendering.
            room = self._context.line_width - self._context.indentation.width
            return doc.flat if doc.width <= room else doc
        return doc

    def _statement(self, statement: Statement, start: int, around: Around) -> Part:
        kind, head = statement.kind, statement.head
        if kind == COMMENT:
            return verbatim(head.rstrip())
        if kind == FRONT_MATTER:
            return text(format_front_matter(head, self._context.guests.text))
        if self._style.dialect.is_compiled and any(self._style.dialect.comments_in(head)):
            self._context.unsettle()  # A comment may move past a comma, and so to another item.
        if head.startswith(PLACEHOLDER):
            opening = after_placeholder(head)
            if statement.body is None:
                return [opening, ";" if statement.source != head else ""]
            return [opening, " ", self._block(statement, start, around)]
        if statement.body is None:
            build = _leaf if len(head) <= _LONGEST_REMEMBERED_HEAD else _leaf.__wrapped__
            style = self._style._replace(in_control=True) if around.in_control else self._style
            return build(kind, head, style, around.keeps_case)
        if kind == DECLARATION:
            return [
                property_name(head, self._style),
                " ",
                self._block(statement, start, Around(keeps_case=head[0] == "@")),
                ";",
            ]
        head = trim_end(head)
        if kind == RULE:
            opening = nested_property(head, self._style) or selector_list(
                head, hardline, self._style, around.in_keyframes
            )
            inner = Around(keeps_case=head.startswith(_MODULE_RULES), in_control=around.in_control)
        else:
            opening = at_rule(head, self._style, has_block=True)
            keeps_case = around.keeps_case or not _HOLDS_PROPERTIES.match(head)
            inner = Around(
                bool(_KEYFRAMES.match(head)), keeps_case, in_control=is_control(head, self._style)
            )
        gap: Part = "" if kind == AT_RULE and is_control(head, self._style) else " "
        if has_line_comment(head.rpartition("\n")[2]):
            gap = hardline
        return [opening, gap, self._block(statement, start, inner)]

    def _block(self, parent: Statement, start: int, around: Around) -> Part:
        if not parent.body:
            return ["{", hardline, "}"]
        return ["{", indent(hardline, self._body(parent, start, around)), hardline, "}"]


@lru_cache(maxsize=2048)
def _leaf(kind: int, head: str, style: Style, keeps_case: bool) -> Doc:
    """A statement with no block. Style sheets repeat theirs a great deal."""
    end: Part = [hardline, ";"] if style.dialect.ends_in_line_comment(trim_end(head)) else ";"
    if any(
        _COMMA.match(head, stop) and head[at + 1] == "/"
        for at, stop in style.dialect.comments_in(head)
    ):
        return concat(verbatim(trim_end(head)), end)  # With commas first, comments stay put.
    if kind == AT_RULE:
        return concat(at_rule(head, style, has_block=False), end)
    if kind == CALL:
        return concat(mixin_call(head, style), end)
    return concat(declaration(head, style, keeps_case), end)
