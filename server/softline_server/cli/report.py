"""What a run found, as text, GitHub annotations or JSON."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable

from softline_server.cli.names import relative, shown
from softline_server.cli.task import Verdict
from softline_server.project.problem import Problem


class Report:
    def __init__(self, writes: bool) -> None:
        self._writes = writes
        self._changed: dict[str, Verdict] = {}
        self._unchanged: list[str] = []
        self.excluded: list[str] = []
        self._errors: dict[str, Problem] = {}
        self._warnings: list[Problem] = []

    def add(self, path: str, verdict: Verdict) -> None:
        self.warn(verdict.warnings)
        if verdict.error is not None:
            self.fail(verdict.error)
        elif verdict.output is None:
            self._unchanged.append(path)
        else:
            self._changed[path] = verdict._replace(output=None)

    def fail(self, problem: Problem) -> None:
        self._errors[str(problem)] = problem  # A bad settings file is told of once.

    def warn(self, problems: Iterable[Problem]) -> None:
        self._warnings += problems

    def exit_status(self) -> int:
        return 2 if self._errors else int(bool(self._changed) and not self._writes)

    def print(self, style: str, stdout_is_taken: bool) -> None:
        """With `stdout_is_taken` by formatted text, only problems are told, on standard error."""
        if style == "json" and not stdout_is_taken:
            self._print_json()
        elif style == "github" and not stdout_is_taken:
            self._print_annotations()
        else:
            if not stdout_is_taken:
                self._print_changes()
            for severity, problem in self._problems():
                cause = problem.cause if severity == "error" else f"warning: {problem.cause}"
                line = Problem("", _one_line(cause), problem.line, problem.column)
                print(line.described(shown(problem.path)), file=sys.stderr)
        if not stdout_is_taken:
            sys.stdout.flush()
            print(self._summary(), file=sys.stderr)

    def _problems(self) -> list[tuple[str, Problem]]:
        found = [("warning", problem) for problem in self._warnings]
        found += [("error", problem) for problem in self._errors.values()]
        return sorted(found, key=lambda entry: (entry[1].path, entry[1].line))

    def _print_changes(self) -> None:
        colour = sys.stdout.isatty() and not os.environ.get("NO_COLOR")
        for path, verdict in sorted(self._changed.items()):
            if verdict.hunks:
                sys.stdout.flush()
                sys.stdout.buffer.write(_patch(path, verdict, colour))
            else:
                print("reformatted" if self._writes else "would reformat", shown(path))

    def _print_annotations(self) -> None:
        severity, cause = ("notice", "Reformatted") if self._writes else ("error", "Would reformat")
        for path, verdict in sorted(self._changed.items()):
            _annotate(severity, Problem(path, cause, verdict.first_changed_line))
        for severity, problem in self._problems():
            _annotate(severity, problem)

    def _print_json(self) -> None:
        import json

        status = "reformatted" if self._writes else "would-reformat"
        files: list[dict[str, object]] = [
            {"path": relative(path), "status": status, "line": verdict.first_changed_line}
            | ({"diff": _patch(path, verdict).decode(errors="replace")} if verdict.hunks else {})
            for path, verdict in sorted(self._changed.items())
        ]
        for status, paths in (("unchanged", self._unchanged), ("excluded", self.excluded)):
            files += [{"path": relative(path), "status": status} for path in sorted(paths)]
        problems = [
            {
                "severity": severity,
                "path": relative(problem.path),
                "line": problem.line or None,
                "column": (problem.column or 1) if problem.line else None,
                "message": problem.cause,
            }
            for severity, problem in self._problems()
        ]
        print(json.dumps({"files": files, "problems": problems}, indent=2))

    def _summary(self) -> str:
        counts = [
            (len(self._changed), "file", "reformatted" if self._writes else "would be reformatted"),
            (len(self._unchanged), "file", "already formatted"),
            (len(self.excluded), "file", "excluded"),
            (len(self._errors), "error", ""),
        ]
        parts = [f"{n} {noun}{'s' * (n != 1)} {what}".strip() for n, noun, what in counts if n]
        return ", ".join(parts or ["No files to format"]) + "."


def _patch(path: str, verdict: Verdict, colour: bool = False) -> bytes:
    from softline_server.cli.diff import patch

    return patch(relative(path), verdict.hunks, colour)


def _one_line(message: str) -> str:
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in message)


def _annotate(severity: str, problem: Problem) -> None:
    def escaped(value: str, special: str = "") -> str:
        return "".join(f"%{ord(c):02X}" if c in "%\r\n" + special else c for c in value)

    place = f",line={problem.line},col={problem.column or 1}" if problem.line else ""
    name = escaped(relative(problem.path), ":,")
    # The job's log shows the message alone, so that names the file too.
    message = escaped(problem.described(shown(problem.path)))
    print(f"::{severity} file={name}{place},title=Softline::{message}")
