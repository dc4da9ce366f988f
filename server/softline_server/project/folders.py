"""Folders, with the settings and ignore files in them read at most once."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from softline_server.project.problem import Problem, os_problem

T = TypeVar("T")

# File systems round their times, some to two seconds, so a young stamp can hide a change.
_SETTLED_NANOSECONDS = 2_100_000_000


class Folder:
    """A folder as first seen. Its `parent` is `None` at the top of a repository."""

    def __init__(self, path: str, folders: Folders, listing: set[str] | None) -> None:
        self.path = path
        self._prefix = os.path.join(path, "")
        self.folders = folders
        self._listing = listing
        self._existing: dict[str, bool] = {}
        self._stamp: object = None
        self._facts: dict[object, Any] = {}
        self.is_repository = self.has(".git") or self.has(".hg")
        above = os.path.dirname(path)
        self.parent = None if self.is_repository or above == path else folders.at(above)
        self.top: Folder = self.parent.top if self.parent else self

    def upward(self) -> Iterator[Folder]:
        folder: Folder | None = self
        while folder is not None:
            yield folder
            folder = folder.parent

    def join(self, name: str) -> str:
        return self._prefix + name

    def holds(self, path: str) -> bool:
        return path.startswith(self._prefix)

    def relative(self, path: str) -> str:
        """A path from this folder, with `/` between its names. One outside it stays whole."""
        return path.removeprefix(self._prefix).replace(os.sep, "/")

    def locate(self, name: str) -> tuple[Folder, str]:
        """The folder and the name of a file that is given by a path from here."""
        above, name = os.path.split(os.path.normpath(os.path.join(self.path, name)))
        return self.folders.at(above), name

    def has(self, name: str) -> bool:
        if self._listing is not None and name not in self._listing:
            return False
        if name not in self._existing:
            self._existing[name] = _exists(self.join(name))
        return self._existing[name]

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

    def is_current(self) -> bool:
        """Whether each name that was looked for is still there, or still missing."""
        stamp = _stamp(self.path)
        if stamp is not None and stamp == self._stamp:
            return True
        if any(_exists(self.join(name)) != found for name, found in list(self._existing.items())):
            return False
        if stamp is not None and time.time_ns() - stamp[-1] > _SETTLED_NANOSECONDS:
            self._stamp = stamp
        return True


class Folders:
    """One look at the file system, and the warnings that its settings files gave."""

    def __init__(self) -> None:
        self._seen: dict[str, Folder] = {}
        self._homes: dict[str, Folder] = {}
        self.answers: dict[object, Any] = {}
        """For what is worked out from these folders, and so goes stale with them."""
        self.warnings: dict[str, Problem] = {}
        self.contents: dict[str, bytes | None] = {}
        self._stamps: dict[str, object] = {}

    def watch(self, path: str) -> None:
        """For the many files that are too costly to read again at each save."""
        self._stamps[path] = _stamp(path)

    def is_current(self) -> bool:
        """Whether every file that was looked for, or read, is still as it was."""
        if not all(folder.is_current() for folder in list(self._seen.values())):
            return False
        if any(_stamp(path) != stamp for path, stamp in list(self._stamps.items())):
            return False
        try:
            return all(_contents(path) == data for path, data in list(self.contents.items()))
        except Problem:
            return False

    def at(self, path: str, listing: set[str] | None = None) -> Folder:
        """A search passes the `listing` that it has, which saves asking for each name."""
        if path not in self._seen:
            self._seen[path] = Folder(path, self, listing)
        return self._seen[path]

    def holding(self, path: str) -> Folder:
        if path not in self._homes:
            self._homes[path] = self.at(os.path.dirname(path))
        return self._homes[path]

    def warn(self, path: str, cause: str) -> None:
        self.warnings.setdefault(f"{path}: {cause}", Problem(path, cause))


def _exists(path: str) -> bool:
    return "\0" not in path and os.access(path, os.F_OK)


def _stamp(path: str) -> tuple[int, ...] | None:
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    return status.st_ino, status.st_size, max(status.st_mtime_ns, status.st_ctime_ns)


def _contents(path: str) -> bytes:
    if not os.path.isfile(path):  # Opening a pipe would wait for ever.
        return b""
    try:
        with open(path, "rb", buffering=0) as file:
            return file.readall()
    except OSError as error:
        raise os_problem(path, "read", error) from None
