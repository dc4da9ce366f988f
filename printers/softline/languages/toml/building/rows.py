"""Entries or elements one below another, with the comments and blank lines between them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

_MOST_BLANK_LINES = 2


class Gap(NamedTuple):
    """What stands between two pieces of code."""

    comment: str
    """The comment that ends the line of the first."""
    lines: list[str]
    """The comments and blank lines below it."""


def read_gap(source: str) -> Gap:
    """`source` holds only space, commas and comments."""
    if "#" not in source and source.count("\n") < 2:
        return Gap("", [])
    first, *others = source.split("\n")
    comment = _comment_in(first)
    lines: list[str] = []
    for other in others[:-1]:
        found = _comment_in(other)
        #     1        →  1, # a
        #     , # a
        if found and other.lstrip().startswith(",") and not (comment or lines):
            comment = found
        elif found or (not other.strip() and not _ends_in_enough_blanks(lines)):
            lines.append(found)
    return Gap(comment, lines)


def _comment_in(line: str) -> str:
    return line[line.index("#") :] if "#" in line else ""


def _ends_in_enough_blanks(lines: list[str]) -> bool:
    return len(lines) >= _MOST_BLANK_LINES and not any(lines[-_MOST_BLANK_LINES:])


def indented(lines: Iterable[str], margin: str) -> list[str]:
    return [line and margin + line for line in lines]


def stacked(rows: Iterable[tuple[str, Gap]], margin: str) -> list[str]:
    """The lines of some code and the gap after each. Adjacent rows align their comments."""
    lines: list[str] = []
    run: list[tuple[str, str]] = []
    for code, gap in rows:
        run.append((margin + code, gap.comment))
        if gap.lines:
            lines += _aligned(run)
            lines += indented(gap.lines, margin)
            run = []
    return lines + _aligned(run)


#     a = 1 # b    →  a = 1   # b
#     ccc = 2 # d     ccc = 2 # d
def _aligned(run: list[tuple[str, str]]) -> list[str]:
    if not any(comment for _, comment in run):
        return [code for code, _ in run]
    spans_lines = any("\n" in code for code, _ in run)
    column = 0 if spans_lines else max(len(code) for code, _ in run)
    return [f"{code.ljust(column)} {comment}" if comment else code for code, comment in run]
