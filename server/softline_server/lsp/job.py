"""Formatting one version of a buffer. This is what a worker thread runs."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from softline import FormatError
from softline.document import Document, Skipped
from softline.engine.edits import Edit, merge_nearest
from softline.engine.formatter import SHORTEST_SLICED
from softline.errors import OtherLanguageError
from softline.syntax.positions import Span
from softline_server.lsp.documents import Documents
from softline_server.lsp.messages import Json
from softline_server.lsp.positions import Columns
from softline_server.lsp.treatment import Treatment, Treatments
from softline_server.project.problem import Problem
from softline_server.project.settings import Settings

_MOST_EDITS = 1000  # Editors are slow to apply more.


class Scope(NamedTuple):
    """Which part to format; by default, all."""

    spans: Sequence[Span] | None = None
    closed_at: int | None = None
    changed_lines: bool = False
    tolerant: bool = True
    wants_edits: bool = True


WHOLE = Scope()
TRIAL = Scope(wants_edits=False)


class Answer:
    def __init__(self) -> None:
        self.treatment = Treatment()
        self.edits: list[Json] = []
        self.skipped: list[Skipped] = []
        self.failure: Skipped | None = None
        """Why nothing was formatted, though the file is ours."""
        self.broken_settings: Problem | None = None
        self.warnings: list[str] = []


class Job(NamedTuple):
    key: str
    text: str
    scope: Scope
    treatments: Treatments
    columns: Columns
    keeps_line_endings: bool

    def run(self, documents: Documents, checkpoint: Callable[[], None]) -> Answer:
        """Whatever goes wrong is part of the answer."""
        answer = Answer()
        try:
            self._fill(answer, documents, checkpoint)
        except FormatError as error:
            cause = re.sub("^left as written: |: left as written$", "", error.cause)
            if isinstance(error, OtherLanguageError):
                answer.treatment = Treatment(answer.treatment.language, reason=cause)
            else:
                reason = f"{cause} at {error.line}:{error.column}"
                answer.failure = Skipped(error.line, error.line, reason)
        except Problem as problem:
            answer.failure = Skipped(1, 1, self.treatments.shown(str(problem)))
        except ChildProcessError as error:
            answer.failure = Skipped(1, 1, str(error))
        except Exception as error:
            documents.forget(self.key)  # It may be half changed, and it holds the memory.
            is_memory = isinstance(error, MemoryError)
            reason = "out of memory" if is_memory else f"internal error ({error!r})"
            answer.failure = Skipped(1, 1, reason)
        answer.warnings += self.treatments.project.folders.warnings
        return answer

    def _fill(self, answer: Answer, documents: Documents, checkpoint: Callable[[], None]) -> None:
        try:
            answer.treatment = self.treatments.of(self.text)
        except Problem as problem:
            answer.broken_settings = problem = _placed(problem, self.treatments)
            answer.treatment = Treatment(self.treatments.language(self.text))
            answer.warnings.append(str(problem))
            raise problem from None
        if answer.treatment.settings:
            edits = self._edits(answer.treatment.settings, documents, checkpoint, answer)
            answer.edits = self.columns.text_edits(self.text, edits)

    def _edits(
        self,
        settings: Settings,
        documents: Documents,
        checkpoint: Callable[[], None],
        answer: Answer,
    ) -> list[Edit]:
        scope = self.scope
        if self.keeps_line_endings and settings.options.end_of_line != "auto":
            settings = settings._replace(options=settings.options._replace(end_of_line="auto"))
        lines = self._changed_lines(settings.language) if scope.changed_lines else None
        work = partial(_formatted, settings, self.text, scope, lines)
        edits: list[Edit] = []
        if len(self.text) < SHORTEST_SLICED:
            with documents.borrow(self.key, settings, len(self.text)) as document:
                checkpoint()
                edits, answer.skipped = work(document, checkpoint)
        elif scope.wants_edits and scope.closed_at is None:  # Only on request: nothing is kept.
            from softline_server.lsp.isolation import isolated

            documents.forget(self.key)
            edits, answer.skipped = isolated(work, checkpoint)
        return edits

    def _changed_lines(self, language: str) -> list[tuple[int, int]] | None:
        from softline_server.project.git.baseline import Baseline, repository_of

        subject = self.treatments.subject
        if subject.kernel is not None:
            return None  # Git knows the notebook's JSON, so a cell is formatted whole.
        path = os.path.realpath(subject.path) if subject.path else None
        repository = repository_of(self.treatments.project.folder_of(path)) if path else None
        if path is None or repository is None:
            raise Problem(subject.path or self.key, "in no git repository, so no lines are changed")
        return Baseline(repository, "HEAD").changed_lines(path, self.text, language)


def _formatted(
    settings: Settings,
    text: str,
    scope: Scope,
    lines: list[tuple[int, int]] | None,
    document: Document | None = None,
    checkpoint: Callable[[], None] | None = None,
) -> tuple[list[Edit], list[Skipped]]:
    result = settings.format(
        document or settings.document(reuse=False),
        text,
        lines=lines,
        spans=scope.spans,
        closed_at=scope.closed_at,
        tolerant=scope.tolerant,
        checkpoint=checkpoint,
    )
    edits = merge_nearest(text, result.edits, _MOST_EDITS) if scope.wants_edits else []
    return edits, result.skipped


def _placed(problem: Problem, treatments: Treatments) -> Problem:
    """A wrong key or value is found in parsed data, which has no lines: look for the key."""
    key = re.search("`([^`]+)`", problem.cause)
    content = treatments.project.folders.contents.get(problem.path)
    if problem.line or not key or not content:
        return problem
    lines = content.decode("utf-8-sig", "replace").split("\n")
    name = re.escape(key[1].rpartition(".")[2])
    entry = re.compile(rf"""^[^#]*?(?<![\w-])({name})["']?\s*[=:\]]""")
    places = [(number, it) for number, line in enumerate(lines, 1) if (it := entry.match(line))]
    # Several tools may have that key: take the line that also has the rejected value.
    value = re.search(r", not '?([\w.-]+)", problem.cause)
    places.sort(key=lambda place: not (value and value[1].lower() in place[1].string.lower()))
    if not places:
        return problem
    return Problem(problem.path, problem.cause, places[0][0], places[0][1].start(1) + 1)
