"""Ruff's format settings."""

from __future__ import annotations

import os
from typing import Any, NamedTuple

from softline_server.project.data_files import read_data, strings, table
from softline_server.project.folders import Folder
from softline_server.project.globs import Patterns
from softline_server.project.keys import Layer, Source, checked, switch
from softline_server.project.peers.black import oldest_target
from softline_server.project.problem import Problem

_DEFAULT_EXCLUDE = [".direnv", ".eggs", ".vscode", "__pypackages__", "_build", "buck-out", "dist"]
_LINE_ENDINGS = {"auto": "auto", "native": "auto", "lf": "lf", "cr-lf": "crlf"}
_MOST_EXTENDED_FILES = 10


class RuffSettings(NamedTuple):
    source: Source
    formats: bool
    """Whether it has a `format` table; without one, Ruff may be just the project's linter."""


def ruff_settings(folder: Folder) -> RuffSettings | None:
    for name in (".ruff.toml", "ruff.toml", "pyproject.toml"):
        if (data := _read(folder, name)) is not None:
            break
    else:
        return None
    path = folder.join(name)
    files = [(path, data)]
    while isinstance(base := files[0][1].get("extend"), str) and len(files) < _MOST_EXTENDED_FILES:
        base = os.path.normpath(os.path.join(os.path.dirname(files[0][0]), base))
        data = _read(folder.folders.at(os.path.dirname(base)), os.path.basename(base))
        if data is None:
            raise Problem(files[0][0], f"`extend` names {base}, which holds no Ruff settings")
        files.insert(0, (base, data))

    exclude, more = _DEFAULT_EXCLUDE, []
    for file, data in files:
        exclude = strings(file, "exclude", data.get("exclude", exclude))
        more += strings(file, "extend-exclude", data.get("extend-exclude", []))
        more += strings(file, "exclude", (table(data, "format") or {}).get("exclude", []))
    patterns = Patterns([*exclude, *more])
    layers = [Layer(f"{file} (Ruff)", _values(folder, file, data)) for file, data in files]
    source = Source(path, layers, lambda file: patterns.covers(folder.relative(file)))
    return RuffSettings(source, any("format" in data for _, data in files))


def _read(folder: Folder, name: str) -> dict[str, Any] | None:
    if name == "pyproject.toml":
        return table(read_data(folder, name, "tool.ruff"), "tool", "ruff")
    return table(read_data(folder, name))


def _values(folder: Folder, path: str, data: dict[str, Any]) -> dict[str, Any]:
    values: dict[str, Any] = oldest_target(path, "target-version", data.get("target-version", []))
    for key, option in (("line-length", "line_width"), ("indent-width", "indent_width")):
        if key in data:
            values[option] = checked(path, key, option, data[key])
    for key, value in (table(data, "format") or {}).items():
        if key == "quote-style":
            values["quotes"] = checked(path, key, "quotes", value)
        elif key == "indent-style":
            values["use_tabs"] = value == "tab"
        elif key == "skip-magic-trailing-comma":
            values["magic_trailing_comma"] = not switch(path, key, value)
        elif key == "line-ending":
            ending = _LINE_ENDINGS.get(str(value), value)
            values["end_of_line"] = checked(path, key, "end_of_line", ending)
        elif value and key != "exclude":
            folder.folders.warn(path, f"Ruff's `format.{key}` is not supported, and is ignored")
    return values
