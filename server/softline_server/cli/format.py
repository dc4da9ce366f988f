"""`softline format`."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from collections.abc import Generator, Sequence
from contextlib import closing

from softline_server.cli.progress import Progress
from softline_server.cli.report import Report
from softline_server.cli.targets import (
    Changes,
    language_of_named,
    named_files,
    project_for,
    unknown_language,
)
from softline_server.cli.task import Task, Verdict, perform
from softline_server.project.files import read_bytes, replace_contents
from softline_server.project.problem import Problem
from softline_server.project.project import Settings

# Below this, starting workers takes longer than the work.
_FEWEST_BYTES_FOR_WORKERS = 40_000


def format_command(arguments: Namespace) -> int:
    run = _Run(arguments)
    if arguments.stdin_filename:
        run.format_standard_input(os.path.abspath(arguments.stdin_filename))
    else:
        run.format_files()
    run.report.warn(run.project.folders.warnings.values())
    run.report.print(arguments.output_format, run.writes and bool(arguments.stdin_filename))
    return run.report.exit_status()


class _Run:
    def __init__(self, arguments: Namespace) -> None:
        self._arguments = arguments
        self._names = [arguments.stdin_filename] if arguments.stdin_filename else arguments.paths
        self._names = self._names or ["."]
        self.writes = not (arguments.check or arguments.diff)
        self.project = project_for(arguments)
        self.report = Report(self.writes)
        ref = arguments.changed_since
        self._changes = None if ref is None else Changes(self.project, ref, self._names)

    def format_standard_input(self, path: str) -> None:
        data = sys.stdin.buffer.read()
        verdict = Verdict()
        try:
            language = language_of_named(path, data)
            if language is None:
                raise unknown_language(path)
            if self.project.excluder(path, language):
                self.report.excluded.append(path)
            else:
                task = self._task(path, self.project.settings(path, language), data)
                self.report.add(path, verdict := perform(task) if task else verdict)
        except Problem as problem:
            self.report.fail(problem)
        if self.writes:  # Even on an error: an editor that filters its buffer must get it back.
            sys.stdout.buffer.write(data if verdict.output is None else verdict.output)

    def format_files(self) -> None:
        cache = None
        if not self._arguments.no_cache:
            from softline_server.cli.cache import Cache

            cache = Cache()
        tasks = []
        for path, language in named_files(self.project, self._names, self.report).items():
            try:
                settings = self.project.settings(path, language)
                data = read_bytes(path, settings.options.max_file_size)
                if cache is not None and cache.key(settings, data) in cache:
                    self.report.add(path, Verdict())
                elif task := self._task(path, settings, data):
                    tasks.append(task)
                else:
                    self.report.add(path, Verdict())
            except Problem as problem:
                self.report.fail(problem)
        with closing(Progress(len(tasks))) as progress, closing(self._verdicts(tasks)) as verdicts:
            for task, verdict in verdicts:
                self.report.add(task.path, self._written(task, verdict))
                if cache is not None and task.lines is None and verdict == Verdict(warnings=[]):
                    cache.add(cache.key(task.settings, task.data))
                progress.advance()
        if cache is not None:
            cache.save()

    def _task(self, path: str, settings: Settings, data: bytes) -> Task | None:
        lines = self._arguments.range
        if self._changes is not None:
            lines = self._changes.lines(path, settings.language, data)
        return None if lines == [] else Task(path, settings, data, lines, self._arguments.diff)

    def _verdicts(self, tasks: Sequence[Task]) -> Generator[tuple[Task, Verdict], None, None]:
        size = sum(len(task.data) for task in tasks)
        if len(tasks) > 1 and (self._arguments.jobs or size >= _FEWEST_BYTES_FOR_WORKERS):
            from softline_server.cli.workers import perform_in_parallel

            return perform_in_parallel(tasks, self._arguments.jobs or _cores())
        return ((task, perform(task)) for task in tasks)

    def _written(self, task: Task, verdict: Verdict) -> Verdict:
        if self.writes and verdict.output is not None:
            try:
                replace_contents(task.path, task.data, verdict.output)
            except Problem as problem:
                return Verdict(error=problem)
        return verdict


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
