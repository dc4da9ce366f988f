"""Reading files, and replacing them without ever losing anything."""

from __future__ import annotations

import errno
import os
import stat
from _thread import allocate_lock
from contextlib import suppress
from typing import BinaryIO

from softline.errors import too_large
from softline_server.project.problem import Problem, os_problem

_ONE_AT_A_TIME = allocate_lock()  # Two threads may hold hard links to one file.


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
            _fill(file, new)
        is_twin = _copy_metadata(target, status, scratch)
        with open(target, "rb") as current:
            if current.read(len(old) + 1) != old:
                raise Problem(path, "changed while it was being formatted, so it was left alone")
        if is_twin:
            os.replace(scratch, target)
        else:
            _overwrite(target, old, new)
    except OSError as error:
        raise os_problem(path, "write", error) from None
    finally:
        with suppress(OSError):
            os.unlink(scratch)


def _copy_metadata(target: str, status: os.stat_result, copy: str) -> bool:
    """Whether the copy could be given the owner, the mode, the ACL and the extended attributes."""
    if not hasattr(os, "listxattr"):  # Python cannot see them on macOS or Windows.
        return False
    try:
        if (made := os.stat(copy)).st_uid != status.st_uid or made.st_gid != status.st_gid:
            os.chown(copy, status.st_uid, status.st_gid)
        wanted, inherited = _attributes(target), _attributes(copy)
        for name in inherited.keys() - wanted.keys():
            os.removexattr(copy, name)
        for name, value in wanted.items() - inherited.items():
            os.setxattr(copy, name, value)
        os.chmod(copy, stat.S_IMODE(status.st_mode))
    except OSError:
        return False
    return True


def _attributes(path: str) -> dict[str, bytes]:
    """An ACL is one of them."""
    try:
        return {name: os.getxattr(path, name) for name in os.listxattr(path)}
    except OSError as error:
        if error.errno != errno.ENOTSUP:
            raise
        return {}


def _overwrite(target: str, old: bytes, new: bytes) -> None:
    """Keeps all that belongs to the file. Should the process be killed, the copy is still there."""
    with _ONE_AT_A_TIME, open(target, "r+b") as file:
        try:
            _fill(file, new)
        except BaseException:
            _fill(file, old)
            raise


def _fill(file: BinaryIO, data: bytes) -> None:
    file.seek(0)
    file.write(data)
    file.truncate()
    file.flush()
    os.fsync(file.fileno())
