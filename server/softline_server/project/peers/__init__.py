"""The settings that a project already has for other formatters."""

from __future__ import annotations

from softline.languages import REGISTRY
from softline_server.project.folders import Folder
from softline_server.project.keys import Layer, Source


def peer_source(folder: Folder, language: str, file: str, style: str | None) -> Source | None:
    """The nearest settings of the formatter that a language's style comes from.

    `style` is the `python-style` that our own settings give the file.
    """
    registration = REGISTRY[language]
    if registration.peer == "python":
        from softline_server.project.peers.python import python_source

        return python_source(folder, file, style)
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
