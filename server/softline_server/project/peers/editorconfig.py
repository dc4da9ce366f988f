"""`.editorconfig`, read as Prettier reads it."""

from __future__ import annotations

import os
from typing import Any

from softline_server.project.folders import Folder
from softline_server.project.keys import Layer
from softline_server.project.problem import Problem

_NAME = ".editorconfig"
_NO_LIMIT = 1_000_000


def editorconfig_layers(folder: Folder, file: str) -> list[Layer]:
    """The later the stronger. Values that are not understood are ignored, as the format asks."""
    layers: list[Layer] = []
    for above in folder.upward():
        if above.fact(_has_editorconfig):
            from editorconfig.exceptions import ParsingError
            from editorconfig.ini import EditorConfigParser

            path = above.join(_NAME)
            parser = EditorConfigParser(file.replace(os.sep, "/"))
            try:
                parser.read(path)
            except ParsingError as error:
                folder.folders.warn(path, f"line {error.errors[0][0]} is not understood")
            except UnicodeDecodeError:
                raise Problem(path, "not valid UTF-8") from None
            layers.insert(0, Layer(path, _values(parser.options)))
            if parser.root_file:
                break
    return layers


def _has_editorconfig(folder: Folder) -> bool:
    return folder.has(_NAME)


def _values(found: dict[str, str]) -> dict[str, Any]:
    found = {key: value.lower() for key, value in found.items()}
    values: dict[str, Any] = {}
    if style := found.get("indent_style"):
        values["use_tabs"] = style == "tab"
    sizes = [found.get("indent_size", ""), found.get("tab_width", "")]
    for size in sizes if style == "tab" else reversed(sizes):
        if size.isdecimal() and 0 < int(size) <= 64:
            values["indent_width"] = int(size)
    length = found.get("max_line_length", "")
    if length == "off" or (length.isdecimal() and int(length)):
        values["line_width"] = _NO_LIMIT if length == "off" else int(length)
    if found.get("end_of_line") in ("lf", "crlf", "cr"):
        values["end_of_line"] = found["end_of_line"]
    return values
