"""Messages in and out. Nothing else can write to the client, and each request gets one answer."""

from __future__ import annotations

import json
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from queue import SimpleQueue
from typing import BinaryIO

from softline_server.lsp.messages import Json

_CLIENT_CHECK_SECONDS = 2
_LAST_WORDS_SECONDS = 2


class Call:
    """A request, which stays among the `unanswered` until its first answer."""

    def __init__(
        self, request_id: object, write: Callable[[bytes], None], unanswered: dict[object, Call]
    ) -> None:
        self._id = request_id
        self._write = write
        self._unanswered = unanswered
        self._answered = threading.Lock()
        unanswered[request_id] = self

    @property
    def is_answered(self) -> bool:
        return self._answered.locked()

    def reply(self, result: object) -> None:
        self._answer(result=result)

    def fail(self, code: int, message: str) -> None:
        self._answer(error={"code": code, "message": message})

    def _answer(self, **outcome: object) -> None:
        body = encoded({"id": self._id, **outcome})
        if self._answered.acquire(blocking=False):
            self._unanswered.pop(self._id, None)
            self._write(body)


def encoded(message: Json) -> bytes:
    return json.dumps({"jsonrpc": "2.0", **message}, check_circular=False).encode()


class Outbox:
    """Writes from its own thread, so that a client may write much before it reads."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._bodies: SimpleQueue[bytes | None] = SimpleQueue()
        self._thread = threading.Thread(target=self._drain, daemon=True)
        self._thread.start()

    def write(self, body: bytes) -> None:
        self._bodies.put(body)

    def close(self) -> None:
        self._bodies.put(None)
        self._thread.join(_LAST_WORDS_SECONDS)

    def _drain(self) -> None:
        with suppress(OSError):  # The client has gone, as the reader will find.
            for body in iter(self._bodies.get, None):
                self._stream.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
                self._stream.flush()


def bodies(stream: BinaryIO) -> Iterator[bytes]:
    length = 0
    while header := stream.readline():
        _, found, value = header.lower().rpartition(b"content-length:")
        if found and value.strip().isdigit():
            length = int(value)
        elif length and not header.strip():
            yield stream.read(length)
            length = 0


def exit_with_process(process_id: object) -> None:
    """For a client that dies while something else holds its end of the pipe open."""

    def is_running(number: int) -> bool:
        try:
            os.kill(number, 0)
        except (OSError, OverflowError) as error:
            return isinstance(error, PermissionError)
        return True

    def watch(number: int) -> None:
        while is_running(number):
            time.sleep(_CLIENT_CHECK_SECONDS)
        os._exit(1)

    # On Windows that signal would kill it; across containers the number means nothing.
    if os.name != "posix" or not isinstance(process_id, int):
        return
    if process_id > 0 and is_running(process_id):
        threading.Thread(target=watch, args=[process_id], daemon=True).start()
