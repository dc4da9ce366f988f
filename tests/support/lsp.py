"""A plain client for the real server process, and an edit applier that shares no code with it."""

import json
import queue
import re
import subprocess
import threading
from contextlib import suppress

from support.workspace import SOFTLINE

CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
OPTIONS = {"tabSize": 8, "insertSpaces": True}


def line_starts(text):
    return [0, *(match.end() for match in re.finditer("\r\n|\r|\n", text))]


def offset_of(text, position, encoding):
    codec, unit = CODECS[encoding]
    start = line_starts(text)[position["line"]]
    row = re.match("[^\r\n]*", text[start:])[0].encode(codec)
    assert position["character"] * unit <= len(row)
    return start + len(row[: position["character"] * unit].decode(codec))


def position_of(text, offset, encoding="utf-16"):
    codec, unit = CODECS[encoding]
    starts = [start for start in line_starts(text) if start <= offset]
    return {
        "line": len(starts) - 1,
        "character": len(text[starts[-1] : offset].encode(codec)) // unit,
    }


def spans_of(text, edits, encoding):
    ends = ("start", "end")
    return [
        (*(offset_of(text, e["range"][end], encoding) for end in ends), e["newText"]) for e in edits
    ]


def apply(text, edits, encoding="utf-16"):
    limit = len(text) + 1
    for start, end, new_text in sorted(spans_of(text, edits, encoding), reverse=True):
        assert start <= end < limit, "edits overlap or touch"
        text, limit = text[:start] + new_text + text[end:], start
    return text


def span(first_line, first_column, last_line, last_column):
    return {
        "start": {"line": first_line, "character": first_column},
        "end": {"line": last_line, "character": last_column},
    }


CAPABILITIES = {
    "workspace": {"applyEdit": True, "workspaceEdit": {"documentChanges": True}},
    "textDocument": {
        "publishDiagnostics": {"versionSupport": True},
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["source"]}}},
    },
    "notebookDocument": {"synchronization": {}},
}


class Client:
    def __init__(self, encoding="utf-16", program=SOFTLINE, **initialize):
        self.encoding = encoding
        self.unread = []
        self._inbox = queue.Queue()
        self._sent = 0
        self._connect(program)
        capabilities = {"general": {"positionEncodings": [encoding]}, **CAPABILITIES}
        answer = self.ask("initialize", {"capabilities": capabilities, **initialize})
        self.capabilities = answer["capabilities"]
        self.tell("initialized", {})

    def __enter__(self):
        return self

    def __exit__(self, *_):
        """A server that is killed would write no coverage data."""
        with suppress(OSError):
            self.process.stdin.close()
        try:
            self.process.wait(30)
        finally:
            self.process.kill()

    def _connect(self, program):
        self.process = subprocess.Popen(
            [program, "server", "--stdio"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self):
        stream = self.process.stdout
        while header := stream.readline():
            length = int(re.fullmatch(rb"Content-Length: (\d+)\r\n", header)[1])
            while stream.readline().strip():
                pass
            self._inbox.put(json.loads(stream.read(length)))

    def send_bytes(self, body):
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def send(self, **message):
        self.send_bytes(json.dumps({"jsonrpc": "2.0", **message}).encode())

    def tell(self, method, params):
        self.send(method=method, params=params)

    def start(self, method, params):
        self._sent += 1
        self.send(id=self._sent, method=method, params=params)
        return self._sent

    def wait_for(self, wanted):
        while not (found := next(filter(wanted, self.unread), None)):
            self.unread.append(self._inbox.get(timeout=40))
        self.unread.remove(found)
        return found

    def response(self, request_id):
        return self.wait_for(lambda m: "method" not in m and m.get("id") == request_id)

    def notified(self, method):
        return self.wait_for(lambda message: message.get("method") == method)

    def diagnostics(self, uri):
        def is_wanted(message):
            published = message.get("method") == "textDocument/publishDiagnostics"
            return published and message["params"]["uri"] == uri

        return self.wait_for(is_wanted)["params"]["diagnostics"]

    def logged(self, words):
        return self.wait_for(lambda it: words in (it.get("params") or {}).get("message", ""))

    def ask(self, method, params):
        response = self.response(self.start(method, params))
        assert "error" not in response, response
        return response["result"]

    def open(self, uri, text, language_id=""):
        item = {"uri": uri, "languageId": language_id, "version": 1, "text": text}
        self.tell("textDocument/didOpen", {"textDocument": item})

    def change(self, uri, *changes, version=2):
        document = {"uri": uri, "version": version}
        self.tell("textDocument/didChange", {"textDocument": document, "contentChanges": changes})

    def edits(self, uri, method="formatting", **params):
        return self.ask(f"textDocument/{method}", about(uri, **params))

    def formatted(self, uri, text, method="formatting", language_id="", **params):
        self.open(uri, text, language_id)
        return apply(text, self.edits(uri, method, **params), self.encoding)


class InnerClient(Client):
    """With the server in this process, which is quick to start."""

    def __exit__(self, *_):
        self.ask("shutdown", None)

    def _connect(self, program):
        from softline_server.lsp.connection import Connection

        self.send_bytes = Connection(lambda body: self._inbox.put(json.loads(body))).receive


def about(uri, **params):
    return {"textDocument": {"uri": uri}, "options": OPTIONS, **params}
