"""Cells, through the protocol's notebook synchronisation."""

import json

import pytest

from support.lsp import InnerClient, apply, span

SOURCES = [
    "import os\nx=f( 'a' )\n\n",
    "%matplotlib inline\n!ls  -l\ny = {  'k':1}",
    "plot( x );",
    "%%bash\necho   $HOME",
    "def f( a ):\r\n  return a\r\nz='é😀'+f( 1 )",
    "",
]
PYTHON = {"kernelspec": {"language": "python"}}


@pytest.fixture
def client():
    with InnerClient() as client:
        yield client


def item(notebook, number, text, language="python"):
    uri = f"{notebook.replace('file:', 'vscode-notebook-cell:')}#{number}"
    return {"uri": uri, "languageId": language, "version": 1, "text": text}


def open_notebook(client, uri, sources, metadata=PYTHON, language="python"):
    items = [item(uri, number, text, language) for number, text in enumerate(sources)]
    cells = [{"kind": 2, "document": it["uri"]} for it in items]
    about = {"uri": uri, "notebookType": "jupyter-notebook", "version": 1, "metadata": metadata}
    params = {"notebookDocument": {**about, "cells": cells}, "cellTextDocuments": items}
    client.tell("notebookDocument/didOpen", params)
    return [it["uri"] for it in items]


def change_notebook(client, uri, **change):
    params = {"notebookDocument": {"uri": uri, "version": 2}, "change": change}
    client.tell("notebookDocument/didChange", params)


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"ruff.toml": "[format]\nquote-style = 'single'\nindent-style = 'tab'"},
        {"softline.toml": "end-of-line = 'crlf'\n[python]\nline-width = 12"},
        {"ruff.toml": "[format]\nexclude = ['*.ipynb']"},
        {".gitignore": "work"},
    ],
)
def test_cells_come_out_as_on_the_command_line(client, repo, uri, settings):
    cells = [{"cell_type": "code", "source": source} for source in SOURCES]
    repo.write({"work/a.ipynb": json.dumps({"cells": cells, "metadata": PYTHON}), **settings})
    assert repo.run("format", "work/a.ipynb").returncode == 0
    expected = [cell["source"] for cell in json.loads(repo.read("work/a.ipynb"))["cells"]]
    assert (expected == SOURCES) == any("ipynb" in it or it == "work" for it in settings.values())
    uris = open_notebook(client, uri("work/a.ipynb"), SOURCES)
    assert [apply(*it) for it in zip(SOURCES, map(client.edits, uris), strict=True)] == expected


def test_other_kernels_and_cells_are_left(client, uri):
    julia = {"language_info": {"name": "julia"}}
    for metadata in (julia, {"metadata": julia}, {"custom": {"metadata": julia}}):
        (cell,) = open_notebook(client, uri("a.ipynb"), ["a=1"], metadata)
        assert client.edits(cell) == []
    change_notebook(client, uri("a.ipynb"), metadata={})
    assert apply("a=1", client.edits(cell)) == "a = 1"
    for language in ("markdown", "javascript"):
        (cell,) = open_notebook(client, uri("a.ipynb"), ["*a*  "], language=language)
        assert client.edits(cell) == []


def test_cells_follow_changes_until_they_are_closed(client, uri):
    notebook = uri("a.ipynb")
    first, second = open_notebook(client, notebook, ["a=1", "b=2"])
    added = item(notebook, 2, "c=3")
    array = {"start": 1, "deleteCount": 1, "cells": [{"kind": 2, "document": added["uri"]}]}
    typed = [{"text": "z=1"}, {"range": span(0, 3, 0, 3), "text": "+2"}]
    cells = {
        "structure": {"array": array, "didOpen": [added], "didClose": [{"uri": second}]},
        "textContent": [{"document": {"uri": first, "version": 2}, "changes": typed}],
    }
    change_notebook(client, notebook, cells=cells)
    assert apply("z=1+2", client.edits(first)) == "z = 1 + 2"
    assert client.edits(second) == []
    assert apply("c=3", client.edits(added["uri"])) == "c = 3"
    closing = {"notebookDocument": {"uri": notebook}, "cellTextDocuments": [{"uri": first}]}
    client.tell("notebookDocument/didClose", closing)
    change_notebook(client, notebook, cells=cells)
    assert client.edits(first) == client.edits(added["uri"]) == []


def test_a_change_that_cannot_be_read_closes_the_notebook(client, uri):
    (cell,) = open_notebook(client, uri("a.ipynb"), ["a=1"])
    change_notebook(client, uri("a.ipynb"), cells={"textContent": [{"changes": 1}]})
    assert client.edits(cell) == []


def test_a_broken_cell_is_diagnosed_and_the_others_are_formatted(client, uri):
    broken, sound = open_notebook(client, uri("a.ipynb"), ["a=1\nb= = 2", "c=3"])
    assert client.edits(broken) == []
    (diagnostic,) = client.diagnostics(broken)
    assert diagnostic["range"] == span(1, 0, 1, 6)
    assert apply("c=3", client.edits(sound)) == "c = 3"


def test_a_cell_that_comes_as_a_plain_document_is_still_a_cell(client, repo, uri):
    repo.write({"softline.toml": "quotes = 'single'"})
    cell = item(uri("a.ipynb"), 0, "")["uri"]
    assert client.formatted(cell, '%ls\na="b";', language_id="python") == "%ls\na = 'b';"
