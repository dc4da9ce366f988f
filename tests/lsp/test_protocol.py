"""The server's behaviour as a process: errors, cancellation, commands and settings."""

import json
import subprocess
import sys

from support.lsp import Client, about, apply, span
from support.workspace import SOFTLINE

SLOW_TEXT = "".join(f"value{n}=call( {n},[1,2] )\n" for n in range(20_000))


def test_sound_units_are_formatted_and_a_diagnostic_lasts_until_the_rest_is_mended(client, uri):
    found = client.formatted(uri("a.py"), "a=1\nb=  = 2\nc=3\n")
    assert found == "a = 1\nb=  = 2\nc = 3\n"
    (diagnostic,) = client.diagnostics(uri("a.py"))
    assert diagnostic["range"] == span(1, 0, 1, 7)
    assert "syntax error" in diagnostic["message"]
    client.change(uri("a.py"), {"range": span(1, 2, 1, 5), "text": ""})
    assert client.diagnostics(uri("a.py")) == []
    assert not any(m.get("method", "").startswith("window/show") for m in client.unread)


def test_every_request_gets_a_response(client, uri):
    assert client.formatted(uri("a.rs"), "fn  a(){}", language_id="rust") == "fn  a(){}"
    assert client.edits(uri("never-opened.py")) == []
    for method, params, code in [
        ("textDocument/formatting", {"textDocument": 1}, -32602),
        ("textDocument/formatting", None, -32602),
        ("textDocument/hover", about(uri("a.rs"), position=span(0, 0, 0, 0)["end"]), -32601),
        ("workspace/executeCommand", {"command": "softline.formatDocument"}, -32602),
    ]:
        assert client.response(client.start(method, params))["error"]["code"] == code
    client.send_bytes(b"{not json")
    assert client.response(None)["error"]["code"] == -32700
    client.tell("textDocument/didChange", {"nonsense": True})
    assert client.formatted(uri("a.py"), "a=1") == "a = 1\n"
    assert not any(m.get("method", "").startswith("window/show") for m in client.unread)


def test_slow_work_blocks_nothing_and_can_be_cancelled(client, uri):
    client.open(uri("slow.py"), SLOW_TEXT)
    slow = client.start("textDocument/formatting", about(uri("slow.py")))
    assert client.formatted(uri("quick.json"), "[1,2]") == "[1, 2]\n"
    client.tell("$/cancelRequest", {"id": slow})
    assert client.response(slow)["error"]["code"] == -32800
    client.tell("textDocument/didClose", about(uri("slow.py")))


def test_a_result_for_an_outdated_version_is_withheld(client, uri):
    client.open(uri("slow.py"), SLOW_TEXT)
    request = client.start("textDocument/formatting", about(uri("slow.py")))
    client.change(uri("slow.py"), {"text": "b=2\n"})
    assert client.response(request)["error"]["code"] == -32801
    assert apply("b=2\n", client.edits(uri("slow.py"))) == "b = 2\n"


def test_code_actions_format_the_changed_lines_or_the_document(client, repo, uri):
    repo.write({"a.py": "a=1\nb=2\n"}).commit()
    client.open(uri("a.py"), text := "a=1\nb=3\n")
    context = {"range": span(0, 0, 0, 0), "context": {"diagnostics": []}}
    results = {}
    for action in client.ask("textDocument/codeAction", about(uri("a.py"), **context)):
        request = client.start("workspace/executeCommand", action["command"])
        asked = client.notified("workspace/applyEdit")
        (change,) = asked["params"]["edit"]["documentChanges"]
        assert change["textDocument"] == {"uri": uri("a.py"), "version": 1}
        client.send(id=asked["id"], result={"applied": True})
        assert "error" not in client.response(request)
        results[action["kind"]] = apply(text, change["edits"])
    assert results == {
        "source.formatDocument.softline": "a = 1\nb = 3\n",
        "source.formatChangedLines.softline": "a=1\nb = 3\n",
    }


def test_changed_settings_and_ignore_files_apply_to_the_next_request(client, repo, uri):
    name = uri("a folder/é.js")
    assert client.formatted(name, text := "a='b'\n") == 'a = "b";\n'
    repo.write({"a folder/.prettierrc": "semi: false"})
    assert apply(text, client.edits(name)) == 'a = "b"\n'
    client.wait_for(lambda m: "semicolons = False (" in m.get("params", {}).get("message", ""))
    repo.write({".prettierignore": "é.js"})
    assert client.edits(name) == []
    repo.write({".prettierignore": "", "softline.toml": "line-widht = 1"})
    assert client.edits(name) == []
    assert "did you mean `line-width`" in client.diagnostics(name)[0]["message"]


def test_the_editors_tab_size_needs_an_opt_in_and_a_silent_project(client, repo, uri):
    text = "if a:\n  b\n"
    assert client.formatted(uri("a.py"), text) == "if a:\n    b\n"
    with Client(initializationOptions={"useEditorTabSize": True}) as opted_in:
        assert opted_in.formatted(uri("a.py"), text) == "if a:\n        b\n"
        repo.write({"pyproject.toml": "[tool.black]"})
        assert opted_in.formatted(uri("a.py"), text) == "if a:\n    b\n"


def test_several_folders_untitled_buffers_and_drive_letters(repo, uri):
    repo.write({"one/softline.toml": 'quotes = "single"', "two/softline.toml": "indent-width = 3"})
    folders = [{"uri": uri(name), "name": name} for name in ("one", "two")]
    text = 'if a: b("c")\n'
    with Client(workspaceFolders=folders) as client:
        assert client.formatted(uri("one/a.py"), text) == "if a:\n    b('c')\n"
        assert client.formatted(uri("two/a.py"), text) == 'if a:\n   b("c")\n'
        assert client.formatted("untitled:1", text, language_id="python") == "if a:\n    b('c')\n"
        assert client.formatted("file:///c%3A/my%20code/a.py", "a=1") == "a = 1\n"


def test_the_server_exits_when_told_or_when_its_client_goes():
    with Client() as client:
        client.ask("shutdown", None)
        assert client.response(client.start("shutdown", None))["error"]["code"] == -32600
        client.tell("exit", None)
        assert client.process.wait(60) == 0
    with Client() as client:
        client.open("untitled:slow", SLOW_TEXT, "python")
        client.process.stdin.close()
        assert client.process.wait(60) == 1
    editor = subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE)
    with Client(processId=editor.pid) as client:
        editor.communicate(b"\n")
        assert client.process.wait(60) == 1


def test_scope_marks_and_pragmas_bind_the_editor(client, repo, uri):
    for name, text, language in [("a.js", "// @generated\na=1", ""), ("uv.lock", "a=1", "toml")]:
        assert client.formatted(uri(name), text, language_id=language) == text
    repo.write({".prettierrc": "insertPragma: true", "softline.toml": "languages = ['js']"})
    assert client.formatted(uri("b.js"), "a=1") == "/** @format */\n\na = 1;\n"
    assert client.formatted(uri("b.py"), "a=1") == "a=1"


def test_a_save_needs_no_pygls():
    code = "import sys, softline_server.lsp.main; print({'pygls', 'lsprotocol'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def test_a_client_may_write_much_before_it_reads(uri):
    text = "a=1\n" * 300
    messages = [{"id": 0, "method": "initialize", "params": {"capabilities": {}}}]
    item = {"uri": uri("a.py"), "languageId": "", "version": 1, "text": text}
    messages.append({"method": "textDocument/didOpen", "params": {"textDocument": item}})
    padded = about(uri("a.py"), padding=" " * 100_000)
    messages += [
        {"id": n, "method": "textDocument/formatting", "params": padded} for n in range(1, 30)
    ]
    bodies = [json.dumps({"jsonrpc": "2.0", **it}).encode() for it in messages]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([SOFTLINE, "server"], **pipes) as server:
        server.stdin.write(
            b"".join(b"Content-Length: %d\r\n\r\n%s" % (len(it), it) for it in bodies)
        )
        server.stdin.flush()
        answers = 0
        while answers < 30:
            length = int(server.stdout.readline().split(b":")[1])
            answers += "result" in json.loads(server.stdout.read(length + 2))
    assert server.returncode == 1


def test_shutdown_cancels_what_is_running(uri):
    with Client() as client:
        client.open(uri("slow.py"), SLOW_TEXT)
        slow = client.start("textDocument/formatting", about(uri("slow.py")))
        client.ask("shutdown", None)
        assert client.response(slow)["error"]["code"] == -32800


def test_a_message_too_large_to_read_ends_the_server_with_its_cause(repo):
    done = repo.run("server", input=f"Content-Length: {10**30}\r\n\r\n")
    assert (done.returncode, "does not fit in memory" in done.err) == (1, True)
