"""Folders, with the settings and ignore files in them read at most once."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from softline_server.project.problem import Problem, os_problem

T = TypeVar("T")


class Folder:
    """A folder as first seen. Its `parent` is `None` at the top of a repository."""

    def __init__(self, path: str, folders: Folders) -> None:
        self.path = path
        self._prefix = os.path.join(path, "")
        self.folders = folders
        self._facts: dict[object, Any] = {}
        self.is_repository = self.has(".git") or self.has(".hg")
        above = os.path.dirname(path)
        self.parent = None if self.is_repository or above == path else folders.at(above)

    def upward(self) -> Iterator[Folder]:
        folder: Folder | None = self
        while folder is not None:
            yield folder
            folder = folder.parent

    def join(self, name: str) -> str:
        return self._prefix + name

    def relative(self, path: str) -> str:
        """A path below this folder, with `/` between its names."""
        return path[len(self._prefix) :].replace(os.sep, "/")

    def locate(self, name: str) -> tuple[Folder, str]:
        """The folder and the name of a file that is given by a path from here."""
        above, name = os.path.split(os.path.normpath(os.path.join(self.path, name)))
        return self.folders.at(above), name

    def has(self, name: str) -> bool:
        path, existing = self.join(name), self.folders.existing
        if path not in existing:
            existing[path] = os.access(path, os.F_OK)
        return existing[path]

    def read(self, name: str) -> str | None:
        if not self.has(name):
            return None
        path = self.join(name)
        data = self.folders.contents.setdefault(path, None)  # `None` stays if reading fails.
        if data is None:
            data = self.folders.contents[path] = _contents(path)
        encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        return data.decode(encoding, "replace")

    def fact(self, find: Callable[[Folder], T]) -> T:
        """`find(self)`, worked out once; so is a problem that it raises."""
        if find not in self._facts:
            try:
                self._facts[find] = find(self)
            except Problem as problem:
                self._facts[find] = problem
        answer: T = self._facts[find]
        if isinstance(answer, Problem):
            raise answer.with_traceback(None)
        return answer

    def nearest(self, find: Callable[[Folder], T | None]) -> T | None:
        for folder in self.upward():
            if (answer := folder.fact(find)) is not None:
                return answer
        return None


class Folders:
    """One look at the file system, and the warnings that its settings files gave."""

    def __init__(self) -> None:
        self._seen: dict[str, Folder] = {}
        self.warnings: dict[str, Problem] = {}
        self.existing: dict[str, bool] = {}
        self.contents: dict[str, bytes | None] = {}
        self._stamps: dict[str, object] = {}

    def watch(self, path: str) -> None:
        """For the many files that are too costly to read again at each save."""
        self._stamps[path] = _stamp(path)

    def is_current(self) -> bool:
        """Whether every file that was looked for, or read, is still as it was."""
        if any(os.access(path, os.F_OK) != found for path, found in list(self.existing.items())):
            return False
        if any(_stamp(path) != stamp for path, stamp in list(self._stamps.items())):
            return False
        try:
            return all(_contents(path) == data for path, data in list(self.contents.items()))
        except Problem:
            return False

    def at(self, path: str) -> Folder:
        if path not in self._seen:
            self._seen[path] = Folder(path, self)
        return self._seen[path]

    def warn(self, path: str, cause: str) -> None:
        self.warnings.setdefault(f"{path}: {cause}", Problem(path, cause))


def _stamp(path: str) -> object:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def _contents(path: str) -> bytes:
    if not os.path.isfile(path):  # Opening a pipe would wait for ever.
        return b""
    try:
        with open(path, "rb", buffering=0) as file:
            return file.readall()
    except OSError as error:
        raise os_problem(path, "read", error) from None
