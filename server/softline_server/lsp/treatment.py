"""What the project's files say of one buffer, worked out again only when they change."""

from __future__ import annotations

from typing import NamedTuple

from softline_server.project.project import Project
from softline_server.project.settings import Settings


class Treatment(NamedTuple):
    settings: Settings | None
    """`None` if the file is left alone."""
    description: str


class Treatments:
    def __init__(self, project: Project) -> None:
        self.project = project
        self._known: tuple[object, Treatment] | None = None

    def of(self, path: str, language: str, is_file: bool) -> Treatment:
        self.project.refresh()
        known, question = self._known, (self.project.folders, path, language)
        if known is None or known[0] != question:
            known = self._known = question, self._worked_out(path, language, is_file)
        return known[1]

    def _worked_out(self, path: str, language: str, is_file: bool) -> Treatment:
        if is_file and (exclusion := self.project.exclusion(path, language)):
            return Treatment(None, f"not formatted: excluded {exclusion.described()}")
        settings = self.project.settings(path, language)
        sources = self.project.sources(path, language).items()
        told = [f"{key.replace('_', '-')} = {value} ({origin})" for key, (value, origin) in sources]
        return Treatment(settings, f"{settings.language}, {', '.join(told) or 'default settings'}")
