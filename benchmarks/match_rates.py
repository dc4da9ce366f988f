"""How often Softline's bytes equal the peer's, on real files that the peer changes."""

from __future__ import annotations

import argparse
import subprocess
import tempfile
from pathlib import Path

from benchmarks import sources
from benchmarks.sources import BLACK, PRETTIER, SOFTLINE, TAPLO

PACKAGES = {
    "python": [
        "scrapy==2.19.0",
        "nltk==3.10.4",
        "celery==5.7.0",
        "networkx==3.6.1",
        "types-requests==2.33.0.20261030",
    ],
    "javascript": [
        "luxon@3.7.2",
        "serverless-offline@14.8.5",
        "knex@3.3.0",
        "ol@10.11.0",
        "react-datepicker@9.1.0",
    ],
    "typescript": [
        "ajv@8.20.0",
        "@react-aria/utils@3.34.1",
        "react-native-screens@4.31.0",
        "@lumino/widgets@2.11.0",
        "viem@2.58.13",
    ],
    "json": [
        "ajv@8.20.0",
        "botocore==1.45.5",
        "jsonschema-specifications==2025.9.1",
        "caniuse-db@1.0.30001813",
    ],
    "css": [
        "purecss@3.1.0",
        "select2@4.1.0",
        "@lumino/widgets@2.11.0",
        "djangorestframework==3.18.3",
        "normalize.css@8.0.1",
        "ag-grid-community@36.3.0",
    ],
    "yaml": [
        "sdist:pylint==4.2.0",
        "sdist:commitizen==4.20.1",
        "sdist:copier==9.19.1",
        "sdist:yamllint==1.38.0",
        "semgrep==1.190.0",
        "ansible-core==2.19.15",
        "checkov==3.4.5",
        "nbconvert==7.18.0",
        "aws-sam-cli==1.170.0",
    ],
    "markdown": [
        "sdist:commitizen==4.20.1",
        "knex@3.3.0",
        "luxon@3.7.2",
        "eslint-plugin-unicorn@81.0.2",
        "eslint-plugin-promise@7.3.0",
        "winston@3.19.0",
        "joi@18.3.2",
        "request@2.88.2",
        "aws-sam-cli==1.170.0",
        "streamlit==1.68.0",
    ],
    "toml": [
        "sdist:poetry-core==2.5.0",
        "sdist:flit==4.2.0",
        "sdist:build==1.6.1",
        "sdist:pdm-backend==2.5.0",
        "sdist:pylint==4.2.0",
    ],
}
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
