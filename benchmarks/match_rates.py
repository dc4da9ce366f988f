"""How often Softline's bytes equal the peer's, on real files that the peer changes."""

from __future__ import annotations

import argparse
import subprocess
import tempfile
from pathlib import Path

from benchmarks import sources
from benchmarks.sources import BLACK, PRETTIER, SOFTLINE, TAPLO

PACKAGES: dict[str, list[str]] = {}
FILES_PER_PACKAGE = 80
NARROW = 60


def peer_command(section: str, width: int, files: list[Path]) -> list[str | Path]:
    if section == "python":
        return [BLACK, "--no-cache", "--fast", "--line-length", str(width), *files]
    if section == "toml":
        return [TAPLO, "format", "--no-auto-config", "--option", f"column_width={width}", *files]
    return [PRETTIER, "--no-config", "--write", "--print-width", str(width), *files]


def sample(section: str) -> list[Path]:
    """Files spread evenly over each package. Prettier would change CRLF, which we keep."""
    chosen: list[Path] = []
    for pin in PACKAGES[section]:
        files = [path for path in sources.files_of(pin, section) if b"\r" not in path.read_bytes()]
        chosen += files[:: len(files) // FILES_PER_PACKAGE + 1]
    return chosen


def compare(section: str, differences: Path | None) -> tuple[int, int]:
    files = sample(section)
    cases = matches = 0
    for width in (88 if section == "python" else 80, NARROW):
        with tempfile.TemporaryDirectory() as scratch:
            ours, theirs = (
                sources.copy_into(Path(scratch, side), files) for side in ("ours", "peer")
            )
            flags = ("--isolated", "--no-cache", "--line-width", str(width))
            for command in (
                [SOFTLINE, "format", *flags, *ours],
                peer_command(section, width, theirs),
            ):
                subprocess.run(command, capture_output=True, cwd=scratch)
            for original, mine, peers in zip(files, ours, theirs, strict=True):
                if peers.read_bytes() == original.read_bytes():
                    continue
                cases += 1
                matches += mine.read_bytes() == peers.read_bytes()
                if differences:
                    labels = ("--label", f"peer {width} {original}", "--label", "softline")
                    with differences.open("ab") as file:
                        subprocess.run(["diff", "-u", *labels, peers, mine], stdout=file)
    return cases, matches


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.match_rates", description=__doc__)
    parser.add_argument("languages", nargs="*", help=f"any of {', '.join(PACKAGES)}; default all")
    parser.add_argument("--differences", type=Path, help="append each diff to this file")
    arguments = parser.parse_args()
    sources.install_peers()
    print("| language | cases | byte for byte |\n|-|-:|-:|")
    for section in arguments.languages or PACKAGES:
        cases, matches = compare(section, arguments.differences)
        print(f"| {section} | {cases} | {matches / cases:.1%} |", flush=True)


if __name__ == "__main__":
    main()
