"""Reading settings files as data. Nothing in them is ever run."""

from __future__ import annotations

import re
from contextlib import suppress
from functools import lru_cache
from typing import Any

from softline_server.project.folders import Folder
from softline_server.project.problem import Problem

SCRIPT_SUFFIXES = (".js", ".ts", ".mjs", ".mts", ".cjs", ".cts")


def read_data(folder: Folder, name: str, *words: str) -> Any:
    """The data in a file of any format. `None` if it is absent, or has none of `words`."""
    content = folder.read(name)
    if content is None or (words and not any(word in content for word in words)):
        return None
    return _parse(folder.join(name), content)


def read_toml(folder: Folder, name: str) -> Any:
    """For a file that is TOML whatever its name."""
    return _parse_toml(folder.join(name), folder.read(name) or "")


def tool_table(folder: Folder, tool: str) -> dict[str, Any] | None:
    """A tool's table in `pyproject.toml`, which is parsed only if it may have one."""
    content = folder.read("pyproject.toml") or ""
    as_key = rf"""(?m)(?:^|[.{{,])[ \t"']*{tool}["' \t]*(?:\.|\]|=(?!=))"""
    if f"tool.{tool}" not in content and not (tool in content and re.search(as_key, content)):
        return None
    return table(read_data(folder, "pyproject.toml"), "tool", tool)


def table(data: Any, *keys: str) -> dict[str, Any] | None:
    """The table that the keys lead to, if they do."""
    for key in keys:
        data = data.get(key) if isinstance(data, dict) else None
    return data if isinstance(data, dict) else None


def strings(path: str, key: str, value: object) -> list[str]:
    """A string or a list of strings, as a list."""
    values = [value] if isinstance(value, str) else value
    if not isinstance(values, list) or not all(isinstance(item, str) for item in values):
        raise Problem(path, f"`{key}` must be a list of strings, not {value!r}")
    return values


def tables(path: str, key: str, value: object) -> list[dict[str, Any]]:
    if not isinstance(value, list) or not all(isinstance(item, dict) for item in value):
        raise Problem(path, f"`{key}` must be a list of tables")
    return value


@lru_cache(maxsize=64)
def _parse(path: str, content: str) -> Any:
    try:
        if path.endswith(".toml"):
            return _parse_toml(path, content)
        if path.endswith(SCRIPT_SUFFIXES):
            from softline_server.project.script_data import exported_data

            return exported_data(path, content)
        if path.endswith((".json", ".jsonc", ".json5")) or content.lstrip().startswith(("{", "/")):
            return _parse_json(path, content)
        return _parse_yaml(path, content)
    except RecursionError:
        raise Problem(path, "nested too deeply to read") from None


def _parse_toml(path: str, content: str) -> Any:
    import tomllib

    try:
        return tomllib.loads(content)
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).partition(" (at ")
        raise Problem(
            path, f"invalid TOML: {cause}", *map(int, re.findall(r"\d+", place))
        ) from None


def _parse_json(path: str, content: str) -> Any:
    import json

    try:
        return json.loads(content)
    except json.JSONDecodeError as error:
        problem = Problem(path, f"invalid JSON: {error.msg}", error.lineno, error.colno)
    from softline_server.project.script_data import json5_data

    for parse in (json5_data, _parse_yaml):
        with suppress(Problem):
            return parse(path, content)
    raise problem


def _parse_yaml(path: str, content: str) -> Any:
    import yaml

    class Loader(yaml.SafeLoader):
        """Tags are passed over: `!ENV [A, b]` is the list, and `!!python/name:a` is empty."""

    def untagged(loader: Loader, node: yaml.Node) -> Any:
        if isinstance(node, yaml.MappingNode):
            return loader.construct_mapping(node)
        return loader.construct_sequence(node) if isinstance(node, yaml.SequenceNode) else None

    Loader.add_constructor(None, untagged)
    try:
        return yaml.load(content, Loader)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        place = (mark.line + 1, mark.column + 1) if mark else ()
        raise Problem(path, f"invalid YAML: {error.problem}", *place) from None
    except (yaml.YAMLError, ValueError) as error:
        raise Problem(path, f"invalid YAML: {error}") from None
