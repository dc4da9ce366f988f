"""`softline.toml` and `[tool.softline]`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from softline.languages import REGISTRY
from softline_server.project.data_files import read_data, strings, table, tables
from softline_server.project.folders import Folder
from softline_server.project.globs import Patterns
from softline_server.project.keys import OPTION_OF_KEY, Layer, checked, did_you_mean
from softline_server.project.problem import Problem

_SECTIONS = sorted({registration.section for registration in REGISTRY.values()})


class OwnSettings:
    """One of our settings files, checked whole."""

    def __init__(self, folder: Folder, path: str, data: dict[str, Any]) -> None:
        self._folder = folder
        self.path = path
        self.exclude = Patterns(strings(path, "exclude", data.get("exclude", [])))
        self._layers = list(self._read(data, "", None, ("exclude", "overrides")))
        for number, override in enumerate(tables(path, "overrides", data.get("overrides", [])), 1):
            if "files" not in override:
                raise Problem(path, f"override {number} needs `files`, a list of globs")
            files = Patterns(strings(path, "overrides.files", override["files"]))
            self._layers += self._read(override, f"override {number}", files, ("files",))

    def layers(self, section: str) -> list[Layer]:
        return [layer for only, layer in self._layers if only in (None, section)]

    def _read(
        self, data: dict[str, Any], name: str, files: Patterns | None, also: tuple[str, ...]
    ) -> Iterator[tuple[str | None, Layer]]:
        yield None, self._layer(data, name, files, (*also, *_SECTIONS))
        for section in _SECTIONS:
            if section in data:
                values = table(data, section)
                if values is None:
                    raise Problem(self.path, f"`{section}` must be a table of settings")
                yield section, self._layer(values, f"{name} {section}".strip(), files, ())

    def _layer(
        self, data: dict[str, Any], name: str, files: Patterns | None, also: tuple[str, ...]
    ) -> Layer:
        values = {}
        for key, value in data.items():
            if key in OPTION_OF_KEY:
                values[OPTION_OF_KEY[key]] = checked(self.path, key, OPTION_OF_KEY[key], value)
            elif key not in also:
                hint = did_you_mean(key, [*OPTION_OF_KEY, *also])
                raise Problem(self.path, f"unknown key `{key}`{name and f' in {name}'}{hint}")
        origin = f"{self.path} ({name})" if name else self.path
        if files is None:
            return Layer(origin, values)
        return Layer(origin, values, lambda path: files.covers(self._folder.relative(path)))


def own_settings(folder: Folder) -> OwnSettings | None:
    name, data = "softline.toml", read_data(folder, "softline.toml")
    if data is None:
        name = "pyproject.toml"
        data = table(read_data(folder, name, "tool.softline"), "tool", "softline")
    return None if data is None else OwnSettings(folder, folder.join(name), data)
