"""Choosing between Ruff and Black."""

from __future__ import annotations

import re
from typing import NamedTuple

from softline_server.project.data_files import tool_table
from softline_server.project.folders import Folder
from softline_server.project.keys import Layer, Source
from softline_server.project.peers.black import black_source, required_python
from softline_server.project.peers.ruff import ruff_files, ruff_source
from softline_server.project.usage.run import HOOK_FILES

# Loading a YAML parser would take longer than formatting a small file.
_HOOK = (
    r"""(?m)^[^#\n]*?\b(?:id["']?\s*[:=]\s*["']?(ruff(?=-format)|black(?=-jupyter|(?![\w-])))"""
    r"""|entry["']?\s*[:=][^#\n]*?(?<![\w=-])(?<!profile )(ruff(?= format)|black(?![\w.-])))"""
)


class _Choice(NamedTuple):
    tool: str
    evidence: str


def python_source(folder: Folder, file: str, style: str | None) -> Source | None:
    """The settings of the tool that `style` names, or else of the one that the project uses."""
    if style:
        return folder.fact(ruff_source if style == "ruff" else black_source)
    hooks = folder.nearest(_hooks) or []
    if len(hooks) < 2:
        return folder.fact(_chosen_source)
    from softline_server.project.usage.hooks import hook_runs

    runs = folder.locate(hooks[0].evidence)[0].fact(hook_runs)
    tools = (run.tool for run in runs if run.covers(file) and run.tool in ("ruff", "black"))
    return _source(folder, _hook_choice(next(tools, hooks[0].tool), hooks[0].evidence))


def _chosen_source(folder: Folder) -> Source | None:
    hooks = folder.nearest(_hooks)
    choice = _hook_choice(*hooks[0]) if hooks else _choice_by_settings(folder)
    if choice:
        return _source(folder, choice)
    target = folder.top.fact(required_python) if folder.top.is_repository else None
    return Source("", target.origin, [target]) if target else None


def _source(folder: Folder, choice: _Choice) -> Source:
    source = folder.fact(ruff_source if choice.tool == "ruff" else black_source)
    style = Layer(choice.evidence, {"python_style": choice.tool})
    return source._replace(layers=[style, *source.layers])


def _hook_choice(tool: str, path: str) -> _Choice:
    return _Choice(tool, f"{path} (its {tool} hook)")


def _hooks(folder: Folder) -> list[_Choice] | None:
    for name in HOOK_FILES:
        content = folder.read(name) or ""
        if "black" in content or "ruff" in content:
            tools = dict.fromkeys("".join(groups) for groups in re.findall(_HOOK, content))
            return [_Choice(tool, folder.join(name)) for tool in tools] or None
    return None


def _choice_by_settings(folder: Folder) -> _Choice | None:
    """Without a `format` table, Ruff may be just the project's linter."""
    ruff = [file for above in folder.upward() for file in reversed(above.fact(ruff_files))]
    for file in ruff:
        if "format" in file.data:
            return _Choice("ruff", f"{file.path} (Ruff's format table)")
    for above in folder.upward():
        if above.fact(_has_black_table):
            return _Choice("black", f"{above.join('pyproject.toml')} (tool.black)")
    return (
        _Choice("ruff", f"{ruff[0].path} (Ruff's settings, and none for Black)") if ruff else None
    )


def _has_black_table(folder: Folder) -> bool:
    return tool_table(folder, "black") is not None
