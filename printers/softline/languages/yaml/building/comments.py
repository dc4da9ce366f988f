"""Printing comments."""

from __future__ import annotations

from softline.doc import Part, break_parent, hardline, line_suffix
from softline.languages.yaml.parsing.nodes import Comments


def lines_above(comments: Comments) -> list[Part]:
    return [part for comment in comments for part in (comment, hardline)]


def lines_below(comments: Comments) -> list[Part]:
    return [part for comment in comments for part in (hardline, comment)]


def line_end_comment(comment: str) -> Part:
    return [line_suffix(" " + comment), break_parent] if comment else ""
