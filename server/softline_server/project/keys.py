"""The settings that exist, and the values that each may take."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from softline.options import Options, choices, unmet_need
from softline_server.project.problem import Problem

OPTION_OF_KEY = {option.replace("_", "-"): option for option in Options._fields}


class Layer(NamedTuple):
    """Option values from one place. `applies` takes a file's path; `None` means every file."""

    origin: str
    values: dict[str, Any]
    applies: Callable[[str], bool] | None = None


class Source(NamedTuple):
    """What one settings file says: layers, the later the stronger, and files to leave alone."""

    path: str
    layers: list[Layer]
    excludes: Callable[[str], bool] | None = None


def checked(path: str, key: str, option: str, value: Any) -> Any:
    """The value, if the option can take it. `key` is the option as that file spells it."""
    wanted = unmet_need(option, value)
    if wanted is None:
        return value
    hint = did_you_mean(value, choices(option)) if choices(option) else ""
    raise Problem(path, f"`{key}` must be {wanted}, not {value!r}{hint}")


def switch(path: str, key: str, value: Any) -> bool:
    """A peer's true-or-false option, which has no option of ours to be checked as."""
    if not isinstance(value, bool):
        raise Problem(path, f"`{key}` must be true or false, not {value!r}")
    return value


def did_you_mean(word: object, known: Iterable[str]) -> str:
    from difflib import get_close_matches

    (nearest,) = get_close_matches(str(word).lower(), list(known), n=1, cutoff=0)
    return f"; did you mean `{nearest}`?"
