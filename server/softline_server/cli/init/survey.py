"""Which of the project's formatters covers each file, and what Softline would make of it."""

from __future__ import annotations

import re
from collections import defaultdict
from contextlib import closing, suppress
from dataclasses import dataclass, field
from typing import Any

from softline.languages import REGISTRY, language_for_path
from softline_server.cli.batch import perform_all
from softline_server.cli.init.flags import options_of
from softline_server.cli.progress import Progress
from softline_server.cli.task import Task, text_exclusion
from softline_server.project.files import read_bytes
from softline_server.project.folders import Folder
from softline_server.project.keys import Layer
from softline_server.project.own_settings import OwnSettings
from softline_server.project.peers.ruff import ruff_files
from softline_server.project.problem import Problem
from softline_server.project.project import Flags, Project
from softline_server.project.scope import KINDS, kind_of
from softline_server.project.search import entries_in
from softline_server.project.settings import Settings
from softline_server.project.usage.coverage import TOOLS, covering_run, runs_around
from softline_server.project.usage.hooks import hooks_in
from softline_server.project.usage.run import Run

# With this many files in another style, and more than are in it, the tool is not keeping them.
_FEWEST_TO_DOUBT = 5
# Biome has always formatted these; whether it takes others depends on its version.
_BIOME_KINDS = ("javascript", "typescript", "json", "css")
_OTHER_PYTHON_FORMATTERS = r"yapf|autopep8|pyink|blue|darker"
_PYTHON_FENCE = rb"(?mi)^[ \t]*(?:```|~~~)+[ \t{]*py"


@dataclass
class File:
    path: str
    language: str
    run: Run | None = None
    """What formats it today; `None` if nothing does."""
    options: dict[str, Any] = field(default_factory=dict)
    """What must be written down, since only the run's command line says it."""
    problem: Problem | None = None
    task: Task | None = None
    output: bytes | None = None
    """`None` if it would stay as it is."""

    @property
    def kind(self) -> str:
        return kind_of(self.language)

    @property
    def is_covered(self) -> bool:
        return self.run is not None and self.problem is None

    @property
    def is_restyled(self) -> bool:
        """Blank lines at the end are untidiness, and no sign of another style."""
        return bool(self.task and self.output and self.output.rstrip() != self.task.data.rstrip())


class Survey:
    def __init__(self, base: str) -> None:
        self.project = _project(base)
        self.files: list[File] = []
        self.unknown: list[str] = []
        """Files in no language of ours."""
        self.generated = 0
        self.doubts: dict[str, str] = {}
        """For a kind of file, why it is left off although a tool seems to cover it."""
        self._distrusted: set[str] = set()
        for entry in entries_in(self.project, base, lambda *_: None):
            if isinstance(entry, Problem):
                self.project.folders.warn(entry.path, entry.cause)
            elif language := language_for_path(entry.name) or self.project.claimed_language(
                entry.path
            ):
                self._add(File(entry.path, language))
            else:
                self.unknown.append(entry.path)
        _try_out([file for file in self.files if file.task and file.is_covered])
        self._drop_what_is_not_kept()
        self._follow_ruff_into_pages()

    def by_kind(self) -> dict[str, list[File]]:
        groups = defaultdict(list)
        for file in self.files:
            groups[file.kind].append(file)
        return {kind: groups[kind] for kind in KINDS}

    def newcomer(self, name: str, language: str) -> File:
        """What would become of a new file at the top of the project."""
        file = File(self.project.base.join(name), language)
        with suppress(Problem):
            if not self.project.exclusion(file.path, language):
                self._find_run(file)
        tool = file.run.tool if file.run else ""
        if tool in self._distrusted or (tool == "biome" and file.kind not in _BIOME_KINDS):
            file.run = None
        return file

    def _add(self, file: File) -> None:
        try:
            exclusion = self.project.exclusion(file.path, file.language, is_found=True)
            if exclusion is None and (settings := self._find_run(file)):
                data = read_bytes(file.path, settings.options.max_file_size)
                exclusion = text_exclusion(settings, data)
                file.task = Task(file.path, settings, data, None, False)
            if exclusion:
                self.generated += exclusion.is_generated
                return
        except Problem as problem:
            file.problem = problem
        self.files.append(file)

    def _find_run(self, file: File) -> Settings | None:
        folder = self.project.folder_of(file.path)
        source = self.project.peer_source(file.path, file.language)
        run = covering_run(folder, file.path, file.language, source)
        if run is None or (run.is_presumed and run.tool == "ruff" and _has_other_formatter(folder)):
            return None
        settings = self.project.settings(file.path, file.language)
        given, found = options_of(run, file.path, source), settings.options._asdict()
        file.run = run
        # The hook that tells which of the two tools to follow is about to be removed.
        file.options = {
            option: value
            for option, value in given.items()
            if option == "python_style" or (value is not None and found.get(option, value) != value)
        }
        return settings._replace(options=settings.options._replace(**file.options))

    def _drop_what_is_not_kept(self) -> None:
        refuted, confirmed = set(), set()
        for kind, files in self.by_kind().items():
            for tool in {file.run.tool for file in files if file.run}:
                tried = [it for it in files if it.is_covered and it.run and it.run.tool == tool]
                restyled = sum(file.is_restyled for file in tried)
                if restyled and restyled >= _evidence_needed(tried[0], len(tried)):
                    why = f"{restyled} of {len(tried)} files are not in {tool}'s style"
                    self._drop(kind, tool, why)
                    refuted |= {tool} if restyled >= _FEWEST_TO_DOUBT else set()
                elif len(tried) >= _FEWEST_TO_DOUBT:
                    confirmed.add(tool)
        # Its real settings are probably elsewhere, so a few files that fit prove nothing.
        self._distrusted = refuted - confirmed
        for file in self.files:
            if file.run and (tool := file.run.tool) in self._distrusted:
                self._drop(file.kind, tool, f"the other languages are not in {tool}'s style")

    def _drop(self, kind: str, tool: str, why: str) -> None:
        self.doubts[kind] = why
        for file in self.files:
            if file.kind == kind and file.run and file.run.tool == tool:
                file.run = file.problem = None

    def _follow_ruff_into_pages(self) -> None:
        """Ruff also formats Python in Markdown. So does `embedded`, if that changes no more."""
        pages = self.pages_with_python()
        if not pages or not all(page.is_covered for page in pages):
            return
        project = _project(self.project.base.path, {"embedded": "all"})
        trials = []
        for page in pages:
            assert page.task
            settings = project.settings(page.path, page.language)
            settings = settings._replace(options=settings.options._replace(**page.options))
            trials.append(
                File(page.path, page.language, task=page.task._replace(settings=settings))
            )
        _try_out(trials)
        if all(trial.output == page.output for trial, page in zip(trials, pages, strict=True)):
            for file in self.by_kind()[pages[0].kind]:
                file.options["embedded"] = "all"

    def pages_with_python(self) -> list[File]:
        """In a project that formats with Ruff."""
        if not any(file.run and file.run.tool == "ruff" for file in self.files):
            return []
        pages = [file for file in self.files if file.path.endswith(".md") and not file.problem]
        return [page for page in pages if re.search(_PYTHON_FENCE, contents(page.path))]


def contents(path: str) -> bytes:
    with suppress(Problem):
        return read_bytes(path, 2**24)
    return b""


def _project(base: str, forced: dict[str, Any] | None = None) -> Project:
    """As if it had no settings of ours, and with every language on."""
    values = dict(forced or {})
    project = Project(base, forced=Layer("", values), flags=Flags(frozenset(KINDS)))
    project.sole_settings = OwnSettings(project.base, "", {})
    tools = {run.tool for run in project.base.fact(runs_around)} & set(TOOLS["python"])
    if len(tools) == 1:  # A script tells it as surely as a hook does.
        values["python_style"] = tools.pop()
    return project


def _try_out(files: list[File]) -> None:
    by_path = {file.path: file for file in files}
    verdicts = perform_all([file.task for file in files if file.task], None)
    with closing(Progress(len(files))) as progress, closing(verdicts):
        for task, verdict in verdicts:
            by_path[task.path].output, by_path[task.path].problem = verdict.output, verdict.error
            progress.advance()


def _evidence_needed(file: File, count: int) -> float:
    """How many of `count` files in another style outweigh the signs that a tool formats them."""
    assert file.run
    most = max(_FEWEST_TO_DOUBT, count // 2 + 1)
    if file.run.tool == "biome" and file.kind not in _BIOME_KINDS:
        return 1
    if REGISTRY[file.language].peer != "python":
        return most
    files = file.run.folder.nearest(lambda folder: folder.fact(ruff_files) or None) or []
    may_only_lint = file.run.tool == "ruff" and not any("format" in it.data for it in files)
    return most if file.run.is_presumed and may_only_lint else float("inf")


def _has_other_formatter(folder: Folder) -> bool:
    return bool(folder.nearest(_other_python_hook))


def _other_python_hook(folder: Folder) -> bool | None:
    names = (str(hook.get("id")) for _, _, hook in hooks_in(folder))
    return any(re.match(_OTHER_PYTHON_FORMATTERS, name) for name in names) or None
