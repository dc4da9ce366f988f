"""Lines on which a comment silences a checker, which it would not do for their broken-off parts."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate
from typing import Any, NamedTuple

from softline.engine.language import Language
from softline.engine.outcome import Outcome
from softline.engine.rendered import units_at
from softline.syntax.positions import Span, line_end, line_start

# Each speaks of the line that it ends or, if it stands alone, of the next.
_MARKER = r"""(?ix)
    (?P<above> disable-next | ignore[ ]next | @ts-(?:expect-error|ignore) | biome-ignore\s
        | deno-lint-ignore\s )
    | \b(?: noqa | nosec | nosonar | nosemgrep | nolint | noinspection | disable-line
        | (?:type|pyright|mypy|ty|pyrefly):[ ]*ignore | pyre-(?:ignore|fixme)
        | (?:pylint|pytype):[ ]*disable | pragma:[ ]*(?:no[ ]?(?:cover|branch)|allowlist)
        | gitleaks:allow | codespell:ignore | skipcq )\b
"""
_SPACE = r"\s*"
_MARGIN = r"[ \t]*"


class BrokenLine(NamedTuple):
    start: int
    end: int
    shifts_what_follows: bool
    """Whether its unit goes on below it, at an indentation that the breaks have changed."""


def may_hold_suppression(text: str) -> bool:
    return re.search(_MARKER, text) is not None


def suppressed_lines(language: Language[Any], text: str, syntax: Any) -> list[Span]:
    """Each from its first character to its last."""
    lines = set()
    for marker in re.finditer(_MARKER, text):
        if comment := language.comment_at(syntax, marker.start()):
            start = _skip(_MARGIN, text, line_start(text, comment[0]))
            if marker["above"] or start == comment[0]:
                start = _skip(_SPACE, text, line_end(text, comment[1] - 1))
                while (other := language.comment_at(syntax, start)) and other[1] > start:
                    start = _skip(_SPACE, text, other[1])
            lines.add((start, start + len(text[start : line_end(text, start)].rstrip())))
    return sorted(lines)


def broken_lines(text: str, outcome: Outcome, lines: Sequence[Span]) -> list[BrokenLine]:
    """Those of the lines into which the edits put a line break."""
    edits, output, broken = outcome.edits, outcome.text, []
    growth = [0, *accumulate(len(edit.new_text) - edit.end + edit.start for edit in edits)]
    for start, end in lines:
        first, stop = bisect_left(edits, (start + 1,)), bisect_left(edits, (end,))
        if any("\n" in edit.new_text for edit in edits[first:stop]):
            goes_on = any(unit[1] > end for unit in units_at(outcome.rendered, start)[-1:])
            opening, closing = start + growth[first], end + growth[stop] - 1
            shifts = goes_on and _depth(output, opening) != _depth(output, closing)
            broken.append(BrokenLine(start, end, shifts))
    return broken


def _skip(pattern: str, text: str, offset: int) -> int:
    match = re.compile(pattern).match(text, offset)
    return match.end() if match else offset


def _depth(text: str, offset: int) -> int:
    start = line_start(text, offset)
    return _skip(_MARGIN, text, start) - start
