"""Which folders and files are left alone."""

from __future__ import annotations

import os
from collections.abc import Callable

from softline_server.project.folders import Folder
from softline_server.project.globs import Patterns, ignore_file_patterns
from softline_server.project.own_settings import own_settings
from softline_server.project.peers import peer_source

_NEVER = {
    *(".git", ".hg", ".jj", ".sl", ".svn"),
    *(".venv", ".nox", ".tox", "node_modules"),
    *("__pycache__", ".ipynb_checkpoints", ".mypy_cache", ".pytest_cache", ".ruff_cache"),
}


def is_never_source(folder: Folder) -> bool:
    """Version control, installed packages and caches: skipped even with `--isolated`."""
    name = os.path.basename(folder.path)
    return name in _NEVER or folder.has("pyvenv.cfg") or folder.has("conda-meta")


def _ignore_file(name: str) -> Callable[[Folder], tuple[str, Patterns] | None]:
    def read(folder: Folder) -> tuple[str, Patterns] | None:
        content = folder.read(name)
        return None if content is None else (folder.join(name), ignore_file_patterns(content))

    return read


def _own_exclude(folder: Folder) -> tuple[str, Patterns] | None:
    settings = folder.fact(own_settings)
    return None if settings is None else (settings.path, settings.exclude)


class _Rules:
    """One kind of ignore file, nested as git nests them: the nearest that speaks decides."""

    def __init__(self, find: Callable[[Folder], tuple[str, Patterns] | None]) -> None:
        self._find = find

    def excluder(self, parent: Folder, path: str, is_folder: bool) -> str | None:
        """The file that excludes `path`, or a folder above it."""
        if found := parent.fact(self._folder_excluder):
            return found
        for folder, (origin, patterns) in parent.fact(self._in_force):
            verdict = patterns.verdict(folder.relative(path), is_folder)
            if verdict is not None:
                return origin if verdict else None
        return None

    def _folder_excluder(self, folder: Folder) -> str | None:
        return self.excluder(folder.parent, folder.path, is_folder=True) if folder.parent else None

    def _in_force(self, folder: Folder) -> list[tuple[Folder, tuple[str, Patterns]]]:
        above = folder.parent.fact(self._in_force) if folder.parent else []
        here = self._find(folder)
        return [(folder, here), *above] if here else above


_GIT = _Rules(_ignore_file(".gitignore"))
_OWN = _Rules(_own_exclude)
_PRETTIER = _Rules(_ignore_file(".prettierignore"))


def excluder(parent: Folder, path: str, peer: str | None) -> str | None:
    """The file that excludes a folder (no `peer`), or a file in that peer's care."""
    is_folder = peer is None
    found = _GIT.excluder(parent, path, is_folder) or _OWN.excluder(parent, path, is_folder)
    if found or peer is None:
        return found
    if peer == "prettier":
        return _PRETTIER.excluder(parent, path, is_folder)
    source = peer_source(parent, peer)
    return source.path if source and source.excludes and source.excludes(path) else None
