"""The server's state: the workspace, its open buffers, and the work on them."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable
from functools import lru_cache, partial

from softline_server.lsp import uris
from softline_server.lsp.buffer import Buffer, Item
from softline_server.lsp.capabilities import Client
from softline_server.lsp.documents import Documents
from softline_server.lsp.feedback import Feedback, status
from softline_server.lsp.job import TRIAL, WHOLE, Answer, Job, Scope
from softline_server.lsp.messages import (
    CONTENT_MODIFIED,
    INTERNAL_ERROR,
    Change,
    Json,
    optional,
    refusal_for,
)
from softline_server.lsp.positions import Columns
from softline_server.lsp.scheduler import Abandoned, Background, Workers
from softline_server.lsp.transport import Call
from softline_server.lsp.treatment import Subject, Treatments
from softline_server.project.keys import Layer

_TYPING_PAUSE_SECONDS = 0.25
_RETRY_SECONDS = 0.05

_key_of = lru_cache(maxsize=256)(uris.identity)
_path_of = lru_cache(maxsize=256)(uris.path_of)


class Session:
    """Use it only under `lock`. Workers take that just to hand over what they have made."""

    def __init__(
        self, client: Client, notify: Callable[[str, Json], None], lock: threading.RLock
    ) -> None:
        self.client = client
        self.lock = lock
        self.root: str | None = None
        self.folders: list[str] = []
        self.background = Background()
        self._notify = notify
        self._buffers: dict[str, Buffer] = {}
        self.feedback = Feedback(client, notify, self._buffers)
        self._workers = Workers()
        self._documents = Documents()
        self._treatments: dict[str, Treatments] = {}
        self._notebook_of: dict[str, tuple[str, str]] = {}
        self._uses_editor_tab_size = False
        self._editor_indentation: dict[str, Layer] = {}
        self._wanted_whole: object = None

    def configure(self, settings: object) -> None:
        if isinstance(settings, dict):
            self._uses_editor_tab_size = settings.get("useEditorTabSize") is True

    def buffer(self, uri: str) -> Buffer | None:
        return self._buffers.get(_key_of(uri))

    def open(self, item: Item) -> None:
        self.close(item.uri)
        buffer = Buffer(item, Columns(self.client.encoding), self.client.ends_every_line)
        self._buffers[_key_of(item.uri)] = buffer
        self._warm(buffer, delay=0)

    def adopt(self, cell_uri: str, notebook_uri: str, kernel: str) -> None:
        """Makes an open buffer a cell of a notebook."""
        if self.buffer(cell_uri):
            self._notebook_of[_key_of(cell_uri)] = notebook_uri, kernel

    def change(self, uri: str, version: int, changes: list[Change]) -> None:
        if buffer := self.buffer(uri):
            buffer.apply(*changes)
            buffer.version = version
            self._warm(buffer, _TYPING_PAUSE_SECONDS)

    def close(self, uri: str) -> None:
        key = _key_of(uri)
        if buffer := self._buffers.pop(key, None):
            buffer.revision += 1
            self._documents.forget(key)
            for known in (self._treatments, self._editor_indentation, self._notebook_of):
                known.pop(key, None)
            self.feedback.forget(key, buffer.uri)

    def saved(self) -> None:
        """What was saved may be a settings file that is mended now."""
        for key in self.feedback.broken_settings:
            self._warm(self._buffers[key], delay=0)

    def indent_like(self, buffer: Buffer, options: object) -> None:
        """Takes a request's `FormattingOptions`."""
        width = optional(options, "tabSize")
        if isinstance(width, int) and width > 0:
            values = {"indent_width": width, "use_tabs": not optional(options, "insertSpaces")}
            self._editor_indentation[_key_of(buffer.uri)] = Layer("the editor", values)

    def job(self, buffer: Buffer, scope: Scope) -> Job:
        key = _key_of(buffer.uri)
        is_cell = buffer.uri.startswith(uris.CELL_SCHEME)
        file_uri, kernel = self._notebook_of.get(key, (buffer.uri, "" if is_cell else None))
        path = _path_of(file_uri)
        fallback = self._editor_indentation.get(key) if self._uses_editor_tab_size else None
        subject = Subject(path, self._base_of(path), buffer.language_id, kernel, fallback)
        treatments = self._treatments.get(key)
        if treatments is None or treatments.subject != subject:
            treatments = self._treatments[key] = Treatments(subject)
        keeps_endings = self.client.hears_of_formats
        return Job(key, buffer.text, scope, treatments, buffer.columns, keeps_endings)

    def format(
        self, call: Call, buffer: Buffer, scope: Scope, finish: Callable[[Answer], None]
    ) -> None:
        """`finish` gets the answer for the buffer as it is now, unless that changes first."""
        job, revision = self.job(buffer, scope), buffer.revision
        self._wanted_whole = (buffer, revision) if scope in (WHOLE, TRIAL) else None

        def checkpoint() -> None:
            if call.is_answered or buffer.revision != revision:
                raise Abandoned

        def work() -> None:
            try:
                checkpoint()
                answer = job.run(self._documents, checkpoint)
                with self.lock:
                    checkpoint()
                    self._tell(buffer, job, answer)
                    finish(answer)
            except Abandoned:
                call.fail(CONTENT_MODIFIED, "the document changed")
            except Exception as error:
                call.fail(INTERNAL_ERROR, str(refusal_for(error)))

        self._workers.submit(work)

    def _tell(self, buffer: Buffer, job: Job, answer: Answer) -> None:
        self.feedback.note_settings(job.key, answer)
        if job.scope.closed_at is None and job.scope.wants_edits:
            self.feedback.diagnose(job.key, answer)
        if job.scope == WHOLE and self.client.hears_of_formats:
            self._notify("softline/didFormat", status(buffer.uri, answer))

    def _warm(self, buffer: Buffer, delay: float) -> None:
        """Formats in the background, so that the next save is fast and mended errors clear."""
        task = partial(self._format_quietly, buffer, buffer.revision)
        self.background.schedule(_key_of(buffer.uri), delay, task)

    def _format_quietly(self, buffer: Buffer, revision: int) -> None:
        def checkpoint() -> None:
            # A request for all of this very text waits for it; any other request goes first.
            is_in_the_way = self._workers.unfinished and self._wanted_whole != (buffer, revision)
            if is_in_the_way or buffer.revision != revision:
                raise Abandoned

        try:
            with self.lock:
                checkpoint()
                diagnosed = _key_of(buffer.uri) in self.feedback.diagnostics
                job = self.job(buffer, Scope(tolerant=diagnosed, wants_edits=False))
            answer = job.run(self._documents, checkpoint)
            with self.lock:
                checkpoint()
                self.feedback.note_settings(job.key, answer)
                if diagnosed:
                    self.feedback.diagnose(job.key, answer, repeats=False)
        except Abandoned:
            with self.lock:
                if buffer.revision == revision:
                    self._warm(buffer, _RETRY_SECONDS)
        except Exception:  # Nobody is waiting, and the next request will meet it and say so.
            pass

    def _base_of(self, path: str | None) -> str:
        folders = list(filter(None, map(_path_of, self.folders or [self.root or ""])))
        holder = uris.nearest_holder(folders, path) if path else None
        return holder or (folders[0] if folders else os.getcwd())
