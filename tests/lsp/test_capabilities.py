"""The server uses only what the client declared, and keeps to the protocol's life cycle."""

import json

import pytest
from lsprotocol import converters, types

from softline_server.lsp.connection import Connection
from support.lsp import CAPABILITIES, InnerClient, about, apply, span

ANYWHERE = {"range": span(0, 0, 0, 0), "context": {"diagnostics": []}}
TAB_SIZE = {"useEditorTabSize": True}


def command(name, uri):
    return {"command": f"softline.{name}", "arguments": [uri]}


def test_what_is_offered_is_valid_and_depends_on_the_client():
    everything = {**CAPABILITIES, "workspace": {"applyEdit": True, "workspaceFolders": True}}
    offered = InnerClient(capabilities=everything).capabilities
    converter = converters.get_converter()
    typed = converter.structure(offered, types.ServerCapabilities)
    assert json.loads(json.dumps(converter.unstructure(typed))) == offered
    bare = InnerClient(capabilities={"general": {"positionEncodings": ["ebcdic"]}}).capabilities
    assert offered.keys() - bare.keys() == {
        "codeActionProvider",
        "notebookDocumentSync",
        "workspace",
    }
    assert bare["positionEncoding"] == "utf-16"


def test_a_bare_client_gets_no_diagnostics_actions_or_requests(uri):
    client = InnerClient(capabilities={})
    assert client.formatted(uri("a.py"), text := "a=1\nb= = 2\n") == "a = 1\nb= = 2\n"
    assert client.ask("textDocument/codeAction", about(uri("a.py"), **ANYWHERE)) == []
    edit = client.ask("workspace/executeCommand", command("formatDocument", uri("a.py")))
    assert apply(text, edit["changes"][uri("a.py")]) == "a = 1\nb= = 2\n"
    client.tell("workspace/didChangeConfiguration", {"settings": None})
    client.tell("textDocument/didClose", about(uri("a.py")))
    client.ask("shutdown", None)
    assert {message["method"] for message in client.unread} == {"window/logMessage"}
    assert sum("Left as written" in it["params"]["message"] for it in client.unread) == 1


def test_without_literals_the_actions_are_commands_and_a_refused_edit_is_logged(uri):
    client = InnerClient(capabilities={"workspace": {"applyEdit": True}})
    assert client.capabilities["codeActionProvider"] is True
    client.open(uri("a.py"), "a=1\n")
    action, _ = client.ask("textDocument/codeAction", about(uri("a.py"), **ANYWHERE))
    assert action["command"] == "softline.formatDocument"
    for response in ({"result": {"applied": False}}, {"error": {"code": 1, "message": "no"}}):
        request = client.start("workspace/executeCommand", action)
        asked = client.notified("workspace/applyEdit")
        assert list(asked["params"]["edit"]) == ["changes"]
        client.send(id=asked["id"], **response)
        assert client.response(request)["result"] is None
        client.logged("did not apply")


@pytest.mark.parametrize(
    ("only", "count"),
    [
        (["source"], 2),
        (["source.formatChangedLines"], 1),
        (["source.format"], 0),
        (["quickfix"], 0),
    ],
)
def test_actions_are_of_the_kinds_asked_for(client, uri, only, count):
    client.open(uri("a.py"), "a = 1\n")
    params = about(uri("a.py"), range=span(0, 0, 0, 0), context={"diagnostics": [], "only": only})
    assert len(client.ask("textDocument/codeAction", params)) == count
    assert client.ask("workspace/executeCommand", command("formatDocument", uri("a.py"))) is None


def test_a_diagnostic_has_a_version_only_if_that_is_wanted(uri):
    for declared, has_version in [({}, False), ({"versionSupport": True}, True)]:
        client = InnerClient(capabilities={"textDocument": {"publishDiagnostics": declared}})
        client.formatted(uri("a.py"), "b= = 2\n")
        params = client.notified("textDocument/publishDiagnostics")["params"]
        assert ("version" in params) == has_version


def test_configuration_is_pushed_or_asked_for(uri):
    client, text = InnerClient(capabilities={"workspace": {"configuration": True}}), "if a:\n  b\n"
    client.tell("workspace/didChangeConfiguration", {"settings": {"softline": TAB_SIZE}})
    assert client.formatted(uri("a.py"), text) == "if a:\n        b\n"
    for response, width in [({"error": {"code": 1, "message": "no"}}, 8), ({"result": [{}]}, 4)]:
        client.tell("workspace/didChangeConfiguration", {"settings": None})
        asked = client.notified("workspace/configuration")
        assert asked["params"] == {"items": [{"section": "softline"}]}
        client.send(id=asked["id"], **response)
        assert client.formatted(uri("a.py"), text) == f"if a:\n{' ' * width}b\n"


def test_folders_come_and_go(repo, uri):
    repo.write({"one/softline.toml": 'quotes = "single"', "two/softline.toml": ""})
    client = InnerClient(rootPath=str(repo.path / "one"))
    assert client.formatted("untitled:1", text := '"a"+b\n', language_id="python") == "'a' + b\n"
    two = [{"uri": uri("two"), "name": "two"}]
    for added, removed, expected in [(two, [], '"a" + b\n'), ([], two, "'a' + b\n")]:
        event = {"added": added, "removed": removed}
        client.tell("workspace/didChangeWorkspaceFolders", {"event": event})
        assert apply(text, client.edits("untitled:1")) == expected


def test_initialize_comes_first_and_once():
    said = []
    connection = Connection(lambda body: said.append(json.loads(body)))

    def code(**message):
        connection.receive(json.dumps({"jsonrpc": "2.0", **message}).encode())
        return said.pop(0).get("error", {}).get("code") if said else "nothing"

    start = {"method": "initialize", "params": {"capabilities": {}, "rootPath": "relative"}}
    assert code(id=1, method="shutdown") == -32002
    assert code(method="textDocument/didOpen") == code(**start) == "nothing"
    assert code(id=2, method="initialize", params={}) == -32602
    assert code(id=3, **start) is None
    assert code(id=4, **start) == -32600
    assert code(id=[], method="shutdown") == code(id=5, method=1) == -32600
    assert code(id=6, method="shutdown", jsonrpc="1.0") == -32600
    assert code(id=7, method="$/unknown") == -32601
    said.clear()
    assert code(method="$/cancelRequest", params={"id": 99}) == code(method="$/other") == "nothing"
