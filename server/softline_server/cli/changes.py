"""`--changed-since` and `--staged`: what git says should be formatted."""

from __future__ import annotations

import os
from collections.abc import Sequence

from softline_server.project.encoding import decode, encoding_of
from softline_server.project.folders import Folder
from softline_server.project.git.baseline import Baseline, repository_of
from softline_server.project.problem import Problem
from softline_server.project.project import Project


def repositories(project: Project, names: Sequence[str], flag: str) -> list[Folder]:
    found = {}
    for path in map(os.path.realpath, names):
        folder = project.folders.at(path) if os.path.isdir(path) else project.folder_of(path)
        if (repository := repository_of(folder)) is None:
            raise Problem(path, f"{flag} needs a git repository, and this is in none")
        found[repository.path] = repository
    return list(found.values())


class Changes:
    """The lines of each file that differ from one revision."""

    def __init__(self, project: Project, ref: str, names: Sequence[str]) -> None:
        self._project = project
        tops = repositories(project, names, "--changed-since")
        self._baselines = {top.path: Baseline(top, ref) for top in tops}

    def lines(self, path: str, language: str, data: bytes) -> list[tuple[int, int]] | None:
        """`None` for a new file. A repository nested in the one asked about has no changes."""
        real = os.path.realpath(path)
        baseline = self._baselines.get(self._project.folder_of(real).top.path)
        if baseline is None or baseline.holds(real, data):
            return []
        text = decode(path, data, encoding_of(data, language))
        return baseline.changed_lines(real, text, language)
