"""One line of the table that `make bench` prints."""

from __future__ import annotations

from typing import NamedTuple


class Row(NamedTuple):
    work: str
    peer: str
    ours: float
    theirs: float
    must_reach: float | None
    """The largest ratio of our time to theirs that is good enough."""
    unit: str | None = None
    """By default, the figures are seconds."""

    def shown(self, figure: float) -> str:
        return f"{figure:,.1f} {self.unit}" if self.unit else f"{figure * 1000:,.1f} ms"
