"""Running git, and which lines differ from a commit.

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

_INERT = ("core.fsmonitor=false", "protocol.allow=never", f"core.hooksPath={os.devnull}")
_HUNK = re.compile(rb"^@@ -\S+ \+(\d+)(?:,(\d+))? @@", re.MULTILINE)


def repository_of(folder: Folder) -> Folder | None:
    return folder.top if folder.top.has(".git") else None


class Git:
    """Runs git in a repository, with none of the programs that its configuration names."""

    def __init__(self, repository: Folder) -> None:
        self._path = repository.path
        self._settings = list(_INERT)

    def disable(self, setting: str) -> None:
        self._settings.append(f"{setting}=")

    def revision(self, name: str) -> str:
        """The object's full name, or `""`."""
        found = self("rev-parse", "--quiet", "--verify", "--end-of-options", name, fine=1)
        return found.decode().strip()

    def __call__(
        self, *arguments: str, fine: int = 0, outside: str | None = None, given: bytes = b""
    ) -> bytes:
        environment = {**os.environ, "GIT_NO_LAZY_FETCH": "1", "GIT_OPTIONAL_LOCKS": "0"}
        if outside:
            environment = {k: v for k, v in environment.items() if not k.startswith("GIT_")}
            environment["GIT_CEILING_DIRECTORIES"] = os.path.dirname(outside)
        settings = [word for setting in self._settings for word in ("-c", setting)]
        try:
            done = subprocess.run(
                ["git", "--no-pager", *settings, *arguments],
                cwd=outside or self._path,
                env=environment,
                input=given,
                capture_output=True,
            )
        except OSError as error:
            raise Problem(self._path, f"cannot run git: {error.strerror}") from None
        if done.returncode not in (0, fine):
            said = done.stderr.decode(errors="replace").strip().split("\n")[0]
            raise Problem(self._path, f"git {arguments[0]} failed: {said}")
        return done.stdout


class Baseline:
    """The files of one commit: a revision, the `A` of `A..B`, or where `A...B` parted."""

    def __init__(self, repository: Folder, ref: str) -> None:
        self._repository = repository
        self._git = Git(repository)
        self._end: dict[str, str] | None = None
        """The files of `B`, unless that is what is checked out, for which the work tree stands."""
        ends = re.fullmatch(r"(.*?)(\.\.\.?)(.*)", ref)
        if ends is None:
            # Before the first commit, every file is new.
            self._commit = self._git.revision(ref) if ref == "HEAD" else self._known(ref)
            return
        self._commit, end = (self._known(name or "HEAD") for name in (ends[1], ends[3]))
        if ends[2] == "...":
            self._commit = self._git("merge-base", self._commit, end, fine=1).decode().strip()
            if not self._commit:
                raise self._missing(f"git finds no commit that both sides of {ref!r} share", True)
        if end != self._git.revision("HEAD"):
            self._end = self._listing(end)

    def _known(self, ref: str) -> str:
        if not (found := self._git.revision(ref)):
            raise self._missing(f"git knows no revision {ref!r}", needs_history=False)
        return found

    def _missing(self, cause: str, needs_history: bool) -> Problem:
        if self._git("rev-parse", "--is-shallow-repository").strip() == b"true":
            command = "git fetch --unshallow" if needs_history else "git fetch origin BRANCH:BRANCH"
            cause += f". This clone is shallow: fetch it first, with `{command}`"
            cause += " or, in GitHub Actions, `fetch-depth: 0`"
        return Problem(self._repository.path, cause)

    def holds(self, path: str, data: bytes) -> bool:
        """Whether the file is plainly unchanged, which is quicker to tell than a diff."""
        name = self._repository.relative(path)
        blob = self._blobs.get(name, "")
        if self._end is not None and self._end.get(name, blob) == blob:
            return True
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
        return self._listing(self._commit) if self._commit else {}

    def _listing(self, commit: str) -> dict[str, str]:
        listing = self._git("ls-tree", "-r", "-z", commit)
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
