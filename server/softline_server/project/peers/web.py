"""Choosing between Prettier, Biome and oxfmt."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from softline.languages import REGISTRY
from softline_server.project.folders import Folder
from softline_server.project.keys import Source
from softline_server.project.peers.oxfmt import oxfmt_settings
from softline_server.project.peers.prettier import prettier_settings

if TYPE_CHECKING:
    from softline_server.project.peers.biome import Biome

_BIOME_FILES = ("biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc")


class _Configured(NamedTuple):
    folder: Folder
    sources: list[Source]
    biome: Biome | None


def web_source(folder: Folder, language: str, file: str) -> Source | None:
    """The nearest settings. Of several in one folder, those of the tool that is run on the file."""
    above: Folder | None = folder
    while above and (found := above.fact(_nearest)):
        biome = found.biome and found.biome.source(REGISTRY[language].section)
        sources = [*found.sources, biome] if biome else found.sources
        if len(sources) > 1:
            from softline_server.project.usage.coverage import runs_around

            used = {run.tool for run in folder.fact(runs_around) if run.covers(file)}
            return next((source for source in sources if source.tool in used), sources[0])
        if sources:
            return sources[0]
        above = found.folder.parent
    return None


def _nearest(folder: Folder) -> _Configured | None:
    sources = [source for find in (prettier_settings, oxfmt_settings) if (source := find(folder))]
    biome = None
    if any(map(folder.has, _BIOME_FILES)):
        from softline_server.project.peers.biome import biome_settings

        biome = biome_settings(folder)
    if sources or biome:
        return _Configured(folder, sources, biome)
    return folder.parent.fact(_nearest) if folder.parent else None
