"""`softline server`."""

from __future__ import annotations

import gc
import os
import sys
from contextlib import suppress

from softline_server.lsp.connection import Connection
from softline_server.lsp.transport import Outbox, bodies

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8
_SPARE_BYTES = 8 * 1024 * 1024


def _tune_heap() -> None:
    """glibc gives each thread a heap, and what one has freed is of no use to the others.

    It also hands large blocks back soon, and then a save must fault in its copies of the text.
    """
    if sys.platform == "linux":
        with suppress(ImportError, OSError, AttributeError):  # Not every build has these.
            import ctypes

            mallopt = ctypes.CDLL(None).mallopt
            mallopt(_M_ARENA_MAX, 1)
            mallopt(_M_MMAP_THRESHOLD, _SPARE_BYTES // 2)
            mallopt(_M_TRIM_THRESHOLD, _SPARE_BYTES)


def serve() -> int:
    _tune_heap()
    gc.freeze()  # Or each full collection would walk all that the imports made.
    gc.set_threshold(20_000, 5, 5)  # It lives long, so even rare cycles must be found.
    sys.setswitchinterval(0.001)  # A busy worker thread must not keep the reader waiting.
    outbox = Outbox(os.fdopen(os.dup(sys.stdout.fileno()), "wb"))
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    connection = Connection(outbox.write)
    try:
        for body in bodies(sys.stdin.buffer):
            if not connection.receive(body):
                break
    except (MemoryError, OverflowError):  # With a message lost, no buffer could be trusted.
        print("softline: a message from the editor does not fit in memory", file=sys.stderr)
    outbox.close()
    return connection.exit_status
