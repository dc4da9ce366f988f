"""A progress bar, shown only on a terminal and only once a run has gone on for a while."""

from __future__ import annotations

import sys
import time

_QUIET_SECONDS = 0.7
_REDRAW_SECONDS = 0.1
_BAR_WIDTH = 30


class Progress:
    def __init__(self, total: int, is_quiet: bool = False) -> None:
        self._total = total
        self._done = 0
        self._drawn = False
        is_shown = sys.stderr.isatty() and not is_quiet
        self._next_draw = time.monotonic() + _QUIET_SECONDS if is_shown else float("inf")

    def advance(self) -> None:
        self._done += 1
        if time.monotonic() >= self._next_draw:
            self._next_draw = time.monotonic() + _REDRAW_SECONDS
            self._drawn = True
            bar = ("#" * (_BAR_WIDTH * self._done // self._total)).ljust(_BAR_WIDTH, "-")
            print(f"\r[{bar}] {self._done}/{self._total}", end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self._drawn:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
