"""The `softline` command."""

import argparse
import sys
from pathlib import Path

from softline import FormatError, Options, __version__, language_for_path
from softline.document import Document


def run() -> None:
    parser = argparse.ArgumentParser(prog="softline")
    parser.add_argument("--version", action="version", version=f"softline {__version__}")
    parser.add_argument("command", choices=["format"])
    parser.add_argument("paths", nargs="+")
    parser.add_argument("--line-width", type=int)
    parser.add_argument("--stdin-filename", default="")
    for flag in ("--isolated", "--no-cache", "--no-embedded"):
        parser.add_argument(flag, action="store_true")
    args = parser.parse_intermixed_args()
    options = Options(line_width=args.line_width, embedded="off" if args.no_embedded else "auto")
    status = 0
    for given in map(Path, args.paths):
        for path in sorted(given.rglob("*")) if given.is_dir() else [given]:
            piped = str(path) == "-"
            language = language_for_path(args.stdin_filename if piped else path)
            if language is None or path.is_dir():
                continue
            data = sys.stdin.buffer.read() if piped else path.read_bytes()
            try:
                result = Document(language, options, reuse=False).format(data.decode())
            except FormatError as error:
                print(f"{path}:{error}", file=sys.stderr)
                status = 2
                continue
            except Exception as error:
                print(f"{path}:1:1: internal error ({error!r})", file=sys.stderr)
                status = 2
                continue
            for skipped in result.skipped:
                print(f"{path}:{skipped.first_line}:1: {skipped.reason}", file=sys.stderr)
            if piped:
                sys.stdout.buffer.write(result.text.encode())
            else:
                path.write_bytes(result.text.encode())
    sys.exit(status)
