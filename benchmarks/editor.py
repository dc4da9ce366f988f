"""Just enough of an editor to time any language server's answer to a save."""

from __future__ import annotations

import json
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from benchmarks.typist import Typing
from softline import language_for_path


class Editor:
    def __init__(self, command: Sequence[str | Path], folder: Path) -> None:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        self.process: Any = subprocess.Popen(command, cwd=folder, **pipes)  # type: ignore[call-overload]
        self._count = 0
        self._folder = folder
        # With pull diagnostics, the peers do not lint after each change, which would slow them.
        capabilities = {
            "general": {"positionEncodings": ["utf-16"]},
            "textDocument": {"diagnostic": {}},
        }
        folders = [{"uri": folder.as_uri(), "name": "bench"}]
        start = {"processId": None, "rootUri": folder.as_uri(), "workspaceFolders": folders}
        options = {"initializationOptions": {"settings": {"lint": {"enable": False}}}}
        answer = self._ask("initialize", {**start, **options, "capabilities": capabilities})
        sync = answer["capabilities"]["textDocumentSync"]
        self._wants_whole_text = (sync["change"] if isinstance(sync, dict) else sync) == 1
        self._lines: dict[str, list[str]] = {}
        self._send(method="initialized", params={})

    def __enter__(self) -> Editor:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()

    def open(self, name: str, text: str) -> str:
        (self._folder / name).write_text(text)
        uri = (self._folder / name).as_uri()
        self._lines[uri] = text.split("\n")
        language = language_for_path(name)
        item = {"uri": uri, "languageId": language, "version": 0, "text": text}
        self._send(method="textDocument/didOpen", params={"textDocument": item})
        return uri

    def edit_and_save(self, uri: str, typing: Typing, pause: float) -> tuple[float, int]:
        """Seconds and number of edits. The typing is then undone, so all servers keep one text."""
        self._change(uri, typing)
        time.sleep(pause)
        timing = self.save(uri)
        self._change(uri, typing.undone())
        return timing

    def save(self, uri: str) -> tuple[float, int]:
        options = {"tabSize": 4 if uri.endswith(".py") else 2, "insertSpaces": True}
        began = time.perf_counter()
        edits = self._ask(
            "textDocument/formatting", {"textDocument": {"uri": uri}, "options": options}
        )
        return time.perf_counter() - began, len(edits or ())

    def _change(self, uri: str, typing: Typing) -> None:
        self._count += 1
        line, column, removed, text = typing
        end = (
            (line + removed.count("\n"), 0)
            if removed.endswith("\n")
            else (line, column + len(removed))
        )
        span = {
            "start": {"line": line, "character": column},
            "end": {"line": end[0], "character": end[1]},
        }
        document = {"uri": uri, "version": self._count}
        change: dict[str, object] = {"range": span, "text": text}
        if self._wants_whole_text:
            rows = self._lines[uri]
            changed = rows[line][:column] + text + rows[end[0]][end[1] :]
            rows[line : end[0] + 1] = changed.split("\n")
            change = {"text": "\n".join(rows)}
        params = {"textDocument": document, "contentChanges": [change]}
        self._send(method="textDocument/didChange", params=params)

    def _send(self, **message: object) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def _ask(self, method: str, params: object) -> Any:
        self._count += 1
        self._send(id=self._count, method=method, params=params)
        while True:
            length = int(self.process.stdout.readline().split(b":")[1])
            while self.process.stdout.readline().strip():
                pass
            message = json.loads(self.process.stdout.read(length))
            if "method" not in message:
                return message["result"]
            if "id" in message:
                self._send(id=message["id"], result=None)
