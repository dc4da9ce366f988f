"""The threads that do slow work, so that messages are still read meanwhile."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from queue import SimpleQueue

Task = Callable[[], None]

_MOST_WORKERS = 4
_STACK_BYTES = 64 * 1024 * 1024  # Some systems give a thread too little for deep nesting.


class Abandoned(BaseException):
    """Raised inside work that is no longer wanted. No `except Exception` may swallow it."""


class Workers:
    """Runs tasks, which must not raise, at once. A thread is added only when all are busy."""

    def __init__(self) -> None:
        self._tasks: SimpleQueue[Task] = SimpleQueue()
        self._lock = threading.Lock()
        self._threads = 0
        self.unfinished = 0

    def submit(self, task: Task) -> None:
        with self._lock:
            if self._threads <= self.unfinished < _MOST_WORKERS:
                _start(self._work)
                self._threads += 1
            self.unfinished += 1
        self._tasks.put(task)

    def _work(self) -> None:
        while True:
            self._tasks.get()()
            with self._lock:
                self.unfinished -= 1


class Background:
    """Runs tasks, which must not raise, later and one at a time. Each key has at most one."""

    def __init__(self) -> None:
        self._tasks: dict[str, tuple[float, Task]] = {}
        self._changed = threading.Condition()
        self._wakes_at = 0.0
        _start(self._work)

    def schedule(self, key: str, delay: float, task: Task) -> None:
        due = time.monotonic() + delay
        with self._changed:
            self._tasks[key] = due, task
            if due < self._wakes_at:  # Waking it at each keystroke would delay a save.
                self._changed.notify()

    def _work(self) -> None:
        while True:
            self._next()()

    def _next(self) -> Task:
        with self._changed:
            while True:
                key = min(self._tasks, key=lambda it: self._tasks[it][0], default=None)
                now = time.monotonic()
                self._wakes_at = now + 3600 if key is None else self._tasks[key][0]
                if key is not None and self._wakes_at <= now:
                    return self._tasks.pop(key)[1]
                self._changed.wait(self._wakes_at - now)


def _start(work: Task) -> None:
    threading.stack_size(_STACK_BYTES)
    threading.Thread(target=work, daemon=True).start()
