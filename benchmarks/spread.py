"""Saves against Ruff, in every Python file of 2,500 to 3,000 lines that some packages have."""

from __future__ import annotations

import tempfile
from pathlib import Path
from statistics import median

from benchmarks import sources
from benchmarks.saves import DJANGO, save_times
from softline import format_text

PACKAGES = (DJANGO, "networkx==3.6.1", "nltk==3.10.4", "pandas==3.1.2", "pylint==4.2.0")


def main() -> None:
    sources.install_peers()
    print("| file | Softline | Ruff | all edits | slowest kind |\n|-|-:|-:|-:|-:|")
    for path in (path for pin in PACKAGES for path in sources.files_of(pin, "python")):
        text = path.read_text()
        if not 2500 <= text.count("\n") <= 3000:
            continue
        with tempfile.TemporaryDirectory() as folder:
            peer = [sources.RUFF, "server"]
            kinds = save_times(
                peer, Path(folder), path.name, format_text(text, "python"), "python"
            ).values()
        ours, theirs = map(median, zip(*kinds, strict=True))
        print(
            f"| {path.parent.name}/{path.name} | {ours * 1000:.1f} ms | {theirs * 1000:.1f} ms "
            f"| {ours / theirs:.2f} | {max(a / b for a, b in kinds):.2f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
