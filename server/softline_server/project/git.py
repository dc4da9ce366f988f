"""Which lines differ from a commit.

Git is asked only for stored objects. Asked about the work tree, it would run the filters and
monitors that the repository's own configuration names.
"""

from __future__ import annotations

import hashlib
import os
import re
import subprocess
import tempfile
from functools import cached_property

from softline_server.project.encoding import encoding_of
from softline_server.project.folders import Folder
from softline_server.project.problem import Problem

_INERT = ["--no-pager", "-c", "core.fsmonitor=false", "-c", "protocol.allow=never"]
_HUNK = re.compile(rb"^@@ -\S+ \+(\d+)(?:,(\d+))? @@", re.MULTILINE)


def repository_of(folder: Folder) -> Folder | None:
    *_, top = folder.upward()
    return top if top.has(".git") else None


class Baseline:
    """The files of one commit."""

    def __init__(self, repository: Folder, ref: str) -> None:
        self._repository = repository
        found = self._git("rev-parse", "--quiet", "--verify", "--end-of-options", ref, fine=1)
        if not found and ref != "HEAD":  # Before the first commit, every file is new.
            raise Problem(repository.path, f"git knows no revision {ref!r}")
        self._commit = found.decode().strip()

    def holds(self, path: str, data: bytes) -> bool:
        """Whether the commit has just these bytes, which is quicker to tell than a diff."""
        blob = self._blobs.get(self._repository.relative(path), "")
        digest = hashlib.new("sha1" if len(blob) == 40 else "sha256", usedforsecurity=False)
        digest.update(b"blob %d\0" % len(data) + data)
        return digest.hexdigest() == blob

    def changed_lines(self, path: str, text: str, language: str) -> list[tuple[int, int]] | None:
        """Ranges from 1, inclusive; `(n + 1, n)` where lines were deleted. `None` if it is new."""
        name = self._repository.relative(path)
        blob = self._blobs.get(name) or self._blobs.get(self._renames.get(name, ""))
        if blob is None:
            return None
        stored = self._git("cat-file", "blob", blob)
        try:
            old = stored.decode(encoding_of(stored, language), "replace")
        except (LookupError, UnicodeError):
            return None
        versions = [
            re.sub(r"\r\n?", "\n", version.removeprefix("\ufeff")) for version in (old, text)
        ]
        if versions[0] == versions[1]:
            return []
        with tempfile.TemporaryDirectory() as scratch:
            for file_name, version in zip("ab", versions, strict=True):
                with open(os.path.join(scratch, file_name), "wb") as file:
                    file.write(version.encode(errors="replace"))
            plain = ("--no-ext-diff", "--no-textconv", "--no-color", "--inter-hunk-context=0")
            diff = self._git(
                "diff", "--no-index", "--text", "-U0", *plain, "a", "b", fine=1, outside=scratch
            )
        hunks = [(int(first), int(count or 1)) for first, count in _HUNK.findall(diff)]
        return [
            (first, first + count - 1) if count else (first + 1, first) for first, count in hunks
        ]

    @cached_property
    def _blobs(self) -> dict[str, str]:
        listing = self._git("ls-tree", "-r", "-z", self._commit) if self._commit else b""
        rows = (row.split("\t", 1) for row in os.fsdecode(listing).split("\0") if row)
        return {name: about.split()[2] for about, name in rows if about.startswith("100")}

    @cached_property
    def _renames(self) -> dict[str, str]:
        """The former name of each file that git has seen moved."""
        if not self._commit:
            return {}
        flags = ("--cached", "-M", "--diff-filter=R", "--name-status", "-z", "--ignore-submodules")
        words = os.fsdecode(self._git("diff-index", *flags, self._commit, "--")).split("\0")
        return dict(zip(words[2::3], words[1::3], strict=False))

    def _git(self, *arguments: str, fine: int = 0, outside: str | None = None) -> bytes:
        environment = {**os.environ, "GIT_NO_LAZY_FETCH": "1", "GIT_OPTIONAL_LOCKS": "0"}
        if outside:
            environment = {k: v for k, v in environment.items() if not k.startswith("GIT_")}
            environment["GIT_CEILING_DIRECTORIES"] = os.path.dirname(outside)
        try:
            done = subprocess.run(
                ["git", *_INERT, *arguments],
                cwd=outside or self._repository.path,
                env=environment,
                stdin=subprocess.DEVNULL,
                capture_output=True,
            )
        except OSError as error:
            raise Problem(self._repository.path, f"cannot run git: {error.strerror}") from None
        if done.returncode not in (0, fine):
            said = done.stderr.decode(errors="replace").strip().split("\n")[0]
            raise Problem(self._repository.path, f"git {arguments[0]} failed: {said}")
        return done.stdout
