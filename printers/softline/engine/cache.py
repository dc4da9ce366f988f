"""Rendered units, kept from one run over a text to the next."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import TypeAlias


class Rendered:
    """The output of a unit, and where its nested units lie in its source and in that output."""

    __slots__ = ("children", "is_unsettled", "key", "text", "used_in")

    def __init__(self, text: str, children: Sequence[Child] = ()) -> None:
        self.text = text
        self.children = children
        self.is_unsettled = False
        self.key: Hashable = None
        self.used_in = 0


Child: TypeAlias = tuple[int, int, int, Rendered]
"""Source start, source end and output start, each from the start of the parent."""


class UnitCache:
    """Holds the units of the latest whole run, so its size follows the size of the text."""

    def __init__(self) -> None:
        self._entries: dict[Hashable, Rendered] = {}
        self._run = 1
        self._old: list[Rendered] = []
        self._added: list[Rendered] = []

    def __len__(self) -> int:
        return len(self._entries)

    def get(self, key: Hashable) -> Rendered | None:
        entry = self._entries.get(key)
        if entry is not None:
            entry.used_in = self._run
        return entry

    def put(self, key: Hashable, entry: Rendered) -> None:
        entry.key = key
        entry.used_in = self._run
        self._entries[key] = entry
        self._added.append(entry)

    def begin_run(self) -> None:
        self._old += self._added  # What a cancelled or failed run left behind.
        self._added = []
        self._run += 1

    def finish_run(self, root: Rendered) -> None:
        """Drops what earlier runs used and this one did not, visiting only what changed."""
        stack = self._old
        while stack:
            entry = stack.pop()
            if entry.used_in != self._run:
                entry.used_in = self._run
                if self._entries.get(entry.key) is entry:
                    del self._entries[entry.key]
                stack += [child[3] for child in entry.children if child[3].used_in != self._run]
        self._old, self._added = [root], []
