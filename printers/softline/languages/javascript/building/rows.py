"""Statements and members that each start a line. Each is a unit, read only if it is new."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Sequence
from typing import TypeAlias

from softline.doc import Part, hardline, line_suffix, text
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.node import Node
from softline.languages.javascript.reading.reader import COMMENT_KINDS, Raw
from softline.languages.shared.slash_comments import comment_text, is_ignore_text
from softline.syntax.positions import (
    Span,
    blank_line_follows,
    blank_line_precedes,
    ends_line,
    starts_line,
)

_BLANK_LINE_AFTER = re.compile(r"(?:[ \t,;]|/\*.*?\*/)*(?://.*)?\n[ \t]*\n")
_BEFORE_CODE = re.compile(r"(?:[ \t]|/\*(?:(?!\*/)[\s\S])*\*/)*[^\s/;,}]")


class Row:
    """A statement or member, and the comments on either side."""

    __slots__ = ("after", "before", "end", "facts", "raws", "separator", "start")

    def __init__(self, raws: list[Raw], start: int, end: int, before: Sequence[Span]) -> None:
        self.raws = raws
        """Its raw node, after any decorators that the grammar makes siblings of it."""
        self.start = start
        self.end = end
        self.before = before
        self.after: Sequence[Span] = ()
        self.separator = ""
        self.facts: Hashable = None
        """What its layout depends on, besides its text and the kind of its parent."""


Layout: TypeAlias = Callable[[Builder, Node, Row], Part]
Prepare: TypeAlias = Callable[[Builder, list[Row]], None]


def build_rows(b: Builder, parent: Node, layout: Layout, prepare: Prepare | None = None) -> Part:
    """The rows of a node, with line breaks between them. Empty if there is nothing to print."""
    rows, last_comments = split_rows(b, parent)
    if prepare is not None and rows:
        prepare(b, rows)

    def build(row: Row) -> Part:
        return [layout(b, b.read(row.raws, row.start, row.end, parent), row), row.separator]

    source, unit = b.text, b.context.unit
    parts: list[Part] = []
    for row in rows:
        start, end = row.start, row.end
        if row.before or row.after:
            parts += _commented_row(b, parent, row, layout, build)
        else:
            stop = end + 1 if source.startswith((",", ";"), end) and row.separator else end
            parts.append(
                unit(start, stop, build, row, (parent.kind, parent.text, row.facts, row.separator))
            )
        if row is not rows[-1]:
            parts.append(hardline)
            if _BLANK_LINE_AFTER.match(source, end) or (
                end < (raw_end := row.raws[-1].end_byte)
                and _BLANK_LINE_AFTER.match(source, raw_end)
            ):
                parts.append(hardline)
    for span in last_comments:
        if parts:
            parts.append(hardline)
            if blank_line_precedes(source, span[0]):
                parts.append(hardline)
        parts.append(_comment(b, span, alone=True))
    return parts


def split_rows(b: Builder, parent: Node) -> tuple[list[Row], list[Span]]:
    """The rows, and the comments on lines of their own after the last."""
    source = b.text
    rows: list[Row] = []
    comments: list[Span] = [(comment.start, comment.end) for comment in parent.dangling]
    decorators: list[Raw] = []
    for raw in parent.rows:
        kind = raw.type
        if kind in COMMENT_KINDS or kind == "decorator":
            if decorators or kind == "decorator":
                decorators.append(raw)
            else:
                comments.append(raw.byte_range)
            continue
        if kind == "empty_statement":
            continue
        start, end = raw.byte_range
        if comments and rows:
            comments = _hand_back(source, rows[-1], comments)
        row = Row([raw], start, end, comments)
        comments = []
        if decorators:
            row.raws, row.start, decorators = [*decorators, raw], decorators[0].start_byte, []
        if _may_end_oddly(source, end):
            row.end, comments = _code_end(source, raw, end)
        rows.append(row)
    if comments and rows:
        comments = _hand_back(source, rows[-1], comments)
    return rows, comments


def _may_end_oddly(source: str, end: int) -> bool:
    if source[end - 1] in ";/" and source[end - 2] in " \t\n/*":
        return True
    # One long line must not be searched again for each of its statements.
    return ends_line(source, end) and source.find("//", source.rfind("\n", 0, end) + 1, end) >= 0


def _code_end(source: str, raw: Raw, end: int) -> tuple[int, list[Span]]:
    """Where a row ends without a distant semicolon, and the comments that it leaves out."""
    comments: list[Span] = []
    while True:
        token = raw.descendant_for_byte_range(end - 1, end)
        assert token is not None
        if token.is_extra:
            comments.insert(0, token.byte_range)
        elif (
            token.type != ";"
            or token.parent is None
            or token.parent.type == "empty_statement"
            or source[end - 2] not in " \t\n/"
        ):
            return end, comments
        end = token.start_byte
        while source[end - 1] in " \t\n":
            end -= 1


def _hand_back(source: str, row: Row, comments: list[Span]) -> list[Span]:
    """Gives a row the comments on its last line, unless code follows them. Returns the rest."""
    count = 0
    for start, end in comments:
        if starts_line(source, start) or (
            source[start + 1] == "*" and _BEFORE_CODE.match(source, end)
        ):
            break
        count += 1
    row.after = comments[:count]
    return comments[count:]


def _commented_row(
    b: Builder, parent: Node, row: Row, layout: Layout, build: Callable[[Row], Part]
) -> list[Part]:
    source = b.text
    parts: list[Part] = []
    ignored = False
    for span in row.before:
        ignored = ignored or _is_ignore(source, span)
        alone = ends_line(source, span[1])
        parts += (_comment(b, span, alone), hardline if alone else " ")
        if alone and blank_line_follows(source, span[1]):
            parts.append(hardline)
    start, end = row.start, row.end
    blocks: list[Part] = []
    lines: list[Part] = []
    for span in row.after:
        ignored = ignored or _is_ignore(source, span)
        is_block = source[span[0] + 1] == "*" and not lines
        (blocks if is_block else lines).extend((" ", _comment(b, span, alone=False)))
    if ignored or blocks:
        node = b.read(row.raws, start, end, parent)
        parts += (_as_written(b, node, row) if ignored else layout(b, node, row), blocks)
        parts.append(row.separator)
    else:
        # A comment can make a cast of the parentheses that follow it.
        cast = row.before and source[start] == "(" and source[slice(*row.before[-1])]
        stop = end + 1 if source.startswith((",", ";"), end) and row.separator else end
        facts = (parent.kind, parent.text, row.facts, row.separator, cast or None)
        parts.append(b.context.unit(start, stop, build, row, facts))
    return [*parts, line_suffix(lines)] if lines and (ignored or blocks) else parts + lines


def _is_ignore(source: str, span: Span) -> bool:
    return span[1] - span[0] < 40 and is_ignore_text(source[span[0] : span[1]])


def _as_written(b: Builder, node: Node, row: Row) -> Part:
    written = b.text[row.start : row.end]
    while node.kind in ("export", "labeled", "while", "for", "for_each", "with", "if"):
        if node.kind == "export" and not node.body.kind.endswith(_DECLARATIONS):
            return text(written.removesuffix(";") + b.semicolon)
        node = node.otherwise or node.body
    if node.kind in _END_IN_SEMICOLON:
        had_one = b.text[row.raws[-1].end_byte - 1] == ";"
        written = written.removesuffix(";") + (
            b.semicolon if had_one or node.kind == "variables" else ""
        )
    elif node.kind in ("field", "method") and b.text.startswith(";", row.end):
        written += ";"
    return text(written)


_DECLARATIONS = ("_declaration", "interface", "named_block")
_END_IN_SEMICOLON = ("expression_statement", "variables", "return", "jump", "do", "module_link")


def _comment(b: Builder, span: Span, alone: bool) -> Part:
    """A long comment with its lines to itself is a unit too, so that it is laid out only once."""
    written = b.text[span[0] : span[1]]
    if "\n" not in written:
        return written.rstrip()
    if not alone:
        return comment_text(written)
    return b.context.unit(span[0], span[1], comment_text, written)
