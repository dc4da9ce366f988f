"""What the client declared in `initialize`, and what the server offers it in return."""

from __future__ import annotations

from typing import NamedTuple

from softline import __version__
from softline.languages import REGISTRY
from softline_server.lsp.messages import Json, optional, required
from softline_server.lsp.positions import ENCODINGS


class Command(NamedTuple):
    name: str
    kind: str
    """Of the code action that runs it."""
    title: str
    changed_lines: bool


COMMANDS = (
    Command(
        "softline.formatDocument",
        "source.formatDocument.softline",
        "Softline: format document",
        changed_lines=False,
    ),
    Command(
        "softline.formatChangedLines",
        "source.formatChangedLines.softline",
        "Softline: format changed lines",
        changed_lines=True,
    ),
)


class Client(NamedTuple):
    encoding: str = "utf-16"
    applies_edits: bool = False
    checks_edit_versions: bool = False
    takes_action_literals: bool = False
    shows_diagnostics: bool = False
    checks_diagnostic_versions: bool = False
    gives_configuration: bool = False
    has_folders: bool = False
    has_notebooks: bool = False
    hears_of_formats: bool = False
    """It takes `softline/didFormat`, and so sets its buffers' line endings itself."""
    ends_every_line: bool = False
    """Its buffers are lists of lines: the last is ended too, even if the file's was not."""


def client_of(params: object) -> Client:
    declared = required(dict, params, "capabilities")

    def has(path: str) -> bool:
        return optional(declared, *path.split(".")) not in (None, False)

    offered = optional(declared, "general", "positionEncodings")
    known = [it for it in offered if it in ENCODINGS] if isinstance(offered, list) else []
    return Client(
        encoding=known[0] if known else "utf-16",
        applies_edits=has("workspace.applyEdit"),
        checks_edit_versions=has("workspace.workspaceEdit.documentChanges"),
        takes_action_literals=has("textDocument.codeAction.codeActionLiteralSupport"),
        shows_diagnostics=has("textDocument.publishDiagnostics"),
        checks_diagnostic_versions=has("textDocument.publishDiagnostics.versionSupport"),
        gives_configuration=has("workspace.configuration"),
        has_folders=has("workspace.workspaceFolders"),
        has_notebooks=has("notebookDocument.synchronization"),
        hears_of_formats=has("experimental.softlineDidFormat"),
        ends_every_line=optional(params, "clientInfo", "name") == "Neovim",
    )


def initialize_result(client: Client) -> Json:
    first, *more = sorted({key for it in REGISTRY.values() for key in it.triggers}, reverse=True)
    offered: Json = {
        "positionEncoding": client.encoding,
        "textDocumentSync": {"openClose": True, "change": 2, "save": True},
        "documentFormattingProvider": True,
        "documentRangeFormattingProvider": {"rangesSupport": True},
        "documentOnTypeFormattingProvider": {
            "firstTriggerCharacter": first,
            "moreTriggerCharacter": more,
        },
        "executeCommandProvider": {"commands": [it.name for it in COMMANDS]},
        "experimental": {"softlineStatus": True},
    }
    if client.applies_edits:
        kinds = {"codeActionKinds": [it.kind for it in COMMANDS]}
        offered["codeActionProvider"] = kinds if client.takes_action_literals else True
    if client.has_folders:
        offered["workspace"] = {
            "workspaceFolders": {"supported": True, "changeNotifications": True}
        }
    if client.has_notebooks:
        selector = {"notebook": "*", "cells": [{"language": "python"}]}
        offered["notebookDocumentSync"] = {"notebookSelector": [selector]}
    return {"capabilities": offered, "serverInfo": {"name": "softline", "version": __version__}}
