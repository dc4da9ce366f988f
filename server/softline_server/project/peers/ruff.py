"""Ruff's format settings."""

from __future__ import annotations

import os
from collections.abc import Iterable
from functools import partial
from typing import Any, NamedTuple

from softline import Options
from softline.languages import language_for_path
from softline_server.project.data_files import read_data, strings, table, tool_table
from softline_server.project.folders import Folder
from softline_server.project.globs import GLOBSET, glob_matches
from softline_server.project.ignores import DOT_IGNORE
from softline_server.project.keys import Layer, Source, checked, switch
from softline_server.project.peers.black import oldest_target, required_python
from softline_server.project.problem import Problem

_DEFAULT_EXCLUDE = """.bzr .direnv .eggs .git-rewrite .pants.d .pyenv .pytype .vscode
    __pypackages__ _build buck-out dist site-packages venv"""
_DEFAULT_INCLUDE = ["*.py", "*.pyi", "*.ipynb"]
_SUFFIXES = {"python": ".py", "pyi": ".pyi", "ipynb": ".ipynb"}
_LINE_ENDINGS = {"auto": "auto", "native": "auto", "lf": "lf", "cr-lf": "crlf"}
_DEFAULTS = {"nested-string-quote-style": "alternating"}
_MOST_EXTENDED_FILES = 10


class RuffFile(NamedTuple):
    path: str
    data: dict[str, Any]


class Globs:
    """Ruff's patterns: `*` crosses folders, and each is tried on the path and on the name."""

    def __init__(self, folder: str, patterns: Iterable[str]) -> None:
        self.patterns = list(patterns)
        self._paths = []
        for pattern in self.patterns:
            path = os.path.normpath(os.path.join(_escaped(folder), pattern))
            self._paths.append(path.replace(os.sep, "/"))

    def match_path(self, path: str) -> bool:
        path = path.replace(os.sep, "/")
        return any(glob_matches(pattern, path, GLOBSET) for pattern in self._paths)

    def match(self, path: str) -> bool:
        name = os.path.basename(path)
        return any(glob_matches(it, name, GLOBSET) for it in self.patterns) or self.match_path(path)


class _Settings:
    """One project's files, each later one extending those before it."""

    def __init__(self, folder: Folder, files: list[RuffFile]) -> None:
        self.path = files[-1].path if files else "Ruff's defaults"
        self._files = files
        exclude = self._globs("exclude")[-1:]
        self._default_names = set() if exclude else set(_DEFAULT_EXCLUDE.split())
        self._exclude = exclude + self._globs("extend-exclude")
        self.format_exclude = self._globs("exclude", "format")[-1:]
        self._extensions = self._last("extension") or {}
        include = self._globs("include")[-1:]
        self._has_default_include = not include
        self._include = include + self._globs("extend-include")
        self.reads_ignore_files = self._last("respect-gitignore") is not False
        self.layers = self._layers(folder)

    def excludes(self, path: str) -> bool:
        is_default = os.path.basename(path) in self._default_names
        return is_default or any(globs.match(path) for globs in self._exclude)

    def finds(self, file: str) -> bool:
        suffix = os.path.splitext(file)[1]
        if self._has_default_include and f"*{suffix}" in _DEFAULT_INCLUDE:
            return True
        return suffix[1:] in self._extensions or any(it.match_path(file) for it in self._include)

    def claims(self, file: str) -> str | None:
        suffix = os.path.splitext(file)[1]
        if isinstance(self._extensions, dict) and suffix[1:] in self._extensions:
            return language_for_path("a" + _SUFFIXES.get(str(self._extensions[suffix[1:]]), ""))
        # `src/**` is hardly meant to make Python of pictures: a pattern must end as the name does.
        ending = suffix or os.path.basename(file)
        for globs in self._include:
            if any(it.endswith(ending) for it in globs.patterns) and globs.match_path(file):
                return language_for_path("a.py")
        return None

    def _last(self, key: str, *place: str) -> Any:
        tables = (table(file.data, *place) or {} for file in reversed(self._files))
        return next((values[key] for values in tables if key in values), None)

    def _globs(self, key: str, *place: str) -> list[Globs]:
        return [
            Globs(os.path.dirname(path), strings(path, key, values[key]))
            for path, data in self._files
            if key in (values := table(data, *place) or {})
        ]

    def _layers(self, folder: Folder) -> list[Layer]:
        layers = list(filter(None, [folder.nearest(required_python)]))
        per_file: list[Layer] = []
        for path, data in self._files:
            home, name = folder.locate(path)
            if name == "pyproject.toml":  # This beats the `target-version` of an extended file.
                layers += filter(None, [home.fact(required_python)])
            layers.append(Layer(f"{path} (Ruff)", ruff_values(folder, path, data)))
            if (targets := table(data, "per-file-target-version")) is not None:
                per_file = [_target(home, path, *entry) for entry in reversed(targets.items())]
        preview = self._last("preview", "format")
        if self._last("preview") if preview is None else preview:
            cause = "Ruff's `preview` is not supported, and is ignored: the style is the stable one"
            folder.folders.warn(self.path, cause)
        return layers + per_file


def ruff_source(folder: Folder) -> Source:
    """Ruff's nearest settings, or its defaults."""
    settings = folder.fact(_nearest_settings)
    excluder = partial(_excluder, folder, settings)
    tests = (excluder, settings.finds, settings.claims, settings.excludes)
    return Source("ruff", settings.path, settings.layers, *tests)


def ruff_source_at(folder: Folder, name: str) -> Source:
    """The settings in a file that Ruff is told to read."""
    settings = _Settings(folder, _with_extended(folder, name))
    return Source("ruff", settings.path, settings.layers)


def ruff_files(folder: Folder) -> list[RuffFile]:
    """The folder's own settings file, after those that it extends."""
    for name in (".ruff.toml", "ruff.toml", "pyproject.toml"):
        if files := _with_extended(folder, name):
            return files
    return []


def _with_extended(folder: Folder, name: str) -> list[RuffFile]:
    files: list[RuffFile] = []
    while len(files) < _MOST_EXTENDED_FILES:
        is_shared = name == "pyproject.toml"
        data = tool_table(folder, "ruff") if is_shared else table(read_data(folder, name))
        if data is None and files and not folder.has(name):
            raise Problem(files[0].path, f"`extend` names {folder.join(name)}, which is missing")
        if data is None:
            break
        files.insert(0, RuffFile(folder.join(name), data))
        if not isinstance(base := data.get("extend"), str):
            break
        folder, name = folder.locate(os.path.expanduser(os.path.expandvars(base)))
    return files


def _nearest_settings(folder: Folder) -> _Settings:
    if (files := folder.fact(ruff_files)) or folder.parent is None:
        return _Settings(folder, files)
    return folder.parent.fact(_nearest_settings)


def _excluder(folder: Folder, settings: _Settings, file: str) -> str | None:
    if settings.excludes(file) or any(globs.match(file) for globs in settings.format_exclude):
        return settings.path
    return DOT_IGNORE.excluder(folder, file) if settings.reads_ignore_files else None


def _target(folder: Folder, path: str, pattern: str, version: object) -> Layer:
    globs, is_negated = Globs(folder.path, [pattern.removeprefix("!")]), pattern.startswith("!")
    key = "per-file-target-version"
    values = oldest_target(path, key, version)
    return Layer(f"{path} ({key})", values, lambda file: globs.match(file) != is_negated)


def ruff_values(folder: Folder, path: str, data: dict[str, Any]) -> dict[str, Any]:
    values: dict[str, Any] = oldest_target(path, "target-version", data.get("target-version", []))
    for key, option in (("line-length", "line_width"), ("indent-width", "indent_width")):
        if key in data:
            values[option] = checked(path, key, option, data[key])
    for key, value in (table(data, "format") or {}).items():
        option = key.replace("-", "_")
        if key == "quote-style":
            values["quotes"] = checked(path, key, "quotes", value)
        elif key == "indent-style":
            values["use_tabs"] = value == "tab"
        elif key == "skip-magic-trailing-comma":
            values["magic_trailing_comma"] = not switch(path, key, value)
        elif key == "line-ending":
            ending = _LINE_ENDINGS.get(str(value), value)
            values["end_of_line"] = checked(path, key, "end_of_line", ending)
        elif option in Options._fields:
            values[option] = None if value == "dynamic" else checked(path, key, option, value)
        elif value and key not in ("exclude", "preview") and value != _DEFAULTS.get(key):
            folder.folders.warn(path, f"Ruff's `format.{key}` is not supported, and is ignored")
    return values


def _escaped(folder: str) -> str:
    return "".join(f"[{letter}]" if letter in "*?[{}" else letter for letter in folder)
