"""`softline.toml` and `[tool.softline]`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from softline.languages import REGISTRY
from softline_server.project.data_files import read_data, strings, table, tables, tool_table
from softline_server.project.folders import Folder
from softline_server.project.globs import Patterns
from softline_server.project.keys import OPTION_OF_KEY, Layer, checked, did_you_mean
from softline_server.project.problem import Problem
from softline_server.project.scope import kinds_named

SECTIONS = sorted({registration.section for registration in REGISTRY.values()})
_FILTERS = ("include", "exclude")
_TOP_KEYS = (*_FILTERS, "languages", "overrides", "$schema")


class OwnSettings:
    """One of our settings files, checked whole. Its patterns are relative to `folder`."""

    def __init__(self, folder: Folder, path: str, data: dict[str, Any]) -> None:
        self.folder = folder
        self.path = path
        self._layers = list(self._read(data, "", None, _TOP_KEYS))
        for number, override in enumerate(tables(path, "overrides", data.get("overrides", [])), 1):
            if "files" not in override:
                raise Problem(path, f"override {number} needs `files`, a list of globs")
            files = Patterns(strings(path, "overrides.files", override["files"]))
            self._layers += self._read(override, f"override {number}", files, ("files",))
        self.exclude = Patterns(strings(path, "exclude", data.get("exclude", [])))
        self.languages = self._languages(data["languages"]) if "languages" in data else None
        self._filters = {
            (section, key): Patterns(strings(path, key, values[key]))
            for section, values in [("", data), *((it, data[it]) for it in SECTIONS if it in data)]
            for key in _FILTERS
            if key in values
        }

    def layers(self, section: str) -> list[Layer]:
        return [layer for only, layer in self._layers if only in (None, section)]

    def has_table(self, section: str) -> bool:
        return any(only == section and not layer.applies for only, layer in self._layers)

    def includes(self, section: str, path: str) -> bool | None:
        """`None` if it has no `include` for the language."""
        patterns = self._filters.get((section, "include")) or self._filters.get(("", "include"))
        return patterns.selects(self.folder.relative(path)) if patterns else None

    def excludes_from(self, section: str, path: str) -> bool:
        patterns = self._filters.get((section, "exclude"))
        return patterns is not None and patterns.covers(self.folder.relative(path))

    def _languages(self, value: object) -> frozenset[str]:
        try:
            return kinds_named(strings(self.path, "languages", value))
        except ValueError as error:
            raise Problem(self.path, f"`languages` has an {error}") from None

    def _read(
        self, data: dict[str, Any], name: str, files: Patterns | None, also: tuple[str, ...]
    ) -> Iterator[tuple[str | None, Layer]]:
        yield None, self._layer(data, name, files, (*also, *SECTIONS))
        for section in SECTIONS:
            if section in data:
                values = table(data, section)
                if values is None:
                    raise Problem(self.path, f"`{section}` must be a table of settings")
                place = f"{name} {section}".strip()
                yield section, self._layer(values, place, files, () if files else _FILTERS)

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
        return Layer(origin, values, lambda path: files.covers(self.folder.relative(path)))


def own_settings(folder: Folder) -> OwnSettings | None:
    name, data = "softline.toml", read_data(folder, "softline.toml")
    if data is None:
        name, data = "pyproject.toml", tool_table(folder, "softline")
    return None if data is None else OwnSettings(folder, folder.join(name), data)


def named_settings(base: Folder, path: str) -> OwnSettings:
    """The file that `--config` names. Kept aside, as in `.config`, it speaks of the base folder."""
    folder, name = base.locate(path)
    path = folder.join(name)
    if not folder.has(name):
        raise Problem(path, "no such settings file")
    if not name.endswith(".toml"):
        raise Problem(path, "--config takes Softline's own settings, in a .toml file")
    data = read_data(folder, name)
    if name == "pyproject.toml" or "tool" in data:
        data = table(data, "tool", "softline") or {}
    return OwnSettings(folder if folder.holds(base.join("")) else base, path, data)
