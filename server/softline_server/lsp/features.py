"""The handlers: what each message from the editor does."""

from __future__ import annotations

from collections.abc import Callable, Coroutine
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from softline.languages import REGISTRY
from softline_server.lsp.buffer import Buffer
from softline_server.lsp.job import Scope
from softline_server.lsp.positions import Columns
from softline_server.lsp.server import Server
from softline_server.lsp.transport import exit_with_process

server = Server()

_TYPING_PAUSE_SECONDS = 0.25
_TRIGGERS = sorted({key for it in REGISTRY.values() for key in it.triggers}, reverse=True)
_COMMANDS = {
    "formatDocument": ("Softline: format document", Scope()),
    "formatChangedLines": ("Softline: format changed lines", Scope(changed_lines=True)),
}
_ACTION_KINDS = {name: f"source.{name}.softline" for name in _COMMANDS}


@server.feature(types.INITIALIZE)
def initialize(params: types.InitializeParams) -> None:
    _configure(params.initialization_options)
    exit_with_process(params.process_id)


@server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
def did_change_configuration(params: types.DidChangeConfigurationParams) -> None:
    if isinstance(params.settings, dict):
        _configure(params.settings.get("softline"))


def _configure(settings: object) -> None:
    if isinstance(settings, dict):
        server.uses_editor_tab_size = settings.get("useEditorTabSize") is True


@server.feature(types.TEXT_DOCUMENT_DID_OPEN)
def did_open(params: types.DidOpenTextDocumentParams) -> None:
    server.close(params.text_document.uri)
    encoding = server.workspace.position_encoding or types.PositionEncodingKind.Utf16
    buffer = Buffer(params.text_document, Columns(types.PositionEncodingKind(encoding).value))
    server.buffers[buffer.uri] = buffer
    server.warm(buffer, delay=0)


@server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
def did_change(params: types.DidChangeTextDocumentParams) -> None:
    if buffer := server.buffers.get(params.text_document.uri):
        buffer.apply(*params.content_changes)
        buffer.version = params.text_document.version
        server.warm(buffer, _TYPING_PAUSE_SECONDS)


@server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
def did_close(params: types.DidCloseTextDocumentParams) -> None:
    server.close(params.text_document.uri)


@server.feature(types.TEXT_DOCUMENT_FORMATTING)
async def formatting(params: types.DocumentFormattingParams) -> list[types.TextEdit]:
    buffer = server.buffers.get(params.text_document.uri)
    return await server.format(buffer, Scope(), params.options) if buffer else []


@server.feature(
    types.TEXT_DOCUMENT_RANGE_FORMATTING, types.DocumentRangeFormattingOptions(ranges_support=True)
)
@server.feature(types.TEXT_DOCUMENT_RANGES_FORMATTING)
async def range_formatting(
    params: types.DocumentRangeFormattingParams | types.DocumentRangesFormattingParams,
) -> list[types.TextEdit]:
    buffer = server.buffers.get(params.text_document.uri)
    if buffer is None:
        return []
    is_single = isinstance(params, types.DocumentRangeFormattingParams)
    ranges = [params.range] if is_single else params.ranges  # type: ignore[union-attr]
    return await server.format(buffer, Scope(list(map(buffer.span, ranges))), params.options)


@server.feature(
    types.TEXT_DOCUMENT_ON_TYPE_FORMATTING,
    types.DocumentOnTypeFormattingOptions(_TRIGGERS[0], _TRIGGERS[1:]),
)
async def on_type_formatting(params: types.DocumentOnTypeFormattingParams) -> list[types.TextEdit]:
    buffer = server.buffers.get(params.text_document.uri)
    language = server.job(buffer, Scope()).language if buffer else None
    if not buffer or not language or params.ch not in set(REGISTRY[language].triggers):
        return []
    line = params.position.line
    closed = params.position
    if params.ch == "\n":
        if not line:
            return []
        closed = buffer.range_of_lines(line, line).end
    edits = await server.format(buffer, Scope(closed_at=buffer.offset(closed)), params.options)
    return [] if any(_joins_to_previous(line, edit) for edit in edits) else edits


def _joins_to_previous(line: int, edit: types.TextEdit) -> bool:
    start, end = edit.range.start, edit.range.end
    return start.line < line <= end.line and start.character > 0 and "\n" not in edit.new_text


@server.feature(
    types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionOptions(list(_ACTION_KINDS.values()))
)
def code_actions(params: types.CodeActionParams) -> list[types.CodeAction]:
    buffer = server.buffers.get(params.text_document.uri)
    if buffer is None or server.job(buffer, Scope()).language is None:
        return []
    only = [str(getattr(kind, "value", kind)) for kind in params.context.only or ["source"]]
    return [
        types.CodeAction(
            title,
            _ACTION_KINDS[name],
            command=types.Command(title, f"softline.{name}", arguments=[buffer.uri]),
        )
        for name, (title, _) in _COMMANDS.items()
        if any(f"{_ACTION_KINDS[name]}.".startswith(f"{kind}.") for kind in only)
    ]


def _command(title: str, scope: Scope) -> Callable[..., Coroutine[Any, Any, None]]:
    async def run(*arguments: Any) -> None:
        uri = arguments[0] if arguments else None
        buffer = server.buffers.get(uri) if isinstance(uri, str) else None
        if buffer is None:
            raise JsonRpcInvalidParams("the command takes the URI of an open document")
        if edits := await server.format(buffer, scope):
            params = types.ApplyWorkspaceEditParams(_workspace_edit(buffer, edits), title)
            await server.workspace_apply_edit_async(params)

    return run


def _workspace_edit(buffer: Buffer, edits: list[types.TextEdit]) -> types.WorkspaceEdit:
    """With the version, where the client can check it."""
    workspace = server.client_capabilities.workspace
    if not (workspace and workspace.workspace_edit and workspace.workspace_edit.document_changes):
        return types.WorkspaceEdit(changes={buffer.uri: edits})
    document = types.OptionalVersionedTextDocumentIdentifier(buffer.uri, buffer.version)
    return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(document, edits)])


for _name, (_title, _scope) in _COMMANDS.items():
    server.command(f"softline.{_name}")(_command(_title, _scope))
