"""What the user is told: diagnostics, the log, and a file's status."""

from __future__ import annotations

import os
from collections.abc import Callable

from softline_server.lsp.buffer import Buffer
from softline_server.lsp.capabilities import Client
from softline_server.lsp.job import Answer
from softline_server.lsp.messages import Json, Position, Range
from softline_server.lsp.uris import identity, uri_of
from softline_server.project.problem import Problem

ERROR, WARNING, INFORMATION = 1, 2, 3  # Alike for diagnostics and for the log.


class Feedback:
    """Buffers are known by their keys. Use it only under the session's lock."""

    def __init__(
        self, client: Client, notify: Callable[[str, Json], None], buffers: dict[str, Buffer]
    ) -> None:
        self._client = client
        self._notify = notify
        self._buffers = buffers
        self.diagnostics: dict[str, list[Json]] = {}
        """About each buffer's own text."""
        self.broken_settings: dict[str, Problem] = {}
        """What keeps each buffer from being formatted. It is shown in the file that has it."""
        self._logged_treatments: dict[str, str] = {}
        self._logged_warnings: set[str] = set()

    def log(self, kind: int, message: str) -> None:
        self._notify("window/logMessage", {"type": kind, "message": message})

    def note_settings(self, key: str, answer: Answer) -> None:
        treatment = answer.treatment
        told = f"not formatted: {treatment.reason}" if treatment.reason else treatment.description
        if told and told != self._logged_treatments.get(key):
            self._logged_treatments[key] = told
            self.log(INFORMATION, f"{key}: {told}")
        for warning in answer.warnings:
            if warning not in self._logged_warnings:
                self._logged_warnings.add(warning)
                self.log(WARNING, warning)
        self._blame(key, answer.broken_settings)

    def diagnose(self, key: str, answer: Answer, repeats: bool = True) -> None:
        buffer = self._buffers[key]
        notes = [(it, "Left as written") for it in answer.skipped]
        problem = answer.broken_settings
        if answer.failure and not (problem and os.path.normcase(problem.path) == key):
            notes = [(answer.failure, "Not formatted")]
        found = [
            _diagnostic(buffer.range_of_lines(first, last), f"{outcome}: {reason}", INFORMATION)
            for (first, last, reason), outcome in notes
        ]
        earlier = self.diagnostics.pop(key, [])
        if found:
            self.diagnostics[key] = found
        if found != earlier or (found and repeats):
            self._publish(buffer.uri)
        if found != earlier and not self._client.shows_diagnostics:
            for diagnostic in found:
                self.log(INFORMATION, f"{key}: {diagnostic['message']}")

    def forget(self, key: str, uri: str) -> None:
        self._logged_treatments.pop(key, None)
        self._blame(key, None)
        if self.diagnostics.pop(key, None):
            self._publish(uri)

    def _blame(self, key: str, problem: Problem | None) -> None:
        earlier = self.broken_settings.pop(key, None)
        if problem:
            self.broken_settings[key] = problem
        if str(problem) != str(earlier):
            for path in {it.path for it in (earlier, problem) if it and os.path.isabs(it.path)}:
                self._publish(uri_of(path))

    def _publish(self, uri: str) -> None:
        if not self._client.shows_diagnostics:
            return
        key = identity(uri)
        problems = {
            str(it): it for it in self.broken_settings.values() if os.path.normcase(it.path) == key
        }
        found = [*self.diagnostics.get(key, ()), *map(_settings_diagnostic, problems.values())]
        buffer = self._buffers.get(key)
        params: Json = {"uri": buffer.uri if buffer else uri, "diagnostics": found}
        if buffer and self._client.checks_diagnostic_versions:
            params["version"] = buffer.version
        self._notify("textDocument/publishDiagnostics", params)


def status(uri: str, answer: Answer) -> Json:
    """The answer to `softline/status`, and the content of `softline/didFormat`."""
    treatment, failure = answer.treatment, answer.failure
    ending = treatment.settings.options.end_of_line if treatment.settings else "auto"
    return {
        "uri": uri,
        "language": treatment.language,
        "style": treatment.style or None,
        "sources": treatment.sources,
        "reason": (failure.reason if failure else treatment.reason) or None,
        "isError": failure is not None,
        "endOfLine": None if failure or ending == "auto" else ending,
    }


def _settings_diagnostic(problem: Problem) -> Json:
    line, column = max(problem.line - 1, 0), max(problem.column - 1, 0)
    # A column past the end of a line means its end.
    return _diagnostic(Range(Position(line, column), Position(line, 9999)), problem.cause, ERROR)


def _diagnostic(place: Range, message: str, severity: int) -> Json:
    return {
        "range": place.as_json(),
        "message": message,
        "severity": severity,
        "source": "softline",
    }
