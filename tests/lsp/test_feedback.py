"""What the user is told when a save does nothing, and what survives a fault."""

import json
import sys
import time
from functools import partial

import pytest

from softline.document import Document
from softline_server.lsp import job, session
from softline_server.lsp.isolation import isolated
from softline_server.lsp.scheduler import Abandoned
from support.lsp import CAPABILITIES, InnerClient, about, apply, span


@pytest.fixture
def client(repo):
    declared = {**CAPABILITIES, "experimental": {"softlineDidFormat": True}}
    with InnerClient(rootUri=repo.path.as_uri(), capabilities=declared) as client:
        yield client


def status(client, uri, text=""):
    client.open(uri, text)
    return client.ask("softline/status", about(uri))


def test_the_status_names_the_language_style_and_settings_or_the_reason(client, repo, uri):
    repo.write({"a (b)/pyproject.toml": "[tool.ruff.format]", "biome.json": "{}"})
    repo.write({".gitignore": "out.js"})
    found = status(client, uri("a (b)/a.py"))
    assert (found["language"], found["style"], found["reason"]) == ("python", "Ruff", None)
    assert found["sources"] == ["a (b)/pyproject.toml"]
    assert status(client, uri("a.ts"))["style"] == "Biome"
    assert status(client, uri("a.toml"))["style"] == "Taplo"
    assert status(client, uri("out.js"))["reason"] == "excluded by .gitignore"
    assert status(client, uri("a.js"), "// @generated")["reason"] == "excluded as marked @generated"
    assert status(client, uri("a.rs"))["reason"] == "Softline does not know its language"
    assert client.ask("softline/status", about(uri("never-opened.py"))) is None


@pytest.mark.parametrize(
    ("name", "content", "line", "message"),
    [
        ("softline.toml", "# line-widht = 1\n\n  line-widht = 1\n", 2, "unknown key"),
        ("softline.toml", "[css]\nquotes = 'single'\n[javascript]\nquotes = 'odd'", 3, "`quotes`"),
        ("softline.toml", "\nquotes = \n", 1, "invalid TOML"),
        ("softline.toml", '\n"a\\u0062" = 1\n', 0, "unknown key"),
        (".prettierrc.json", '{\n"semi": false,\n"tabWidth": "x"\n}', 2, "`tabWidth`"),
    ],
)
def test_a_broken_settings_file_is_marked_until_it_is_mended(
    client, repo, uri, name, content, line, message
):
    repo.write({name: content})
    assert client.formatted(uri("a.js"), "a=1") == "a=1"
    (diagnostic,) = client.diagnostics(uri(name))
    assert diagnostic["range"]["start"]["line"] == line
    assert diagnostic["message"].startswith(message)
    (diagnostic,) = client.diagnostics(uri("a.js"))
    assert diagnostic["message"].startswith(f"Not formatted: {name}")
    assert client.notified("softline/didFormat")["params"]["isError"]
    (repo.path / name).unlink()
    client.tell("textDocument/didSave", about(uri(name)))
    assert client.diagnostics(uri(name)) == client.diagnostics(uri("a.js")) == []


def test_a_settings_file_that_stops_its_own_format_is_told_once(client, repo, uri):
    repo.write({"softline.toml": "a=1"})
    client.formatted(uri("softline.toml"), "a=1")
    client.tell("textDocument/didClose", about(uri("softline.toml")))
    assert len(client.diagnostics(uri("softline.toml"))) == 1
    assert client.diagnostics(uri("softline.toml")) == []


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.py", "a=1\nb='''c", "Not formatted: "),
        ("a.py", "a=1\nb= = 2\n", "Left as written: syntax error"),
    ],
)
def test_a_message_says_a_thing_once(client, uri, name, text, message):
    client.formatted(uri(name), text)
    (diagnostic,) = client.diagnostics(uri(name))
    assert diagnostic["message"].startswith(message)
    assert "written" not in diagnostic["message"].removeprefix(message)


def test_a_template_gets_no_diagnostic_while_templates_are_off(client, uri):
    text = "<p   >{% if a %}b{% endif %}</p>\n"
    assert client.formatted(uri("a.html"), text) == text
    told = client.notified("softline/didFormat")["params"]
    assert "`templates`" in told["reason"] and not told["isError"]
    client.ask("softline/status", about(uri("a.html")))  # All that came before it is now read.
    assert not any("publishDiagnostics" in it.get("method", "") for it in client.unread)


def test_a_file_that_is_never_ours_gets_no_diagnostic(client, repo, uri):
    text = "{{- if .Values.on }}\nname: {{ .Values.name }}\n{{- end }}\n"
    repo.write({"chart/Chart.yaml": "name: a\n", "chart/templates/a.yaml": text})
    for name in ("chart/templates/a.yaml", "alone.yaml"):
        assert client.formatted(uri(name), text) == text
        told = client.notified("softline/didFormat")["params"]
        assert "template" in told["reason"] and not told["isError"]
    assert client.formatted(uri("a.js"), "// @flow\na=1").endswith("a=1")
    assert client.ask("softline/status", about(uri("a.js")))["reason"] == "Flow is not supported"
    assert not any("publishDiagnostics" in it.get("method", "") for it in client.unread)


def test_changed_lines_need_a_repository(client):
    client.open("untitled:1", "a=1", "python")
    command = {"command": "softline.formatChangedLines", "arguments": ["untitled:1"]}
    assert client.ask("workspace/executeCommand", command) is None
    assert "no git repository" in client.diagnostics("untitled:1")[0]["message"]


def test_line_endings_are_edited_unless_the_client_sets_them(client, repo, uri):
    repo.write({"softline.toml": "end-of-line = 'crlf'"})
    assert InnerClient().formatted(uri("a.py"), "a=1\nb=2\n") == "a = 1\r\nb = 2\r\n"
    assert client.formatted(uri("a.py"), "a=1\nb=2\n") == "a = 1\nb = 2\n"
    assert client.notified("softline/didFormat")["params"]["endOfLine"] == "crlf"


def test_at_most_a_thousand_edits_are_sent(client, uri):
    text = json.dumps([{"a": n, "b": [n, n]} for n in range(500)], separators=(",", ":"))
    client.open(uri("a.json"), text)
    edits = client.edits(uri("a.json"))
    assert len(edits) == 1000
    assert apply(text, edits) == Document("json").format(text).text


@pytest.mark.parametrize(
    ("error", "told"), [(MemoryError(), "out of memory"), (KeyError(1), "internal error")]
)
def test_a_fault_in_one_buffer_leaves_the_others_working(client, uri, monkeypatch, error, told):
    def format_or_fail(document, text, **how):
        if "bad" in text:
            raise error
        return usual(document, text, **how)

    usual = Document.format
    monkeypatch.setattr(Document, "format", format_or_fail)
    assert client.formatted(uri("a.py"), "bad=1") == "bad=1"
    assert told in client.diagnostics(uri("a.py"))[0]["message"]
    assert client.formatted(uri("b.py"), "good=1") == "good = 1\n"


def test_a_fault_outside_formatting_fails_only_its_request(client, uri, monkeypatch):
    client.open(uri("a.py"), "a=1")
    for owner, name in [(session, "status"), (session.Session, "indent_like")]:
        with monkeypatch.context() as patch:
            patch.setattr(owner, name, None)
            request = client.start("textDocument/formatting", about(uri("a.py")))
            assert client.response(request)["error"]["code"] == -32603
    assert apply("a=1", client.edits(uri("a.py"))) == "a = 1\n"


def test_a_buffer_whose_change_was_lost_gets_no_edits(client, uri):
    client.open(uri("a.py"), "a=1")
    client.change(uri("a.py"), {"range": span(0, -1, 0, 0), "text": "b"})
    client.logged("cannot be negative")
    client.change(uri("a.py"), {"range": span(0, 0, 0, 0), "text": "c"})
    assert client.edits(uri("a.py")) == []
    assert client.edits(uri("a.py"), "rangeFormatting", range=span(0, 0, 0, 1)) == []


def test_a_huge_text_is_formatted_in_a_process_that_may_die(client, repo, uri, monkeypatch):
    monkeypatch.setattr(job, "SHORTEST_SLICED", 5)
    monkeypatch.chdir(repo.write({"pickle.py": "raise SystemExit(9)"}).path)
    assert client.formatted(uri("a.json"), "[1,2,3]") == "[1, 2, 3]\n"
    assert client.formatted(uri("a.py"), "a='''b") == "a='''b"
    assert "at 1:" in client.diagnostics(uri("a.py"))[0]["message"]
    monkeypatch.setattr(job, "partial", lambda *_: partial(sys.exit, 3))
    assert client.formatted(uri("b.json"), "[1,2,3]") == "[1,2,3]"
    assert "died (status 3)" in client.diagnostics(uri("b.json"))[0]["message"]


def test_that_process_ends_when_its_work_is_abandoned():
    def checkpoint():
        raise Abandoned

    with pytest.raises(Abandoned):
        isolated(partial(time.sleep, 600), checkpoint)
