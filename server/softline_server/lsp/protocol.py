"""pygls's server, fitted to a session that keeps the documents and answers from its threads."""

from __future__ import annotations

import logging
from collections.abc import Callable
from contextvars import copy_context
from typing import Any, NamedTuple

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol

from softline import __version__
from softline_server.lsp.feedback import ERROR
from softline_server.lsp.messages import INVALID_PARAMS, Json, Refusal, required
from softline_server.lsp.notebooks import Notebooks
from softline_server.lsp.session import Session
from softline_server.lsp.transport import Call

LATER = object()
"""What a handler returns if it answers through the server's `call`."""


class Protocol(LanguageServerProtocol):
    """Without pygls's own copy of the workspace, which splits lines at form feeds."""

    _server: Server

    def _register_builtin_features(self) -> None:
        method = types.WORKSPACE_EXECUTE_COMMAND
        self.fm.add_builtin_feature(method, self.lsp_workspace__execute_command)

    def _check_handler_result(self, future: Any) -> None:
        super()._check_handler_result(future)
        # pygls would keep a finished future for each notification for ever.
        for key in [key for key, known in self._request_futures.items() if known is future]:
            del self._request_futures[key]

    def _send_response(
        self, msg_id: Any, result: Any = None, error: types.ResponseError | None = None
    ) -> None:
        if error is not None:
            self._server.call.fail(error.code, error.message)
        elif result is not LATER:
            self._server.call.reply(self._converter.unstructure(result))

    def workspace_edit(self, edit: Json) -> types.WorkspaceEdit:
        return self._converter.structure(edit, types.WorkspaceEdit)

    def receive(self, data: Json, call: Call | None) -> None:
        try:
            message = self.structure_message({"params": None, **data} if "method" in data else data)
        except JsonRpcException:
            if data.get("method") == types.NOTEBOOK_DOCUMENT_DID_CHANGE:
                # Edits for a text that is not the editor's would damage it.
                self._server.notebooks.close(
                    required(str, data, "params", "notebookDocument", "uri")
                )
            raise Refusal(INVALID_PARAMS, f"invalid params for {data.get('method')}") from None
        if call is not None:
            self._server.call = call
        copy_context().run(self.handle_message, message)


class _Writer(NamedTuple):
    write: Callable[[bytes], None]


class Server(LanguageServer):
    protocol: Protocol
    call: Call
    """The request that is being dispatched."""

    def __init__(self, session: Session, write: Callable[[bytes], None]) -> None:
        logging.getLogger("pygls").setLevel(logging.CRITICAL)  # It logs routine tracebacks.
        super().__init__("softline", __version__, protocol_cls=Protocol)
        self.session = session
        self.notebooks = Notebooks(session)
        self.protocol.set_writer(_Writer(write), include_headers=False)  # type: ignore[arg-type]

    def report_server_error(self, error: Exception, source: object) -> None:
        """pygls would show a popup."""
        self.session.feedback.log(ERROR, f"{type(error).__name__}: {error}")
