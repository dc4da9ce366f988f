"""`[tool.black]`."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from typing import Any, NamedTuple

from softline.languages import language_for_path
from softline_server.project.data_files import read_data, read_toml, strings, table, tool_table
from softline_server.project.folders import Folder
from softline_server.project.globs import steps_to
from softline_server.project.keys import Layer, Source, checked, switch
from softline_server.project.problem import Problem

_EXCLUDES = ("exclude", "extend-exclude", "force-exclude")
_DEFAULT_EXCLUDE = r"/(\.direnv|\.eggs|\.vscode|__pypackages__|_build|buck-out|build|dist|venv)/"
# These steer Black's command, not its style.
_HARMLESS = "cache-dir check color diff fast no-cache quiet required-version verbose workers"


class _Settings(NamedTuple):
    path: str
    layers: list[Layer]
    excludes: Callable[[str], bool]
    finds: Callable[[str], bool]
    claims: Callable[[str], str | None]


def black_source(folder: Folder) -> Source:
    """Black's nearest settings, or its defaults.

    Run from the top, Black never enters what the top excludes, whatever settings lie inside.
    """
    found = [it for above in folder.upward() if (it := above.fact(_own_settings))]
    # Outside a repository, the folders above a file are not known to be the project's.
    found = found or [(folder.top if folder.top.is_repository else folder).fact(_defaults)]

    def excluder(file: str) -> str | None:
        return next((it.path for it in found if it.excludes(file)), None)

    path, layers, _, finds, claims = found[0]
    return Source(
        "black", path, layers, excluder, finds, claims, lambda it: bool(excluder(it + os.sep))
    )


def black_source_at(folder: Folder, name: str) -> Source:
    """The settings in a file that Black is told to read."""
    data = table(read_toml(folder, name), "tool", "black") or {}
    return Source("black", folder.join(name), _settings(folder, folder.join(name), data).layers)


def _own_settings(folder: Folder) -> _Settings | None:
    data = tool_table(folder, "black")
    return None if data is None else _settings(folder, folder.join("pyproject.toml"), data)


def _defaults(folder: Folder) -> _Settings:
    return _settings(folder, "Black's defaults", {})


def _settings(folder: Folder, path: str, data: dict[str, Any]) -> _Settings:
    data = {key.lstrip("-").replace("_", "-"): value for key, value in data.items()}
    # Black looks for `requires-python` only where its settings are, or else at the top.
    layers = list(filter(None, [folder.fact(required_python)]))
    layers.append(Layer(f"{path} (tool.black)", black_values(folder, path, data)))
    excludes = black_excludes(folder, path, {"exclude": _DEFAULT_EXCLUDE, **data})
    included = _regex(path, "include", data["include"]) if "include" in data else None

    def finds(file: str) -> bool:
        if included is None:
            return file.endswith((".py", ".pyi", ".ipynb"))
        return included.search("/" + folder.relative(file)) is not None

    def claims(file: str) -> str | None:
        # `src/.*` is hardly meant to make Python of pictures: the pattern must spell the ending.
        ending = os.path.basename(file).rpartition(".")[2]
        is_meant = included is not None and ending in re.findall(r"[\w-]+", included.pattern)
        return language_for_path("a.py") if is_meant and finds(file) else None

    def is_left_out(file: str) -> bool:
        return excludes(file) or (file.endswith((".py", ".pyi")) and not finds(file))

    return _Settings(path, layers, is_left_out, finds, claims)


def black_values(folder: Folder, path: str, data: dict[str, Any]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for key, value in data.items():
        if key == "line-length":
            number = int(value) if isinstance(value, str) and value.isdecimal() else value
            values["line_width"] = checked(path, key, "line_width", number)
        elif key == "skip-string-normalization":
            values["quotes"] = "preserve" if _is_on(path, key, value) else "double"
        elif key == "skip-magic-trailing-comma":
            values["magic_trailing_comma"] = not _is_on(path, key, value)
        elif key == "target-version":
            values |= oldest_target(path, key, value)
        elif value and key not in (*_EXCLUDES, "include", *_HARMLESS.split()):
            folder.folders.warn(path, f"Black's `{key}` is not supported, and is ignored")
    return values


def black_excludes(folder: Folder, path: str, data: dict[str, Any]) -> Callable[[str], bool]:
    excluded = [_regex(path, key, data[key]) for key in _EXCLUDES if data.get(key)]

    def excludes(file: str) -> bool:
        # Black tries each folder on the way down, so `/build/$` excludes all below it.
        *folders, name = steps_to(folder.relative(file))
        steps = [*(f"/{step}/" for step in folders), f"/{name}"]
        return any(regex.search(step) for regex in excluded for step in steps)

    return excludes


def required_python(folder: Folder) -> Layer | None:
    """The target version that `requires-python` implies, to Black and to Ruff."""
    project = table(read_data(folder, "pyproject.toml", "requires-python"), "project") or {}
    bound = re.search(r"(?:^|>=?|~=|==)\s*3\.(\d\d?)", str(project.get("requires-python", "")))
    if bound is None:
        return None
    origin = f"{folder.join('pyproject.toml')} (requires-python)"
    return Layer(origin, {"target_version": f"3.{bound[1]}"})


def oldest_target(path: str, key: str, value: object) -> dict[str, str]:
    minors = []
    for name in strings(path, key, value):
        match = re.fullmatch(r"py3(\d\d?)", name.lower())
        if match is None:
            raise Problem(path, f'`{key}` must name versions such as "py311", not {name!r}')
        minors.append(int(match[1]))
    return {"target_version": f"3.{min(minors)}"} if minors else {}


def _is_on(path: str, key: str, value: object) -> bool:
    spelled = {"1": True, "true": True, "0": False, "false": False}
    return switch(path, key, spelled.get(str(value).lower(), value))


def _regex(path: str, key: str, pattern: object) -> re.Pattern[str]:
    if not isinstance(pattern, str):
        raise Problem(path, f"`{key}` must be a regular expression, not {pattern!r}")
    try:
        return re.compile(pattern, re.VERBOSE if "\n" in pattern else 0)
    except re.error as error:
        raise Problem(path, f"`{key}` is not a valid regular expression: {error}") from None
