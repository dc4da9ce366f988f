"""A plain client for the real server process, and an edit applier that shares no code with it."""

import json
import queue
import re
import subprocess
import threading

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


class Client:
    def __init__(self, encoding="utf-16", program=SOFTLINE, **initialize):
        self.encoding = encoding
        self.process = subprocess.Popen(
            [program, "server", "--stdio"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.unread = []
        self._inbox = queue.Queue()
        self._sent = 0
        threading.Thread(target=self._read, daemon=True).start()
        capabilities = {
            "general": {"positionEncodings": [encoding]},
            "workspace": {"applyEdit": True, "workspaceEdit": {"documentChanges": True}},
        }
        answer = self.ask("initialize", {"capabilities": capabilities, **initialize})
        self.capabilities = answer["capabilities"]
        self.tell("initialized", {})

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()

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


def about(uri, **params):
    return {"textDocument": {"uri": uri}, "options": OPTIONS, **params}
