"""The `softline` command: what it runs, and its exit codes."""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Sequence

from softline_server.cli.arguments import parse, parsers
from softline_server.cli.names import shown
from softline_server.project.problem import Problem

FAILED = 2
INTERRUPTED = 130


def main(words: Sequence[str]) -> int:
    arguments = parse(words)
    if arguments.command == "server":
        from softline_server.lsp.main import serve

        return serve()
    if arguments.command == "format":
        from softline_server.cli.format import format_command

        return format_command(arguments)
    if arguments.command == "init":
        from softline_server.cli.init.command import init_command

        return init_command(arguments)
    if arguments.command == "completion":
        from softline_server.cli.completion import completion_script

        print(completion_script(arguments.shell, parsers()[1]))
        return 0
    if arguments.command == "schema":
        from softline_server.cli.schema import schema_text

        print(schema_text())
        return 0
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
