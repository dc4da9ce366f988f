"""File names in output, where they must stay plain text whatever they hold."""

from __future__ import annotations

import os

_ESCAPES = {"\n": "\\n", "\t": "\\t", "\r": "\\r", '"': '\\"', "\\": "\\\\"}


def relative(path: str) -> str:
    """From the working folder if it lies below that, with `/` between its names."""
    here = os.path.join(os.getcwd(), "")
    return path.removeprefix(here).replace(os.sep, "/")


def quoted(name: str) -> str:
    """As git writes a name: in C's quotes if it holds anything unprintable."""
    if name.isprintable() and '"' not in name and "\\" not in name:
        return name
    return '"' + "".join(map(_escaped, name)) + '"'


def _escaped(character: str) -> str:
    if character in _ESCAPES or character.isprintable():
        return _ESCAPES.get(character, character)
    return "".join(f"\\{byte:03o}" for byte in os.fsencode(character))


def shown(path: str) -> str:
    """For the start of a line, where CI would take `::` for a command."""
    name = relative(path)
    return quoted("./" + name if name.lstrip().startswith("::") else name)
