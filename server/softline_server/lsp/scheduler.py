"""Running slow work off the event loop, where it can be cancelled."""

from __future__ import annotations

import asyncio
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

T = TypeVar("T")

_REQUEST_THREADS = 4
_STACK_BYTES = 64 * 1024 * 1024  # Some systems give a thread too little for deep nesting.
_BACKGROUND_RETRY_SECONDS = 0.05


class Abandoned(BaseException):
    """Raised inside work that is no longer wanted. No `except Exception` may swallow it."""


class Scheduler:
    """Work is a function of a checkpoint, which it calls often and which raises to stop it."""

    def __init__(self) -> None:
        threading.stack_size(_STACK_BYTES)
        self._threads = ThreadPoolExecutor(_REQUEST_THREADS)
        self._background_thread = ThreadPoolExecutor(1)
        self._requests = 0

    async def request(
        self, work: Callable[[Callable[[], None]], T], is_outdated: Callable[[], bool]
    ) -> T:
        self._requests += 1
        try:
            return await _run(self._threads, work, is_outdated)
        finally:
            self._requests -= 1

    async def background(
        self, work: Callable[[Callable[[], None]], T], is_outdated: Callable[[], bool]
    ) -> T:
        """Stops whenever a request comes, and starts again after it."""
        while not is_outdated():
            try:
                return await _run(
                    self._background_thread, work, lambda: self._requests > 0 or is_outdated()
                )
            except Abandoned:
                await asyncio.sleep(_BACKGROUND_RETRY_SECONDS)
        raise Abandoned


async def _run(
    threads: ThreadPoolExecutor,
    work: Callable[[Callable[[], None]], T],
    should_stop: Callable[[], bool],
) -> T:
    cancelled = False

    def checkpoint() -> None:
        if cancelled or should_stop():
            raise Abandoned

    def start() -> T:
        checkpoint()
        return work(checkpoint)

    try:
        return await asyncio.get_running_loop().run_in_executor(threads, start)
    finally:
        cancelled = True
