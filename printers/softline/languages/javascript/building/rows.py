"""Statements and members that each start a line. Each is a unit, read only if it is new."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import TypeAlias

from softline.doc import Part, hardline, indent, line_suffix, suffix_boundary
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.building.ignored import ignored_row, is_ignored_row
from softline.languages.javascript.building.node import NONE, Node
from softline.languages.javascript.building.predicates import scope_of
from softline.languages.javascript.building.reading.reader import Raw
from softline.languages.javascript.building.reading.rows import Row, batches, split_rows
from softline.languages.javascript.parsing.pragmas import Reach, is_cast_comment, reach_of
from softline.languages.javascript.parsing.trivia import TO_BLANK_LINE, skip_trivia
from softline.languages.shared.slash_comments import comment_text, is_indentable
from softline.syntax.positions import (
    Span,
    blank_line_follows,
    blank_line_precedes,
    ends_line,
    starts_line,
)

Layout: TypeAlias = Callable[[Builder, Node, Row], Part]
Prepare: TypeAlias = Callable[[Builder, list[Row]], None]
"""Sets the separators and facts of rows, which may depend on their neighbours."""

GUARDED = "its leading semicolon is already written"
_BLANK_LINE_AFTER = re.compile(TO_BLANK_LINE)
_MEMBER_LISTS = ("class_body", "interface_body")
_FEWEST_ROWS_TO_BATCH = 64


def opening_brace(b: Builder, parent: Node) -> str:
    """`{`, with the comments beside it if one speaks of its line. Those then leave the rows."""
    comments: list[str] = []
    for raw in parent.rows:
        start, end = raw.byte_range
        if not raw.is_extra or starts_line(b.text, start) or "\n" in b.text[start:end]:
            break
        comments.append(b.text[start:end].rstrip())
        if ends_line(b.text, end) and Reach.OWN_LINE in map(reach_of, comments):
            parent.rows = parent.rows[len(comments) :]
            return " ".join(["{", *comments])
    return "{"


def braced(opening: str, rows: Part) -> Part:
    boundary = "" if opening == "{" else suffix_boundary
    return [boundary, opening, rows and indent(hardline, rows), hardline, "}"]


def build_batches(b: Builder, parent: Node, layout: Layout, prepare: Prepare | None = None) -> Part:
    """Like `build_rows`, but a long list is cut into units, so that a save passes over most of it.

    `prepare` is called for each batch, so it may not compare rows with each other.
    """
    if len(parent.rows) < _FEWEST_ROWS_TO_BATCH or parent.dangling:
        return build_rows(b, parent, layout, prepare)
    scope = scope_of(parent)

    def build(raws: Sequence[Raw]) -> Part:
        batch = Node(parent.kind, parent.start, parent.end, NONE)
        batch.rows, batch.scope = raws, scope
        return build_rows(b, batch, layout, prepare)

    source, facts = b.text, (parent.kind, scope, prepare is None)
    *leading, last = batches(source, parent.rows)
    parts: list[Part] = []
    for raws in leading:
        end = raws[-1].end_byte
        unit = b.context.unit(raws[0].start_byte, end + (source[end] in ",;"), build, raws, facts)
        parts += (unit, hardline, hardline if _BLANK_LINE_AFTER.match(source, end) else "")
    return [parts, build(last)] if parts else build(last)


def build_rows(b: Builder, parent: Node, layout: Layout, prepare: Prepare | None = None) -> Part:
    """The rows of a node, with line breaks between them. Empty if there is nothing to print."""
    source, context = b.text, b.context
    rows, last_comments = split_rows(source, parent)
    if prepare is not None and rows:
        prepare(b, rows)

    def content(row: Row) -> Part:
        node = b.read(row.raws, row.start, row.end, parent, row.room)
        if node.kind == "verbatim" and row.separator != ",":  # It may not end where it seems to.
            is_written = source.startswith((";", ","), skip_trivia(source, row.end))
            row.separator = ";" if is_written and parent.kind in _MEMBER_LISTS else ""
        return layout(b, node, row)

    def build(row: Row) -> Part:
        if _ends_in_block_comment(source, row):
            return [content(row), _comments_after(b, row, row.separator)]
        if b.takes_shortcuts and (not row.before or ends_line(source, row.before[-1][1])):
            row.room = context.line_width - context.indentation.width
        raw = row.raws[-1]
        is_whole = raw.byte_range == (row.start, row.end)
        doc = (is_whole and b.reader.tidy_statement(raw, row.room)) or content(row)
        if b.takes_shortcuts:  # Otherwise the unit around this one may still be being built.
            b.release()
        if row.after and _holds_line_comment(source, row):  # Two must not end up on one line.
            return [doc, row.separator, suffix_boundary, _comments_after(b, row, "")]
        return [doc, row.separator] if row.separator else doc

    parent.scope = scope_of(parent)
    setting = (parent.kind, parent.quotes_keys, parent.scope)
    parts: list[Part] = []
    for row in rows:
        start, end = row.start, row.end
        cast = ""
        if row.before:
            parts += _comments_before(b, row)
            if source[start] == "(":  # A comment can make a cast of the parentheses.
                cast = source[slice(*row.before[-1])]
        if (row.before or row.after) and is_ignored_row(source, row):
            parts += (ignored_row(b, parent, row), _comments_after(b, row, ""))
        else:
            end = row.after[-1][1] if _ends_in_block_comment(source, row) else end
            end += bool(row.separator) and source[end] in ",;"
            if (
                start
                and source[start - 1] == ";"
                and (row.before or starts_line(source, start - 1))
            ):
                start -= 1  # Left as written, it needs the semicolon that guards it.
            comment: Part = ""
            if row.after and not _ends_in_block_comment(source, row):
                if _holds_line_comment(source, row):
                    end = row.after[0][1]
                else:
                    written = " " + source[slice(*row.after[0])].rstrip()
                    comment = written if b.takes_shortcuts else line_suffix(written)
            facts = (setting, row.facts, row.separator, cast)
            parts += (context.unit(start, end, build, row, facts), comment)
        parts.append(hardline)
        if row is not rows[-1] and _is_spaced(b, row):
            parts.append(hardline)
    for span in last_comments:
        if parts and blank_line_precedes(source, span[0]):
            parts.append(hardline)
        parts += (_comment(b, span, alone=True), hardline)
    return parts[:-1]


def _ends_in_block_comment(source: str, row: Row) -> bool:
    """That takes room on the last line, so it is part of the unit."""
    return bool(row.after) and source[row.after[0][0] + 1] == "*"


def _holds_line_comment(source: str, row: Row) -> bool:
    return source.find("//", row.start, row.end) >= 0


def _is_spaced(b: Builder, row: Row) -> bool:
    """Whether a blank line follows it, before or after a distant semicolon."""
    source = b.text
    end = row.after[-1][1] if row.after else row.end
    raw = row.raws[-1]
    if source[row.end - 1] == ";" or raw.end_byte <= end:
        return _BLANK_LINE_AFTER.match(source, end) is not None
    # Prettier looks only after a type alias's. With no semicolons, that would never settle.
    looks_before = raw.type != "type_alias_declaration" or not b.semicolon
    if looks_before and _BLANK_LINE_AFTER.match(source, end):
        return True
    return _BLANK_LINE_AFTER.match(source, raw.end_byte) is not None


def _comments_before(b: Builder, row: Row) -> list[Part]:
    parts: list[Part] = []
    for span in row.before:
        if not b.semicolon and span == row.before[-1] and _casts_statement(b, row):
            parts.append(";")
            row.facts = GUARDED
        alone = ends_line(b.text, span[1])
        parts += (_comment(b, span, alone), hardline if alone else " ")
        if alone and blank_line_follows(b.text, span[1]):
            parts.append(hardline)
    return parts


def _casts_statement(b: Builder, row: Row) -> bool:
    """Whether a semicolon would part a type comment from the parentheses that it applies to."""
    is_exposed = row.raws[-1].type == "expression_statement" and b.text[row.start] in "([`"
    return is_exposed and is_cast_comment(b.text[slice(*row.before[-1])])


def _comments_after(b: Builder, row: Row, separator: str) -> Part:
    """A comma goes after block comments; a semicolon mostly goes before them."""
    comments = [[" ", _comment(b, span, alone=False)] for span in row.after]
    ends_with_line = bool(comments) and b.text[row.after[-1][0] + 1] != "*"
    held_back = line_suffix(comments.pop()) if ends_with_line else ""
    if separator == ";" and not _keeps_semicolon_last(b.text, row):
        return [separator, comments, held_back]
    return [comments, separator, held_back]


def _keeps_semicolon_last(source: str, row: Row) -> bool:
    raw = row.raws[-1]
    if not source.startswith(";", row.after[-1][1]):
        return False
    if raw.parent is not None and raw.parent.type == "class_body":
        return raw.type == "index_signature"
    return raw.type != "method_signature" or source[row.end - 1] != ")"


def _comment(b: Builder, span: Span, alone: bool) -> Part:
    """A long comment with its lines to itself is a unit too, so that it is indented only once."""
    written = b.text[span[0] : span[1]]
    if "\n" not in written or not (alone and b.takes_shortcuts):
        return comment_text(written)

    def indented(written: str) -> str:
        if not is_indentable(written):
            return written
        return f"\n{b.context.indentation.text} ".join(map(str.strip, written.split("\n")))

    return b.context.unit(*span, indented, written)
