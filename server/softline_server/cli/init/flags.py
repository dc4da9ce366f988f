"""The style that a formatter is given on its command line, as our options."""

from __future__ import annotations

import re
import tomllib
from typing import Any

from softline_server.project.keys import Source
from softline_server.project.peers import biome, black, oxfmt, prettier, ruff, taplo
from softline_server.project.problem import Problem
from softline_server.project.usage.run import Run

_READERS = {
    "black": black.black_source_at,
    "ruff": ruff.ruff_source_at,
    "prettier": prettier.prettier_source_at,
    "oxfmt": prettier.prettier_source_at,
    "taplo": taplo.taplo_source_at,
}
_DEFAULTS: dict[str, dict[str, Any]] = {"biome": biome.DEFAULTS, "oxfmt": oxfmt.DEFAULTS}
_BLACK_STYLE = """line-length skip-string-normalization skip-magic-trailing-comma preview
    unstable skip-source-first-line"""
_PRETTIER_STYLE = """print-width tab-width use-tabs semi single-quote jsx-single-quote quote-props
    trailing-comma bracket-spacing bracket-same-line arrow-parens object-wrap prose-wrap plugin
    single-attribute-per-line end-of-line embedded-language-formatting html-whitespace-sensitivity
    vue-indent-script-and-style experimental-ternaries"""
_BIOME_STYLE = "indent-style indent-width line-width line-ending quote-style semicolons"


def options_of(run: Run, file: str, source: Source | None) -> dict[str, Any]:
    """What the run says beyond the settings, `source`, that are found without it."""
    values: dict[str, Any] = {}
    if run.tool in ("black", "ruff"):
        values["python_style"] = run.tool
    elif not source or source.tool != run.tool:
        values |= _DEFAULTS.get(run.tool, {})
    for name, value in run.flags:
        if name == "config" and "=" not in value and run.tool in _READERS:
            values |= _from_file(run, value, file, source)
    return values | _from_flags(run)


def _from_file(run: Run, name: str, file: str, found: Source | None) -> dict[str, Any]:
    folder, name = run.folder.locate(name)
    if not folder.has(name) or (found and found.path == folder.join(name)):
        return {}
    source = _READERS[run.tool](folder, name)
    if source.unreadable:
        raise source.unreadable
    layers = [layer for layer in source.layers if not layer.applies or layer.applies(file)]
    return {option: value for layer in layers for option, value in layer.values.items()}


def _from_flags(run: Run) -> dict[str, Any]:
    folder, origin = run.folder, run.origin
    given = {name: _typed(value) for name, value in run.flags}
    given |= {name[3:]: False for name in given if name.startswith("no-")}
    targets = {"target-version": [value for name, value in run.flags if name == "target-version"]}
    if run.tool == "black":
        return black.black_values(folder, origin, _among(given, _BLACK_STYLE) | targets)
    if run.tool == "ruff":
        values: dict[str, Any] = {}
        for name, value in run.flags:
            if name == "config" and "=" in value:
                values |= ruff.ruff_values(folder, origin, _toml(origin, value))
        return values | ruff.ruff_values(folder, origin, _among(given, "line-length") | targets)
    if run.tool == "taplo":
        pairs = (value.partition("=") for name, value in run.flags if name == "option")
        formatting = {key: _typed(value) for key, _, value in pairs}
        return taplo.taplo_values(folder, origin, {"formatting": formatting})
    if run.tool == "biome":
        return biome.biome_values(folder, origin, _in_camel_case(_among(given, _BIOME_STYLE)))
    return prettier.prettier_values(folder, origin, _in_camel_case(_among(given, _PRETTIER_STYLE)))


def _typed(value: str) -> object:
    return (
        int(value)
        if value.isdecimal()
        else {"": True, "true": True, "false": False}.get(value, value)
    )


def _among(given: dict[str, Any], names: str) -> dict[str, Any]:
    return {name: value for name, value in given.items() if name in names.split()}


def _in_camel_case(given: dict[str, Any]) -> dict[str, Any]:
    return {re.sub("-(.)", lambda it: it[1].upper(), name): value for name, value in given.items()}


def _toml(origin: str, text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        raise Problem(origin, f"`--config {text}` is not valid TOML") from None
