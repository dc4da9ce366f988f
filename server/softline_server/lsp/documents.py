"""What is remembered of each buffer between requests, within a bound."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from softline.document import Document
from softline_server.project.settings import Settings

# A tree and its rendered units take some eighty bytes a character.
_MOST_CHARACTERS = 500_000
_FEWEST_DOCUMENTS = 2


class _Entry(NamedTuple):
    settings: Settings
    document: Document
    lock: threading.Lock
    size: int


class Documents:
    """The most recently used are kept. Safe to use from any thread."""

    def __init__(self) -> None:
        self._entries: dict[str, _Entry] = {}
        self._lock = threading.Lock()

    @contextmanager
    def borrow(self, uri: str, settings: Settings, size: int) -> Iterator[Document]:
        with self._lock:
            entry = self._entries.pop(uri, None)
            if entry is None or entry.settings != settings:
                entry = _Entry(settings, settings.document(reuse=True), threading.Lock(), size)
            self._entries[uri] = entry._replace(size=size)
            total = sum(known.size for known in self._entries.values())
            while total > _MOST_CHARACTERS and len(self._entries) > _FEWEST_DOCUMENTS:
                total -= self._entries.pop(next(iter(self._entries))).size
        with entry.lock:
            yield entry.document

    def forget(self, uri: str) -> None:
        with self._lock:
            self._entries.pop(uri, None)
