"""The settings that exist, and the values that each may take."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from softline.options import Options, choices, unmet_need
from softline_server.project.problem import Problem

OPTION_OF_KEY = {
    option.replace("_", "-"): option for option in (*Options._fields, "format_generated")
}


class Layer(NamedTuple):
    """Option values from one place. `applies` takes a file's path; `None` means every file."""

    origin: str
    values: dict[str, Any]
    applies: Callable[[str], bool] | None = None


class Source(NamedTuple):
    """What one formatter's settings say: layers, the later the stronger, and which files."""

    tool: str
    path: str
    layers: list[Layer]
    excluder: Callable[[str], str | None] | None = None
    """The settings file that excludes a file, if one does."""
    finds: Callable[[str], bool] | None = None
    """Whether the tool's own search takes a file; `None` means all that it has a language for."""
    claims: Callable[[str], str | None] | None = None
    """The language that it gives a file whose name tells us nothing."""
    excludes_folder: Callable[[str], bool] | None = None
    """Whether the tool stays out of a folder just inside, whatever settings lie in that."""
    unreadable: Problem | None = None
    """Set if the settings could only be read by running them."""
    reads_editorconfig: bool = True
    defaults: Sequence[Layer] = ()
    """Where the tool's defaults are not Prettier's. `.editorconfig` beats them."""


class Exclusion(NamedTuple):
    """Why a file is left alone, in words that follow "excluded". `{}` stands for `origin`."""

    cause: str
    origin: str = ""
    is_generated: bool = False
    is_explained: bool = False
    """Whether the summary of a run gives the cause, as a setting would undo it."""

    def described(self, shown: Callable[[str], str] = str) -> str:
        return self.cause.replace("{}", shown(self.origin))


def checked(path: str, key: str, option: str, value: Any) -> Any:
    """The value, if the option can take it. `key` is the option as that file spells it."""
    if option not in Options._fields:
        return switch(path, key, value)
    wanted = unmet_need(option, value)
    if wanted is None:
        return value
    hint = did_you_mean(value, choices(option)) if choices(option) else ""
    raise Problem(path, f"`{key}` must be {wanted}, not {value!r}{hint}")


def switch(path: str, key: str, value: Any) -> bool:
    """A true-or-false setting, which has no option of the library to be checked as."""
    if not isinstance(value, bool):
        raise Problem(path, f"`{key}` must be true or false, not {value!r}")
    return value


def did_you_mean(word: object, known: Iterable[str]) -> str:
    from difflib import get_close_matches

    (nearest,) = get_close_matches(str(word).lower(), list(known), n=1, cutoff=0)
    return f"; did you mean `{nearest}`?"
