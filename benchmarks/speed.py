"""Softline and the pinned peers side by side, on real files: medians and their ratio."""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain
from pathlib import Path
from statistics import median

from benchmarks import sources
from benchmarks.row import Row
from benchmarks.saves import DJANGO, SAVED_FILES, damaged_saves, first_save, large_saves, saves
from benchmarks.scaling import memory
from benchmarks.sources import BLACK, OXFMT, PEER_PYTHON, PEERS, PRETTIER, RUFF, SOFTLINE

FIRST_FORMAT_FILES = {
    "Python": SAVED_FILES["Python"],
    "JS": SAVED_FILES["JS, one function"],
    "TS": ("zod@4.6.7", "package/src/v4/classic/schemas.ts"),
}
# Black checks only the files that it changes, so it is at its fastest on a formatted package.
PACKAGES = {
    "Python files": ("python", "docutils==0.23"),
    "Python files, Ruff's style": ("python", "docutils==0.23"),
    "formatted Python files": ("python", DJANGO),
    "JS files": ("javascript", "codemirror@5.65.16"),
    "TS files": ("typescript", "rxjs@7.8.2"),
    "CSS files": ("css", DJANGO),
    "SCSS files": ("scss", "govuk-frontend@6.6.0"),
    "Less files": ("less", "antd@4.24.16"),
    "HTML files": ("html", "uikit@3.25.29"),
    "Vue files": ("vue", "element-ui@2.15.14"),
    "YAML files": ("yaml", "ansible==14.5.0"),
    "Markdown files": ("markdown", "ansible==14.5.0"),
    "JSON files": ("json", "ansible==14.5.0"),
}
PACKAGE_RUNS = int(os.environ.get("PACKAGE_RUNS", 5))
MOST_FILES, SAMPLED_FILES = 1000, 500

WARM_SOFTLINE = """
import json, sys, time, softline
text, times = open(sys.argv[1]).read(), []
for _ in range(12):
    began = time.perf_counter()
    softline.format_text(text, softline.language_for_path(sys.argv[1]))
    times.append(time.perf_counter() - began)
print(json.dumps(times[3:]))
"""
WARM_BLACK = """
import json, sys, time, black
text, times = open(sys.argv[1]).read(), []
for _ in range(6):
    began = time.perf_counter()
    black.format_file_contents(text, fast=False, mode=black.Mode())
    times.append(time.perf_counter() - began)
print(json.dumps(times[1:]))
"""
WARM_PRETTIER = """
const [filepath, peers] = process.argv.slice(1), times = [];
const text = require("fs").readFileSync(filepath, "utf8");
(async () => {
  for (let run = 0; run < 25; run++) {
    const began = performance.now();
    await require(peers + "/node_modules/prettier").format(text, { filepath });
    times.push((performance.now() - began) / 1000);
  }
  console.log(JSON.stringify(times.slice(10)));
})();
"""


def first_formats(folder: Path) -> Iterator[Row]:
    for label, (pin, name) in FIRST_FORMAT_FILES.items():
        path = folder / Path(name).name
        # Black checks its result only if it changed something.
        path.write_text((sources.package(pin) / name).read_text().replace(" = ", "  =  ", 20))
        ours = [sys.executable, "-c", WARM_SOFTLINE, path]
        if label == "Python":
            times = _reported_times(ours, [PEER_PYTHON, "-c", WARM_BLACK, path])
            yield Row("first format, Python", "warm Black", *times, 1 / 6)
        else:
            times = _reported_times(ours, ["node", "-e", WARM_PRETTIER, path, PEERS])
            yield Row(f"first format, {label}", "warm Prettier", *times, 2)


def _reported_times(*commands: Sequence[str | Path]) -> list[float]:
    """The commands take turns, so that a noisy machine slows all alike."""
    rounds = [[json.loads(subprocess.check_output(it)) for it in commands] for _ in range(5)]
    return [median(chain(*own_rounds)) for own_rounds in zip(*rounds, strict=True)]


def packages(folder: Path) -> Iterator[Row]:
    yield from _packages(folder, SOFTLINE, is_compiled=False)


def compiled_packages(folder: Path) -> Iterator[Row]:
    """The compiled wheel against the native peers."""
    for row in _packages(folder, sources.compiled_softline(), is_compiled=True):
        yield row._replace(work=f"{row.work}, compiled")


def _packages(folder: Path, program: Path, is_compiled: bool) -> Iterator[Row]:
    for label, (section, pin) in PACKAGES.items():
        files = sources.files_of(pin, section)
        if len(files) > MOST_FILES:
            files = files[:: len(files) // SAMPLED_FILES + 1]
        top = folder / label.replace(" ", "-")
        peers: list[tuple[str, list[str | Path], float | None]]
        if section == "python":
            peers = [("Black", [BLACK, "--no-cache", "-q"], 1 / 5)]
            peers.append(("Ruff", [RUFF, "format", "--no-cache"], 12 if is_compiled else None))
        else:
            peers = [("Prettier", [PRETTIER, "--write"], 0.5 if section in ("scss", "less") else 1)]
        if section in ("javascript", "typescript"):
            peers.append(("oxfmt", [OXFMT], 5 if is_compiled else None))
        if is_compiled and not (peers := peers[1:]):
            continue
        own: list[str | Path] = [program, "format", "--no-cache", "--language", section]
        own += ["--python-style", "ruff"] if "Ruff" in label else []
        commands = [own, *(command for _, command, _ in peers)]
        ours, *theirs = _command_times(
            commands, top, PACKAGE_RUNS, partial(sources.copy_into, top, files)
        )
        for (peer, _, must_reach), seconds in zip(peers, theirs, strict=True):
            yield Row(f"{len(files)} {label}", peer, ours, seconds, must_reach)


def cached(folder: Path) -> Iterator[Row]:
    files = sources.files_of(DJANGO, "python")
    sources.copy_into(folder, files)
    commands = [[SOFTLINE, "format"], [BLACK, "-q"]]
    _command_times(commands, folder, 2)
    times = _command_times(commands, folder, 9)
    yield Row(f"{len(files)} Python files, all cached", "Black", *times, 1 / 2)


def start_up(folder: Path) -> Iterator[Row]:
    for label, name, peer, command in (
        ("Python", "a.py", "Black", [BLACK]),
        ("JS", "a.js", "Prettier", [PRETTIER, "--write"]),
    ):
        path, commands = folder / name, [[SOFTLINE, "format"], command]
        times = _command_times(commands, path, 15, partial(path.write_text, "a=1\n"))
        yield Row(f"one tiny {label} file", peer, *times, 0.5)


def _command_times(
    commands: Sequence[Sequence[str | Path]],
    path: Path,
    runs: int,
    prepare: Callable[[], object] = lambda: None,
) -> list[float]:
    """The commands take turns, so that a noisy machine slows all alike."""
    times: list[list[float]] = [[] for _ in commands]
    for _ in range(runs):
        for command, own_times in zip(commands, times, strict=True):
            prepare()
            began = time.perf_counter()
            subprocess.run([*command, path], capture_output=True, cwd=path.parent)
            own_times.append(time.perf_counter() - began)
    return list(map(median, times))


GROUPS = {
    group.__name__: group
    for group in (
        saves,
        large_saves,
        damaged_saves,
        first_save,
        first_formats,
        packages,
        compiled_packages,
        cached,
        start_up,
        memory,
    )
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.speed", description=__doc__)
    parser.add_argument("groups", nargs="*", help=f"any of {', '.join(GROUPS)}; default all")
    parser.add_argument("--plot", type=Path, help="write the ratios to this SVG file")
    arguments = parser.parse_args()
    sources.install_peers()
    print("| work | peer | Softline | peer's | ratio | must reach |\n|-|-|-:|-:|-:|-:|")
    rows = []
    for name in arguments.groups or GROUPS:
        with tempfile.TemporaryDirectory() as scratch:
            for variable in ("SOFTLINE_CACHE_DIR", "BLACK_CACHE_DIR"):
                os.environ[variable] = os.path.join(scratch, "cache")
            (folder := Path(scratch, "files")).mkdir()
            for row in GROUPS[name](folder):
                rows.append(row)
                ratio = row.ours / row.theirs
                goal = (
                    ""
                    if row.must_reach is None
                    else f"{row.must_reach:.2f}" + " (missed)" * (ratio > row.must_reach)
                )
                times = f"{row.shown(row.ours)} | {row.shown(row.theirs)}"
                print(f"| {row.work} | {row.peer} | {times} | {ratio:.2f} | {goal} |", flush=True)
    if arguments.plot:
        from benchmarks.plot import ratio_chart

        bars = [(f"{row.work} / {row.peer}", row.ours / row.theirs, row.must_reach) for row in rows]
        arguments.plot.write_text(ratio_chart(bars))


if __name__ == "__main__":
    main()
