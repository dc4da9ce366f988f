"""The files that are about to be committed, and putting their formatted text in their place."""

from __future__ import annotations

import os
import re
import tempfile
from typing import NamedTuple

from softline_server.project.files import read_bytes, replace_contents
from softline_server.project.folders import Folder
from softline_server.project.git.attributes import attribute_origin
from softline_server.project.git.baseline import Git
from softline_server.project.problem import Problem

_ANY_SIZE = 2**62


class _Entry(NamedTuple):
    mode: str
    blob: str


class Index:
    def __init__(self, repository: Folder) -> None:
        self._repository = repository
        self._git = git = Git(repository)
        # Git may check a file against the index as it writes that, and would run its filter.
        for name in git("config", "--name-only", "--get-regexp", r"^filter\.", fine=1).splitlines():
            git.disable(os.fsdecode(name))
        base = git.revision("HEAD") or git("hash-object", "-t", "tree", "--stdin").decode().strip()
        flags = ("--cached", "-z", "--no-renames", "--diff-filter=AMT", "--ita-invisible-in-index")
        words = os.fsdecode(git("diff-index", *flags, "--ignore-submodules", base, "--")).split(
            "\0"
        )
        self.entries = {
            os.path.normpath(repository.join(name)): _Entry(*about.split()[1:4:2])
            for about, name in zip(words[::2], words[1::2], strict=False)
            if about.split()[1].startswith("100")
        }

    def read(self, path: str) -> bytes:
        return self._git("cat-file", "blob", self.entries[path].blob)

    def is_filtered(self, path: str) -> bool:
        """Whether what is staged is a filter's work, such as a pointer or a cipher."""
        folder = self._repository.locate(path)[0]
        return bool(attribute_origin(folder, path, "filter")) and _saved(path) != self.read(path)

    def replace(self, path: str, old: bytes, new: bytes) -> Problem | None:
        """Stages `new`, and brings it into the saved file around any edits that are not staged.

        Returns a warning if the two cannot be merged, which leaves the saved file as it is.
        """
        name, (mode, blob) = self._repository.relative(path), self.entries[path]
        if self._git.revision(f":0:{name}") != blob:
            raise Problem(path, "staged anew while it was being formatted, so it was left alone")
        saved = _saved(path)
        merged = None if saved is None else self._merged(saved, old, new)
        if saved is not None and merged is not None and merged != saved:
            replace_contents(path, saved, merged)
        stored = self._git("hash-object", "-w", "--no-filters", "--stdin", given=new)
        self._git("update-index", "--cacheinfo", mode, stored.decode().strip(), name)
        if saved is not None and merged is None:
            cause = "only the staged text was formatted: unstaged edits touch the same lines"
            return Problem(path, cause)
        return None

    def _merged(self, saved: bytes, old: bytes, new: bytes) -> bytes | None:
        if b"\r\n" in saved and b"\r" not in old:  # Git converted the line endings.
            old, new = (re.sub(rb"\r?\n", b"\r\n", data) for data in (old, new))
        if saved == old:
            return new
        with tempfile.TemporaryDirectory() as scratch:
            for name, data in zip("abc", (saved, old, new), strict=True):
                with open(os.path.join(scratch, name), "wb") as file:
                    file.write(data)
            try:
                return self._git("merge-file", "--stdout", "a", "b", "c", outside=scratch)
            except Problem:
                return None


def _saved(path: str) -> bytes | None:
    is_plain = os.path.isfile(path) and not os.path.islink(path)
    return read_bytes(path, _ANY_SIZE) if is_plain else None
