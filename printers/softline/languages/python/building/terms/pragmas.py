"""`# fmt: off` and `# fmt: skip` inside brackets, which only Black's style heeds."""

from __future__ import annotations

import re

from softline.languages.python.building.pragmas import asks_to_skip, turns_off, turns_on
from softline.languages.python.building.style import BLACK
from softline.languages.python.building.terms.comments import find_gap, is_past_joint
from softline.languages.python.building.terms.term import (
    COMMENTED,
    GROUPING,
    NAME,
    Comment,
    Term,
    add_comment,
)
from softline.languages.python.parsing.lexical import is_balanced, landmarks
from softline.syntax.positions import Span, line_end, line_start, starts_line

_NO_CODE = re.compile(r"(?>[\s\\]++|#.*+)*+")


def freeze_runs(root: Term, text: str) -> bool:
    """Turns what a pragma covers into lines that stay as written.

    False if some cannot stand on lines of their own, so that the whole statement must stay.
    """
    runs: list[Span] = []
    for start, end in _Marks(text, root.start, root.end).covered():
        if start <= root.start or end >= root.end or not is_balanced(text, start, end):
            return False
        while runs and runs[-1][0] >= start:
            runs.pop()
        if runs and runs[-1][1] > start:
            return False
        runs.append((start, end))
    for start, end in runs:
        _cut_out(root, (start, end), text)
        frozen = Comment(text[start:end], start, end, True)
        frozen.is_code = not _NO_CODE.fullmatch(text, start, end)
        term, gap = find_gap(root, start - 1)
        frozen.is_late = is_past_joint(term, gap, start, text)
        add_comment(term, gap, frozen)
    return True


class _Marks:
    """The brackets, strings and comments of a statement."""

    def __init__(self, text: str, start: int, end: int) -> None:
        self._text = text
        self._comments: list[tuple[int, int, int]] = []
        """The start and end of each, and the bracket that it is in."""
        self._ends: dict[int, int] = {}
        """Of each pair of brackets and each string, by its start."""
        openings: list[int] = []
        for mark, first, last in landmarks(text, start, end):
            if mark in "([{":
                openings.append(first)
            elif mark in ")]}":
                self._ends[openings.pop()] = last
            elif mark in "'\"":
                self._ends[first] = last
            elif mark == "#" and openings:
                self._comments.append((first, last, openings[-1]))

    def covered(self) -> list[Span]:
        text = self._text
        runs: list[Span] = []
        for start, end, bracket in self._comments:
            if runs and start < runs[-1][1]:
                continue
            if not starts_line(text, start):
                runs += (
                    [self._skipped(start, end, bracket)]
                    if asks_to_skip(text[start:end], BLACK)
                    else []
                )
            elif turns_off(text[start:end]):
                runs.append(self._until_on(start, bracket))
        return runs

    def _until_on(self, start: int, bracket: int) -> Span:
        text, end = self._text, self._ends[bracket] - 1
        for first, last, around in self._comments:
            if (
                first > start
                and around == bracket
                and starts_line(text, first)
                and turns_on(text[first:last])
            ):
                end = first
                break
        return start, start + len(text[start:end].rstrip())

    def _skipped(self, comment: int, end: int, bracket: int) -> Span:
        """Its line, and earlier ones that open what it closes.

        After an opening bracket, or just before a closing one, it covers all that the pair holds.
        """
        text, closing = self._text, self._ends[bracket] - 1
        start = line_start(text, comment)
        if not text[bracket + 1 : comment].strip():
            end = line_end(text, closing)
        elif _code_after(text, end) == closing:
            start = line_start(text, _code_after(text, bracket + 1))
        while earlier := [it for it, stop in self._ends.items() if it < start < stop <= end]:
            start = line_start(text, min(earlier))
        return end - len(text[start:end].lstrip()), start + len(text[start:end].rstrip())


def _code_after(text: str, offset: int) -> int:
    gap = _NO_CODE.match(text, offset)
    assert gap is not None
    return gap.end()


def _cut_out(term: Term, span: Span, text: str) -> None:
    """Blanks the parts, joints and comments in a span."""
    start, end = span
    parts, joints = list(term.parts), list(term.joints)
    for gap in range(len(joints)):
        is_bracket = term.kind >= GROUPING and gap in (0, len(parts))
        offset = _code_after(text, parts[gap - 1].end) if gap else term.start
        if start <= offset < end and not is_bracket:
            joints[gap] = ""
    for index, part in enumerate(parts):
        if start <= part.start and part.end <= end:
            parts[index] = Term(NAME, part.start, part.end, "")
        elif part.start < end and start < part.end:
            _cut_out(part, span, text)
    gaps = (term.comments or {}).items()
    term.comments = {
        gap: [it for it in found if not start <= it.start < end] for gap, found in gaps
    }
    term.parts, term.joints = parts, joints
    term.flags |= COMMENTED
