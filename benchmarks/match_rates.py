"""How often Softline's bytes equal the peer's, on real files that the peer changes."""

from __future__ import annotations

import argparse
import subprocess
import tempfile
from pathlib import Path

from benchmarks import sources
from benchmarks.sources import BLACK, PRETTIER, RUFF, SOFTLINE, TAPLO

# No rule may be written for these, or the figures flatter. Replace a list that has been used so.
PYTHON = "paramiko==3.5.0 pexpect==4.9.0 xlrd==2.0.1 mechanize==0.4.10 pyasn1==0.6.1"
PACKAGES = {
    "black": PYTHON,
    "ruff": PYTHON,
    "javascript": "bluebird@3.7.2 async@3.2.6 leaflet@1.9.4 mongoose@8.8.0 fastify@5.1.0",
    "typescript": "immer@10.1.1 @tanstack/table-core@8.20.5 inversify@6.0.3 mongodb@6.10.0",
    "json": "cldr-core@45.0.0 mdn-data@2.12.0 world-countries@4.1.0",
    "css": "leaflet@1.9.4 highlight.js@11.10.0 sphinx==8.1.3 jquery-ui@1.14.1",
    "scss": "materialize-css@1.0.0 @primer/css@21.5.0 spectre.css@0.5.9 vanilla-framework@4.18.0",
    "less": "vant@2.13.2 amazeui@2.7.2 mdui@1.0.2",
    "html": "admin-lte@2.4.18 reveal.js@5.1.0 semantic-ui@2.5.0 flot@4.2.6 lunr@2.3.9",
    "vue": "buefy@0.9.29 vue-material@1.0.0-beta-15 mint-ui@2.2.13",
    "yaml": "sdist:cookiecutter==2.6.0 sdist:dvc==3.56.0 prowler==4.5.0 ultralytics==8.3.30",
    "markdown": "fastify@5.1.0 pino@9.5.0 undici@6.21.0",
    "toml": "sdist:tomlkit==0.13.2 sdist:poetry==1.8.4 sdist:tox==4.23.2",
}
FILES_PER_PACKAGE = 80
NARROW = 60
STYLES = ("black", "ruff")


def peer_command(section: str, width: int, files: list[Path]) -> list[str | Path]:
    if section == "ruff":
        return [RUFF, "format", "--isolated", "--no-cache", "--line-length", str(width), *files]
    if section == "black":
        return [BLACK, "--no-cache", "--fast", "--line-length", str(width), *files]
    if section == "toml":
        return [TAPLO, "format", "--no-auto-config", "--option", f"column_width={width}", *files]
    return [PRETTIER, "--no-config", "--write", "--print-width", str(width), *files]


def sample(section: str) -> list[Path]:
    """Files spread evenly over each package. Prettier would change CRLF, which we keep."""
    chosen: list[Path] = []
    for pin in PACKAGES[section].split():
        found = sources.files_of(pin, "python" if section in STYLES else section)
        files = [path for path in found if b"\r" not in path.read_bytes()]
        chosen += files[:: len(files) // FILES_PER_PACKAGE + 1]
    return chosen


def compare(section: str, differences: Path | None) -> tuple[int, int]:
    files = sample(section)
    cases = matches = 0
    for width in (88 if section in STYLES else 80, NARROW):
        with tempfile.TemporaryDirectory() as scratch:
            ours, theirs = (
                sources.copy_into(Path(scratch, side), files) for side in ("ours", "peer")
            )
            flags = ("--isolated", "--no-cache", "--line-width", str(width))
            style = ("--python-style", section) if section in STYLES else ()
            for command in (
                [SOFTLINE, "format", *flags, *style, *ours],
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
