"""One way in which a project runs a formatter."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from softline_server.project.folders import Folder

HOOK_FILES = (".pre-commit-config.yaml", ".pre-commit-config.yml", "prek.toml")


class Run(NamedTuple):
    tool: str
    origin: str
    """The file that holds the command, and the place in it."""
    folder: Folder
    """Where the command runs."""
    covers: Callable[[str], bool]
    """Whether it is given a file, whatever the tool's settings then make of it."""
    flags: tuple[tuple[str, str], ...] = ()
    """Each long flag, without its dashes, and its value or `""`."""
    is_presumed: bool = False
    """No command was found, but the tool's settings were."""
