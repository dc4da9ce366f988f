"""Keys: how they are written, what they name, and the rule that each is defined once."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import TypeAlias

from tree_sitter import Node

from softline.languages.toml.parsing.grammar import members
from softline.syntax.positions import SourceError

Keys: TypeAlias = "dict[str, Keys | None]"
"""What a table's entries define: `None` for a value, and more keys for a dotted prefix."""

_ESCAPE = re.compile(r"\\(?:x(..)|u(.{4})|U(.{8})|(.))")
_SHORT_ESCAPES = {"b": "\b", "t": "\t", "n": "\n", "f": "\f", "r": "\r", "e": "\x1b"}
_LAST_CODE_POINT = 0x10FFFF


def key_parts(key: Node, text: str) -> list[str]:
    """The parts of a dotted key, as written."""
    parts = []
    while key.type == "dotted_key":
        key, last = key.named_children
        parts.append(text[last.start_byte : last.end_byte])
    parts.append(text[key.start_byte : key.end_byte])
    return parts[::-1]


def key_path(key: Node, text: str) -> tuple[str, ...]:
    return tuple(_name(part) if part[0] in "\"'" else part for part in key_parts(key, text))


def _name(quoted: str) -> str:
    return quoted[1:-1] if quoted[0] == "'" else _ESCAPE.sub(_unescaped, quoted[1:-1])


def _unescaped(escape: re.Match[str]) -> str:
    if escape[4]:
        return _SHORT_ESCAPES.get(escape[4], escape[4])
    return chr(min(int(escape[0][2:], 16), _LAST_CODE_POINT))


def keys_of(pairs: Iterable[Node], text: str) -> Keys:
    """Raises `SourceError` at a pair that repeats a key."""
    keys: Keys = {}
    for pair in pairs:
        path = key_path(members(pair)[0], text)
        table: Keys | None = keys
        for name in path[:-1]:
            table = None if table is None else table.setdefault(name, {})
        if table is None or path[-1] in table:
            raise _defined_twice(pair.start_byte, path)
        table[path[-1]] = None
    return keys


class Table:
    """What the headers read so far have made of one table."""

    def __init__(self, keys: Keys | None = None) -> None:
        self._keys = keys or {}
        self._tables: dict[str, Table] = {}
        self._defined = keys is not None
        self._is_array = False

    def define(self, path: tuple[str, ...], is_array: bool, keys: Keys, offset: int) -> None:
        """Adds a header and its entries, or raises `SourceError`."""
        parent = table = self
        for name in path:
            if table._keys.get(name, {}) is None:
                raise _defined_twice(offset, path)
            parent, is_new = table, name not in table._tables and name not in table._keys
            if name not in parent._tables:
                parent._tables[name] = Table(parent._keys.get(name))
            table = parent._tables[name]
        if is_array and (is_new or table._is_array):
            table = parent._tables[path[-1]] = Table(keys)
            table._is_array = True
        elif is_array or not table._adopts(keys):
            raise _defined_twice(offset, path)

    def _adopts(self, keys: Keys) -> bool:
        """Takes the keys, unless they clash with tables that deeper headers have defined."""
        if self._defined:
            return False
        self._keys, self._defined = keys, True
        return all(
            (inner := keys[name]) is not None and table._adopts(inner)
            for name, table in self._tables.items()
            if name in keys
        )


def _defined_twice(offset: int, path: tuple[str, ...]) -> SourceError:
    return SourceError(offset, f"`{'.'.join(path)}` clashes with an earlier key or table")
