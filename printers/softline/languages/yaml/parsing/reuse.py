"""Taking unchanged entries from the tree of an earlier version of the text."""

from __future__ import annotations

from softline.languages.yaml.parsing.nodes import Block, Entry, Node


class KnownEntries:
    """The entries that an earlier tree had in a block, followed in step with the new ones."""

    def __init__(self, old: Node | None, new: Block) -> None:
        self._entries: list[Entry] = []
        if isinstance(old, Block) and (old.column, old.is_mapping) == (new.column, new.is_mapping):
            self._entries = old.entries
        self._next = 0
        self._indices: dict[str, int] | None = None

    def likely(self) -> Entry | None:
        return self._entries[self._next] if self._next < len(self._entries) else None

    def reusable(self, text: str, start: int) -> Entry | None:
        entry = self.likely()
        if entry is None or not text.startswith(entry.scanned, start):
            return None
        self._next += 1
        return entry

    def move_past(self, entry: Entry) -> None:
        """After an insertion or a deletion, the first entry that is known again sets the step."""
        if not self._entries:
            return
        if self._indices is None:
            self._indices = {known.scanned: index for index, known in enumerate(self._entries)}
        self._next = self._indices.get(entry.scanned, self._next) + 1
