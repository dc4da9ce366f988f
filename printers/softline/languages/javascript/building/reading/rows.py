"""Sorting the raw children of a block, class or the like into rows and their comments."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence

from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.reading.reader import COMMENT_KINDS, Raw
from softline.languages.javascript.parsing.pragmas import is_cast_comment
from softline.languages.javascript.parsing.trivia import add_comment, skip_trivia
from softline.syntax.positions import Span, starts_line

_ENDS_IN_MODIFIER = re.compile(r"(?<![\w$#.])(?:get|set|static)\Z")
_UNFINISHED = re.compile(
    r"(?<![\w$.])(?:export|new|await|(?:namespace|module)(?:[ \t]|/\*.*?\*/)+[\w$.]+)\Z"
)
_ENDS_IN_CAST = re.compile(r"\s(?:as|satisfies)\s[^\"']*\Z")
_BEFORE_CODE = re.compile(r"(?:[ \t]|/\*(?:(?!\*/)[\s\S])*\*/)*[^\s/;,}]")
_CLEAN_BREAK = re.compile(r"(?<=[^\s/][;}])[ \t]*\n|,[ \t]*\n")
_NOT_ROWS = COMMENT_KINDS | {"decorator", "empty_statement"}
_ROWS_IN_A_BATCH = 24


class Row:
    """A statement or member, and the comments on either side."""

    __slots__ = ("after", "before", "end", "facts", "raws", "room", "separator", "start")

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
        self.room: int | float = 0
        """The columns that it has, if that is known."""


def split_rows(source: str, parent: Node) -> tuple[list[Row], list[Span]]:
    """The rows, and the comments on lines of their own after the last."""
    rows: list[Row] = []
    comments: list[Span] = [(comment.start, comment.end) for comment in parent.dangling]
    decorators: list[Raw] = []
    for raw in parent.rows:
        kind = raw.type
        if kind in _NOT_ROWS:
            if kind == "decorator" or (decorators and kind == "comment"):
                decorators.append(raw)
            elif kind != "empty_statement":
                add_comment(source, comments, raw.byte_range)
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
        if _may_end_oddly(source, start, end):
            row.end, comments = _code_end(source, raw, end)
        rows.append(row)
    if comments:
        comments = [span for span in comments if span[0] < parent.end]
    return rows, _hand_back(source, rows[-1], comments) if comments and rows else comments


def batches(source: str, raws: Sequence[Raw]) -> list[Sequence[Raw]]:
    """A long list, cut at line breaks where nothing on one side concerns the other."""
    found = []
    start, cut = 0, _ROWS_IN_A_BATCH
    while cut < len(raws) - _ROWS_IN_A_BATCH:
        if _is_clean_cut(source, raws[cut - 1], raws[cut]):
            found.append(raws[start:cut])
            start, cut = cut, cut + _ROWS_IN_A_BATCH
        else:
            cut += 1
    return [*found, raws[start:]]


def _is_clean_cut(source: str, last: Raw, following: Raw) -> bool:
    start, end = last.byte_range
    if last.type in _NOT_ROWS or _may_end_oddly(source, start, end):
        return False
    end += source[end] == ";"
    at = skip_trivia(source, following.start_byte)
    return _CLEAN_BREAK.match(source, end) is not None and source[at : at + 1] not in "'\";,}"


def _is_cut_short(source: str, row: Row, following: int) -> bool:
    """Whether the grammar ended it at a line break that ends nothing, as after `export`."""
    if source[row.end - 1] in ")}" or source[skip_trivia(source, row.end)] in ",;":
        return False
    raw, start = row.raws[-1], max(row.start, row.end - 60)
    end = row.end + source.endswith("await", 0, row.end + 1)  # The mask blanks its last letter.
    is_global = source[following] == "{" and source[row.start : row.end] == "global"
    if is_global or _UNFINISHED.search(source, start, end):
        return True
    if source[following] == "<" and _ENDS_IN_CAST.search(source, row.start, row.end):
        return not raw.type.endswith(("definition", "signature"))
    if not raw.type.endswith(("field_definition", "property_signature")):
        return False
    if source[following] in "(<" and raw.child_by_field_name("type") is None:
        return True
    is_bare = not any(map(raw.child_by_field_name, ("type", "value")))
    return is_bare and _ENDS_IN_MODIFIER.search(source, start, row.end) is not None


def _may_end_oddly(source: str, start: int, end: int) -> bool:
    """In a distant semicolon, or in a comment, which the grammar puts before an automatic one."""
    last = source[end - 1]
    if last in " \n" or (last in ";/" and source[end - 2] in " \t\n/*"):
        return True
    return source.find("//", max(source.rfind("\n", start, end), start), end) >= 0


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
    """On a later line than the rest of its statement, after a comment, or only in the mask."""
    if token.type != ";" or (previous := token.prev_sibling) is None:
        return False
    if previous.is_extra:
        return not _holds_last_comment(token.parent) or starts_line(source, token.start_byte)
    return starts_line(source, token.start_byte) or source[token.start_byte] != ";"


def _holds_last_comment(statement: Raw | None) -> bool:
    """A type alias does, unless it is exported."""
    if statement is None or statement.type != "type_alias_declaration":
        return False
    return statement.parent is None or statement.parent.type != "export_statement"


def _hand_back(source: str, row: Row, comments: list[Span]) -> list[Span]:
    """Gives a row the comments on its last line, unless code follows them. Returns the rest."""
    count = 0
    for start, end in comments:
        precedes_code = source[start + 1] == "*" and _BEFORE_CODE.match(source, end)
        # `;/** @type {T} */` guards the line below, and casts its parentheses.
        is_cast = source[start - 1] == ";" and is_cast_comment(source[start:end])
        if precedes_code or starts_line(source, start - is_cast):
            break
        count += 1
        if source[start + 1] != "*":
            break
    row.after = comments[:count]
    return comments[count:]
