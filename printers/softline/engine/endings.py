"""Taking line endings and the byte-order mark off a text, and putting them back."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable

from softline.engine.edits import Edit, merge_touching
from softline.syntax.positions import Span
from softline.syntax.spans import SpanSet

_MARK = "\ufeff"
_ENDINGS = {"lf": "\n", "crlf": "\r\n", "cr": "\r"}
_ENDING = re.compile(r"\r\n?|\n")


class Source:
    """A text as given (`original`) and as languages see it (`text`).

    Unless a setting names the line ending, the first line's is used for all.
    """

    def __init__(self, original: str, end_of_line: str) -> None:
        self.original = original
        self._mark = _MARK if original.startswith(_MARK) else ""
        self.text = original[len(self._mark) :]
        self._has_returns = "\r" in original
        first = "\n"
        if self._has_returns:
            self.text = self.text.replace("\r\n", "\n").replace("\r", "\n")
            first = next(_ENDING.finditer(original))[0]
        self._ending = _ENDINGS.get(end_of_line, first)

    def spans_of_lines(self, lines: Iterable[tuple[int, int]]) -> list[Span]:
        """Lines count from 1. `(n + 1, n)` is the line break after line n."""
        starts = [0, *(match.end() for match in re.finditer("\n", self.text)), len(self.text) + 1]
        spans = []
        for first, last in lines:
            if first < len(starts) and last >= 1:
                start, end = starts[max(first, 1) - 1], starts[min(last, len(starts) - 1)] - 1
                spans.append((start, end) if start < end else (max(start - 1, 0), start))
        return spans

    def offset_of(self, original_offset: int) -> int:
        doubled = self.original.count("\r\n", 0, original_offset) if self._has_returns else 0
        return max(original_offset - len(self._mark) - doubled, 0)

    def restore(self, output: str) -> str:
        return self._mark + (output if self._ending == "\n" else output.replace("\n", self._ending))

    def restore_edits(self, edits: list[Edit], every_line: bool) -> list[Edit]:
        """Edits of `text` as edits of `original`; with `every_line`, odd endings are mended too."""
        if not (self._mark or self._has_returns or self._ending != "\n"):
            return merge_touching(edits)
        original, ending, skip = self.original, self._ending, len(self._mark)
        # Where `text` has a newline that stands for two characters.
        doubled = [m.start() - skip - n for n, m in enumerate(re.finditer("\r\n", original))]
        restored = [
            Edit(
                start + skip + bisect_left(doubled, start),
                end + skip + bisect_left(doubled, end),
                new_text.replace("\n", ending),
            )
            for start, end, new_text in edits
        ]
        if every_line:
            replaced = SpanSet((start, end) for start, end, _ in restored if start < end)
            odd = [match.span() for match in _ENDING.finditer(original) if match[0] != ending]
            restored += [Edit(*span, ending) for span in odd if not replaced.overlaps(*span)]
            restored.sort(key=lambda edit: edit[:2])
        return merge_touching(restored)
