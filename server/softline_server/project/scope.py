"""The names that `languages` and `--language` take."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from softline.languages import REGISTRY, language_named
from softline_server.project.keys import did_you_mean


def kind_of(language: str) -> str:
    """A language that must be opted into has a name of its own; the others go by their section."""
    registration = REGISTRY[language]
    return language if registration.is_opt_in else registration.section


KINDS = list(dict.fromkeys(kind_of(name) for name, it in REGISTRY.items() if it.files))


def kinds_named(names: Iterable[str]) -> frozenset[str]:
    """Raises `ValueError` for a name that is no language."""
    kinds = set()
    for name in names:
        if name not in KINDS and language_named(name) is None:
            raise ValueError(f"unknown language `{name}`{did_you_mean(name, KINDS)}")
        kinds.add(name if name in KINDS else kind_of(language_named(name) or name))
    return frozenset(kinds)


def is_among(language: str, kinds: Collection[str]) -> bool:
    """Notebooks go with Python, since one tool with one set of settings formats both."""
    registration = REGISTRY[language]
    is_implied = registration.peer == "python" and registration.section in kinds
    return is_implied or kind_of(language) in kinds
