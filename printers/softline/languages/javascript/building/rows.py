"""Statements and members that each start a line. Each is a unit, read only if it is new."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Sequence
from typing import TypeAlias

from softline.doc import Part, hardline, line_suffix, text
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.comments.placement import add_comment
from softline.languages.javascript.node import Node, words
from softline.languages.javascript.questions import is_in_sync_function
from softline.languages.javascript.reading.reader import COMMENT_KINDS, Raw
from softline.languages.javascript.trivia import skip_trivia
from softline.languages.shared.slash_comments import comment_text, is_ignore_text
from softline.syntax.positions import (
    Span,
    blank_line_follows,
    blank_line_precedes,
    ends_line,
    starts_line,
)

_BLANK_LINE_AFTER = re.compile(r"(?:[ \t,;]|/\*.*?\*/)*(?://.*)?\n[ \t]*\n")
_ONLY_MODIFIERS = re.compile(r"(?:\w+\s+)*(?:get|set|static)")
_UNFINISHED = re.compile(r"(?<![\w$.])(?:export|new|await|(?:namespace|module)[ \t]+[\w$.]+)\Z")
_END_IN_STATEMENT = words(
    """if_statement else_clause for_statement for_in_statement while_statement with_statement
    labeled_statement ambient_declaration"""
)
_END_IN_SEMICOLON = words(
    """expression_statement variable_declaration lexical_declaration return_statement
    do_statement throw_statement break_statement continue_statement debugger_statement
    import_statement"""
)
_END_IN_BRACE = words(
    """class class_declaration abstract_class_declaration function_expression
    function_declaration generator_function generator_function_declaration
    interface_declaration enum_declaration module internal_module ambient_declaration"""
)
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

    def content(row: Row) -> Part:
        return layout(b, b.read(row.raws, row.start, row.end, parent), row)

    def build(row: Row) -> Part:
        doc = content(row)
        return [doc, row.separator] if row.separator else doc

    source, unit = b.text, b.context.unit
    setting = (parent.kind, parent.text, is_in_sync_function(parent))
    parts: list[Part] = []
    for row in rows:
        start, end = row.start, row.end
        facts = (setting, row.facts, row.separator)
        stop = end + 1 if row.separator and source.startswith((",", ";"), end) else end
        if row.before:
            parts += _comments_before(b, row)
            if source[start] == "(":  # A comment can make a cast of the parentheses.
                facts = (setting, row.facts, source[slice(*row.before[-1])])
        if (row.before or row.after) and _is_ignored(source, row):
            parts += (_as_written(b, parent, row), _comments_after(b, row, ""))
        elif row.after and source[row.after[0][0] + 1] == "*":  # It takes room on the last line.
            parts += (content(row), _comments_after(b, row, row.separator))
        else:
            parts.append(unit(start, stop, build, row, facts))
            if row.after:
                parts.append(" " + source[slice(*row.after[0])].rstrip())
        parts.append(hardline)
        if row is not rows[-1] and _is_spaced(source, row):
            parts.append(hardline)
    for span in last_comments:
        if parts and blank_line_precedes(source, span[0]):
            parts.append(hardline)
        parts += (_comment(b, span, alone=True), hardline)
    return parts[:-1]


def _is_spaced(source: str, row: Row) -> bool:
    if _BLANK_LINE_AFTER.match(source, row.after[-1][1] if row.after else row.end):
        return True
    if source[row.end - 1] == ";":
        return False
    return _BLANK_LINE_AFTER.match(source, row.raws[-1].end_byte) is not None


def split_rows(b: Builder, parent: Node) -> tuple[list[Row], list[Span]]:
    """The rows, and the comments on lines of their own after the last."""
    source = b.text
    rows: list[Row] = []
    comments: list[Span] = [(comment.start, comment.end) for comment in parent.dangling]
    decorators: list[Raw] = []
    for raw in parent.rows:
        kind = raw.type
        if kind == "decorator" or (decorators and kind == "comment"):
            decorators.append(raw)
            continue
        if kind in COMMENT_KINDS:
            add_comment(source, comments, raw.byte_range)
            continue
        if kind == "empty_statement":
            continue
        start, end = raw.byte_range
        if rows and source[rows[-1].end - 1] != ";" and _is_cut_short(source, rows[-1], start):
            cut = rows.pop()
            start, comments, decorators = cut.start, list(cut.before), []
        if comments and rows:
            comments = _hand_back(source, rows[-1], comments)
        row = Row([raw], start, end, comments)
        comments = []
        if decorators:
            row.raws, row.start, decorators = [*decorators, raw], decorators[0].start_byte, []
        if _may_end_oddly(source, end):
            row.end, comments = _code_end(source, raw, end)
        rows.append(row)
    comments = [span for span in comments if span[0] < parent.end]
    if comments and rows:
        comments = _hand_back(source, rows[-1], comments)
    return rows, comments


def _is_cut_short(source: str, row: Row, following: int) -> bool:
    """Whether the grammar ended it at a line break that ends nothing, as after `export`."""
    if source[row.end - 1] in ")}" or source[skip_trivia(source, row.end)] in ",;":
        return False
    raw, start = row.raws[-1], max(row.start, row.end - 60)
    if not raw.type.endswith(("field_definition", "property_signature")):
        return _UNFINISHED.search(source, start, row.end) is not None
    if source[following] in "(<" and raw.child_by_field_name("type") is None:
        return True
    return _ONLY_MODIFIERS.fullmatch(source, start, row.end) is not None


def _may_end_oddly(source: str, end: int) -> bool:
    if source[end - 1] in ";/" and source[end - 2] in " \t\n/*":
        return True
    # It may end in a line comment. A long line is not searched again for each statement.
    return ends_line(source, end) and source.find("//", source.rfind("\n", 0, end) + 1, end) >= 0


def _code_end(source: str, raw: Raw, end: int) -> tuple[int, list[Span]]:
    """Where a row ends without a distant semicolon, and the comments that it leaves out."""
    comments: list[Span] = []
    while True:
        token = raw.descendant_for_byte_range(end - 1, end)
        assert token is not None
        if token.is_extra:
            comments.insert(0, token.byte_range)
        elif not _is_distant_semicolon(source, token):
            return end, comments
        end = token.start_byte
        while source[end - 1].isspace():
            end -= 1


def _is_distant_semicolon(source: str, token: Raw) -> bool:
    holder = token.parent if token.type == ";" else None
    if holder is None or holder.type == "empty_statement":
        return False
    before = source[token.start_byte - 1]
    return before.isspace() or (before == "/" and holder.type != "type_alias_declaration")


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


def _comments_before(b: Builder, row: Row) -> list[Part]:
    parts: list[Part] = []
    for span in row.before:
        alone = ends_line(b.text, span[1])
        parts += (_comment(b, span, alone), hardline if alone else " ")
        if alone and blank_line_follows(b.text, span[1]):
            parts.append(hardline)
    return parts


def _comments_after(b: Builder, row: Row, separator: str) -> Part:
    """A comma goes after block comments; a semicolon stays on the side that it was."""
    comments = [[" ", _comment(b, span, alone=False)] for span in row.after]
    ends_with_line = bool(comments) and b.text[row.after[-1][0] + 1] != "*"
    held_back = line_suffix(comments.pop()) if ends_with_line else ""
    is_typed = row.raws[-1].type != "method_signature" or b.text[row.end - 1] != ")"
    if separator == ";" and not (is_typed and b.text.startswith(";", row.after[-1][1])):
        return [separator, comments, held_back]
    return [comments, separator, held_back]


def _is_ignored(source: str, row: Row) -> bool:
    spans = (*row.before, *row.after)
    return any(end - start < 40 and is_ignore_text(source[start:end]) for start, end in spans)


def _as_written(b: Builder, parent: Node, row: Row) -> Part:
    """Only what separates it from the next row follows the options."""
    written = b.text[row.start : row.end]
    if row.separator == ",":
        return text(written + ",")
    if parent.kind == "class_body":
        return text(written + row.separator)
    if parent.kind == "interface_body":
        return text(written + b.text[row.end] * (b.text[row.end] in ",;"))
    if _takes_semicolon(row.raws[-1]):
        return text(written.removesuffix(";") + b.semicolon)
    is_distant = b.text[row.raws[-1].end_byte - 1] == ";" and not written.endswith(";")
    return text(written + ";" * is_distant)


def _takes_semicolon(raw: Raw) -> bool:
    while raw.type in _END_IN_STATEMENT:
        raw = [child for child in raw.named_children if not child.is_extra][-1]
    if raw.type == "export_statement":
        declaration = raw.child_by_field_name("declaration") or raw.child_by_field_name("value")
        return declaration is None or declaration.type not in _END_IN_BRACE
    return raw.type in _END_IN_SEMICOLON and raw.children[0].type != "internal_module"


def _comment(b: Builder, span: Span, alone: bool) -> Part:
    """A long comment with its lines to itself is a unit too, so that it is laid out only once."""
    written = b.text[span[0] : span[1]]
    if "\n" not in written:
        return written.rstrip()
    if not alone:
        return comment_text(written)
    return b.context.unit(span[0], span[1], comment_text, written)
