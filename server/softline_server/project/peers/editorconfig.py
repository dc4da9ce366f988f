"""`.editorconfig`, read as Prettier reads it."""

from __future__ import annotations

import os
from collections.abc import Iterator

from softline_server.project.folders import Folder
from softline_server.project.keys import Layer
from softline_server.project.problem import Problem

_NAME = ".editorconfig"
_NO_LIMIT = 1_000_000


def editorconfig_layers(folder: Folder, file: str) -> list[Layer]:
    """Values that are not understood are ignored, as the format asks."""
    found: dict[str, tuple[str, str]] = {}
    for above in folder.fact(_homes):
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
        found = {key: (value.lower(), path) for key, value in parser.options.items()} | found
        if parser.root_file:
            break
    words = {key: word for key, (word, _) in found.items()}
    return [Layer(found[key][1], {option: value}) for key, option, value in _values(words)]


def _homes(folder: Folder) -> list[Folder]:
    """Reading them here lets the server see when they change."""
    return [above for above in folder.upward() if above.read(_NAME)]


def _values(found: dict[str, str]) -> Iterator[tuple[str, str, object]]:
    """Each option that the keys decide, with the key that does."""
    style = found.get("indent_style")
    if style in ("tab", "space"):
        yield "indent_style", "use_tabs", style == "tab"
    elif found.get("indent_size") == "tab" and "tab_width" not in found:
        yield "indent_size", "use_tabs", True
    # The later wins: `indent_size` does only where the style is said to be spaces.
    for key in ("tab_width", "indent_size") if style == "space" else ("indent_size", "tab_width"):
        if (size := found.get(key, "")).isdecimal() and 0 < int(size) <= 64:
            yield key, "indent_width", int(size)
    length = found.get("max_line_length", "")
    if length == "off" or (length.isdecimal() and int(length)):
        yield "max_line_length", "line_width", _NO_LIMIT if length == "off" else int(length)
    if found.get("end_of_line") in ("lf", "crlf", "cr"):
        yield "end_of_line", "end_of_line", found["end_of_line"]
    if found.get("quote_type") in ("single", "double"):
        yield "quote_type", "quotes", found["quote_type"]
