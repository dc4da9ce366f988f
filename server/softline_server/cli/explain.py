"""`softline config` and `softline inspect`."""

from __future__ import annotations

import json
import os
import sys
from argparse import Namespace
from contextlib import suppress

from softline import FormatError
from softline.languages import load_language
from softline_server.cli.names import relative, shown
from softline_server.cli.targets import language_of_named, project_for, unknown_language
from softline_server.cli.task import text_exclusion
from softline_server.project.encoding import decode, encoding_of
from softline_server.project.files import read_bytes
from softline_server.project.keys import OPTION_OF_KEY
from softline_server.project.problem import Problem
from softline_server.project.project import Project


def _named(project: Project, arguments: Namespace) -> tuple[str, str]:
    path = os.path.abspath(arguments.file)
    language = language_of_named(project, path)
    if language is None:
        raise unknown_language(path)
    return path, language


def config_command(arguments: Namespace) -> int:
    """Prints TOML, which can be pasted into `softline.toml`."""
    project = project_for(arguments)
    path, name = _named(project, arguments)
    settings, sources = project.settings(path, name), project.sources(path, name)
    print(f"# {shown(path)}: {settings.language}")
    exclusion = project.exclusion(path, name)
    with suppress(Problem):  # The file need not exist.
        data = read_bytes(path, settings.options.max_file_size)
        exclusion = exclusion or text_exclusion(settings, data)
    if exclusion:
        print(f"# excluded {exclusion.described(shown)}")
    elif exclusion := project.exclusion(path, name, is_found=True):
        print(f"# formatted when named, but in a search excluded {exclusion.described(shown)}")
    language = load_language(settings.language)
    defaults = {"line_width": language.line_width, "indent_width": language.indent_width}
    values = settings.options._asdict() | settings.policy._asdict()
    for key, option in OPTION_OF_KEY.items():
        value, origin = sources.get(option, (values[option], "default"))
        value = defaults.get(option) if value is None else value
        row = f"# {key} is inferred" if value is None else f"{key} = {json.dumps(value)}"
        print(f"{row:35} # {relative(origin)}")
    for warning in project.folders.warnings.values():
        print(f"{shown(warning.path)}: warning: {warning.cause}", file=sys.stderr)
    return 0


def inspect_command(arguments: Namespace) -> int:
    from softline.inspection import inspect_text

    project = project_for(arguments)
    path, language = _named(project, arguments)
    settings = project.settings(path, language)
    data = read_bytes(path, settings.options.max_file_size)
    text = decode(path, data, encoding_of(data, language))
    try:
        print(inspect_text(settings.document(reuse=False), text, arguments.show))
    except FormatError as error:
        raise Problem(path, error.cause, error.line, error.column) from None
    return 0
