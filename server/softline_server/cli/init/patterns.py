"""Few patterns that match some files and none of some others."""

from __future__ import annotations

import posixpath
import re
from collections import Counter
from collections.abc import Collection

from softline_server.project.globs import steps_to


def patterns_for(wanted: Collection[str], others: Collection[str]) -> list[str]:
    """Both are paths from the project's top, with `/` between their names."""
    taken = {pattern for path in others for pattern in _candidates(path)}
    uses = Counter(pattern for path in wanted for pattern in _candidates(path))
    chosen = set()
    for path in wanted:
        free = [pattern for pattern in _candidates(path) if pattern not in taken]
        best = max(free, key=uses.__getitem__)
        chosen.add(best if uses[best] > 1 or best.endswith("/") else exactly(path))
    return sorted(chosen)


def exactly(path: str) -> str:
    return "/" + _escaped(path)


def _candidates(path: str) -> list[str]:
    """The one to prefer comes first."""
    folders = [f"{exactly(step)}/" for step in steps_to(path)[:-1]]
    suffix = _escaped(posixpath.splitext(path)[1])
    by_suffix = [f"{place}*{suffix}" for place in ("", folders[-1] if folders else "/") if suffix]
    return [*folders, *by_suffix, exactly(path)]


def _escaped(name: str) -> str:
    return re.sub(r"[][*?{}\\]", r"\\\g<0>", name)
