"""From the command's arguments to the files that it should format."""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress

from softline.languages import REGISTRY
from softline_server.cli.report import Report
from softline_server.project.keys import Layer
from softline_server.project.problem import Problem
from softline_server.project.project import Flags, Project, language_of
from softline_server.project.scope import kinds_named
from softline_server.project.search import UNKNOWN, files_in


def project_for(arguments: Namespace) -> Project:
    values: dict[str, object] = {"line_width": arguments.line_width} if arguments.line_width else {}
    if arguments.python_style:
        values["python_style"] = arguments.python_style
    if arguments.no_embedded:
        values["embedded"] = "off"
    languages = kinds_named(arguments.language) if arguments.language else None
    flags = Flags(languages, arguments.exclude or (), arguments.config)
    return Project(os.getcwd(), arguments.isolated, Layer("the command line", values), flags=flags)


def language_of_named(project: Project, path: str, data: bytes | None = None) -> str | None:
    """A file that was asked for by name may also be a script with no suffix."""
    if data is None and not language_of(path) and os.path.isfile(path):
        with suppress(OSError), open(path, "rb") as file:
            data = file.read(200)
    first_line = (data or b"")[:200].decode(errors="replace")
    return language_of(path, first_line) or project.claimed_language(path)


def unknown_language(path: str) -> Problem:
    return Problem(path, "Softline knows no language for this file name")


class Targets:
    """Decides which files are formatted, and reports those that are not."""

    def __init__(self, project: Project, arguments: Namespace, report: Report) -> None:
        self._project = project
        self._report = report
        self._is_hook = arguments.hook or arguments.staged
        self._ignores_unknown = arguments.ignore_unknown or self._is_hook

    def files(self, names: list[str]) -> dict[str, str]:
        """The language of each file that the names lead to; once each, however many do."""
        found: dict[str, str] = {}
        paths = list(map(os.path.abspath, names))
        for path in paths:
            try:
                for item in self._files_at(path):
                    if isinstance(item, Problem):
                        self._report.fail(item)
                    else:
                        found.setdefault(*item)
            except Problem as problem:
                self._report.fail(problem)
        if len(paths) > 1:
            unique = {os.path.realpath(item[0]): item for item in reversed(found.items())}
            found = dict(unique.values())
        return found

    def admits(self, path: str, language: str | None) -> bool:
        """For a file that was named."""
        if language:
            # A hook names files that nobody chose, so it brings in no language that is not on.
            is_found = self._is_hook and REGISTRY[language].is_opt_in
            exclusion = self._project.exclusion(path, language, is_found)
        elif not (exclusion := self._project.generated(path, None)):
            if not self._ignores_unknown:
                raise unknown_language(path)
            self._report.pass_over(path, UNKNOWN)
            return False
        if exclusion:
            self._report.exclude(path, exclusion)
        return exclusion is None

    def _files_at(self, path: str) -> Iterator[tuple[str, str] | Problem]:
        if os.path.isdir(path):
            yield from files_in(self._project, path, self._report.pass_over)
        elif not os.path.exists(path):
            yield Problem(path, "no such file or folder")
        elif self.admits(path, language := language_of_named(self._project, path)) and language:
            yield path, language
