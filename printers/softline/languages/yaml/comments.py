"""Printing comments, and what `prettier-ignore` keeps."""

from __future__ import annotations

from softline.doc import Part, break_parent, hardline, line_suffix
from softline.languages.yaml.nodes import Comments


def lines_above(comments: Comments) -> list[Part]:
    return [part for comment in comments for part in (comment, hardline)]


def lines_below(comments: Comments) -> list[Part]:
    return [part for comment in comments for part in (hardline, comment)]


def line_end_comment(comment: str) -> Part:
    return [line_suffix(" " + comment), break_parent] if comment else ""


def least_indentation(source: str) -> int:
    """Among the lines after the first; blank ones count only when there is no other."""
    lines = [line for line in source.split("\n")[1:] if line.strip()]
    return min([len(line) - len(line.lstrip(" ")) for line in lines], default=len(source) + 10**6)


def shifted(source: str, columns: int) -> str:
    """The lines after the first, moved sideways as far as their spaces allow."""
    first, *rest = source.split("\n")
    if columns >= 0:
        return "\n".join([first, *(line and " " * columns + line for line in rest)])
    return "\n".join([first, *(line[:-columns].lstrip(" ") + line[-columns:] for line in rest)])
