"""The commands and their flags."""

from __future__ import annotations

import argparse
import os
from collections.abc import Sequence
from functools import partial
from typing import Any

from softline.version import __version__
from softline_server.project.keys import did_you_mean
from softline_server.project.scope import KINDS, kinds_named

# With no width given, argparse imports `shutil` to ask the terminal, on every run.
_PARSER_STYLE: dict[str, Any] = {
    "allow_abbrev": False,
    "formatter_class": partial(argparse.HelpFormatter, width=88),
}
_FORMAT_SUMMARY = "format files in place, or check them"


def _positive(word: str) -> int:
    if not word.isdecimal() or not 0 < int(word) <= 1_000_000:
        raise argparse.ArgumentTypeError(f"{word!r} is not a whole number from 1 to 1000000")
    return int(word)


def _line_range(word: str) -> tuple[int, int]:
    first, dash, last = word.partition("-")
    last = last if dash else first
    if not (first.isdecimal() and last.isdecimal() and 0 < int(first) <= int(last)):
        raise argparse.ArgumentTypeError(f"{word!r} is not A-B, with lines from 1 and A up to B")
    return int(first), int(last)


def _languages(word: str) -> list[str]:
    names = word.split(",")
    try:
        kinds_named(names)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    return names


def _patterns(word: str) -> list[str]:
    return [word] if "{" in word else word.split(",")


def _add_style_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--line-width", type=_positive, metavar="N", help="overrides every settings file")
    add("--python-style", choices=("black", "ruff"), help="whose style and settings Python gets")
    add("--no-embedded", action="store_true", help="keep fenced code and front matter as written")
    add("--isolated", action="store_true", help="read no settings or ignore files")
    add("--config", metavar="FILE", help="read this in place of every softline.toml")
    only = "only these languages, with commas between"
    add("--language", type=_languages, action="extend", metavar="NAME", help=only)
    add(
        "--exclude",
        type=_patterns,
        action="extend",
        metavar="PATTERN",
        help="also leave these alone",
    )


def _add_format_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="files or folders (default .), or - for stdin")
    add("--check", action="store_true", help="write nothing; exit 1 if a file would change")
    add("--diff", action="store_true", help="like --check, and print the changes")
    add("--stdin-filename", metavar="NAME", help="the path that standard input stands for")
    part = parser.add_mutually_exclusive_group().add_argument
    part("--range", type=_line_range, action="append", metavar="A-B", help="only these lines")
    part("--changed-since", metavar="REF", help="only what differs from a git revision")
    part("--staged", action="store_true", help="only what is about to be committed")
    _add_style_flags(parser)
    add("--ignore-unknown", action="store_true", help="pass over named files of no known language")
    add("--hook", action="store_true", help="also pass over languages that a search would")
    voice = parser.add_mutually_exclusive_group().add_argument
    voice("-q", "--quiet", action="store_true", help="print only errors, and any diff")
    voice("-v", "--verbose", action="store_true", help="also say why each file was skipped")
    add("--output-format", choices=("text", "github", "json"), default="text")
    add("--jobs", type=_positive, metavar="N", help="worker processes (default: all cores)")
    add("--no-cache", action="store_true", help="neither read nor write the cache")


def parsers() -> tuple[argparse.ArgumentParser, dict[str, argparse.ArgumentParser]]:
    """That of the program, and that of each command."""
    about = f"Formats {', '.join(KINDS)}. In a new project, start with `softline init`."
    parser = argparse.ArgumentParser(prog="softline", description=about, **_PARSER_STYLE)
    parser.add_argument("--version", action="version", version=f"softline {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, **_PARSER_STYLE)

    init = command("init", "write the settings that take over from this project's formatters")
    init.add_argument("--dry-run", action="store_true", help="only print them")
    _add_format_flags(command("format", _FORMAT_SUMMARY))
    config = command("config", "print a file's settings, and where each came from")
    inspect = command("inspect", "print a file's tree, comments or doc")
    for subparser in (config, inspect):
        subparser.add_argument("file", metavar="FILE")
        _add_style_flags(subparser)
    inspect.add_argument("--show", choices=("tree", "comments", "doc"), default="doc")
    server = command("server", "run the language server on standard input and output")
    server.add_argument("--stdio", action="store_true", help="the only transport, and the default")
    server.add_argument("--clientProcessId", help=argparse.SUPPRESS)
    completion = command("completion", "print a script that completes commands in a shell")
    completion.add_argument("shell", choices=("bash", "zsh", "fish"))
    command("schema", "print a JSON schema for softline.toml")
    return parser, dict(commands.choices)


def parse(words: Sequence[str]) -> argparse.Namespace:
    if words and words[0] == "format":
        return _parse_format(words)
    parser, commands = parsers()
    if words and words[0] not in (*commands, "-h", "--help", "--version"):
        parser.error(_way_to(words, list(commands)))
    return parser.parse_args(words)


def _way_to(words: Sequence[str], commands: list[str]) -> str:
    """Other formatters take paths at once, or have a command for checking."""
    from shlex import join

    first, *rest = words
    if first in ("check", "lint", "ci", "diff"):
        rest.insert(0, "--diff" if first == "diff" else "--check")
    elif first.startswith("-") or os.path.exists(first) or "." in first or "/" in first:
        rest.insert(0, first)
    elif first != "fmt":
        return f"unknown command {first!r}{did_you_mean(first, commands)}"
    rest = [word for word in rest if word not in ("--write", "-w")]
    return f"{first!r} is not a command; run `{join(['softline', 'format', *rest])}`"


def _parse_format(words: Sequence[str]) -> argparse.Namespace:
    """With a parser of its own, so that a run does not wait for those of the other commands."""
    formatter = argparse.ArgumentParser(
        prog="softline format", description=_FORMAT_SUMMARY, **_PARSER_STYLE
    )
    _add_format_flags(formatter)
    # Paths may stand between flags, and all after `--` are paths.
    cut = words.index("--") if "--" in words else len(words)
    arguments = formatter.parse_intermixed_args(words[1:cut], argparse.Namespace(command="format"))
    arguments.paths = [*arguments.paths, *words[cut + 1 :]]
    if "-" in arguments.paths and len(arguments.paths) > 1:
        formatter.error("standard input (-) cannot be mixed with other paths")
    if arguments.paths == ["-"] and not arguments.stdin_filename:
        if len(arguments.language or ()) != 1:
            formatter.error("- needs --stdin-filename NAME, to tell the language and the settings")
        arguments.stdin_filename = "-"
    if arguments.stdin_filename and arguments.staged:
        formatter.error("--staged does not go with standard input")
    if arguments.stdin_filename and arguments.paths not in ([], ["-"]):
        formatter.error("--stdin-filename goes with -, not with other paths")
    is_one_file = len(arguments.paths) == 1 and not os.path.isdir(arguments.paths[0])
    if arguments.range and not (is_one_file or arguments.stdin_filename):
        formatter.error("--range needs exactly one file")
    return arguments
