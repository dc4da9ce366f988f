"""`softline config` and `softline inspect`."""

from __future__ import annotations

import json
import os
import sys
from argparse import Namespace

from softline import FormatError
from softline.languages import load_language
from softline_server.cli.names import relative, shown
from softline_server.cli.targets import language_of_named, project_for, unknown_language
from softline_server.project.encoding import decode, encoding_of
from softline_server.project.files import read_bytes
from softline_server.project.keys import OPTION_OF_KEY
from softline_server.project.problem import Problem


def _named(arguments: Namespace) -> tuple[str, str]:
    path = os.path.abspath(arguments.file)
    language = language_of_named(path)
    if language is None:
        raise unknown_language(path)
    return path, language


def config_command(arguments: Namespace) -> int:
    """Prints TOML, which can be pasted into `softline.toml`."""
    path, name = _named(arguments)
    project = project_for(arguments)
    settings, sources = project.settings(path, name), project.sources(path, name)
    print(f"# {shown(path)}: {settings.language}")
    if excluder := project.excluder(path, name):
        print(f"# excluded by {shown(excluder)}")
    language = load_language(settings.language)
    defaults = {"line_width": language.line_width, "indent_width": language.indent_width}
    for key, option in OPTION_OF_KEY.items():
        value, origin = sources.get(option, (getattr(settings.options, option), "default"))
        value = defaults.get(option) if value is None else value
        row = f"# {key} is inferred" if value is None else f"{key} = {json.dumps(value)}"
        print(f"{row:36}# {relative(origin)}")
    for warning in project.folders.warnings.values():
        print(f"{shown(warning.path)}: warning: {warning.cause}", file=sys.stderr)
    return 0


def inspect_command(arguments: Namespace) -> int:
    from softline.inspection import inspect_text

    path, language = _named(arguments)
    settings = project_for(arguments).settings(path, language)
    data = read_bytes(path, settings.options.max_file_size)
    text = decode(path, data, encoding_of(data, language))
    try:
        print(inspect_text(settings.document(reuse=False), text, arguments.show))
    except FormatError as error:
        raise Problem(path, error.cause, error.line, error.column) from None
    return 0
