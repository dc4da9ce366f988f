"""What a run found, as text, GitHub annotations or JSON."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable

from softline_server.cli.names import relative, shown
from softline_server.cli.task import Verdict
from softline_server.project.folders import Folder
from softline_server.project.keys import Exclusion
from softline_server.project.problem import Problem


class Report:
    def __init__(self, writes: bool, is_quiet: bool, is_verbose: bool, top: Folder) -> None:
        """`top` is the repository's, from which GitHub names files."""
        self._writes = writes
        self._is_quiet = is_quiet
        self._is_verbose = is_verbose
        self._top = top
        self._changed: dict[str, Verdict] = {}
        self._unchanged: list[str] = []
        self._excluded: dict[str, Exclusion] = {}
        self._passed_over: dict[str, Exclusion] = {}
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

    def exclude(self, path: str, exclusion: Exclusion) -> None:
        self._excluded[path] = exclusion

    def pass_over(self, path: str, exclusion: Exclusion) -> None:
        """For what nobody expects to be formatted, which is told of only on request."""
        is_told = exclusion.is_generated or exclusion.is_explained
        (self._excluded if is_told else self._passed_over)[path] = exclusion

    def fail(self, problem: Problem) -> None:
        self._errors[str(problem)] = problem  # A bad settings file is told of once.

    def warn(self, problems: Iterable[Problem]) -> None:
        self._warnings += problems

    def exit_status(self) -> int:
        return 2 if self._errors else int(bool(self._changed) and not self._writes)

    def print(self, style: str, stdout_is_taken: bool) -> None:
        """With `stdout_is_taken` by formatted text, only problems are told, on standard error."""
        if self._is_verbose:
            for path, exclusion in sorted((self._passed_over | self._excluded).items()):
                name = shown(path) + "/" * os.path.isdir(path)
                print(f"{name}: excluded {_one_line(exclusion.described(shown))}", file=sys.stderr)
        if style == "json" and not stdout_is_taken:
            self._print_json()
        elif style == "github" and not stdout_is_taken:
            self._print_annotations()
        else:
            if not stdout_is_taken:
                self._print_changes()
            for severity, problem in self._problems():
                if self._is_quiet and severity != "error":
                    continue
                cause = problem.cause if severity == "error" else f"warning: {problem.cause}"
                line = Problem("", _one_line(cause), problem.line, problem.column)
                print(line.described(shown(problem.path)), file=sys.stderr)
        if not (stdout_is_taken or self._is_quiet):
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
            elif not self._is_quiet:
                print("reformatted" if self._writes else "would reformat", shown(path))

    def _print_annotations(self) -> None:
        severity, cause = ("notice", "Reformatted") if self._writes else ("error", "Would reformat")
        for path, verdict in sorted(self._changed.items()):
            _annotate(severity, Problem(path, cause, verdict.first_changed_line), self._top)
        for severity, problem in self._problems():
            _annotate(severity, problem, self._top)

    def _print_json(self) -> None:
        import json

        status = "reformatted" if self._writes else "would-reformat"
        files: list[dict[str, object]] = [
            {"path": relative(path), "status": status, "line": verdict.first_changed_line}
            | ({"diff": _patch(path, verdict).decode(errors="replace")} if verdict.hunks else {})
            for path, verdict in sorted(self._changed.items())
        ]
        files += [{"path": relative(it), "status": "unchanged"} for it in sorted(self._unchanged)]
        files += [
            {
                "path": relative(path),
                "status": "excluded",
                "reason": f"excluded {it.described(relative)}",
            }
            for path, it in sorted(self._excluded.items())
        ]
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
        causes = {it.described(shown) for it in self._excluded.values() if it.is_generated}
        kinds = "; ".join(sorted(cause.removeprefix("as ") for cause in causes))
        notes = [f"generated: {kinds}"] if kinds else []
        notes += sorted({it.cause for it in self._excluded.values() if it.is_explained})
        counts = [
            (len(self._changed), "file", "reformatted" if self._writes else "would be reformatted"),
            (len(self._unchanged), "file", "already formatted"),
            (
                len(self._excluded),
                "file",
                f"excluded ({'; '.join(notes)})" if notes else "excluded",
            ),
            (len(self._errors), "error", ""),
        ]
        parts = [f"{n} {noun}{'s' * (n != 1)} {what}".strip() for n, noun, what in counts if n]
        return ", ".join(parts or ["No files to format"]) + "."


def _patch(path: str, verdict: Verdict, colour: bool = False) -> bytes:
    from softline_server.cli.diff import patch

    name = relative(path)
    return b"".join(
        patch(f"{name}:{part}" if part else name, it, colour) for part, it in verdict.hunks
    )


def _one_line(message: str) -> str:
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in message)


def _annotate(severity: str, problem: Problem, top: Folder) -> None:
    def escaped(value: str, special: str = "") -> str:
        return "".join(f"%{ord(c):02X}" if c in "%\r\n" + special else c for c in value)

    place = f",line={problem.line},col={problem.column or 1}" if problem.line else ""
    path = top.relative(problem.path) if top.is_repository else relative(problem.path)
    name = escaped(path, ":,")
    # The job's log shows the message alone, so that names the file too.
    message = escaped(problem.described(shown(problem.path)))
    print(f"::{severity} file={name}{place},title=Softline::{message}")
