"""Formats the running Python's standard library, and checks each result with that Python.

    python benchmarks/stdlib_check.py [--styles black ruff] [--widths 88 40] [--jobs 2] [FOLDER]

A result must have the same `ast` as its source (docstring whitespace aside) and every comment,
no statement may be left as written, and a second run must change nothing.
"""

from __future__ import annotations

import argparse
import ast
import io
import sys
import sysconfig
import tokenize
import warnings
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from softline import FormatError, Options
from softline.document import Document

STYLES = ["black", "ruff"]


def meaning(source: str) -> str:
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant):
            node.kind = None  # The `u` prefix.
        elif isinstance(node, ast.Delete):
            node.targets = [name for target in node.targets for name in _deleted(target)]
        for field in ("body", "orelse", "finalbody"):
            _strip_docstring(getattr(node, field, None))
    return ast.dump(tree)


def _strip_docstring(block: object) -> None:
    """As in Black, a string that opens any block counts as a docstring."""
    match block:
        case [ast.Expr(value=ast.Constant(value=str(words)) as constant), *_]:
            constant.value = "\n".join(line.strip() for line in words.split("\n")).strip()


def _deleted(target: ast.expr) -> list[ast.expr]:
    """`del (a, b)` is how a long `del a, b` is written."""
    if isinstance(target, ast.Tuple):
        return [name for item in target.elts for name in _deleted(item)]
    return [target]


def comments(source: str) -> Counter[str]:
    """Without whitespace, and cut at each `#`, since comments may be joined."""
    tokens = tokenize.generate_tokens(io.StringIO(source).readline)
    words = "".join(token.string for token in tokens if token.type == tokenize.COMMENT)
    return Counter("".join(words.split()).split("#"))


def faults(path: Path, settings: list[Options]) -> list[str] | None:
    """`None` for a file that Python itself rejects."""
    warnings.simplefilter("ignore")
    try:
        with tokenize.open(path) as file:
            source = file.read()
        expected = meaning(source), comments(source)
    except (SyntaxError, ValueError, tokenize.TokenError):
        return None
    return [
        f"{path} in {options.python_style} at width {options.line_width}: {problem}"
        for options in settings
        if (problem := fault(source, expected, options))
    ]


def fault(source: str, expected: tuple[str, Counter[str]], options: Options) -> str | None:
    def formatted(text: str) -> str:
        result = Document("python", options, reuse=False).format(text)
        if result.skipped:
            raise FormatError(result.skipped[0].reason, result.skipped[0].first_line)
        return result.text

    try:
        output = formatted(source)
        if meaning(output) != expected[0]:
            return "the meaning changed"
        if comments(output) != expected[1]:
            return "the comments changed"
        return None if formatted(output) == output else "a second run changed it"
    except (FormatError, SyntaxError) as error:
        return str(error)


def main() -> int:
    parser = argparse.ArgumentParser(description="Check Softline on the standard library.")
    parser.add_argument("folder", nargs="?", type=Path, default=sysconfig.get_path("stdlib"))
    parser.add_argument("--widths", nargs="+", type=int, default=[88, 40])
    parser.add_argument("--styles", nargs="+", choices=STYLES, default=STYLES)
    parser.add_argument("--jobs", type=int)
    args = parser.parse_args()
    paths = sorted(path for path in args.folder.rglob("*.py") if "site-packages" not in path.parts)
    settings = [
        Options(line_width=width, python_style=style)
        for style in args.styles
        for width in args.widths
    ]
    checked = failed = 0
    with ProcessPoolExecutor(args.jobs) as pool:
        for problems in pool.map(faults, paths, [settings] * len(paths), chunksize=8):
            if problems is not None:
                checked += 1
                failed += bool(problems)
                for problem in problems:
                    print(problem, flush=True)
    print(f"{checked - failed} passed, {failed} failed, {len(paths) - checked} skipped")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
