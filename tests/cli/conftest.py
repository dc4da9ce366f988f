import io
import json
import sys
from types import SimpleNamespace

import pytest

from softline_server.cli.main import main
from softline_server.project.problem import Problem


class Command:
    """The command in this process, which is far quicker than starting one."""

    def __init__(self, repo, monkeypatch):
        self._repo = repo
        self._monkeypatch = monkeypatch

    def __call__(self, *words, input="", inside="."):
        streams = {
            name: io.TextIOWrapper(io.BytesIO(data), "utf-8", write_through=True)
            for name, data in (("stdin", input.encode()), ("stdout", b""), ("stderr", b""))
        }
        with self._monkeypatch.context() as patch:
            patch.chdir(self._repo.path / inside)
            for name, stream in streams.items():
                patch.setattr(sys, name, stream)
            try:
                status = main(words)
            except SystemExit as stop:
                status = stop.code
            except Problem as problem:
                status = 2
                print(problem, file=sys.stderr)
        stdout, stderr = (streams[name].buffer.getvalue() for name in ("stdout", "stderr"))
        out, err = stdout.decode(errors="replace"), stderr.decode(errors="replace")
        return SimpleNamespace(status=status, returncode=status, stdout=stdout, out=out, err=err)

    def report(self, *words):
        return json.loads(self("format", "--check", "--output-format", "json", *words).out)

    def touched(self, *words):
        """The untidy files that a run would format, less the settings files among them."""
        report = self.report(*words)
        assert [it for it in report["problems"] if it["severity"] == "error"] == []
        return {
            it["path"]
            for it in report["files"]
            if it["status"] == "would-reformat" and self._repo.read(it["path"]) in UNTIDY.values()
        }

    def untidy(self, names, files=()):
        texts = {name: UNTIDY.get(name.rpartition(".")[2], UNTIDY["py"]) for name in names.split()}
        self._repo.write(texts | dict(files))
        return self

    def settings(self, name, *words):
        """What `softline config` says is set, by key."""
        done = self("config", name, *words)
        assert done.status == 0, done.err
        rows = [
            row.split(" # ")[0].strip()
            for row in done.out.splitlines()
            if " = " in row and not row.endswith("# default")
        ]
        return {key: json.loads(value) for key, value in (row.split(" = ") for row in rows)}


CELL = {"cell_type": "code", "metadata": {}, "outputs": [], "source": ["a=1"]}
UNTIDY = {
    "py": "a=1\n",
    "ipynb": json.dumps({"cells": [CELL], "metadata": {}, "nbformat": 4, "nbformat_minor": 4}),
    "json": "[1,2]\n",
    "json5": "[1,2]\n",
    "css": "a{b:c}\n",
    "md": "* a\n",
    "yaml": "a:   1\n",
}


@pytest.fixture
def softline(repo, monkeypatch):
    return Command(repo, monkeypatch)


@pytest.fixture
def in_process(repo, softline, monkeypatch):
    monkeypatch.setattr(repo, "run", softline)
