"""`biome.json`, in the forms of versions 1 and 2."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import Any

from softline import Options
from softline_server.project.data_files import read_data, strings, table, tables
from softline_server.project.folders import Folder
from softline_server.project.globs import PLAIN, Patterns, glob_matches, steps_to
from softline_server.project.keys import Layer, Source, checked
from softline_server.project.problem import Problem

FILES = ("biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc")
DEFAULTS = {"use_tabs": True}
# Biome's table for each of our sections that it has none of that name for.
_TABLES = {"typescript": "javascript", "vue": "javascript", "scss": "css", "json5": "json"}
_OPTIONS: dict[str, tuple[str, dict[object, object]]] = {
    "indentStyle": ("use_tabs", {"tab": True, "space": False}),
    "indentWidth": ("indent_width", {}),
    "indentSize": ("indent_width", {}),
    "lineWidth": ("line_width", {}),
    "lineEnding": ("end_of_line", {}),
    "quoteStyle": ("quotes", {}),
    "jsxQuoteStyle": ("jsx_quotes", {}),
    "quoteProperties": ("quote_props", {"asNeeded": "as-needed"}),
    "trailingCommas": ("trailing_comma", {}),
    "trailingComma": ("trailing_comma", {}),
    "semicolons": ("semicolons", {"always": True, "asNeeded": False}),
    "arrowParentheses": ("arrow_parens", {"asNeeded": "avoid"}),
    "bracketSpacing": ("bracket_spacing", {}),
    "bracketSameLine": ("bracket_same_line", {}),
    "attributePosition": ("single_attribute_per_line", {"auto": False, "multiline": True}),
    "expand": ("object_wrap", {"auto": "preserve", "never": "collapse"}),
    "proseWrap": ("prose_wrap", {}),
    "formatEmbeds": ("embedded", {True: "auto", False: "off"}),
    "whitespaceSensitivity": ("html_whitespace_sensitivity", {}),
}
_FIXED = {"trailingNewline": True, "operatorLinebreak": "after", "selfCloseVoidElements": "always"}
_NOT_STYLE = ("enabled", "includes", "include", "ignore", "useEditorconfig", "formatWithErrors")
_SECTION_DEFAULTS: dict[str, dict[str, Any]] = {
    "json": {"trailing_comma": "none"},
    "markdown": {"embedded": "off"},
}
_MOST_EXTENDED_FILES = 10

_File = tuple[str, dict[str, Any]]
_Test = Callable[[str], bool]


class Biome:
    """One project's files, each later one extending those before it."""

    def __init__(self, folder: Folder, name: str) -> None:
        self._folder = folder
        self._path = folder.join(name)
        self._files = _with_extended(folder, name, _MOST_EXTENDED_FILES)
        self._sources: dict[str, Source | None] = {}

    def source(self, section: str) -> Source | None:
        """`None` where Biome is only the linter."""
        if section not in self._sources:
            self._sources[section] = self._source(_TABLES.get(section, section))
        return self._sources[section]

    def _source(self, language: str) -> Source | None:
        places = [("formatter",), (language, "formatter")]
        blocks = [(f"{path} (Biome)", data, None) for path, data in self._files]
        tops = [(origin, data, place, test) for place in places for origin, data, test in blocks]
        overrides = [
            (f"{path} (override {number})", override, place, self._selector(path, override))
            for path, data in self._files
            for number, override in enumerate(
                tables(path, "overrides", data.get("overrides", [])), 1
            )
            for place in places
        ]
        layers, switches = [], []
        for origin, data, place, test in [*tops, *overrides]:
            values = table(data, *place) or {}
            layers.append(Layer(origin, biome_values(self._folder, self._path, values), test))
            if "enabled" in values:
                switches.append((test, values["enabled"] is not False))
        everywhere = [is_on for test, is_on in switches if test is None]
        if everywhere[-1:] == [False] and not any(test and is_on for test, is_on in switches):
            return None
        selectors = [
            self._selector(self._path, self._joined(key)) for key in ("files", "formatter")
        ]

        def excluder(file: str) -> str | None:
            is_on = [True, *(is_on for test, is_on in switches if not test or test(file))][-1]
            return None if is_on and all(selects(file) for selects in selectors) else self._path

        top = strings(self._path, "includes", self._joined("files").get("includes", []))
        defaults = DEFAULTS | _SECTION_DEFAULTS.get(language, {})
        return Source(
            "biome",
            self._path,
            layers,
            excluder,
            excludes_folder=lambda inner: _verdict(top, self._folder.relative(inner)) is False,
            defaults=[Layer(f"{self._path} (Biome's default)", defaults)],
            reads_editorconfig=self._joined("formatter").get("useEditorconfig") is True,
        )

    def _joined(self, key: str) -> dict[str, Any]:
        """A table as all the files make it: lists add up."""
        joined: dict[str, Any] = {}
        for _, data in self._files:
            for name, value in (table(data, key) or {}).items():
                adds_up = isinstance(value, list) and isinstance(joined.get(name), list)
                joined[name] = joined[name] + value if adds_up else value
        return joined

    def _selector(self, path: str, data: dict[str, Any]) -> _Test:
        includes = strings(path, "includes", data.get("includes", ["**"]))
        old_include, old_ignore = (
            Patterns(
                it if it.startswith(("./", "**/")) else f"**/{it}"
                for it in strings(path, key, data.get(key) or default)
            )
            for key, default in (("include", ["*"]), ("ignore", []))
        )

        def selects(file: str) -> bool:
            name = self._folder.relative(file)
            *folders, verdict = (_verdict(includes, step) for step in steps_to(name))
            is_selected = bool(verdict) and False not in folders
            return is_selected and old_include.covers(name) and not old_ignore.covers(name)

        return selects


def biome_settings(folder: Folder) -> Biome | None:
    name = next(filter(folder.has, FILES), None)
    return None if name is None else Biome(folder, name)


def _verdict(includes: list[str], path: str) -> bool | None:
    for pattern in reversed(includes):
        if glob_matches(pattern.lstrip("!").removeprefix("./"), path, PLAIN):
            return not pattern.startswith("!")
    return None


def _with_extended(folder: Folder, name: str, depth: int) -> list[_File]:
    path, data = folder.join(name), table(read_data(folder, name)) or {}
    files = []
    for request in strings(path, "extends", data.get("extends", [])) if depth else []:
        if (found := _extended(folder, request)) is None:
            raise Problem(path, f"`extends` names {request}, which is missing or not installed")
        files += _with_extended(*found, depth // 2)
    return [*files, (path, data)]


def _extended(folder: Folder, request: str) -> tuple[Folder, str] | None:
    if request == "//":
        places = [above.join(name) for above in list(folder.upward())[:0:-1] for name in FILES]
    else:
        places = [folder.join(request)]
        for above in folder.upward():
            places += _in_package(above, request)
    return next((folder.locate(place) for place in places if os.path.isfile(place)), None)


def _in_package(folder: Folder, request: str) -> list[str]:
    names = request.split("/")
    length = 2 if request.startswith("@") else 1
    package = folder.locate("/".join(["node_modules", *names[:length], "package.json"]))[0]
    inner = "/".join([".", *names[length:]])
    exported = (table(read_data(package, "package.json"), "exports") or {}).get(inner)
    return [package.join(name) for name in (str(exported), inner, f"{inner}.json", "biome.json")]


def biome_values(folder: Folder, path: str, data: dict[str, Any]) -> dict[str, Any]:
    values = {}
    for key, value in data.items():
        option, words = _OPTIONS.get(key, ("", {}))
        if value is None:
            continue
        if option in Options._fields and (key, value) != ("expand", "always"):
            ours = words.get(value, value) if isinstance(value, str | bool) else value
            if False in words.values() and not isinstance(ours, bool):
                wanted = " or ".join(f'"{word}"' for word in words)
                raise Problem(path, f"`{key}` must be {wanted}, not {value!r}")
            values[option] = checked(path, key, option, ours)
        elif key not in _NOT_STYLE and value != _FIXED.get(key, False):
            folder.folders.warn(path, f"Biome's `{key}` is not supported, and is ignored")
    return values
