"""Messages in and out, with the guarantees that pygls's own loop lacks.

Every request is answered, even a malformed one. Each handler starts before the next message
is read, so it sees the text that its request meant. Nothing else can write to the client.
"""

from __future__ import annotations

import asyncio
import json
import os
import sys
import threading
from collections.abc import Iterator
from contextvars import copy_context
from typing import Any, BinaryIO

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.io_ import StdoutWriter
from pygls.protocol import LanguageServerProtocol

_CLIENT_CHECK_SECONDS = 2


class Protocol(LanguageServerProtocol):
    """pygls's protocol, without its copy of each document."""

    def _register_builtin_features(self) -> None:
        super()._register_builtin_features()  # type: ignore[no-untyped-call]
        for method in list(self.fm.builtin_features):
            if method.startswith(("textDocument/", "notebookDocument/")):
                del self.fm.builtin_features[method]

    def _check_handler_result(self, future: Any) -> None:
        super()._check_handler_result(future)
        # pygls would keep a finished future for each notification for ever.
        for key in [key for key, known in self._request_futures.items() if known is future]:
            del self._request_futures[key]

    def receive(self, body: bytes) -> bool:
        """Handles one message; false once the client has said `exit`."""
        try:
            data = json.loads(body)
        except (ValueError, RecursionError):
            self._refuse(None, types.ErrorCodes.ParseError, "the message is not JSON")
            return True
        if not isinstance(data, dict):
            self._refuse(None, types.ErrorCodes.InvalidRequest, "the message is not an object")
            return True
        if data.get("method") == types.EXIT:
            return False
        refusal = self._dispatch(data)
        if refusal is not None and "id" in data and "method" in data:
            self._refuse(data["id"], *refusal)
        return True

    @property
    def exit_status(self) -> int:
        return 0 if self._shutdown else 1

    def _dispatch(self, data: dict[str, Any]) -> tuple[int, str] | None:
        if data.get("jsonrpc") != self.VERSION:
            return types.ErrorCodes.InvalidRequest, "not a JSON-RPC 2.0 message"
        if self._shutdown:
            return types.ErrorCodes.InvalidRequest, "the server is shutting down"
        if self._workspace is None and data.get("method") != types.INITIALIZE:
            return types.ErrorCodes.ServerNotInitialized, "`initialize` must come first"
        try:
            message = self.structure_message(data)
            # `handle_message` would take longer to tell these apart than a small save takes.
            if "method" not in data:
                self.handle_message(message)
            elif "id" in data:
                copy_context().run(self._handle_request, message.id, message.method, message.params)
            else:
                self._handle_notification(message.method, message.params)
        except (JsonRpcException, AttributeError, TypeError):
            return types.ErrorCodes.InvalidParams, f"invalid params for {data.get('method')}"
        return None

    def _refuse(self, request_id: object, code: int, message: str) -> None:
        error = {"code": int(code), "message": message}
        self._send_data({"jsonrpc": self.VERSION, "id": request_id, "error": error})


async def converse(protocol: Protocol) -> int:
    """Serves standard input and output until the client leaves. Returns the exit status."""
    loop = asyncio.get_running_loop()
    inbox: asyncio.Queue[bytes | None] = asyncio.Queue()
    protocol.set_writer(StdoutWriter(os.fdopen(os.dup(sys.stdout.fileno()), "wb")))
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())

    def read() -> None:
        try:
            for body in _bodies(sys.stdin.buffer):
                loop.call_soon_threadsafe(inbox.put_nowait, body)
        finally:
            loop.call_soon_threadsafe(inbox.put_nowait, None)

    threading.Thread(target=read, daemon=True).start()
    while (body := await inbox.get()) is not None and protocol.receive(body):
        await asyncio.sleep(0)
    return protocol.exit_status


def _bodies(stream: BinaryIO) -> Iterator[bytes]:
    length = 0
    while header := stream.readline():
        _, found, value = header.lower().rpartition(b"content-length:")
        if found and value.strip().isdigit():
            length = int(value)
        elif length and not header.strip():
            yield stream.read(length)
            length = 0


def exit_with_process(process_id: int | None) -> None:
    """For a client that dies while something else holds its end of the pipe open."""

    def is_running() -> bool:
        try:
            os.kill(process_id or 0, 0)
        except (OSError, OverflowError) as error:
            return isinstance(error, PermissionError)
        return True

    def check() -> None:
        if not is_running():
            os._exit(1)
        asyncio.get_running_loop().call_later(_CLIENT_CHECK_SECONDS, check)

    # On Windows that signal would kill it; across containers the number means nothing.
    if process_id and process_id > 0 and os.name == "posix" and is_running():
        check()
