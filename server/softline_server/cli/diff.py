"""Unified diffs that `git apply` accepts, made from edits and so in linear time."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from softline.engine.edits import Edit, aligned_edits, apply_edits
from softline.languages import load_language
from softline_server.cli.names import quoted

_CONTEXT_LINES = 3
_COLOURS = {b"+": b"\x1b[32m", b"-": b"\x1b[31m", b"@": b"\x1b[36m"}


class _Change(NamedTuple):
    """Old lines `start` up to `end`, counted from 0, and the lines that take their place."""

    start: int
    end: int
    lines: list[bytes]


def patch(name: str, hunks: bytes, colour: bool) -> bytes:
    # Git ends a name that holds a space with a tab.
    old, new = (quoted(f"{side}/{name.lstrip('/')}") + "\t" * (" " in name) for side in "ab")
    header = os.fsencode(f"--- {old}\n+++ {new}\n")
    if not colour:
        return header + hunks
    rows = [
        _COLOURS[row[:1]] + row[:-1] + b"\x1b[0m\n" if row[:1] in _COLOURS else row
        for row in _lines(hunks)
    ]
    return b"\x1b[1m" + header[:-1] + b"\x1b[0m\n" + b"".join(rows)


def hunks_of_parts(language: str, old: str, new: str) -> list[tuple[str, bytes]]:
    """For a container, such as a notebook, the changes to what people read in it."""
    before, after = (load_language(language).readable_parts(text) or {} for text in (old, new))
    changed = [
        (name, f"{it}\n", f"{after[name]}\n") for name, it in before.items() if it != after[name]
    ]
    return [
        (name, unified_hunks(source, list(aligned_edits(source, result, 0)), "utf-8"))
        for name, source, result in changed
    ]


def unified_hunks(text: str, edits: Sequence[Edit], encoding: str) -> bytes:
    old = _lines(text.encode(encoding))
    if "\n".encode(encoding) == b"\n":
        changes = list(_changes(text, edits, encoding))
    else:  # To git, the lines of UTF-16 are not the lines of its text.
        changes = [_Change(0, len(old), _lines(apply_edits(text, edits).encode(encoding)))]
    hunks: list[list[_Change]] = []
    for change in changes:
        if hunks and change.start - hunks[-1][-1].end <= 2 * _CONTEXT_LINES:
            hunks[-1].append(change)
        else:
            hunks.append([change])
    out: list[bytes] = []
    shift = 0
    for hunk in hunks:
        first = position = max(hunk[0].start - _CONTEXT_LINES, 0)
        last = min(hunk[-1].end + _CONTEXT_LINES, len(old))
        growth = sum(len(lines) - (end - start) for start, end, lines in hunk)
        old_range = _range(first, last - first)
        out.append(b"@@ -%s +%s @@\n" % (old_range, _range(first + shift, last - first + growth)))
        for start, end, lines in hunk:
            out += _marked(b" ", old[position:start]) + _marked(b"-", old[start:end])
            out += _marked(b"+", lines)
            position = end
        out += _marked(b" ", old[position:last])
        shift += growth
    return b"".join(out)


def _changes(text: str, edits: Sequence[Edit], encoding: str) -> Iterator[_Change]:
    """Runs of touched lines, less the lines at their ends that come out the same."""
    index = position = row = 0
    while index < len(edits):
        start = end = text.rfind("\n", 0, edits[index].start) + 1
        run: list[Edit] = []
        while index < len(edits) and (not run or _is_within_next_line(text, end, edits[index])):
            edit = edits[index]
            run.append(Edit(edit.start - start, edit.end - start, edit.new_text))
            if edit.end >= end:
                end = text.find("\n", edit.end) + 1 or len(text)
            index += 1
        row += text.count("\n", position, start)
        position = start
        old = _lines(text[start:end].encode(encoding))
        new = _lines(apply_edits(text[start:end], run).encode(encoding))
        while old and new and old[-1] == new[-1]:
            del old[-1], new[-1]
        same = 0
        while same < min(len(old), len(new)) and old[same] == new[same]:
            same += 1
        yield _Change(row + same, row + len(old), new[same:])


def _is_within_next_line(text: str, line_start: int, edit: Edit) -> bool:
    return edit.start < line_start or text.find("\n", line_start, edit.start) < 0


def _lines(data: bytes) -> list[bytes]:
    *whole, rest = data.split(b"\n")
    return [row + b"\n" for row in whole] + [rest] * bool(rest)


def _marked(mark: bytes, lines: list[bytes]) -> list[bytes]:
    unended = b"\n\\ No newline at end of file\n"
    return [mark + row + (b"" if row.endswith(b"\n") else unended) for row in lines]


def _range(start: int, count: int) -> bytes:
    return b"%d,%d" % (start + bool(count), count)
