"""Formatting one file's bytes. This is what a worker process runs."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from softline import FormatError
from softline_server.project.encoding import decode, encode, encoding_of
from softline_server.project.keys import Exclusion
from softline_server.project.problem import Problem
from softline_server.project.settings import Settings


class Task(NamedTuple):
    path: str
    settings: Settings
    data: bytes
    lines: Sequence[tuple[int, int]] | None
    wants_diff: bool


class Verdict(NamedTuple):
    """What became of a task. With no `output`, the file is as it should be, or has an `error`."""

    output: bytes | None = None
    first_changed_line: int = 0
    hunks: Sequence[tuple[str, bytes]] = ()
    """Each after the name of the part that it is about, or `""` for the file itself."""
    warnings: Sequence[Problem] = ()
    error: Problem | None = None


def text_exclusion(settings: Settings, data: bytes) -> Exclusion | None:
    try:
        text = data.decode(encoding_of(data, settings.language), "replace")
    except (LookupError, UnicodeError):
        return None  # Formatting it will say what is wrong.
    return settings.exclusion(text)


def perform(task: Task) -> Verdict:
    try:
        return _perform(task)
    except Problem as problem:
        return Verdict(error=problem)
    except FormatError as error:
        return Verdict(error=Problem(task.path, error.cause, error.line, error.column))
    except MemoryError:
        return Verdict(error=Problem(task.path, "left as written: out of memory"))
    except Exception as error:
        return Verdict(error=Problem(task.path, f"left as written: internal error ({error!r})"))


def _perform(task: Task) -> Verdict:
    language = task.settings.language
    encoding = encoding_of(task.data, language)
    text = decode(task.path, task.data, encoding)
    result = task.settings.format(task.settings.document(reuse=False), text, lines=task.lines)
    warnings = [Problem(task.path, str(skipped), skipped.first_line) for skipped in result.skipped]
    if result.text == text:
        return Verdict(warnings=warnings)
    output = encode(task.path, result.text, encoding, language)
    hunks = []
    if task.wants_diff:
        from softline_server.cli.diff import hunks_of_parts, unified_hunks

        hunks = hunks_of_parts(language, text, result.text)
        hunks = hunks or [("", unified_hunks(text, result.edits, encoding))]
    return Verdict(output, _first_changed_line(text, result.text), hunks, warnings)


def _first_changed_line(old: str, new: str) -> int:
    rows = old.split("\n")
    pairs = enumerate(zip(rows, new.split("\n"), strict=False), 1)
    return next((number for number, (before, after) in pairs if before != after), len(rows))
