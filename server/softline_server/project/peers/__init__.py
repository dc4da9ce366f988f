"""The settings that a project already has for other formatters."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from softline.languages import REGISTRY
from softline_server.project.folders import Folder
from softline_server.project.ignores import PRETTIERIGNORE
from softline_server.project.keys import Layer, Source
from softline_server.project.problem import Problem

StyleOf = Callable[[Folder, str, str], str | None]
"""The `python-style` that our own settings give a file, by its folder, path and section."""


def peer_source(folder: Folder, language: str, file: str, style_of: StyleOf) -> Source | None:
    """The nearest settings of the formatter that a language's style comes from."""
    registration = REGISTRY[language]
    if registration.peer == "python":
        from softline_server.project.peers.python import python_source

        return python_source(folder, file, style_of(folder, file, registration.section))
    if registration.peer == "taplo":
        from softline_server.project.peers.taplo import taplo_settings

        return folder.nearest(taplo_settings)
    from softline_server.project.peers.web import web_source

    return web_source(folder, language, file)


def peer_layers(folder: Folder, language: str, file: str, source: Source | None) -> list[Layer]:
    """The later the stronger."""
    defaults, layers = (source.defaults, source.layers) if source else ((), [])
    if REGISTRY[language].peer != "prettier" or (source and not source.reads_editorconfig):
        return [*defaults, *layers]
    from softline_server.project.peers.editorconfig import editorconfig_layers

    return [*defaults, *editorconfig_layers(folder, file), *layers]


def peer_excluder(folder: Folder, language: str, file: str, style_of: StyleOf) -> str | None:
    if REGISTRY[language].peer == "prettier" and (found := PRETTIERIGNORE.excluder(folder, file)):
        return found
    source = peer_source(folder, language, file, style_of)
    return source.excluder(file) if source and source.excluder else None


# One language for each peer that can be told to format files of other names.
_CLAIMANTS = [
    next(name for name, it in REGISTRY.items() if it.peer == peer)
    for peer in ("python", "prettier")
]


def claimed_language(folder: Folder, file: str, style_of: StyleOf) -> str | None:
    for language in _CLAIMANTS:
        with suppress(Problem):  # The files that those settings do govern will tell of it.
            source = peer_source(folder, language, file, style_of)
            if source and source.claims and (claimed := source.claims(file)):
                return claimed
    return None
