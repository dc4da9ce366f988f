"""`softline format`."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from collections.abc import Generator
from contextlib import closing
from typing import TYPE_CHECKING

from softline.languages import language_named
from softline_server.cli.batch import perform_all, written_in_threads
from softline_server.cli.progress import Progress
from softline_server.cli.report import Report
from softline_server.cli.targets import Targets, language_of_named, project_for
from softline_server.cli.task import Task, Verdict, perform, text_exclusion
from softline_server.project.files import read_bytes, replace_contents
from softline_server.project.problem import Problem
from softline_server.project.settings import Settings

if TYPE_CHECKING:
    from softline_server.cli.changes import Changes
    from softline_server.cli.staged import Staged

_FEWEST_FILES_FOR_THREADS = 10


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
        self.report = Report(self.writes, arguments.quiet, arguments.verbose, self.project.base.top)
        self._targets = Targets(self.project, arguments, self.report)
        self._changes: Changes | None = None
        self._staged: Staged | None = None
        if arguments.changed_since is not None:
            from softline_server.cli import changes

            self._changes = changes.Changes(self.project, arguments.changed_since, self._names)
        elif arguments.staged:
            from softline_server.cli import staged

            self._staged = staged.Staged(self.project, arguments.paths, self.report)

    def format_standard_input(self, path: str) -> None:
        data = sys.stdin.buffer.read()
        verdict = Verdict()
        try:
            language = language_of_named(self.project, path, data)
            if language is None and len(names := self._arguments.language or []) == 1:
                language = language_named(names[0])
            if self._targets.admits(path, language) and language:
                task = self._task(path, self.project.settings(path, language), data)
                if task:
                    self.report.add(path, verdict := perform(task))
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
        staged, targets = self._staged, self._targets
        for path, language in (
            staged.files(targets) if staged else targets.files(self._names).items()
        ):
            try:
                settings = self.project.settings(path, language)
                limit = settings.options.max_file_size
                data = staged.read(path) if staged else read_bytes(path, limit)
                if cache is not None and cache.key(settings, data) in cache:
                    self.report.add(path, Verdict())
                elif task := self._task(path, settings, data):
                    tasks.append(task)
            except Problem as problem:
                self.report.fail(problem)
        with (
            closing(Progress(len(tasks), self._arguments.quiet)) as progress,
            closing(self._finished(tasks)) as verdicts,
        ):
            for task, verdict in verdicts:
                self.report.add(task.path, verdict)
                if cache is not None and task.lines is None and verdict == Verdict(warnings=[]):
                    cache.add(cache.key(task.settings, task.data))
                progress.advance()
        if cache is not None:
            cache.save()

    def _finished(self, tasks: list[Task]) -> Generator[tuple[Task, Verdict], None, None]:
        """Each task, performed and written."""
        with closing(perform_all(tasks, self._arguments.jobs)) as results:
            # Git's index takes one writer at a time.
            if self.writes and not self._staged and len(tasks) >= _FEWEST_FILES_FOR_THREADS:
                yield from written_in_threads(self._written, results)
            else:
                yield from ((task, self._written(task, verdict)) for task, verdict in results)

    def _task(self, path: str, settings: Settings, data: bytes) -> Task | None:
        """`None`, and reported, if there is nothing to do."""
        if exclusion := text_exclusion(settings, data):
            self.report.exclude(path, exclusion)
            return None
        lines = self._arguments.range
        if self._changes is not None:
            lines = self._changes.lines(path, settings.language, data)
        if lines == []:
            self.report.add(path, Verdict())
            return None
        return Task(path, settings, data, lines, self._arguments.diff)

    def _written(self, task: Task, verdict: Verdict) -> Verdict:
        if self.writes and verdict.output is not None:
            try:
                replace = self._staged.replace if self._staged else replace_contents
                replace(task.path, task.data, verdict.output)
            except Problem as problem:
                return Verdict(error=problem)
        return verdict
