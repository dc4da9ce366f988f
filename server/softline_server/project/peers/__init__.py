"""The settings that a project already has for other formatters."""

from __future__ import annotations

from softline_server.project.folders import Folder
from softline_server.project.keys import Layer, Source


def peer_source(folder: Folder, peer: str) -> Source | None:
    """The nearest settings of the formatter that a language's style comes from."""
    if peer == "python":
        return folder.fact(_python_source)
    if peer == "taplo":
        from softline_server.project.peers.taplo import taplo_settings

        return folder.nearest(taplo_settings)
    from softline_server.project.peers.prettier import prettier_settings

    return folder.nearest(prettier_settings)


def peer_layers(folder: Folder, peer: str, file: str) -> list[Layer]:
    """The later the stronger."""
    layers: list[Layer] = []
    source = peer_source(folder, peer)
    if peer == "prettier":
        from softline_server.project.peers.editorconfig import editorconfig_layers

        layers += editorconfig_layers(folder, file)
    elif peer == "python":
        from softline_server.project.peers.black import required_python

        # Black looks for it only where its settings are, or else at the repository's top.
        for above in folder.upward():
            if above.is_repository or (source and source.path == above.join("pyproject.toml")):
                layers += filter(None, [above.fact(required_python)])
                break
    return layers + (source.layers if source else [])


def _python_source(folder: Folder) -> Source | None:
    from softline_server.project.peers.black import black_settings
    from softline_server.project.peers.ruff import ruff_settings

    linter = None
    for above in folder.upward():
        if black := above.fact(black_settings):
            return black
        if linter is None and (ruff := above.fact(ruff_settings)):
            if ruff.formats:
                return ruff.source
            linter = ruff.source
    return linter
