"""The formatters in a pre-commit configuration."""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import Any

from softline_server.project.data_files import read_data, table
from softline_server.project.folders import Folder
from softline_server.project.globs import PLAIN, glob_matches
from softline_server.project.problem import Problem
from softline_server.project.usage.commands import run_of, searches, split
from softline_server.project.usage.run import HOOK_FILES, Run

_BIOME_FILES = r"\.([cm]?[jt]s|[jt]sx|jsonc?|css)$"
# What the published hooks declare.
_PUBLISHED: dict[str, dict[str, Any]] = {
    "black": {"entry": "black", "types_or": ["python", "pyi"]},
    "black-jupyter": {"entry": "black", "types_or": ["python", "pyi", "jupyter"]},
    "ruff-format": {"entry": "ruff format", "types_or": ["python", "pyi", "jupyter"]},
    "prettier": {"entry": "prettier"},
    "oxfmt": {"entry": "oxfmt"},
    "biome-check": {"entry": "biome check", "files": _BIOME_FILES},
    "biome-ci": {"entry": "biome ci", "files": _BIOME_FILES},
    "biome-format": {"entry": "biome format", "files": _BIOME_FILES},
    "taplo": {"entry": "taplo format", "types": ["toml"]},
    "taplo-format": {"entry": "taplo format", "types": ["toml"]},
}
# pre-commit's type for each ending whose type is not the ending itself.
_TYPES = {
    **dict.fromkeys(("py", "pyw"), "python"),
    **dict.fromkeys(("js", "mjs", "cjs"), "javascript"),
    **dict.fromkeys(("geojson", "babelrc", "jshintrc"), "json"),
    **dict.fromkeys(("yml", "clang-format", "clang-tidy"), "yaml"),
    "ipynb": "jupyter",
    "md": "markdown",
    "htm": "html",
    "pipfile": "toml",
}


def hooks_in(folder: Folder) -> Iterator[tuple[str, dict[str, Any], dict[str, Any]]]:
    """Each hook, after the path and the whole of its configuration."""
    name = next(filter(folder.has, HOOK_FILES), None)
    try:
        data = table(read_data(folder, name)) if name else None
    except Problem as problem:
        folder.folders.warn(problem.path, f"its hooks are not taken into account: {problem.cause}")
        return
    if name and data:
        for repository in _tables(data.get("repos")):
            yield from ((folder.join(name), data, it) for it in _tables(repository.get("hooks")))


def hook_runs(folder: Folder) -> list[Run]:
    runs = []
    for path, whole, given in hooks_in(folder):
        hook = _PUBLISHED.get(str(given.get("id")), {}) | given
        words = split(str(hook.get("entry", "")))
        if words[1:2] == ["-c"] and len(words) > 2:  # bash -c 'black "$@"'
            words = split(words[2])
        # An argument may hold its own value: `--line-length 100`.
        for argument in map(str, _list(hook.get("args"))):
            is_pair = argument.startswith("-") and " " in argument.partition("=")[0]
            words += argument.split(None, 1) if is_pair else [argument]
        if run := run_of(folder, f"{path} (hook {hook.get('id')})", words):
            runs.append(_on_passed_files(run, whole, hook))
    return runs


def _on_passed_files(run: Run, whole: dict[str, Any], hook: dict[str, Any]) -> Run:
    flags = run.flags + (("jupyter", ""),) * ("jupyter" in str(hook))
    if hook.get("pass_filenames") is False:
        return run._replace(flags=flags)

    def covers(file: str) -> bool:
        name, types = run.folder.relative(file), _types(file)
        return (
            all(_matches(it.get("files") or "", name) for it in (whole, hook))
            and not any(_matches(it.get("exclude") or "^$", name) for it in (whole, hook))
            and all(it in types for it in _list(hook.get("types")))
            and any(it in types for it in _list(hook.get("types_or")) or types)
            and not any(it in types for it in _list(hook.get("exclude_types")))
            and run.covers(file)
        )

    return run._replace(covers=covers, flags=flags)


def _matches(pattern: object, name: str) -> bool:
    if isinstance(pattern, dict):  # prek's { glob = … }
        return any(glob_matches(str(it), name, PLAIN) for it in _list(pattern.get("glob")))
    return searches(str(pattern), name)


def _types(file: str) -> list[str]:
    ending = os.path.basename(file).rpartition(".")[2].lower()
    return ["file", "text", "non-executable", _TYPES.get(ending, ending)]


def _list(value: object) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def _tables(value: object) -> list[dict[str, Any]]:
    return [item for item in _list(value) if isinstance(item, dict)]
