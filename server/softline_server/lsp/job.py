"""Formatting one version of a buffer. This is what a worker thread runs."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lsprotocol import types

from softline import FormatError
from softline.document import Skipped
from softline.engine.edits import Edit
from softline.languages import language_in_editor
from softline.syntax.positions import Span
from softline_server.lsp.documents import Documents
from softline_server.lsp.positions import Columns
from softline_server.lsp.treatment import Treatments
from softline_server.project.problem import Problem
from softline_server.project.project import language_of


class Scope(NamedTuple):
    """Which part to format; by default, all."""

    spans: Sequence[Span] | None = None
    closed_at: int | None = None
    changed_lines: bool = False
    tolerant: bool = True
    wants_edits: bool = True


@dataclass
class Answer:
    edits: list[types.TextEdit] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    settings: str = ""
    warnings: list[str] = field(default_factory=list)


class Job(NamedTuple):
    uri: str
    path: str | None
    """`None` for a buffer that is no file: it gets the settings of the project's base folder."""
    base: str
    language_id: str
    text: str
    scope: Scope
    treatments: Treatments
    columns: Columns

    @property
    def language(self) -> str | None:
        """The file's name decides, as it does on the command line; failing that, the editor."""
        language = language_of(self.path or "", self.text[:200])
        if language is None and self.path:
            language = self.treatments.project.claimed_language(self.path)
        return language or language_in_editor(self.language_id)

    def run(self, documents: Documents, checkpoint: Callable[[], None]) -> Answer:
        answer = Answer()
        try:
            edits = self._edits(documents, checkpoint, answer)
            answer.edits = self.columns.text_edits(self.text, edits)
        except FormatError as error:
            reason = f"{error.cause} at {error.line}:{error.column}; nothing was formatted"
            answer.skipped = [Skipped(error.line, error.line, reason)]
        except Problem as problem:
            answer.skipped = [Skipped(1, 1, f"{problem}; nothing was formatted")]
            answer.warnings.append(str(problem))
        except Exception as error:
            answer.skipped = [Skipped(1, 1, f"internal error ({error!r}); nothing was formatted")]
        answer.warnings += self.treatments.project.folders.warnings
        return answer

    def _edits(
        self, documents: Documents, checkpoint: Callable[[], None], answer: Answer
    ) -> list[Edit]:
        language, scope = self.language, self.scope
        if language is None:
            answer.settings = "not formatted: Softline does not know its language"
            return []
        path = self.path or os.path.join(self.base, "untitled")
        settings, answer.settings = self.treatments.of(path, language, is_file=bool(self.path))
        if settings is None:
            return []
        if exclusion := settings.exclusion(self.text):
            answer.settings = f"not formatted: excluded {exclusion.described()}"
            return []
        lines = self._changed_lines(language) if scope.changed_lines else None
        with documents.borrow(self.uri, settings, len(self.text)) as document:
            checkpoint()
            result = settings.format(
                document,
                self.text,
                lines=lines,
                spans=scope.spans,
                closed_at=scope.closed_at,
                tolerant=scope.tolerant,
                checkpoint=checkpoint,
            )
        answer.skipped = result.skipped
        return result.edits if scope.wants_edits else []

    def _changed_lines(self, language: str) -> list[tuple[int, int]] | None:
        from softline_server.project.git import Baseline, repository_of

        path = os.path.realpath(self.path) if self.path else None
        repository = repository_of(self.treatments.project.folder_of(path)) if path else None
        if path is None or repository is None:
            raise Problem(self.path or self.uri, "it is in no git repository to have changed lines")
        return Baseline(repository, "HEAD").changed_lines(path, self.text, language)
