"""`.prettierrc` in its data forms."""

from __future__ import annotations

import os
from typing import Any

from softline_server.project.data_files import read_data, strings, table, tables
from softline_server.project.folders import Folder
from softline_server.project.globs import Patterns
from softline_server.project.keys import Layer, Source, checked, switch
from softline_server.project.problem import Problem

_MANIFESTS = ("package.json", "package.yaml")
_DATA_SUFFIXES = (".json", ".yaml", ".yml", ".json5", ".toml")
_DATA_FILES = [".prettierrc" + suffix for suffix in ("", *_DATA_SUFFIXES)]
_PROGRAMS = [
    f"{stem}.{suffix}"
    for stem in (".prettierrc", "prettier.config")
    for suffix in ("js", "ts", "mjs", "mts", "cjs", "cts")
]
_NOT_RUN = (
    "is a program, and Softline never runs one, so its settings are ignored. Write the same "
    "options as JSON in .prettierrc.json, or in softline.toml"
)
_SAME_VALUES = {
    "printWidth": "line_width",
    "tabWidth": "indent_width",
    "useTabs": "use_tabs",
    "semi": "semicolons",
    "quoteProps": "quote_props",
    "trailingComma": "trailing_comma",
    "bracketSpacing": "bracket_spacing",
    "bracketSameLine": "bracket_same_line",
    "jsxBracketSameLine": "bracket_same_line",
    "arrowParens": "arrow_parens",
    "objectWrap": "object_wrap",
    "singleAttributePerLine": "single_attribute_per_line",
    "endOfLine": "end_of_line",
    "proseWrap": "prose_wrap",
    "embeddedLanguageFormatting": "embedded",
}
_QUOTES = {"singleQuote": "quotes", "jsxSingleQuote": "jsx_quotes"}
_PARSERS = ("json", "jsonc", "json-stringify", "yaml", "markdown", "css")
# These touch no language of ours.
_HARMLESS = ("$schema", "overrides", "htmlWhitespaceSensitivity", "vueIndentScriptAndStyle")


def prettier_settings(folder: Folder) -> Source | None:
    for name in _MANIFESTS:
        manifest = table(read_data(folder, name, "prettier")) or {}
        if manifest.get("prettier"):
            return _source(folder, folder.join(name), manifest["prettier"])
    for name in _DATA_FILES:
        if folder.has(name):
            return _source(folder, folder.join(name), read_data(folder, name) or {})
    for name in _PROGRAMS:
        if folder.has(name):
            folder.folders.warn(folder.join(name), f"this file {_NOT_RUN}")
            return Source(folder.join(name), [])
    return None


def _source(folder: Folder, path: str, data: object) -> Source:
    if isinstance(data, str):
        if not (data.endswith(_DATA_SUFFIXES) and folder.has(data)):
            folder.folders.warn(path, f"the shared configuration `{data}` {_NOT_RUN}")
            return Source(path, [])
        path, data = os.path.normpath(folder.join(data)), read_data(folder, data)
    if not isinstance(data, dict):
        raise Problem(path, "Prettier's settings must be a table of options")
    layers = [Layer(path, _values(folder, path, data))]
    for number, override in enumerate(tables(path, "overrides", data.get("overrides", [])), 1):
        layers.append(_override(folder, path, number, override))
    return Source(path, layers)


def _override(folder: Folder, path: str, number: int, data: dict[str, Any]) -> Layer:
    files = Patterns(strings(path, "files", data.get("files", [])))
    spared = Patterns(strings(path, "excludeFiles", data.get("excludeFiles", [])))

    def applies(file: str) -> bool:
        name = folder.relative(file)
        return bool(files.verdict(name, False) and not spared.verdict(name, False))

    values = _values(folder, path, table(data, "options") or {})
    return Layer(f"{path} (override {number})", values, applies)


def _values(folder: Folder, path: str, data: dict[str, Any]) -> dict[str, Any]:
    values = {}
    for key, value in data.items():
        if key in _SAME_VALUES:
            values[_SAME_VALUES[key]] = checked(path, key, _SAME_VALUES[key], value)
        elif key in _QUOTES:
            values[_QUOTES[key]] = "single" if switch(path, key, value) else "double"
        elif key == "parser" and value in _PARSERS:
            values["language"] = value
        elif value and key not in _HARMLESS:
            folder.folders.warn(path, f"Prettier's `{key}` is not supported, and is ignored")
    return values
