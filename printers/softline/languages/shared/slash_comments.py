"""Printing `//` and `/* */` comments around the nodes that own them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from softline.doc import Part, break_parent, hardline, join, line, line_suffix, text
from softline.syntax.comments import Comment
from softline.syntax.positions import (
    blank_line_follows,
    ends_line,
    starts_line,
)

_UNSTARRED_LINE = re.compile(r"\n[^\S\n]*+(?!\*)")


def is_block(comment: Comment[Any]) -> bool:
    return comment.text.startswith("/*")


def is_ignore(comment: Comment[Any]) -> bool:
    return is_ignore_text(comment.text)


def is_ignore_text(written: str) -> bool:
    return written[2:].removesuffix("*/").strip() == "prettier-ignore"


def comment_doc(comment: Comment[Any]) -> Part:
    return comment_text(comment.text)


def comment_text(written: str) -> Part:
    if "\n" not in written:
        return written.rstrip()
    if not is_indentable(written):
        return text(written)
    first, *rest = written.split("\n")
    return join(hardline, [first.rstrip(), *(" " + row.strip() for row in rest)])


def is_indentable(written: str) -> bool:
    """A comment whose further lines all start with `*` is indented afresh; any other is kept."""
    return "\n" in written and _UNSTARRED_LINE.search(written) is None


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
            blank = hardline if comment.after_blank_line else ""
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
    parts: list[Part] = []
    for comment in comments:
        if parts:
            parts += (hardline, hardline if comment.after_blank_line else "")
        parts.append(comment_doc(comment))
    return parts if all(map(is_block, comments)) else [parts, break_parent]
