"""Ignore files, and the folders that a search never enters."""

from __future__ import annotations

import os
import re
from collections.abc import Callable

from softline_server.project.folders import Folder
from softline_server.project.globs import Patterns, ignore_file_patterns
from softline_server.project.own_settings import own_settings

_NEVER = {
    *(".git", ".hg", ".jj", ".sl", ".svn"),
    *(".venv", ".nox", ".tox", "node_modules"),
    *("__pycache__", ".ipynb_checkpoints", ".mypy_cache", ".pytest_cache", ".ruff_cache"),
}


def is_never_source(folder: Folder) -> bool:
    """Version control, installed packages and caches: skipped even with `--isolated`."""
    name = os.path.basename(folder.path)
    return name in _NEVER or folder.has("pyvenv.cfg") or folder.has("conda-meta")


def is_submodule(parent: Folder, folder: Folder) -> bool:
    """A linked work tree counts too. A clone that merely lies in a folder does not."""
    top = parent.top
    if top.is_repository and folder.is_repository and os.path.isfile(folder.join(".git")):
        return True
    return top.relative(folder.path) in top.fact(_submodules)


def _submodules(top: Folder) -> list[str]:
    content = top.read(".gitmodules")
    return re.findall(r'(?m)^\s*path\s*=\s*"?(.*?)/?"?\s*$', content) if content else []


def _ignore_file(
    name: str, ignores_case: bool = False
) -> Callable[[Folder], tuple[str, Patterns] | None]:
    def read(folder: Folder) -> tuple[str, Patterns] | None:
        content = folder.read(name)
        if content is None:
            return None
        return folder.join(name), ignore_file_patterns(content, ignores_case)

    return read


def _own_exclude(folder: Folder) -> tuple[str, Patterns] | None:
    settings = folder.fact(own_settings)
    return None if settings is None else (settings.path, settings.exclude)


class _Rules:
    """One kind of ignore file, nested as git nests them: the nearest that speaks decides."""

    def __init__(self, find: Callable[[Folder], tuple[str, Patterns] | None]) -> None:
        self._find = find

    def excluder(self, parent: Folder, path: str, is_folder: bool = False) -> str | None:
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


GITIGNORE = _Rules(_ignore_file(".gitignore"))
DOT_IGNORE = _Rules(_ignore_file(".ignore"))
PRETTIERIGNORE = _Rules(_ignore_file(".prettierignore", ignores_case=True))
OWN_EXCLUDES = _Rules(_own_exclude)
