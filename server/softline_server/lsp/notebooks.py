"""Open notebooks. Each cell is a buffer, which takes its settings from the notebook's file."""

from __future__ import annotations

from collections.abc import Sequence

from lsprotocol import types

from softline_server.lsp.buffer import Item
from softline_server.lsp.messages import Change, Position, Range, optional
from softline_server.lsp.session import Session


class Notebooks:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._kernels: dict[str, str] = {}
        self._cells: dict[str, set[str]] = {}

    def open(self, params: types.DidOpenNotebookDocumentParams) -> None:
        uri = params.notebook_document.uri
        self.close(uri)
        self._kernels[uri], self._cells[uri] = _kernel(params.notebook_document.metadata), set()
        self._open_cells(uri, params.cell_text_documents)

    def change(self, params: types.DidChangeNotebookDocumentParams) -> None:
        uri, metadata, cells = (
            params.notebook_document.uri,
            params.change.metadata,
            params.change.cells,
        )
        if uri not in self._cells:
            return
        if metadata is not None:
            self._kernels[uri] = _kernel(metadata)
        structure = cells.structure if cells else None
        for closed in (structure and structure.did_close) or ():
            self._cells[uri].discard(closed.uri)
            self._session.close(closed.uri)
        self._open_cells(uri, (structure and structure.did_open) or ())
        for content in (cells and cells.text_content) or ():
            changes = [_change(event) for event in content.changes]
            self._session.change(content.document.uri, content.document.version, changes)

    def close(self, uri: str) -> None:
        self._kernels.pop(uri, None)
        for cell in self._cells.pop(uri, ()):
            self._session.close(cell)

    def _open_cells(self, uri: str, items: Sequence[types.TextDocumentItem]) -> None:
        for item in items:
            language_id = str(getattr(item.language_id, "value", item.language_id))
            self._session.open(Item(item.uri, language_id, item.version, item.text))
            self._cells[uri].add(item.uri)
        for cell in self._cells[uri]:
            self._session.adopt(cell, uri, self._kernels[uri])


def plain_position(position: types.Position) -> Position:
    return Position(position.line, position.character)


def plain_range(span: types.Range) -> Range:
    return Range(plain_position(span.start), plain_position(span.end))


def _change(event: types.TextDocumentContentChangeEvent) -> Change:
    is_partial = isinstance(event, types.TextDocumentContentChangePartial)
    return Change(plain_range(event.range) if is_partial else None, event.text)  # type: ignore[union-attr]


def _kernel(metadata: object) -> str:
    """VS Code nests the file's metadata in its own, and used to nest it deeper."""
    for keys in ((), ("metadata",), ("custom", "metadata")):
        own = optional(metadata, *keys)
        if name := optional(own, "language_info", "name") or optional(
            own, "kernelspec", "language"
        ):
            return str(name)
    return ""
