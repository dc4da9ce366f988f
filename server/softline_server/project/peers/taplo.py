"""`taplo.toml`."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from softline_server.project.data_files import read_data, strings, table, tables
from softline_server.project.folders import Folder
from softline_server.project.globs import GLOBSET, PLAIN, Dialect, glob_matches
from softline_server.project.keys import Layer, Source, checked, switch

# Options that Softline has no setting for are still honoured at these, their default values.
_FIXED = {
    "align_comments": True,
    "allowed_blank_lines": 2,
    "array_auto_collapse": True,
    "array_auto_expand": True,
    "array_trailing_comma": True,
    "compact_arrays": True,
    "inline_table_expand": True,
    "trailing_newline": True,
}


def taplo_settings(folder: Folder) -> Source | None:
    name = next(filter(folder.has, (".taplo.toml", "taplo.toml")), None)
    return None if name is None else taplo_source_at(folder, name)


def taplo_source_at(folder: Folder, name: str) -> Source:
    path, data = folder.join(name), table(read_data(folder, name)) or {}
    layers = [Layer(path, taplo_values(folder, path, data))]
    for number, rule in enumerate(tables(path, "rule", data.get("rule", [])), 1):
        if "keys" not in rule:
            values, selects = (
                taplo_values(folder, path, rule),
                _selects(folder, path, rule, GLOBSET),
            )
            layers.append(Layer(f"{path} (rule {number})", values, selects))
        elif "formatting" in rule:
            folder.folders.warn(path, "Taplo's rules for `keys` are not supported, and are ignored")
    # The top `include` is a search, in which `*` stays in one folder; elsewhere it crosses them.
    is_found = _selects(folder, path, data, PLAIN)
    is_spared = _selects(folder, path, {"exclude": data.get("exclude", [])}, PLAIN)
    return Source(
        "taplo",
        path,
        layers,
        lambda file: None if is_found(file) else path,
        excludes_folder=lambda inner: not is_spared(f"{inner}/"),  # As `vendor/*` does.
    )


def _selects(
    folder: Folder, path: str, data: dict[str, Any], dialect: Dialect
) -> Callable[[str], bool]:
    include = [it.removeprefix("./") for it in strings(path, "include", data.get("include", "**"))]
    exclude = strings(path, "exclude", data.get("exclude", []))

    def selects(file: str) -> bool:
        name = folder.relative(file)
        is_included = any(glob_matches(pattern, name, dialect) for pattern in include)
        return is_included and not any(glob_matches(pattern, name, GLOBSET) for pattern in exclude)

    return selects


def taplo_values(folder: Folder, path: str, data: dict[str, Any]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for key, value in (table(data, "formatting") or {}).items():
        if key == "column_width":
            values["line_width"] = checked(path, key, "line_width", value)
        elif key == "indent_string" and value == "\t":
            values["use_tabs"] = True
        elif key == "indent_string" and isinstance(value, str) and set(value) == {" "}:
            values["indent_width"] = checked(path, key, "indent_width", len(value))
        elif key == "crlf":
            values["end_of_line"] = "crlf" if switch(path, key, value) else "lf"
        elif value != _FIXED.get(key, False):
            folder.folders.warn(path, f"Taplo's `{key}` is not supported, and is ignored")
    return values
