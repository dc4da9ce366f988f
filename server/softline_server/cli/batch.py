"""Performing many tasks, in worker processes where those pay."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Sequence

from softline_server.cli.task import Task, Verdict, perform

# Below this, starting workers takes longer than the work.
_FEWEST_BYTES_FOR_WORKERS = 40_000
# A parser that runs out of memory takes its process with it.
_FEWEST_BYTES_TO_ISOLATE = 500_000
_WRITING_THREADS = 8


def perform_all(
    tasks: Sequence[Task], jobs: int | None
) -> Generator[tuple[Task, Verdict], None, None]:
    size = sum(len(task.data) for task in tasks)
    pays = len(tasks) > 1 and (jobs or size >= _FEWEST_BYTES_FOR_WORKERS)
    if pays or size >= _FEWEST_BYTES_TO_ISOLATE:
        from softline_server.cli.workers import perform_in_parallel

        return perform_in_parallel(tasks, jobs or _cores())
    return ((task, perform(task)) for task in tasks)


def written_in_threads(
    written: Callable[[Task, Verdict], Verdict], results: Iterable[tuple[Task, Verdict]]
) -> Generator[tuple[Task, Verdict], None, None]:
    """Writes wait for the disk, which serves several at once; meanwhile workers need tasks.

    Closing it drops the writes that have not begun, and finishes the others.
    """
    from concurrent.futures import Future, ThreadPoolExecutor

    pending: deque[tuple[Task, Future[Verdict]]] = deque()
    pool = ThreadPoolExecutor(_WRITING_THREADS)
    try:
        for task, verdict in results:
            if verdict.output is None:
                yield task, verdict
            else:
                pending.append((task, pool.submit(written, task, verdict)))
            while pending and pending[0][1].done():
                task, future = pending.popleft()
                yield task, future.result()
        for task, future in pending:
            yield task, future.result()
    finally:
        pool.shutdown(cancel_futures=True)


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
