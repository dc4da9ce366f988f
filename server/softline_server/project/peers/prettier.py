"""Prettier's settings, in every form that is plain data."""

from __future__ import annotations

import os
import re
from typing import Any

from softline import Options
from softline.languages import language_named
from softline_server.project.data_files import SCRIPT_SUFFIXES, read_data, strings, table, tables
from softline_server.project.folders import Folder
from softline_server.project.globs import micromatches
from softline_server.project.keys import Layer, Source, checked, switch
from softline_server.project.problem import NotData, Problem
from softline_server.project.settings import Policy

_MANIFESTS = ("package.json", "package.yaml")
_FILES = [
    *(f".prettierrc{suffix}" for suffix in ("", ".json", ".yaml", ".yml", ".json5")),
    *(stem + suffix for suffix in SCRIPT_SUFFIXES for stem in (".prettierrc", "prettier.config")),
    ".prettierrc.toml",
]
_REMEDY = (
    ", and Softline never runs a configuration. Write the same options as JSON in "
    ".prettierrc.json, or in softline.toml"
)
_MOST_REDIRECTIONS = 5
# Ours have the same names, in snake case.
_SAME = """useTabs quoteProps trailingComma bracketSpacing bracketSameLine arrowParens objectWrap
    singleAttributePerLine endOfLine proseWrap htmlWhitespaceSensitivity vueIndentScriptAndStyle
    experimentalOperatorPosition experimentalTernaries requirePragma insertPragma
    checkIgnorePragma"""
_RENAMED = {
    "printWidth": "line_width",
    "tabWidth": "indent_width",
    "semi": "semicolons",
    "jsxBracketSameLine": "bracket_same_line",
    "embeddedLanguageFormatting": "embedded",
}
_QUOTES = {"singleQuote": "quotes", "jsxSingleQuote": "jsx_quotes"}
_SCRIPT_PARSERS = ("babel", "babel-ts", "typescript", "acorn", "espree", "meriyah")
_DEFAULTS = {
    "experimentalOperatorPosition": "end",
    "insertFinalNewline": True,
}
_HARMLESS = ("$schema", "overrides", "ignorePatterns", "filepath")
_LARGEST_WIDTH = 1_000_000


def prettier_settings(folder: Folder) -> Source | None:
    for name in _MANIFESTS:
        manifest = table(read_data(folder, name, '"prettier"', "prettier:")) or {}
        if manifest.get("prettier"):
            return prettier_source_at(folder, name)
    return next((prettier_source_at(folder, name) for name in _FILES if folder.has(name)), None)


def prettier_source_at(folder: Folder, name: str, tool: str = "prettier") -> Source:
    try:
        path, data = _followed(folder, name)
    except NotData as error:
        problem = Problem(error.path, error.cause + _REMEDY, error.line, error.column)
        return Source(tool, folder.join(name), [], unreadable=problem)
    if not isinstance(data, dict):
        raise Problem(path, "these settings must be a table of options")
    layers = [Layer(path, prettier_values(folder, path, data))]
    for number, override in enumerate(tables(path, "overrides", data.get("overrides", [])), 1):
        layers.append(_override(folder, path, number, override))
    with_parser = [layer for layer in reversed(layers) if "language" in layer.values]

    def parser_layer(file: str) -> Layer | None:
        return next((it for it in with_parser if not it.applies or it.applies(file)), None)

    def excluder(file: str) -> str | None:
        layer = parser_layer(file)
        lacks_parser = layer is not None and layer.values["language"] is None
        return f"{path}, which gives it a parser that Softline lacks" if lacks_parser else None

    def claims(file: str) -> str | None:
        layer = parser_layer(file)
        return layer.values["language"] if layer and layer.applies else None

    return Source(tool, folder.join(name), layers, excluder, claims=claims if with_parser else None)


def _followed(folder: Folder, name: str) -> tuple[str, object]:
    """The settings may be just the name of another file, or of a package."""
    for _ in range(_MOST_REDIRECTIONS):
        data = read_data(folder, name) or {}
        if name in _MANIFESTS and isinstance(data, dict):
            data = data.get("prettier", {})
        if not isinstance(data, str):
            break
        if (found := _resolved(folder, data)) is None:
            cause = f"the shared configuration `{data}` is not installed as plain data"
            raise NotData(folder.join(name), cause)
        folder, name = found
    return folder.join(name), data


def _resolved(folder: Folder, request: str) -> tuple[Folder, str] | None:
    places = [request]
    if not request.startswith("."):
        places += [above.join(f"node_modules/{request}") for above in folder.upward()]
    for place in places:
        package = folder.locate(f"{place}/package.json")[0]
        manifest = table(read_data(package, "package.json")) or {}
        entry = manifest.get("exports") or manifest.get("main") or "index"
        while isinstance(entry, dict):
            entry = next(
                (entry[it] for it in (".", "import", "default", "require") if it in entry), ""
            )
        for stem in (place, f"{place}/{entry}"):
            for suffix in ("", ".js", ".json"):
                home, name = folder.locate(stem + suffix)
                if home.has(name) and os.path.isfile(home.join(name)):
                    return home, name
    return None


def _override(folder: Folder, path: str, number: int, data: dict[str, Any]) -> Layer:
    files = strings(path, "files", data.get("files", []))
    spared = strings(path, "excludeFiles", data.get("excludeFiles", []))

    def applies(file: str) -> bool:
        name = folder.relative(file)
        return micromatches(files, name) and not micromatches(spared, name)

    values = prettier_values(folder, path, table(data, "options") or {})
    return Layer(f"{path} (override {number})", values, applies)


def prettier_values(folder: Folder, path: str, data: dict[str, Any]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for key, value in data.items():
        option = _RENAMED.get(key) or re.sub("([A-Z])", r"_\1", str(key)).lower()
        if option == "embedded" and value is False:  # YAML 1.1 reads `off` so.
            value = "off"
        elif option == "line_width" and isinstance(value, int | float) and value > _LARGEST_WIDTH:
            value = _LARGEST_WIDTH
        elif isinstance(value, float) and value.is_integer():  # JavaScript has one kind of number.
            value = int(value)
        if value is None or (key == "parser" and value in _SCRIPT_PARSERS):
            continue
        if key in _QUOTES:
            values[_QUOTES[key]] = "single" if switch(path, key, value) else "double"
        elif key == "parser":
            values["language"] = language_named(str(value))
        elif key in _RENAMED or (
            key in _SAME.split() and option in (*Options._fields, *Policy._fields)
        ):
            values[option] = checked(path, key, option, value)
        elif value and key not in _HARMLESS and value != _DEFAULTS.get(key):
            tool = "oxfmt" if "oxfmt" in os.path.basename(path) else "Prettier"
            folder.folders.warn(path, f"{tool}'s `{key}` is not supported, and is ignored")
    return values
