"""The smallest edits that turn source into output, found in linear time."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise
from operator import itemgetter
from typing import NamedTuple

from softline.engine.rendered import Rendered
from softline.syntax.changes import shared_ends

_TOKEN = re.compile(r"(\w+|[^ \t\n])")
# After a mismatch, this many equal tokens in a row mean that the texts are in step again.
_TOKENS_IN_STEP = 4
_MOST_SKIPPED_TOKENS = 200
_LONGEST_ALIGNED_WHOLE = 2000


class Edit(NamedTuple):
    """Replace `text[start:end]` with `new_text`."""

    start: int
    end: int
    new_text: str


def apply_edits(text: str, edits: Iterable[Edit]) -> str:
    pieces: list[str] = []
    position = 0
    for start, end, new_text in edits:
        pieces += (text[position:start], new_text)
        position = end
    return "".join([*pieces, text[position:]])


def source_offset(edits: Iterable[Edit], output_offset: int) -> int:
    """The place in the source that became `output_offset`."""
    shift = 0
    for start, end, new_text in edits:
        if output_offset < start + shift + len(new_text):
            return min(output_offset - shift, start)
        shift += len(new_text) - (end - start)
    return output_offset - shift


def merge_touching(edits: Iterable[Edit]) -> list[Edit]:
    """Clients disagree on the order of edits that meet, so none may."""
    merged: list[Edit] = []
    for edit in edits:
        if merged and merged[-1].end == edit.start:
            last = merged.pop()
            edit = Edit(last.start, edit.end, last.new_text + edit.new_text)
        merged.append(edit)
    return merged


def merge_nearest(text: str, edits: list[Edit], most: int) -> list[Edit]:
    """At most so many edits with the same effect, parted by the longest unchanged stretches."""
    if len(edits) <= most:
        return edits
    # Among equal stretches, every so many is taken, so that no one edit swallows the rest.
    stride = len(edits) // most + 1
    by_gap = sorted(
        range(1, len(edits)), key=lambda at: (edits[at - 1].end - edits[at].start, at % stride)
    )
    merged = []
    for first, stop in pairwise([0, *sorted(by_gap[: most - 1]), len(edits)]):
        start, end = edits[first].start, edits[stop - 1].end
        inner = (Edit(it.start - start, it.end - start, it.new_text) for it in edits[first:stop])
        merged.append(Edit(start, end, apply_edits(text[start:end], inner)))
    return merged


def unit_edits(
    text: str, rendered: Rendered, agreed: tuple[int, int] | None = None
) -> Iterator[Edit]:
    """Edits in order. Nested units anchor the alignment, and unchanged ones are passed over."""
    head, tail = shared_ends(text, rendered.text) if agreed is None else agreed
    return _edits_within(text, 0, len(text), rendered, head, tail)


def _edits_within(
    text: str, start: int, end: int, rendered: Rendered, head: int, tail: int
) -> Iterator[Edit]:
    """The source and the output are known to agree for `head` at the start, `tail` at the end."""
    output, children = rendered.text, rendered.children
    position, written, first = start, 0, 0
    if head > 0 and (last_in_head := bisect_right(children, head, key=itemgetter(2)) - 2) >= 0:
        _, child_end, output_start, child = children[last_in_head]
        if child_end == output_start + len(child.text):
            position, written, first = start + child_end, child_end, last_in_head + 1
    for child_start, child_end, output_start, child in islice(children, first, None):
        child_start += start
        child_end += start
        if child_start < position:
            continue
        yield from aligned_edits(text[position:child_start], output[written:output_start], position)
        if end - child_start == len(output) - output_start <= tail:
            return
        position, written = child_end, output_start + len(child.text)
        is_as_long = child_end - child_start == len(child.text)
        if not (is_as_long and text.startswith(child.text, child_start)):
            child_head = head - output_start if child_start - start == output_start else 0
            child_tail = tail - (end - position) if end - position == len(output) - written else 0
            yield from _edits_within(text, child_start, child_end, child, child_head, child_tail)
    yield from aligned_edits(text[position:end], output[written:], position)


def aligned_edits(old_text: str, new_text: str, offset: int) -> Iterator[Edit]:
    """Edits between equal tokens."""
    if old_text == new_text:
        return
    if len(old_text) > _LONGEST_ALIGNED_WHOLE:
        head, tail = _shared_lines(old_text, new_text)
        old_text, new_text = (it[head : len(it) - tail] for it in (old_text, new_text))
        offset += head
    # Even items are the spaces around tokens, and odd items are tokens.
    old, new = _TOKEN.split(old_text), _TOKEN.split(new_text)
    i = j = 0
    for next_i, next_j in _equal_tokens(old[1::2], new[1::2]):
        old_stop, new_stop = 2 * next_i + 1, 2 * next_j + 1
        before = old[i] if old_stop == i + 1 else "".join(old[i:old_stop])
        after = new[j] if new_stop == j + 1 else "".join(new[j:new_stop])
        if before != after:
            yield from _gap_edits(before, after, offset)
        offset += len(before) + (len(old[old_stop]) if old_stop < len(old) else 0)
        i, j = old_stop + 1, new_stop + 1


def _shared_lines(old: str, new: str) -> tuple[int, int]:
    """How much may be passed over at each end, cutting no token and no run of white space."""
    head, tail = shared_ends(old, new)
    before = old[: old.rfind("\n", 0, head) + 1].rstrip(" \t\n")
    after = old[len(old) - tail :].partition("\n")[2].lstrip(" \t\n")
    return len(before), len(after)


def _equal_tokens(old: list[str], new: list[str]) -> Iterator[tuple[int, int]]:
    """Indices of tokens that pair up, and last the two lengths."""
    i = j = 0
    while i < len(old) and j < len(new):
        if old[i] == new[j]:
            yield i, j
            i += 1
            j += 1
        else:
            pairs, i, j = _back_in_step(old, new, i, j)
            yield from pairs
    yield len(old), len(new)


def _back_in_step(
    old: list[str], new: list[str], i: int, j: int
) -> tuple[list[tuple[int, int]], int, int]:
    """Myers's search for the fewest skips, stopped at the first long run of equal tokens."""
    paths: dict[int, tuple[int, list[tuple[int, int]]]] = {i - j: (i, [])}
    for _ in range(_MOST_SKIPPED_TOKENS):
        reached: dict[int, tuple[int, list[tuple[int, int]]]] = {}
        for diagonal, (x, pairs) in paths.items():
            for next_diagonal, next_x in ((diagonal + 1, x + 1), (diagonal - 1, x)):
                inside = next_x <= len(old) and next_x - next_diagonal <= len(new)
                if inside and next_x > reached.get(next_diagonal, (-1,))[0]:
                    reached[next_diagonal] = next_x, pairs
        for diagonal, (x, pairs) in reached.items():
            y, run = x - diagonal, 0
            while x < len(old) and y < len(new) and old[x] == new[y] and run < _TOKENS_IN_STEP:
                pairs = [*pairs, (x, y)]
                x, y, run = x + 1, y + 1, run + 1
            if run == _TOKENS_IN_STEP or (x == len(old) and y == len(new)):
                return pairs, x, y
            reached[diagonal] = x, pairs
        paths = reached
    diagonal, (x, pairs) = max(paths.items(), key=lambda path: 2 * path[1][0] - path[0])
    return pairs, x, x - diagonal


def _gap_edits(old: str, new: str, offset: int) -> Iterator[Edit]:
    """Line ends and indentation get separate edits, so a range can take just one of them."""
    if "\n" not in old or "\n" not in new:
        yield from _trimmed(old, new, offset)
        return
    old_first, new_first = old.index("\n"), new.index("\n")
    old_last, new_last = old.rindex("\n") + 1, new.rindex("\n") + 1
    yield from _trimmed(old[:old_first], new[:new_first], offset)
    # Blank lines change on a blank line if there is one: Neovim moves folds that an edit touches.
    spare = int(old_last - old_first > 1 and new_last - new_first > 1)
    old_blanks, new_blanks = old[old_first : old_last - spare], new[new_first : new_last - spare]
    yield from _trimmed(old_blanks, new_blanks, offset + old_first)
    yield from _trimmed(old[old_last:], new[new_last:], offset + old_last)


def _trimmed(old: str, new: str, offset: int) -> Iterator[Edit]:
    if old == new:
        return
    shortest = min(len(old), len(new))
    head = tail = 0
    while head < shortest and old[head] == new[head]:
        head += 1
    while tail < shortest - head and old[-1 - tail] == new[-1 - tail]:
        tail += 1
    yield Edit(offset + head, offset + len(old) - tail, new[head : len(new) - tail])
