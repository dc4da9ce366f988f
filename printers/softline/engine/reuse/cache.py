"""Rendered units, kept from one run over a text to the next."""

from __future__ import annotations

from softline.doc.indentation import Indentation
from softline.engine.rendered import Key, Rendered

_MOST_UNFINISHED_RUNS = 20
_MOST_UNSWEPT_UNITS = 100


class UnitCache:
    """Holds the units of the latest whole run, so its size follows the size of the text."""

    def __init__(self) -> None:
        self._entries: dict[Key | None, Rendered] = {}
        self._root: Rendered | None = None
        self._added: list[Rendered] = []
        self._unfinished_runs = 0
        self.get = self._entries.get

    def __len__(self) -> int:
        return len(self._entries)

    def put(self, key: Key, indentation: Indentation, entry: Rendered) -> None:
        entry.key, entry.indentation, entry.facts = key, indentation, key[3]
        self._entries[key] = entry
        self._added.append(entry)

    def is_cluttered(self) -> bool:
        return len(self._added) > _MOST_UNSWEPT_UNITS

    def begin_run(self) -> None:
        """An abandoned run leaves its units for the next, but a series of them must not pile up."""
        self._unfinished_runs += 1
        if self._unfinished_runs > _MOST_UNFINISHED_RUNS:
            self._unfinished_runs = 0
            self._drop_unheld(self._added)

    def finish_run(self, root: Rendered) -> None:
        """Drops what this run did not use. Counting holders visits only what changed."""
        newly_held = [root]
        for entry in newly_held:
            for _, _, _, child in entry.children:
                child.holders += 1
                if child.holders == 1:
                    newly_held.append(child)
        released = [self._root] if self._root else []
        for entry in released:
            for _, _, _, child in entry.children:
                child.holders -= 1
                if not child.holders:
                    released.append(child)
        self._root, self._unfinished_runs = root, 0
        self._drop_unheld(released)
        self._drop_unheld(self._added)

    def _drop_unheld(self, entries: list[Rendered]) -> None:
        for entry in entries:
            if not entry.holders and self._entries.get(entry.key) is entry:
                del self._entries[entry.key]
        entries.clear()
