"""Remembering which contents are already formatted.

The file is a list of digests that runs only append to, so concurrent runs cannot spoil it,
and damage can lose entries but not invent them.
"""

from __future__ import annotations

import os
import sys
from _blake2 import blake2b  # The same as hashlib's, without loading OpenSSL.
from contextlib import suppress

from softline_server.project.settings import Settings

_LARGEST_FILE = 4_000_000
_OWN_PACKAGES = ("softline", "softline_server")
_DEPENDENCIES = ("tree_sitter", "wcwidth")


class Cache:
    def __init__(self) -> None:
        name = _digest(os.fsencode(os.getcwd())).decode()
        self._path = os.path.join(_cache_folder(), name)
        self._versions = _digest(repr(_versions()).encode())
        self._added: list[bytes] = []
        self._known: set[bytes] = set()
        self._salts: dict[Settings, bytes] = {}
        with suppress(OSError), open(self._path, "rb") as file:
            self._known = set(file.read(2 * _LARGEST_FILE).split())

    def key(self, settings: Settings, data: bytes) -> bytes:
        if settings not in self._salts:
            self._salts[settings] = _digest(self._versions + repr(settings).encode())
        return _digest(self._salts[settings] + data)

    def __contains__(self, key: bytes) -> bool:
        return key in self._known

    def add(self, key: bytes) -> None:
        self._added.append(key)

    def save(self) -> None:
        """A cache that cannot be written costs only time, so failure is silent."""
        if not self._added:
            return
        with suppress(OSError):
            os.makedirs(os.path.dirname(self._path), exist_ok=True)
            with open(self._path, "ab", buffering=0) as file:
                if file.tell() > _LARGEST_FILE:
                    file.truncate(0)
                file.write(b"\n" + b"\n".join(self._added))


def _digest(data: bytes) -> bytes:
    return blake2b(data, digest_size=16).hexdigest().encode()


def _cache_folder() -> str:
    if chosen := os.environ.get("SOFTLINE_CACHE_DIR"):
        return chosen
    shared = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return os.path.join(shared or os.path.expanduser("~/.cache"), "softline")


def _versions() -> list[object]:
    """Our own source files, since two installs from git share a version number, and libraries."""
    found: list[object] = [sys.version]
    pending = [os.path.dirname(sys.modules[name].__file__ or "") for name in _OWN_PACKAGES]
    while pending:
        for entry in sorted(os.scandir(pending.pop()), key=lambda entry: entry.name):
            if entry.name.endswith(".py"):
                status = entry.stat()
                found.append((entry.name, status.st_size, status.st_mtime_ns))
            elif entry.name != "__pycache__" and entry.is_dir():
                pending.append(entry.path)
    for folder in sys.path:
        if folder.endswith("-packages") and os.path.isdir(folder):
            found += sorted(n for n in os.listdir(folder) if n.lower().startswith(_DEPENDENCIES))
    return found
