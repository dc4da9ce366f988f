"""`[tool.black]`."""

from __future__ import annotations

import re
from typing import Any

from softline_server.project.data_files import read_data, strings, table
from softline_server.project.folders import Folder
from softline_server.project.keys import Layer, Source, checked, switch
from softline_server.project.problem import Problem

_EXCLUDES = ("exclude", "extend-exclude", "force-exclude")
_DEFAULT_EXCLUDE = r"/(\.direnv|\.eggs|\.vscode|__pypackages__|_build|buck-out|build|dist|venv)/"
# These steer Black's command, not its style.
_HARMLESS = "cache-dir check color diff fast no-cache quiet required-version verbose workers"


def black_settings(folder: Folder) -> Source | None:
    data = table(read_data(folder, "pyproject.toml", "tool.black"), "tool", "black")
    if data is None:
        return None
    path = folder.join("pyproject.toml")
    data = {key.lstrip("-").replace("_", "-"): value for key, value in data.items()}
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

    patterns = {"exclude": _DEFAULT_EXCLUDE, **data}
    excluded = [_regex(path, key, patterns[key]) for key in _EXCLUDES if patterns.get(key)]
    included = _regex(path, "include", data.get("include", ""))

    def excludes(file: str) -> bool:
        name = "/" + folder.relative(file)
        if name.endswith((".py", ".pyi")) and not included.search(name):
            return True
        # Black tries each folder on the way down, so `/build/$` excludes all below it.
        steps = [name[: slash.end()] for slash in re.finditer(r"(?<=.)/", name)]
        return any(regex.search(step) for regex in excluded for step in (*steps, name))

    return Source(path, [Layer(f"{path} (tool.black)", values)], excludes)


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
