"""From the command's arguments to the files, and the lines in them, that it should format."""

from __future__ import annotations

import os
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from softline_server.cli.report import Report
from softline_server.project.encoding import decode, encoding_of
from softline_server.project.keys import Layer
from softline_server.project.problem import Problem
from softline_server.project.project import Project, language_of

if TYPE_CHECKING:
    from softline_server.project.git import Baseline


def project_for(arguments: Namespace) -> Project:
    values: dict[str, object] = {"line_width": arguments.line_width} if arguments.line_width else {}
    if arguments.python_style:
        values["python_style"] = arguments.python_style
    if arguments.no_embedded:
        values["embedded"] = "off"
    return Project(os.getcwd(), arguments.isolated, forced=Layer("the command line", values))


def language_of_named(path: str, data: bytes | None = None) -> str | None:
    """A file that was asked for by name may also be a script with no suffix."""
    if data is None and not language_of(path) and os.path.isfile(path):
        with suppress(OSError), open(path, "rb") as file:
            data = file.read(200)
    return language_of(path, (data or b"")[:200].decode(errors="replace"))


def unknown_language(path: str) -> Problem:
    return Problem(path, "Softline knows no language for this file name")


def named_files(project: Project, names: Sequence[str], report: Report) -> dict[str, str]:
    """The language of each file that the names lead to; once each, however many do."""
    found: dict[str, str] = {}
    paths = list(map(os.path.abspath, names))
    for path in paths:
        try:
            for item in _files_at(project, path, report):
                if isinstance(item, Problem):
                    report.fail(item)
                else:
                    found.setdefault(*item)
        except Problem as problem:
            report.fail(problem)
    if len(paths) > 1:
        found = dict({os.path.realpath(item[0]): item for item in reversed(found.items())}.values())
    return found


def _files_at(project: Project, path: str, report: Report) -> Iterator[tuple[str, str] | Problem]:
    if os.path.isdir(path):
        yield from project.files_in(path)
    elif not os.path.exists(path):
        yield Problem(path, "no such file or folder")
    elif (language := language_of_named(path)) is None:
        yield unknown_language(path)
    elif project.excluder(path, language):
        report.excluded.append(path)
    else:
        yield path, language


class Changes:
    """The lines of each file that differ from one revision."""

    def __init__(self, project: Project, ref: str, names: Sequence[str]) -> None:
        from softline_server.project.git import Baseline

        self._project = project
        self._baselines: dict[str, Baseline] = {}
        for path in map(os.path.realpath, names):
            top = self._top(path if os.path.isdir(path) else os.path.dirname(path))
            if top is None:
                raise Problem(path, "--changed-since needs a git repository, and this is in none")
            if top not in self._baselines:
                self._baselines[top] = Baseline(project.folders.at(top), ref)

    def lines(self, path: str, language: str, data: bytes) -> list[tuple[int, int]] | None:
        """`None` for a new file. A repository nested in the one asked about has no changes."""
        real = os.path.realpath(path)
        baseline = self._baselines.get(self._top(os.path.dirname(real)) or "")
        if baseline is None or baseline.holds(real, data):
            return []
        return baseline.changed_lines(
            real, decode(path, data, encoding_of(data, language)), language
        )

    def _top(self, folder: str) -> str | None:
        from softline_server.project.git import repository_of

        repository = repository_of(self._project.folders.at(folder))
        return repository.path if repository else None
