"""esbuild must minify real JavaScript and TypeScript to the same code before and after formatting.

Minifying drops what `@__PURE__` comments let it drop, so a comment that moved shows here too.
Output that differs is compared again as a tree, which does not show three harmless things:
parentheses around a function, the order of a pattern's flags, and where JSX text is cut.

Usage: python -m readers.javascript [--line-width N] [FOLDER...]
"""

from __future__ import annotations

import argparse
import json
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from hashlib import sha256
from pathlib import Path

from benchmarks.sources import HOME, package

from softline import FormatError, Options, language_for_path
from softline.document import Document

TOOLS = ("esbuild@0.28.2", "acorn@8.19.2")
PACKAGES = (
    *("express@5.3.0", "webpack@5.114.1", "three@0.187.0", "codemirror@5.65.16", "knex@3.3.0"),
    *("rxjs@7.8.2", "zod@4.6.7", "ra-ui-materialui@5.15.7", "react-datepicker@9.1.0"),
    *("ajv@8.20.0", "react-native-screens@4.31.0", "viem@2.58.13", "request@2.88.2"),
    *("preact@11.3.0", "svelte@5.61.1", "mobx@7.1.8", "@sentry/core@11.27.0"),
)
FILES_PER_PACKAGE = 250
LARGEST_FILE = 300_000
FEWEST_COMPARED = 1000
LOADERS = {"javascript": "jsx", "typescript": "ts", "tsx": "tsx"}
MINIFIER = Path(__file__).with_name("minify.cjs")


def sample(folder: Path) -> list[Path]:
    """The same files in each run. Declaration files minify to nothing, so they prove nothing."""
    paths = [
        path
        for path in folder.rglob("*")
        if language_for_path(path) in LOADERS
        and not {".d", ".min"}.intersection(path.suffixes)
        and path.is_file()
        and path.stat().st_size < LARGEST_FILE
    ]
    return sorted(paths, key=lambda path: sha256(path.read_bytes()).digest())[:FILES_PER_PACKAGE]


def compared(jobs: list[tuple[str, str, str]]) -> list[str]:
    """A verdict for each loader, text and formatted text."""
    home = HOME / "+".join(TOOLS)
    if not (home / "node_modules").exists():
        subprocess.run(["npm", "install", "--silent", "--prefix", home, *TOOLS], check=True)
    request = json.dumps(jobs).encode()
    done = subprocess.run(
        ["node", MINIFIER, home], input=request, stdout=subprocess.PIPE, check=True
    )
    answers: list[str] = json.loads(done.stdout)
    return answers


def verdicts(paths: list[Path], width: int) -> Iterator[tuple[Path, str]]:
    changed: list[Path] = []
    jobs: list[tuple[str, str, str]] = []
    for path in paths:
        language, text = language_for_path(path) or "", path.read_text("utf-8", "replace")
        try:
            result = Document(language, Options(line_width=width, embedded="off")).format(text)
        except FormatError as error:
            yield path, "left alone as Flow" if "Flow" in error.cause else "refused"
            continue
        if result.skipped:
            print(f"{path}: {result.skipped[0]}")
        if result.text == text:
            yield path, "already formatted"
        else:
            changed.append(path)
            jobs.append((LOADERS[language], text, result.text))
    yield from zip(changed, compared(jobs), strict=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, help="instead of the pinned packages")
    parser.add_argument("--line-width", type=int, default=66, help="narrow, so that much changes")
    args = parser.parse_args()
    counts: Counter[str] = Counter()
    for folder in args.folders or map(package, PACKAGES):
        for path, verdict in verdicts(sample(folder), args.line_width):
            counts[verdict] += 1
            if verdict in ("DIFFERENT", "refused"):
                print(f"{path}: {verdict}")
    print(", ".join(f"{count} {verdict}" for verdict, count in counts.most_common()))
    return int(
        counts["DIFFERENT"] > 0 or (not args.folders and counts["same bytes"] < FEWEST_COMPARED)
    )


if __name__ == "__main__":
    sys.exit(main())
