"""Whether the team's own formatter covers a file."""

from __future__ import annotations

import os
import re

from softline.languages import REGISTRY
from softline_server.project.folders import Folder
from softline_server.project.keys import Source
from softline_server.project.usage.hooks import hook_runs
from softline_server.project.usage.run import Run
from softline_server.project.usage.scripts import script_runs

TOOLS = {
    "python": ("ruff", "black"),
    "prettier": ("prettier", "oxfmt", "biome"),
    "taplo": ("taplo",),
}
_REQUIREMENTS = """pyproject.toml setup.cfg setup.py tox.ini Pipfile requirements.txt
    requirements-dev.txt requirements_dev.txt dev-requirements.txt"""


def runs_around(folder: Folder) -> list[Run]:
    """The commands that a folder, and those above it, hold. Hooks come before scripts."""
    above = folder.parent.fact(runs_around) if folder.parent else []
    return [*folder.fact(hook_runs), *script_runs(folder), *above]


def covering_run(folder: Folder, file: str, language: str, source: Source | None) -> Run | None:
    """A command that formats the file. Settings that no command goes with stand for one."""
    tools = TOOLS[REGISTRY[language].peer]
    runs = [run for run in folder.fact(runs_around) if run.tool in tools]
    if source and source.tool and not runs:
        home = folder.locate(source.path)[0] if os.path.isabs(source.path) else folder.top
        runs = [Run(source.tool, source.path, home, home.holds, is_presumed=True)]
    for run in runs:
        is_found = not (source and source.tool == run.tool and source.finds) or source.finds(file)
        if is_found and run.covers(file) and _can_format(run, language):
            return run
    return None


def _can_format(run: Run, language: str) -> bool:
    if not REGISTRY[language].is_opt_in:
        return True
    if run.tool == "black":  # It passes over notebooks unless it is installed with an extra.
        return ("jupyter", "") in run.flags or run.folder.nearest(_installs_jupyter) is not None
    return run.tool != "biome"  # Its support for these is partial, and not in Prettier's style.


def _installs_jupyter(folder: Folder) -> bool | None:
    contents = (folder.read(name) or "" for name in _REQUIREMENTS.split())
    return any(re.search(r"\bblack(?:\[| *= *\{)[^\n\]]*jupyter", it) for it in contents) or None
