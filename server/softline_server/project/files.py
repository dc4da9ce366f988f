"""Reading files, and replacing them without ever losing anything."""

from __future__ import annotations

import os
import stat
from contextlib import suppress

from softline.errors import too_large
from softline_server.project.problem import Problem, os_problem


def read_bytes(path: str, limit: int) -> bytes:
    try:
        status = os.stat(path)
        if not stat.S_ISREG(status.st_mode):
            raise Problem(path, "not a regular file")
        if status.st_size > limit:
            raise Problem(path, too_large(limit))
        with open(path, "rb", buffering=0) as file:
            return file.readall()
    except OSError as error:
        raise os_problem(path, "read", error) from None


def replace_contents(path: str, old: bytes, new: bytes) -> None:
    """Swaps in a complete copy, unless the file no longer holds `old`. A link stays a link."""
    target = os.path.realpath(path)
    scratch = os.path.join(os.path.dirname(target), f".softline-{os.urandom(6).hex()}.tmp")
    try:
        status = os.stat(target)
        if not status.st_mode & 0o222 or not os.access(target, os.W_OK):
            raise Problem(path, "cannot write: the file is read-only")
        with open(scratch, "xb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
            file.write(new)
            file.flush()
            os.fsync(file.fileno())
        if hasattr(os, "chown"):
            with suppress(PermissionError):
                os.chown(scratch, status.st_uid, status.st_gid)
        os.chmod(scratch, stat.S_IMODE(status.st_mode))
        with open(target, "rb") as current:
            if current.read(len(old) + 1) != old:
                raise Problem(path, "changed while it was being formatted, so it was left alone")
        os.replace(scratch, target)
    except OSError as error:
        raise os_problem(path, "write", error) from None
    finally:
        with suppress(OSError):
            os.unlink(scratch)
