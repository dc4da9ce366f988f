"""The server's state: open buffers, the work on them, and what the user was told."""

from __future__ import annotations

import asyncio
import os
from contextlib import suppress
from functools import lru_cache, partial

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from softline import __version__
from softline.document import Skipped
from softline_server.lsp.buffer import Buffer
from softline_server.lsp.documents import Documents
from softline_server.lsp.job import Answer, Job, Scope
from softline_server.lsp.scheduler import Abandoned, Scheduler
from softline_server.lsp.transport import Protocol
from softline_server.lsp.treatment import Treatments
from softline_server.project.keys import Layer
from softline_server.project.project import Project


class Server(LanguageServer):
    protocol: Protocol

    def __init__(self) -> None:
        super().__init__("softline", __version__, protocol_cls=Protocol)
        self.buffers: dict[str, Buffer] = {}
        self.uses_editor_tab_size = False
        self._scheduler = Scheduler()
        self._documents = Documents()
        self._treatments: dict[str, tuple[object, Treatments]] = {}
        self._warming: dict[str, asyncio.Task[None]] = {}
        self._editor_indentation: dict[str, Layer] = {}
        self._with_diagnostics: set[str] = set()
        self._logged_settings: dict[str, str] = {}
        self._logged_warnings: set[str] = set()

    def report_server_error(self, error: Exception, source: object) -> None:
        """pygls would show a popup. An error that has a code was sent as a response already."""
        if getattr(error, "code", None) != types.LSPErrorCodes.ContentModified:
            self._log(types.MessageType.Error, f"{type(error).__name__}: {error}")

    async def format(
        self, buffer: Buffer, scope: Scope, editor: types.FormattingOptions | None = None
    ) -> list[types.TextEdit]:
        """Edits for the buffer as it is now, or an error if it changes before they are ready."""
        if editor is not None and editor.tab_size > 0:
            values = {"indent_width": editor.tab_size, "use_tabs": not editor.insert_spaces}
            self._editor_indentation[buffer.uri] = Layer("the editor", values)
        revision = buffer.revision
        with suppress(Abandoned):
            work = partial(self.job(buffer, scope).run, self._documents)
            answer = await self._scheduler.request(work, lambda: buffer.revision != revision)
            if buffer.revision == revision:
                self._tell(buffer, answer, diagnose=scope.closed_at is None)
                return answer.edits
        raise JsonRpcException("the document changed", types.LSPErrorCodes.ContentModified)

    def warm(self, buffer: Buffer, delay: float) -> None:
        """Formats in the background, so that the next save is fast and mended errors clear."""

        async def later() -> None:
            await asyncio.sleep(delay)
            revision = buffer.revision
            diagnosed = buffer.uri in self._with_diagnostics
            job = self.job(buffer, Scope(tolerant=diagnosed, wants_edits=False))
            with suppress(Abandoned):
                answer = await self._scheduler.background(
                    partial(job.run, self._documents), lambda: buffer.revision != revision
                )
                self._tell(buffer, answer, diagnose=diagnosed)

        if earlier := self._warming.get(buffer.uri):
            earlier.cancel()
        self._warming[buffer.uri] = asyncio.create_task(later())

    def close(self, uri: str) -> None:
        if buffer := self.buffers.pop(uri, None):
            buffer.revision += 1
            self._warming.pop(uri).cancel()
            self._documents.forget(uri)
            self._treatments.pop(uri, None)
            self._editor_indentation.pop(uri, None)
            self._logged_settings.pop(uri, None)
            self._diagnose(buffer, [])

    def job(self, buffer: Buffer, scope: Scope) -> Job:
        path = _path_of(buffer.uri)
        base = self._base_of(path)
        fallback = self._editor_indentation.get(buffer.uri) if self.uses_editor_tab_size else None
        made_for, treatments = self._treatments.get(buffer.uri, (None, None))
        if treatments is None or made_for != (base, fallback):
            treatments = Treatments(Project(base, fallback=fallback))
            self._treatments[buffer.uri] = (base, fallback), treatments
        return Job(
            buffer.uri,
            path,
            base,
            buffer.language_id,
            buffer.text,
            scope,
            treatments,
            buffer.columns,
        )

    def _base_of(self, path: str | None) -> str:
        uris = [folder.uri for folder in self.workspace.folders.values()]
        folders = list(filter(None, map(_path_of, uris or [self.workspace.root_uri or ""])))
        holding = [it for it in folders if path and path.startswith(os.path.join(it, ""))]
        return max(holding, key=len) if holding else next(iter(folders), os.getcwd())

    def _tell(self, buffer: Buffer, answer: Answer, diagnose: bool) -> None:
        if answer.settings and answer.settings != self._logged_settings.get(buffer.uri):
            self._logged_settings[buffer.uri] = answer.settings
            self._log(
                types.MessageType.Info, f"{_path_of(buffer.uri) or buffer.uri}: {answer.settings}"
            )
        for warning in answer.warnings:
            if warning not in self._logged_warnings:
                self._logged_warnings.add(warning)
                self._log(types.MessageType.Warning, warning)
        if diagnose:
            self._diagnose(buffer, answer.skipped)

    def _diagnose(self, buffer: Buffer, skipped: list[Skipped]) -> None:
        if not skipped and buffer.uri not in self._with_diagnostics:
            return
        (self._with_diagnostics.add if skipped else self._with_diagnostics.discard)(buffer.uri)
        diagnostics = [
            types.Diagnostic(
                buffer.range_of_lines(first, last),
                f"Left as written: {reason}",
                types.DiagnosticSeverity.Information,
                source="softline",
            )
            for first, last, reason in skipped
        ]
        params = types.PublishDiagnosticsParams(buffer.uri, diagnostics, buffer.version)
        self.text_document_publish_diagnostics(params)

    def _log(self, kind: types.MessageType, message: str) -> None:
        self.window_log_message(types.LogMessageParams(kind, message))


@lru_cache(maxsize=256)
def _path_of(uri: str) -> str | None:
    path = to_fs_path(uri) if uri.lower().startswith("file:") else None
    return os.path.abspath(path) if path and "\0" not in path else None
