"""One untidy text in each language, and larger pools for property tests."""

import inspect
import textwrap

from softline import language_for_path
from support.cases import CASES
from support.workspace import ROOT

EXAMPLES = {
    path.name: path.read_text(encoding="utf-8")
    for path in sorted((ROOT / "examples").iterdir())
    if path.name != "pyproject.toml"
}


def texts_of(language):
    found = [text for name, text in EXAMPLES.items() if language_for_path(name) == language]
    return found + [case.source for case in CASES if case.language == language]


def library_code():
    """Real Python, in pieces of a handy size."""
    import argparse
    import calendar
    import difflib

    objects = [value for module in (argparse, calendar, difflib) for value in vars(module).values()]
    sources = [inspect.getsource(it) for it in objects if inspect.isfunction(it)]
    return [source for source in [*sources, inspect.getsource(textwrap)] if len(source) < 25_000]


LANGUAGES = ["python", "javascript", "typescript", "json", "css", "yaml", "markdown", "toml"]
