"""`softline server`."""

from __future__ import annotations

import asyncio
import gc
import logging
import sys
from contextlib import suppress

from softline_server.lsp.features import server
from softline_server.lsp.transport import converse

_M_ARENA_MAX = -8


def _share_one_heap() -> None:
    """glibc gives each thread a heap, and what one has freed is of no use to the others."""
    if sys.platform == "linux":
        with suppress(ImportError, OSError, AttributeError):  # Not every build has these.
            import ctypes

            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


def serve() -> int:
    logging.disable()  # pygls logs tracebacks for routine events; the client's log gets ours.
    _share_one_heap()
    gc.freeze()  # Or each full collection would walk all that the imports made.
    gc.set_threshold(20_000, 5, 5)  # It lives long, so even rare cycles must be found.
    sys.setswitchinterval(0.001)  # A busy worker thread must not keep the loop waiting.
    # Not `asyncio.run`, which would wait for the work in progress before exiting.
    return asyncio.new_event_loop().run_until_complete(converse(server.protocol))
