"""`--staged`: the index in place of the saved files."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence

from softline_server.cli.changes import repositories
from softline_server.cli.report import Report
from softline_server.cli.targets import Targets, language_of_named
from softline_server.project.git.staging import Index
from softline_server.project.keys import Exclusion
from softline_server.project.problem import Problem
from softline_server.project.project import Project


class Staged:
    def __init__(self, project: Project, names: Sequence[str], report: Report) -> None:
        """With no names, all that is staged in the repository."""
        self._project = project
        self._report = report
        tops = repositories(project, names or ["."], "--staged")
        wanted = tuple(os.path.join(os.path.realpath(name), "") for name in names) or ""
        self._indexes = {
            path: index
            for index in map(Index, tops)
            for path in index.entries
            if os.path.join(path, "").startswith(wanted)
        }

    def files(self, targets: Targets) -> Iterator[tuple[str, str]]:
        for path, index in self._indexes.items():
            try:
                language = language_of_named(self._project, path)
                if not targets.admits(path, language) or language is None:
                    continue
                if index.is_filtered(path):
                    self._report.exclude(path, Exclusion("as staged through a git filter"))
                else:
                    yield path, language
            except Problem as problem:
                self._report.fail(problem)

    def read(self, path: str) -> bytes:
        return self._indexes[path].read(path)

    def replace(self, path: str, old: bytes, new: bytes) -> None:
        self._report.warn(filter(None, [self._indexes[path].replace(path, old, new)]))
