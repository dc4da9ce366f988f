"""Printing `//` and `/* */` comments around the nodes that own them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from softline.doc import Part, break_parent, hardline, join, line, line_suffix, text
from softline.syntax.comments import Comment
from softline.syntax.positions import (
    blank_line_follows,
    blank_line_precedes,
    ends_line,
    starts_line,
)


def is_block(comment: Comment[Any]) -> bool:
    return comment.text.startswith("/*")


def is_ignore(comment: Comment[Any]) -> bool:
    return comment.text.strip("/* \t\n") == "prettier-ignore"


def comment_doc(comment: Comment[Any]) -> Part:
    """A comment whose lines all start with `*` is indented afresh; any other is kept."""
    if "\n" not in comment.text:
        return comment.text.rstrip()
    first, *rest = comment.text.split("\n")
    if all(row.lstrip().startswith("*") for row in rest):
        return join(hardline, [first.rstrip(), *(" " + row.strip() for row in rest)])
    return text(comment.text)


def leading_comments(source: str, comments: Sequence[Comment[Any]]) -> list[Part]:
    parts: list[Part] = []
    for comment in comments:
        parts.append(comment_doc(comment))
        if not ends_line(source, comment.end):
            parts.append(" ")
        else:
            alone = not is_block(comment) or starts_line(source, comment.start)
            parts.append(hardline if alone else line)
            if blank_line_follows(source, comment.end):
                parts.append(hardline)
    return parts


def trailing_comments(source: str, comments: Sequence[Comment[Any]]) -> list[Part]:
    parts: list[Part] = []
    held_back = after_line_comment = False
    for comment in comments:
        doc = comment_doc(comment)
        if after_line_comment or starts_line(source, comment.start):
            blank = hardline if blank_line_precedes(source, comment.start) else ""
            parts.append(line_suffix(hardline, blank, doc))
            held_back = True
        elif held_back or not is_block(comment):
            parts += (line_suffix(" ", doc), "" if is_block(comment) else break_parent)
            held_back = True
        else:
            parts += (" ", doc)
        after_line_comment = not is_block(comment)
    return parts


def dangling_comments(comments: Sequence[Comment[Any]]) -> list[Part]:
    """Comments with no code beside them, one a line."""
    parts = join(hardline, map(comment_doc, comments))
    return parts if all(map(is_block, comments)) else [parts, break_parent]
