"""Formatting a huge text in a process of its own.

A parser that runs out of memory crashes, and a heap that has grown seldom shrinks.
"""

from __future__ import annotations

import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

T = TypeVar("T")

_CHECKPOINT_SECONDS = 0.05


def isolated(work: Callable[[], T], checkpoint: Callable[[], None]) -> T:
    """What `work` returns or raises. It must be possible to pickle all three."""
    with tempfile.TemporaryFile() as question, tempfile.TemporaryFile() as answer:
        pickle.dump(work, question)
        question.seek(0)
        # With `-P`, nothing is imported from the user's folder.
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__], stdin=question, stdout=answer
        )
        try:
            while process.returncode is None:
                checkpoint()
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_CHECKPOINT_SECONDS)
        finally:
            process.kill()
            process.wait()
        if process.returncode:
            raise ChildProcessError(
                f"its process died (status {process.returncode}), perhaps out of memory"
            )
        answer.seek(0)
        outcome: T | Exception = pickle.load(answer)
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


def _outcome(work: Callable[[], Any]) -> Any:
    try:
        return work()
    except Exception as error:
        return error.with_traceback(None)


if __name__ == "__main__":
    pickle.dump(_outcome(pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
