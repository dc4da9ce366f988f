"""The settings that exist, and the values that each may take."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from softline import Options
from softline_server.project.problem import Problem

_NUMBERS = {"line_width": 1_000_000, "indent_width": 64, "max_file_size": 2**31}
_CHOICES = {
    "end_of_line": ("auto", "lf", "crlf", "cr"),
    "quotes": ("double", "single", "preserve"),
    "embedded": ("off", "auto", "all"),
    "jsx_quotes": ("double", "single"),
    "quote_props": ("as-needed", "consistent", "preserve"),
    "trailing_comma": ("all", "es5", "none"),
    "arrow_parens": ("always", "avoid"),
    "object_wrap": ("preserve", "collapse"),
    "prose_wrap": ("preserve", "always", "never"),
}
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
    if option in _NUMBERS:
        valid = type(value) is int and 1 <= value <= _NUMBERS[option]
        wanted = f"a whole number from 1 to {_NUMBERS[option]}"
    elif option in _CHOICES:
        valid = value in _CHOICES[option]
        wanted = "one of " + ", ".join(f'"{choice}"' for choice in _CHOICES[option])
    elif option == "target_version":
        valid = isinstance(value, str) and re.fullmatch(r"3\.\d\d?", value) is not None
        wanted = 'a Python version such as "3.11"'
    else:
        valid, wanted = isinstance(value, bool), "true or false"
    if valid:
        return value
    hint = did_you_mean(value, _CHOICES[option]) if option in _CHOICES else ""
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
