"""The formatters in package.json, lint-staged, task runners and CI."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import suppress

from softline_server.project.data_files import read_data, table
from softline_server.project.folders import Folder
from softline_server.project.globs import micromatches
from softline_server.project.problem import Problem
from softline_server.project.usage.commands import (
    MENTION,
    package_scripts,
    run_of,
    runs_in_line,
    split,
)
from softline_server.project.usage.run import Run

_LINT_STAGED = [
    *(f".lintstagedrc{suffix}" for suffix in ("", ".json", ".yaml", ".yml")),
    *(
        f"{stem}.{suffix}"
        for stem in (".lintstagedrc", "lint-staged.config")
        for suffix in ("js", "mjs", "cjs", "ts")
    ),
]
_TASK_FILES = """Makefile makefile justfile Justfile tox.ini tox.toml noxfile.py pyproject.toml
    hatch.toml pixi.toml mise.toml Taskfile.yml lefthook.yml .gitlab-ci.yml"""
_PROSE = r"[\s-]*(?:#|(?:name|description|help)\b)"
_TASK_FOLDERS = (".github/workflows", "scripts")


def script_runs(folder: Folder) -> list[Run]:
    runs = [*_package_runs(folder), *_lint_staged_runs(folder)]
    for name in _task_files(folder):
        content = folder.read(name) or ""
        if re.search(MENTION, content):
            runs += _task_runs(folder, name, content)
    return runs


def _package_runs(folder: Folder) -> Iterator[Run]:
    for name, line in package_scripts(folder).items():
        yield from runs_in_line(folder, f"{folder.join('package.json')} (script {name})", str(line))


def _lint_staged_runs(folder: Folder) -> Iterator[Run]:
    with suppress(Problem):
        name = next(filter(folder.has, _LINT_STAGED), "package.json")
        place = ["lint-staged"] * (name == "package.json")
        for glob, lines in (table(read_data(folder, name), *place) or {}).items():
            for line in lines if isinstance(lines, list) else [lines]:
                for run in runs_in_line(folder, f"{folder.join(name)} (lint-staged)", str(line)):
                    yield _on_matches(run, str(glob))


def _on_matches(run: Run, glob: str) -> Run:
    def covers(file: str) -> bool:
        return micromatches([glob], run.folder.relative(file)) and run.covers(file)

    return run._replace(covers=covers)


def _task_files(folder: Folder) -> Iterator[str]:
    yield from filter(folder.has, _TASK_FILES.split())
    for name in _TASK_FOLDERS if folder.parent is None else ():
        with suppress(OSError):
            for file in sorted(os.listdir(folder.join(name))):
                if os.path.splitext(file)[1] in ("", ".sh", ".yml", ".yaml"):
                    yield f"{name}/{file}"


def _task_runs(folder: Folder, name: str, content: str) -> Iterator[Run]:
    origin = folder.join(name)
    variables = dict(
        re.findall(r"""(?m)^(?:export )?(\w+) *[:?]?= *["']?([\w./* -]+)["']?$""", content)
    )
    for line in re.sub(r"\\\r?\n", " ", content).splitlines():
        line = re.sub(r"\$[({]?(\w+)[)}]?", lambda it: variables.get(it[1], it[0]), line)
        is_rule = name.lower() in ("makefile", "justfile") and re.match(r"[^\s=]+ *:(?!=)", line)
        if is_rule or not re.search(MENTION, line) or re.match(_PROSE, line):
            continue
        if re.search(r"uses: *psf/black@", line):
            line = "black ."
        elif name.endswith((".py", ".toml")):
            # fmt = "black ." and run("black", "."), but not deps = ["black", "tests"]
            strings = [it for _, it in re.findall(r"""(["'])(.*?)\1""", line)]
            if name.endswith(".py") and ".run(" in line:
                yield from filter(None, [run_of(folder, origin, strings)])
            elif any(string.startswith("-") or string in ("format", "fmt") for string in strings):
                yield from filter(None, [run_of(folder, origin, split(" ".join(strings)), False)])
            else:
                for string in strings:
                    yield from runs_in_line(folder, origin, string, is_bare=False)
            continue
        yield from runs_in_line(folder, origin, line, is_bare=False)
