"""`.oxfmtrc.json`: Prettier's options, with another width and ignore patterns of its own."""

from __future__ import annotations

from softline_server.project.data_files import read_data, strings, table
from softline_server.project.folders import Folder
from softline_server.project.globs import GIT, Patterns
from softline_server.project.keys import Layer, Source
from softline_server.project.peers.prettier import prettier_source_at

FILES = (".oxfmtrc.json", ".oxfmtrc.jsonc", "oxfmt.config.ts", "oxfmt.config.mts", ".oxfmtrc")
DEFAULTS = {"line_width": 100}


def oxfmt_settings(folder: Folder) -> Source | None:
    name = next(filter(folder.has, FILES), None)
    if name is None:
        return None
    source = prettier_source_at(folder, name, "oxfmt")
    data = {} if source.unreadable else table(read_data(folder, name)) or {}
    ignored = Patterns(strings(source.path, "ignorePatterns", data.get("ignorePatterns", [])), GIT)
    return source._replace(
        defaults=[Layer(f"{source.path} (oxfmt's default)", DEFAULTS)],
        excluder=lambda file: source.path if ignored.covers(folder.relative(file)) else None,
    )
