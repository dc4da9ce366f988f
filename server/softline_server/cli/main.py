"""The `softline` command: its arguments and exit codes."""

from __future__ import annotations

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from functools import partial
from typing import Any

from softline.version import __version__
from softline_server.cli.names import shown
from softline_server.project.problem import Problem

FAILED = 2
INTERRUPTED = 130

# With no width given, argparse imports `shutil` to ask the terminal, on every run.
_PARSER_STYLE: dict[str, Any] = {
    "allow_abbrev": False,
    "formatter_class": partial(argparse.HelpFormatter, width=88),
}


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


def _add_style_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--line-width", type=_positive, metavar="N", help="overrides every settings file")
    add("--python-style", choices=("black", "ruff"), help="whose style and settings Python gets")
    add("--no-embedded", action="store_true", help="keep fenced code and front matter as written")
    add("--isolated", action="store_true", help="read no settings or ignore files")


def _add_format_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", help="files or folders (default .), or - for stdin")
    add("--check", action="store_true", help="write nothing; exit 1 if a file would change")
    add("--diff", action="store_true", help="like --check, and print the changes")
    add("--stdin-filename", metavar="NAME", help="the path that standard input stands for")
    part = parser.add_mutually_exclusive_group().add_argument
    part("--range", type=_line_range, action="append", metavar="A-B", help="only these lines")
    part("--changed-since", metavar="REF", help="only what differs from a git revision")
    _add_style_flags(parser)
    add("--output-format", choices=("text", "github", "json"), default="text")
    add("--jobs", type=_positive, metavar="N", help="worker processes (default: all cores)")
    add("--no-cache", action="store_true", help="neither read nor write the cache")


def _parse(words: Sequence[str]) -> argparse.Namespace:
    about = "Formats Python, JavaScript, TypeScript, JSON, CSS, YAML, Markdown and TOML."
    parser = argparse.ArgumentParser(prog="softline", description=about, **_PARSER_STYLE)
    parser.add_argument("--version", action="version", version=f"softline {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, **_PARSER_STYLE)

    _add_format_flags(formatter := command("format", "format files in place, or check them"))
    config = command("config", "print a file's settings, and where each came from")
    inspect = command("inspect", "print a file's tree, comments or doc")
    for subparser in (config, inspect):
        subparser.add_argument("file", metavar="FILE")
        _add_style_flags(subparser)
    inspect.add_argument("--show", choices=("tree", "comments", "doc"), default="doc")
    server = command("server", "run the language server on standard input and output")
    server.add_argument("--stdio", action="store_true", help="the only transport, and the default")
    server.add_argument("--clientProcessId", help=argparse.SUPPRESS)

    if not words or words[0] != "format":
        return parser.parse_args(words)
    # Paths may stand between flags, and all after `--` are paths.
    cut = words.index("--") if "--" in words else len(words)
    arguments = formatter.parse_intermixed_args(words[1:cut], argparse.Namespace(command="format"))
    arguments.paths = [*arguments.paths, *words[cut + 1 :]]
    if "-" in arguments.paths and len(arguments.paths) > 1:
        formatter.error("standard input (-) cannot be mixed with other paths")
    if arguments.paths == ["-"] and not arguments.stdin_filename:
        formatter.error("- needs --stdin-filename NAME, to tell the language and the settings")
    if arguments.stdin_filename and arguments.paths not in ([], ["-"]):
        formatter.error("--stdin-filename goes with -, not with other paths")
    is_one_file = len(arguments.paths) == 1 and not os.path.isdir(arguments.paths[0])
    if arguments.range and not (is_one_file or arguments.stdin_filename):
        formatter.error("--range needs exactly one file")
    return arguments


def main(words: Sequence[str]) -> int:
    arguments = _parse(words)
    if arguments.command == "server":
        from softline_server.lsp.main import serve

        return serve()
    if arguments.command == "format":
        from softline_server.cli.format import format_command

        return format_command(arguments)
    from softline_server.cli.explain import config_command, inspect_command

    return (config_command if arguments.command == "config" else inspect_command)(arguments)


def run() -> None:
    # Formatting makes many short-lived objects and few cycles: look for those seldom.
    gc.set_threshold(200_000, 20, 20)
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    try:
        status = main(sys.argv[1:])
        sys.stdout.flush()
    except Problem as problem:
        print(problem.described(shown(problem.path)), file=sys.stderr)
        status = FAILED
    except KeyboardInterrupt:
        print("Interrupted. Each file is either fully formatted or untouched.", file=sys.stderr)
        status = INTERRUPTED
    except OSError as error:
        if not isinstance(error, BrokenPipeError):
            print(f"softline: {error}", file=sys.stderr)
        status = FAILED
    sys.stderr.flush()
    os._exit(status)  # All is written; tearing the interpreter down would only cost time.
