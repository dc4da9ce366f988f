"""The handlers that pygls dispatches: for every message that is not part of a save."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from concurrent.futures import Future
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from softline_server.lsp.buffer import Buffer
from softline_server.lsp.capabilities import COMMANDS, Command
from softline_server.lsp.feedback import WARNING
from softline_server.lsp.job import Answer, Scope
from softline_server.lsp.messages import Json, optional
from softline_server.lsp.notebooks import plain_position, plain_range
from softline_server.lsp.on_type import typing_scope, unobtrusive
from softline_server.lsp.protocol import LATER, Server
from softline_server.lsp.session import Session
from softline_server.lsp.transport import Call
from softline_server.lsp.uris import identity


def dispatcher(
    session: Session, write: Callable[[bytes], None]
) -> Callable[[Json, Call | None], None]:
    server = Server(session, write)
    handlers: dict[str, Callable[..., object]] = {
        types.TEXT_DOCUMENT_RANGE_FORMATTING: range_formatting,
        types.TEXT_DOCUMENT_RANGES_FORMATTING: ranges_formatting,
        types.TEXT_DOCUMENT_ON_TYPE_FORMATTING: on_type_formatting,
        types.TEXT_DOCUMENT_CODE_ACTION: code_actions,
        types.NOTEBOOK_DOCUMENT_DID_OPEN: did_open_notebook,
        types.NOTEBOOK_DOCUMENT_DID_CHANGE: did_change_notebook,
        types.NOTEBOOK_DOCUMENT_DID_CLOSE: did_close_notebook,
        types.WORKSPACE_DID_CHANGE_CONFIGURATION: did_change_configuration,
        types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS: did_change_folders,
    }
    for method, handler in handlers.items():
        server.feature(method)(handler)
    for command in COMMANDS:
        server.command(command.name)(_runner(server, command))
    return server.protocol.receive


def did_change_configuration(ls: Server, params: types.DidChangeConfigurationParams) -> None:
    """A client either sends the settings, or only says that there are new ones to ask for."""

    def configure(sections: Sequence[Any] | None) -> None:
        ls.session.configure(sections[0] if sections else None)

    if (settings := optional(params.settings, "softline")) is not None:
        ls.session.configure(settings)
    elif ls.session.client.gives_configuration:
        question = types.ConfigurationParams([types.ConfigurationItem(section="softline")])
        answer = ls.workspace_configuration(question)
        answer.add_done_callback(lambda it: configure(None if it.exception() else it.result()))


def did_change_folders(ls: Server, params: types.DidChangeWorkspaceFoldersParams) -> None:
    removed = {identity(folder.uri) for folder in params.event.removed}
    kept = [uri for uri in ls.session.folders if identity(uri) not in removed]
    ls.session.folders = kept + [folder.uri for folder in params.event.added]


def did_open_notebook(ls: Server, params: types.DidOpenNotebookDocumentParams) -> None:
    ls.notebooks.open(params)


def did_change_notebook(ls: Server, params: types.DidChangeNotebookDocumentParams) -> None:
    ls.notebooks.change(params)


def did_close_notebook(ls: Server, params: types.DidCloseNotebookDocumentParams) -> None:
    ls.notebooks.close(params.notebook_document.uri)


def range_formatting(ls: Server, params: types.DocumentRangeFormattingParams) -> object:
    several = types.DocumentRangesFormattingParams(
        params.text_document, [params.range], params.options
    )
    return ranges_formatting(ls, several)


def ranges_formatting(ls: Server, params: types.DocumentRangesFormattingParams) -> object:
    call, buffer = ls.call, _buffer(ls, params.text_document, params.options)
    if buffer is None:
        return []
    scope = Scope([buffer.span(plain_range(it)) for it in params.ranges])
    ls.session.format(call, buffer, scope, lambda answer: call.reply(answer.edits))
    return LATER


def on_type_formatting(ls: Server, params: types.DocumentOnTypeFormattingParams) -> object:
    call, buffer = ls.call, _buffer(ls, params.text_document, params.options)
    cursor = plain_position(params.position)
    scope = buffer and typing_scope(buffer, _language(ls, buffer), params.ch, cursor)
    if not buffer or not scope:
        return []
    ls.session.format(call, buffer, scope, lambda it: call.reply(unobtrusive(it.edits, cursor)))
    return LATER


def code_actions(ls: Server, params: types.CodeActionParams) -> list[object]:
    client, buffer = ls.session.client, ls.session.buffer(params.text_document.uri)
    if buffer is None or not client.applies_edits or _language(ls, buffer) is None:
        return []
    only = [str(getattr(kind, "value", kind)) for kind in params.context.only or ["source"]]
    actions: list[object] = []
    for name, kind, title, _ in COMMANDS:
        if any(f"{kind}.".startswith(f"{wanted}.") or not wanted for wanted in only):
            command = types.Command(title, name, arguments=[buffer.uri])
            literal = types.CodeAction(title, kind, command=command)
            actions.append(literal if client.takes_action_literals else command)
    return actions


def _buffer(
    server: Server, document: types.TextDocumentIdentifier, options: types.FormattingOptions
) -> Buffer | None:
    if buffer := server.session.buffer(document.uri):
        indentation = {"tabSize": options.tab_size, "insertSpaces": options.insert_spaces}
        server.session.indent_like(buffer, indentation)
    return buffer


def _language(server: Server, buffer: Buffer) -> str | None:
    return server.session.job(buffer, Scope()).treatments.language(buffer.text)


def _runner(server: Server, command: Command) -> Callable[..., object]:
    def run(*arguments: Any) -> object:
        uri = arguments[0] if arguments else None
        call, buffer = server.call, server.session.buffer(uri) if isinstance(uri, str) else None
        if buffer is None:
            raise JsonRpcInvalidParams("the command takes the URI of an open document")
        scope = Scope(changed_lines=command.changed_lines)
        server.session.format(
            call, buffer, scope, lambda answer: _apply(server, call, buffer, command, answer)
        )
        return LATER

    return run


def _apply(server: Server, call: Call, buffer: Buffer, command: Command, answer: Answer) -> None:
    """The command ends once the client has applied its edit, as a save that runs it expects."""
    client = server.session.client
    edit: Json = {"changes": {buffer.uri: answer.edits}}
    if client.checks_edit_versions:
        document = {"uri": buffer.uri, "version": buffer.version}
        edit = {"documentChanges": [{"textDocument": document, "edits": answer.edits}]}
    if not answer.edits or not client.applies_edits:
        call.reply(edit if answer.edits else None)
        return

    def finish(applying: Future[types.ApplyWorkspaceEditResult]) -> None:
        if applying.exception() or not getattr(applying.result(), "applied", False):
            server.session.feedback.log(WARNING, f"{buffer.uri}: the editor did not apply the edit")
        call.reply(None)

    params = types.ApplyWorkspaceEditParams(server.protocol.workspace_edit(edit), command.title)
    server.workspace_apply_edit(params).add_done_callback(finish)
