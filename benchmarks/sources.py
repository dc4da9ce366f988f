"""The pinned peers and packages that the benchmarks use, fetched once into `build/bench`."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from softline import language_for_path
from softline.languages import REGISTRY

HOME = Path(__file__).resolve().parent.parent / "build" / "bench"
PEERS = HOME / "peers"
PYTHON_PEERS = ("black==26.12.0", "ruff==0.17.8", "taplo==0.9.3", "wadler-lindig==0.1.8")
NODE_PEERS = ("prettier@3.10.3", "@biomejs/biome@2.6.11", "oxfmt@0.80.0")

SOFTLINE = Path(sys.executable).with_name("softline")
BLACK, RUFF, TAPLO, PEER_PYTHON = (PEERS / "bin" / n for n in ("black", "ruff", "taplo", "python"))
PRETTIER, BIOME, OXFMT = (PEERS / "node_modules/.bin" / n for n in ("prettier", "biome", "oxfmt"))

# Installed programs have bytecode caches, so the ones measured here must too.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


def install_peers() -> None:
    marker, pins = PEERS / "pins", " ".join(PYTHON_PEERS + NODE_PEERS)
    if not marker.exists() or marker.read_text() != pins:
        subprocess.run([sys.executable, "-m", "venv", PEERS], check=True)
        _quietly(PEER_PYTHON, "-m", "pip", "install", *PYTHON_PEERS)
        _quietly("npm", "install", "--prefix", PEERS, *NODE_PEERS)
        marker.write_text(pins)


def compiled_softline() -> Path:
    """The command of the compiled wheel, which is built first if the source is newer."""
    root, environment = HOME.parent.parent, HOME / "compiled"
    sources = [path for top in ("printers", "server") for path in (root / top).rglob("*.py")]
    newest = max([*sources, *root.glob("dist/*-cp*.whl")], key=lambda path: path.stat().st_mtime)
    if newest.suffix != ".whl":
        _quietly(sys.executable, root / "tools" / "compile_wheel.py")
    wheel = max((root / "dist").glob("*-cp*.whl"), key=lambda path: path.stat().st_mtime)
    _quietly(sys.executable, "-m", "venv", "--clear", environment)
    _quietly(environment / "bin" / "pip", "install", wheel)
    return environment / "bin" / "softline"


def package(pin: str) -> Path:
    """Unpacked: the wheel `name==version`, `sdist:name==version`, or npm's `name@version`."""
    folder = HOME / "packages" / pin.replace("/", "-").replace(":", "-")
    if not folder.exists():
        folder.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
            if "==" in pin:
                wanted = pin.removeprefix("sdist:")
                form = "--only-binary" if wanted == pin else "--no-binary"
                flags = ("--no-deps", "--ignore-requires-python", form, wanted.split("==")[0])
                _quietly(sys.executable, "-m", "pip", "download", *flags, "-d", scratch, wanted)
            else:
                _quietly("npm", "pack", "--pack-destination", scratch, pin)
            (archive,) = Path(scratch).iterdir()
            unpacked = Path(scratch, "unpacked")
            shutil.unpack_archive(archive, unpacked, "zip" if archive.suffix == ".whl" else "gztar")
            unpacked.rename(folder)
    return folder


def files_of(pin: str, section: str) -> list[Path]:
    """A package's files in one language, less the generated ones that nobody formats."""
    return [
        path
        for path in sorted(package(pin).rglob("*"))
        if (language := language_for_path(path))
        and REGISTRY[language].section == section
        and language != "notebook"
        and path.is_file()
        and ".min." not in path.name
        and path.stat().st_size < 200_000
    ]


def copy_into(folder: Path, files: list[Path]) -> list[Path]:
    """Each in a folder of its own, away from any settings or ignore file."""
    copies = [folder / str(number) / path.name for number, path in enumerate(files)]
    for path, copy in zip(files, copies, strict=True):
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(path.read_bytes())
    return copies


def _quietly(*command: str | Path) -> None:
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{command[0]} failed:\n{done.stderr[-2000:]}")
