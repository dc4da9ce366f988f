"""A very large text, a slice at a time: the trees of it all take up to 300 times its size.

A language finds runs of sibling items, such as statements or the members of a list. A sample is
the text less all stretches of those runs that are far from one slice, so the slice keeps its
neighbours and all that encloses it. Each sample takes the whole path, verification included.

Two slices are joined only if the sample of the cut between them, which holds just what both of
theirs do, comes out as the start of the later and the end of the earlier. So what the one opens,
the other closes.
"""

from __future__ import annotations

import gc
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple, TypeAlias

from softline.engine.edits import source_offset
from softline.engine.outcome import Outcome
from softline.engine.rendered import Rendered
from softline.syntax.changes import shared_end, shared_start
from softline.syntax.positions import Span

Seam: TypeAlias = tuple[int, int]
"""Where a run of items begins, and an offset between two of its items."""

_MOST_EXTRA_ITEMS = 100


class Sizes(NamedTuple):
    slice: int = 150_000
    shortest_run: int = 10_000
    stretch: int = 1_000
    """Between the seams that are used. It is several lines, so what holds one cannot be flat."""
    slice_to_joint: int = 3
    """What is around a cut is formatted three times, so a slice must be several times longer."""


class _Run(NamedTuple):
    seams: list[int]
    """A stretch apart. The items before the first and after the last are in every sample."""
    first_seams: list[int]
    """The first of those, and the next few that are closer."""


class _Sample:
    def __init__(self, whole: str, spans: list[Span]) -> None:
        self._spans = spans
        self.text = "".join([whole[start:end] for start, end in spans])

    def offset_in_whole(self, offset: int) -> int:
        starts = [0, *accumulate(end - start for start, end in self._spans[:-1])]
        index = bisect_right(starts, offset) - 1
        return self._spans[index][0] + offset - starts[index]


class Slices:
    def __init__(self, text: str, seams: Iterable[Seam], sizes: Sizes) -> None:
        self._text = text
        self._runs = _long_runs(seams, sizes)
        self._spans = list(pairwise([0, *self._cuts(sizes), len(text)]))

    def __len__(self) -> int:
        return len(self._spans)

    def samples(self) -> Iterator[str]:
        return (self._sample(start, end).text for start, end in self._spans)

    def joined(self, format_sample: Callable[[str], Outcome]) -> Outcome | None:
        """`None` if the layout at a cut depends on something far from it."""
        outputs: list[str] = []
        kept: dict[Span, str] = {}
        for start, end in self._spans:
            found = self._joint(start, outputs[-1], format_sample) if outputs else ("", 0)
            if found is None:
                return None
            joint, extra_items = found
            sample = self._sample(start, end, extra_items)
            outcome = format_sample(sample.text)
            head = shared_start(joint, outcome.text)
            if outputs:
                tail = len(joint) - head
                if shared_end(joint, outputs[-1]) <= tail:
                    return None
                outputs[-1] = outputs[-1][: len(outputs[-1]) - tail]
            outputs.append(outcome.text[head:])
            for (low, high), reason in outcome.kept.items():
                kept[sample.offset_in_whole(low), sample.offset_in_whole(high - 1) + 1] = reason
            gc.collect(0)  # Trees have cycles, and the collector is told to run seldom.
        return Outcome(self._text, Rendered("".join(outputs)), kept)

    def _joint(
        self, cut: int, output: str, format_sample: Callable[[str], Outcome]
    ) -> tuple[str, int] | None:
        """The formatted sample of a cut, which from there on must end as `output` does.

        Items that fill their lines break in the same places only if as much precedes them on the
        first line, so this also finds how many extra items the samples need to keep.
        """
        tried = ""
        for extra_items in range(_MOST_EXTRA_ITEMS):
            sample = self._sample(cut, cut, extra_items)
            if sample.text == tried:
                break
            joint, tried = format_sample(sample.text), sample.text
            agrees_from = len(joint.text) - shared_end(joint.text, output)
            if sample.offset_in_whole(source_offset(joint.edits, agrees_from)) <= cut:
                return joint.text, extra_items
        return None

    def _cuts(self, sizes: Sizes) -> Iterator[int]:
        seams = sorted(seam for run in self._runs for seam in run.seams)
        last, index = 0, bisect_left(seams, sizes.slice)
        while index < len(seams):
            cut = seams[index]
            around = len(self._sample(cut, cut).text)
            is_worthwhile = sizes.slice_to_joint * around <= cut - last
            if is_worthwhile:
                last = cut
                yield cut
            index = bisect_left(seams, cut + (sizes.slice if is_worthwhile else around // 2 + 1))

    def _sample(self, start: int, end: int, extra_items: int = 0) -> _Sample:
        """It has every stretch that touches the span."""
        dropped = [(len(self._text), len(self._text))]
        for seams, first_seams in self._runs:
            if (before := bisect_left(seams, start)) > 1:
                dropped.append((first_seams[: extra_items + 1][-1], seams[before - 1]))
            if (after := bisect_right(seams, end)) < len(seams):
                dropped.append((seams[after], seams[-1]))
        spans, position = [], 0
        for low, high in sorted(dropped):
            if low > position:
                spans.append((position, low))
            position = max(position, high)
        return _Sample(self._text, spans)


def _long_runs(seams: Iterable[Seam], sizes: Sizes) -> list[_Run]:
    runs: dict[int, _Run] = {}
    for start, seam in seams:
        if seam - start < sizes.stretch:
            continue
        if (run := runs.get(start)) is None:
            runs[start] = _Run([seam], [seam])
        elif seam - run.seams[-1] >= sizes.stretch:
            run.seams.append(seam)
        elif len(run.seams) == 1 and len(run.first_seams) < _MOST_EXTRA_ITEMS:
            run.first_seams.append(seam)
    return [run for run in runs.values() if run.seams[-1] - run.seams[0] >= sizes.shortest_run]
