"""What the project's files say of one buffer, worked out again only when they change."""

from __future__ import annotations

import os
import re
from typing import NamedTuple

from softline.languages import REGISTRY, language_in_editor
from softline_server.project.keys import Exclusion, Layer
from softline_server.project.project import Project, language_of
from softline_server.project.settings import Settings

_NOTEBOOK, _CELL = "notebook", "python-cell"
_PYTHON_KERNELS = ("", "python", "python3", "ipython")


class Subject(NamedTuple):
    """What is known of a buffer besides its text."""

    path: str | None
    """`None` for a buffer that is no file: it gets the settings of the base folder."""
    base: str
    language_id: str
    kernel: str | None = None
    """For a cell, its notebook's language, or `""` if that names none."""
    fallback: Layer | None = None


class Treatment(NamedTuple):
    language: str | None = None
    settings: Settings | None = None
    """`None` if the file is left alone, for a `reason`."""
    reason: str = ""
    style: str = ""
    sources: tuple[str, ...] = ()
    """Where its settings, or its exclusion, come from."""
    description: str = ""


class Treatments:
    def __init__(self, subject: Subject) -> None:
        self.subject = subject
        self.project = Project(subject.base, fallback=subject.fallback)
        self._known: tuple[object, Treatment] | None = None

    def language(self, text: str) -> str | None:
        """The file's name decides, as it does on the command line; failing that, the editor."""
        path, _, language_id, kernel, _ = self.subject
        if kernel is not None:
            is_python = language_id == "python" and kernel.lower() in _PYTHON_KERNELS
            return _CELL if is_python else None
        language = language_of(path or "", text[:200])
        if language is None and path:
            language = self.project.claimed_language(path)
        return language or language_in_editor(language_id)

    def of(self, text: str) -> Treatment:
        """Raises `Problem` if a settings file is broken."""
        self.project.refresh()
        language = self.language(text)
        if language is None:
            return Treatment(reason="Softline does not know its language")
        known, question = self._known, (self.project.folders, language)
        if known is None or known[0] != question:
            known = self._known = question, self._worked_out(language)
        settings = known[1].settings
        exclusion = settings.exclusion(text) if settings else None
        return self._excluded(language, exclusion) if exclusion else known[1]

    def shown(self, origin: str) -> str:
        """With paths from the base folder."""
        return origin.replace(os.path.join(self.subject.base, ""), "")

    def _worked_out(self, language: str) -> Treatment:
        path = self.subject.path or os.path.join(self.subject.base, "untitled")
        of_file = _NOTEBOOK if language == _CELL else language
        if self.subject.path and (exclusion := self.project.exclusion(path, of_file)):
            return self._excluded(language, exclusion)
        settings = self.project.settings(path, of_file)
        if language == _CELL:  # `end-of-line` is about the notebook's JSON, not the strings in it.
            options = settings.options._replace(end_of_line="auto")
            settings = settings._replace(language=_CELL, options=options)
        values = self.project.sources(path, of_file)
        told = [
            f"{key.replace('_', '-')} = {it} ({origin})" for key, (it, origin) in values.items()
        ]
        source, peer = self.project.peer_source(path, of_file), REGISTRY[language].peer
        tool = settings.options.python_style if peer == "python" else source and source.tool
        origins = [origin for _, origin in values.values()] + ([source.path] if source else [])
        return Treatment(
            settings.language,
            settings,
            style=(tool or peer).capitalize(),
            sources=tuple(dict.fromkeys(self.shown(_file_in(it)) for it in origins if it)),
            description=f"{settings.language}, {', '.join(told) or 'default settings'}",
        )

    def _excluded(self, language: str, exclusion: Exclusion) -> Treatment:
        sources = (self.shown(exclusion.origin),) if exclusion.origin else ()
        reason = f"excluded {exclusion.described(self.shown)}"
        return Treatment(language, reason=reason, sources=sources)


def _file_in(origin: str) -> str:
    """Without the remark in `ruff.toml (its format table)`. A path may hold brackets too."""
    starts = (origin[: remark.start()] for remark in re.finditer(r" \(", origin))
    return next(filter(os.path.isfile, starts), origin)
