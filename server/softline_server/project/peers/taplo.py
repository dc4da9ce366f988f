"""`taplo.toml`."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from softline_server.project.data_files import read_data, strings, table, tables
from softline_server.project.folders import Folder
from softline_server.project.globs import Patterns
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
    for name in (".taplo.toml", "taplo.toml"):
        if (data := table(read_data(folder, name))) is not None:
            break
    else:
        return None
    path = folder.join(name)
    layers = [Layer(path, _values(folder, path, data))]
    for number, rule in enumerate(tables(path, "rule", data.get("rule", [])), 1):
        if "keys" not in rule:
            values = _values(folder, path, rule)
            layers.append(Layer(f"{path} (rule {number})", values, _selects(folder, path, rule)))
        elif "formatting" in rule:
            folder.folders.warn(path, "Taplo's rules for `keys` are not supported, and are ignored")
    selects = _selects(folder, path, data)
    return Source(path, layers, lambda file: not selects(file))


def _selects(folder: Folder, path: str, data: dict[str, Any]) -> Callable[[str], bool]:
    include = Patterns(strings(path, "include", data.get("include", ["*"])))
    exclude = Patterns(strings(path, "exclude", data.get("exclude", [])))
    return lambda file: include.covers(name := folder.relative(file)) and not exclude.covers(name)


def _values(folder: Folder, path: str, data: dict[str, Any]) -> dict[str, Any]:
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
