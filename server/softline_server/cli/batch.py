"""Performing many tasks, in worker processes where those pay."""

from __future__ import annotations

import os
from collections.abc import Generator, Sequence

from softline_server.cli.task import Task, Verdict, perform

# Below this, starting workers takes longer than the work.
_FEWEST_BYTES_FOR_WORKERS = 40_000
# A parser that runs out of memory takes its process with it.
_FEWEST_BYTES_TO_ISOLATE = 500_000


def perform_all(
    tasks: Sequence[Task], jobs: int | None
) -> Generator[tuple[Task, Verdict], None, None]:
    size = sum(len(task.data) for task in tasks)
    pays = len(tasks) > 1 and (jobs or size >= _FEWEST_BYTES_FOR_WORKERS)
    if pays or size >= _FEWEST_BYTES_TO_ISOLATE:
        from softline_server.cli.workers import perform_in_parallel

        return perform_in_parallel(tasks, jobs or _cores())
    return ((task, perform(task)) for task in tasks)


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
