"""The life of a conversation, and who handles each message.

pygls and its types take longer to load than all else that a first save needs. So the messages
of a save are read here as plain JSON, and pygls is loaded for the others when the editor rests.
Each handler runs before the next message is read, so it sees the text that its request meant.
"""

from __future__ import annotations

import gc
import json
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, partial
from typing import Any

from softline_server.lsp.buffer import Item
from softline_server.lsp.capabilities import client_of, initialize_result
from softline_server.lsp.feedback import ERROR, status
from softline_server.lsp.job import TRIAL, WHOLE
from softline_server.lsp.messages import (
    CANCELLED,
    INVALID_REQUEST,
    NOT_INITIALIZED,
    PARSE_ERROR,
    Json,
    Refusal,
    change_of,
    optional,
    refusal_for,
    required,
)
from softline_server.lsp.session import Session
from softline_server.lsp.transport import Call, encoded, exit_with_process
from softline_server.lsp.uris import uri_of

_SECONDS_BEFORE_LOADING = 1.0


class Connection:
    def __init__(self, write: Callable[[bytes], None]) -> None:
        self._write = write
        self._lock = threading.RLock()
        self._unanswered: dict[object, Call] = {}
        self._is_initialized = False
        self._is_shut_down = False
        self._requests: dict[str, Callable[[Call, Any], None]] = {
            "initialize": self._initialize,
            "shutdown": self._shutdown,
            "textDocument/formatting": self._formatting,
            "softline/status": self._status,
        }
        self._notifications: dict[str, Callable[[Any], object]] = {
            "initialized": lambda _: None,
            "$/setTrace": lambda _: None,
            "$/cancelRequest": self._cancel,
            "textDocument/didOpen": self._did_open,
            "textDocument/didChange": self._did_change,
            "textDocument/didSave": lambda _: self.session.saved(),
            "textDocument/didClose": lambda params: self.session.close(_uri(params)),
        }

    @property
    def exit_status(self) -> int:
        return 0 if self._is_shut_down else 1

    def receive(self, body: bytes) -> bool:
        """Handles one message; false once the client has said `exit`."""
        try:
            message = json.loads(body)
        except (ValueError, RecursionError):
            self._call(None).fail(PARSE_ERROR, "the message is not JSON")
            return True
        if not isinstance(message, dict) or not isinstance(message.get("id"), int | str | None):
            self._call(None).fail(INVALID_REQUEST, "not a JSON-RPC 2.0 message")
            return True
        if message.get("method") == "exit":
            return False
        call = self._call(message["id"]) if "id" in message and "method" in message else None
        try:
            self._dispatch(message, call)
        except Exception as error:
            refusal = refusal_for(error)
            if call:
                call.fail(refusal.code, str(refusal))
            elif self._is_initialized and not self._is_shut_down:
                self.session.feedback.log(ERROR, f"{message.get('method')}: {refusal}")
        return True

    def _dispatch(self, message: Json, call: Call | None) -> None:
        method, params = message.get("method", ""), message.get("params")
        if message.get("jsonrpc") != "2.0" or not isinstance(method, str):
            raise Refusal(INVALID_REQUEST, "not a JSON-RPC 2.0 message")
        if self._is_shut_down:
            raise Refusal(INVALID_REQUEST, "the server is shutting down")
        if not self._is_initialized and not (call and method == "initialize"):
            raise Refusal(NOT_INITIALIZED, "`initialize` must come first")
        handle: Callable[[], object]
        if call and method in self._requests:
            handle = partial(self._requests[method], call, params)
        elif not call and method in self._notifications:
            handle = partial(self._notifications[method], params)
        else:  # Loaded outside the lock, so that a save can finish meanwhile.
            handle = partial(self._pygls, message, call)
        with self._lock:
            handle()

    @cached_property
    def _pygls(self) -> Callable[[Json, Call | None], None]:
        return _features()(self.session, self._write)

    def _call(self, request_id: object) -> Call:
        return Call(request_id, self._write, self._unanswered)

    def _notify(self, method: str, params: Json) -> None:
        self._write(encoded({"method": method, "params": params}))

    def _initialize(self, call: Call, params: object) -> None:
        if self._is_initialized:
            raise Refusal(INVALID_REQUEST, "the server is initialized already")
        client = client_of(params)
        folders = optional(params, "workspaceFolders") and required(
            list, params, "workspaceFolders"
        )
        uris = [required(str, folder, "uri") for folder in folders or ()]
        root = optional(params, "rootUri") and required(str, params, "rootUri")
        if not root and optional(params, "rootPath"):
            with suppress(ValueError):  # It is not absolute.
                root = uri_of(required(str, params, "rootPath"))
        self.session = Session(client, self._notify, self._lock)
        self.session.root, self.session.folders = root, uris
        self.session.configure(optional(params, "initializationOptions"))
        self._is_initialized = True
        exit_with_process(optional(params, "processId"))
        call.reply(initialize_result(client))
        self.session.background.schedule("", _SECONDS_BEFORE_LOADING, _preload)

    def _shutdown(self, call: Call, _: object) -> None:
        self._is_shut_down = True
        for other in list(self._unanswered.values()):
            if other is not call:
                other.fail(CANCELLED, "the server is shutting down")
        call.reply(None)

    def _cancel(self, params: object) -> None:
        request_id = optional(params, "id")
        if isinstance(request_id, int | str) and (call := self._unanswered.get(request_id)):
            call.fail(CANCELLED, "the request was cancelled")

    def _did_open(self, params: object) -> None:
        item = required(dict, params, "textDocument")
        language_id, text = required(str, item, "languageId"), required(str, item, "text")
        self.session.open(Item(_uri(params), language_id, required(int, item, "version"), text))

    def _did_change(self, params: object) -> None:
        uri = _uri(params)
        try:
            changes = list(map(change_of, required(list, params, "contentChanges")))
            self.session.change(uri, required(int, params, "textDocument", "version"), changes)
        except Exception:
            self.session.close(uri)  # Edits for a text that is not the editor's would damage it.
            raise

    def _formatting(self, call: Call, params: object) -> None:
        if buffer := self.session.buffer(_uri(params)):
            self.session.indent_like(buffer, optional(params, "options"))
            self.session.format(call, buffer, WHOLE, lambda answer: call.reply(answer.edits))
        else:
            call.reply([])

    def _status(self, call: Call, params: object) -> None:
        uri = _uri(params)
        if buffer := self.session.buffer(uri):
            self.session.format(call, buffer, TRIAL, lambda answer: call.reply(status(uri, answer)))
        else:
            call.reply(None)


def _uri(params: object) -> str:
    return required(str, params, "textDocument", "uri")


def _features() -> Callable[
    [Session, Callable[[bytes], None]], Callable[[Json, Call | None], None]
]:
    from softline_server.lsp.features import dispatcher

    return dispatcher


def _preload() -> None:
    with suppress(MemoryError):
        _features()
        gc.freeze()  # Or each full collection would walk all that the imports made.
