"""Builds the pure wheel into `dist/`, and beside it one with the hot modules compiled by mypyc."""

import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

DIST = Path(__file__).resolve().parent.parent / "dist"
HOT = [
    *(f"doc/{name}.py" for name in ("builders", "fits", "layout", "node", "trials", "width")),
    *(f"engine/{name}.py" for name in ("edits", "verify")),
    "languages/python/*/**/[a-z]*.py",
]


def module(*words: str | Path, cwd: Path | None = None) -> None:
    subprocess.run([sys.executable, "-m", *words], cwd=cwd, check=True, stdout=subprocess.DEVNULL)


def main() -> None:
    DIST.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        module("pip", "wheel", "--no-deps", "--wheel-dir", scratch, DIST.parent)
        (pure,) = Path(scratch).glob("*.whl")
        top = Path(scratch, "unpacked")
        shutil.unpack_archive(shutil.copy(pure, DIST), top, "zip")
        sources = [path.relative_to(top) for glob in HOT for path in top.glob(f"softline/{glob}")]
        module("mypyc", "--cache-dir=build/mypy", *sources, cwd=top)
        shutil.rmtree(top / "build")

        python = f"cp{sys.version_info.major}{sys.version_info.minor}"
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        (about,) = top.glob("*.dist-info/WHEEL")
        text = about.read_text().replace("py3-none-any", f"{python}-{python}-{platform}")
        about.write_text(text.replace("Purelib: true", "Purelib: false"))
        module("wheel", "pack", "--dest-dir", DIST, top)


if __name__ == "__main__":
    main()
