"""Worker processes. Each has one task at a time, so a death has one file to blame."""

from __future__ import annotations

import gc
import multiprocessing
import signal
import sys
from collections.abc import Generator, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, wait

from softline_server.cli.task import Task, Verdict, perform
from softline_server.project.problem import Problem

_OUT_OF_MEMORY_SIGNALS = (6, 9, 11)  # Aborted, killed, and a segmentation fault.
_processes = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")


def _serve(connection: Connection, inherited: Sequence[Connection]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent decides what Ctrl-C means.
    for other in inherited:
        other.close()  # Or the parent's death would go unnoticed.
    gc.freeze()  # Walking the parent's objects would copy their pages.
    with suppress(EOFError, OSError):
        while True:
            connection.send(perform(connection.recv()))
            gc.collect(0)  # A few small cycles can hold a file's whole tree.


class _Worker:
    def __init__(self, others: Sequence[Connection]) -> None:
        self.connection, theirs = _processes.Pipe()
        inherited = [self.connection, *others] if _processes.get_start_method() == "fork" else []
        self._process = _processes.Process(  # type: ignore[attr-defined]
            target=_serve, args=(theirs, inherited), daemon=True
        )
        self._process.start()
        theirs.close()

    def give(self, task: Task) -> None:
        self.task = task
        with suppress(OSError):  # If it is dead, waiting for its answer will tell.
            self.connection.send(task)

    def stop(self) -> int:
        self._process.kill()
        self._process.join()
        self.connection.close()
        return int(self._process.exitcode)


def perform_in_parallel(
    tasks: Sequence[Task], jobs: int
) -> Generator[tuple[Task, Verdict], None, None]:
    """Results as they come. The largest files go first, so that the workers end together."""
    waiting = sorted(tasks, key=lambda task: len(task.data))
    busy: dict[Connection, _Worker] = {}
    try:
        while waiting or busy:
            while waiting and len(busy) < jobs:
                worker = _Worker(list(busy))
                busy[worker.connection] = worker
                worker.give(waiting.pop())
            ready = wait(list(busy))
            for worker in [worker for end, worker in busy.items() if end in ready]:
                task = worker.task
                try:
                    verdict = worker.connection.recv()
                except (EOFError, OSError):
                    status = busy.pop(worker.connection).stop()
                    cause = f"left as written: the process formatting it died (status {status})"
                    cause += ", probably out of memory" * (-status in _OUT_OF_MEMORY_SIGNALS)
                    verdict = Verdict(error=Problem(task.path, cause))
                else:
                    if waiting:
                        worker.give(waiting.pop())
                    else:
                        busy.pop(worker.connection).stop()
                yield task, verdict
    finally:
        for worker in busy.values():
            worker.stop()
