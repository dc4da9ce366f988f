"""Just enough of an editor to time any language server's answer to a save."""

from __future__ import annotations

import json
import re
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

_NUMBER_OR_NAME = re.compile(r"( +(?:return|const \w+ =|\w+ =) )(?=[\w.]+[(;\n])")


class Editor:
    def __init__(self, command: Sequence[str | Path], folder: Path) -> None:
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        self.process: Any = subprocess.Popen(command, cwd=folder, **pipes)  # type: ignore[call-overload]
        self._count = 0
        self._folder = folder
        self._lines: dict[str, list[str]] = {}
        # With pull diagnostics, the peers do not lint after each change, which would slow them.
        capabilities = {
            "general": {"positionEncodings": ["utf-16"]},
            "textDocument": {"diagnostic": {}},
        }
        folders = [{"uri": folder.as_uri(), "name": "bench"}]
        start = {"processId": None, "rootUri": folder.as_uri(), "workspaceFolders": folders}
        options = {"initializationOptions": {"settings": {"lint": {"enable": False}}}}
        self._ask("initialize", {**start, **options, "capabilities": capabilities})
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
        language = "python" if name.endswith(".py") else "javascript"
        item = {"uri": uri, "languageId": language, "version": 0, "text": text}
        self._send(method="textDocument/didOpen", params={"textDocument": item})
        return uri

    def editable_lines(self, uri: str) -> list[int]:
        """Short statements, outside docstrings, in which `edit_and_save` can type."""
        found, quoted = [], False
        for number, row in enumerate(self._lines[uri]):
            quoted ^= row.count('"""') % 2 == 1
            if not quoted and len(row) < 60 and _NUMBER_OR_NAME.match(row + "\n"):
                found.append(number)
        return found

    def edit_and_save(self, uri: str, line: int, pause: float) -> tuple[float, int]:
        """Types something new and untidy on one line, then saves: seconds and number of edits.

        The line is put back afterwards, so that every server always has the same text.
        """
        row = self._lines[uri][line]
        column = _NUMBER_OR_NAME.match(row + "\n").end()  # type: ignore[union-attr]
        typed = f"{self._count}  +  "
        self._change(uri, line, column, column, typed)
        time.sleep(pause)
        timing = self.save(uri)
        self._change(uri, line, column, column + len(typed), "")
        return timing

    def save(self, uri: str) -> tuple[float, int]:
        options = {"tabSize": 4 if uri.endswith(".py") else 2, "insertSpaces": True}
        began = time.perf_counter()
        edits = self._ask(
            "textDocument/formatting", {"textDocument": {"uri": uri}, "options": options}
        )
        return time.perf_counter() - began, len(edits or ())

    def _change(self, uri: str, line: int, start: int, end: int, text: str) -> None:
        self._count += 1
        span = {
            "start": {"line": line, "character": start},
            "end": {"line": line, "character": end},
        }
        document = {"uri": uri, "version": self._count}
        params = {"textDocument": document, "contentChanges": [{"range": span, "text": text}]}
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
