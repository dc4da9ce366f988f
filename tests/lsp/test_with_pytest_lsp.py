"""The server as a standard client library sees it, with real editors' capabilities."""

import pytest_lsp
from lsprotocol import types
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities

from support.workspace import SOFTLINE

URI = "untitled:Untitled-1"
DOCUMENT = types.TextDocumentIdentifier(URI)
OPTIONS = types.FormattingOptions(tab_size=4, insert_spaces=True)


@pytest_lsp.fixture(
    params=["visual-studio-code", "neovim"],
    config=ClientServerConfig(server_command=[SOFTLINE, "server"]),
)
async def editor(request, lsp_client: LanguageClient):
    capabilities = client_capabilities(request.param)
    await lsp_client.initialize_session(types.InitializeParams(capabilities=capabilities))
    item = types.TextDocumentItem(URI, "python", 1, "a=1\nb =2\n")
    lsp_client.text_document_did_open(types.DidOpenTextDocumentParams(item))
    yield
    await lsp_client.shutdown_session()


def space_at(line, column):
    place = types.Position(line, column)
    return types.TextEdit(types.Range(place, place), " ")


async def test_formatting_and_range_formatting(editor):
    edits = await editor.text_document_formatting_async(
        types.DocumentFormattingParams(DOCUMENT, OPTIONS)
    )
    assert list(edits) == [space_at(0, 1), space_at(0, 2), space_at(1, 3)]

    second_line = types.Range(types.Position(1, 0), types.Position(2, 0))
    params = types.DocumentRangeFormattingParams(DOCUMENT, second_line, OPTIONS)
    assert list(await editor.text_document_range_formatting_async(params)) == [space_at(1, 3)]
