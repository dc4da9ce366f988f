"""Runs of sibling items, as a scan of a text meets their brackets or their indentation."""

from __future__ import annotations

import re
from collections.abc import Iterator

from softline.engine.slices import Seam

DOUBLE_QUOTED = r'"(?>[^"\\\n]++|\\[\s\S])*+"'
SINGLE_QUOTED = r"'(?>[^'\\\n]++|\\[\s\S])*+'"
SLASH_COMMENT = r"//.*|/\*[\s\S]*?\*/"
_NUMBER = re.compile(rf"(?>\s|{SLASH_COMMENT})*+[-+.\d]")
_NUMBERS = re.compile(rf"(?>[\s,]++|{SLASH_COMMENT}|[-+.\d][\w.]*+)*+\]")


def only_starts_with_numbers(text: str, start: int) -> bool:
    """An array of numbers fills its lines, and a sample of this one might be taken for such."""
    return _NUMBER.match(text, start) is not None and _NUMBERS.match(text, start) is None


class Brackets:
    """The brackets that are open. The items in each are a run, unless it is opened as not."""

    def __init__(self) -> None:
        self._runs: list[int | None] = []

    def __bool__(self) -> bool:
        return bool(self._runs)

    def read(self, mark: str, end: int, is_run: bool = True) -> Iterator[Seam]:
        """Takes the first character of any token. A seam follows a comma."""
        if mark in "([{":
            self.open(end if is_run else None)
        elif mark in ")]}":
            del self._runs[-1:]
        elif mark == ",":
            yield from self.seam(end)

    def open(self, run: int | None) -> None:
        self._runs.append(run)

    def seam(self, offset: int) -> Iterator[Seam]:
        if self._runs and (run := self._runs[-1]) is not None:
            yield run, offset


class Margins:
    """The blocks that are open, by their indentation."""

    def __init__(self) -> None:
        self._blocks: list[tuple[int, int]] = []

    def run_of(self, line: int, indentation: int) -> int:
        """Where the block of a line starts."""
        blocks = self._blocks
        while blocks and blocks[-1][0] > indentation:
            blocks.pop()
        if not blocks or blocks[-1][0] < indentation:
            blocks.append((indentation, line))
        return blocks[-1][1]
