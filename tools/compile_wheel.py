"""Builds the pure wheel into `dist/`, and beside it one that mypyc has compiled.

The engine and each language are shared libraries of their own, so a run loads only what it uses.
A class can inherit only from a compiled class of the same library.
"""

import ast
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

DIST = Path(__file__).resolve().parent.parent / "dist"
ENGINE = ["doc/**/*.py", "engine/**/*.py", "syntax/*.py", "languages/shared/*.py", "inspection.py"]
INTERPRETED = [
    # Classes with heirs outside their library, and those heirs.
    "engine/embedding.py",
    "engine/language.py",
    "excerpts.py",
    "languages/*/__init__.py",
    # mypyc cannot type `AnyStr` in a lambda.
    "syntax/changes.py",
    # What a run that finds every file in the cache imports.
    "languages/shared/template_tags.py",
    # What only the doc library's users need.
    "doc/__init__.py",
    "doc/extras/*.py",
]


def python(*words: str | Path, cwd: Path | None = None) -> None:
    subprocess.run([sys.executable, "-P", *words], cwd=cwd, check=True, stdout=sys.stderr)


def libraries(top: Path) -> dict[str, list[Path]]:
    """The sources of each shared library, by its name."""
    package = top / "softline"
    found = {"engine": [path for glob in ENGINE for path in package.glob(glob)]}
    for folder in package.glob("languages/*"):
        if folder.is_dir() and folder.name != "shared":
            found[folder.name] = list(folder.rglob("*.py"))
    return {
        f"softline_{name}": sorted(it.relative_to(top) for it in paths if is_compiled(it))
        for name, paths in found.items()
    }


def is_compiled(path: Path) -> bool:
    source = path.read_text("utf-8")
    if "cached_property" in source:  # mypyc would make it a plain property.
        return False
    return "def " in source and not any(map(path.match, INTERPRETED))


def with_final_constants(source: str) -> str:
    """`LIMIT = 9` as `LIMIT: Final = 9`, which mypyc need not look up at each use."""
    lines = source.split("\n")
    assignments = [it for it in ast.parse(source).body if isinstance(it, ast.Assign)]
    counts = Counter(ast.unparse(it.targets[0]) for it in assignments)
    for assignment in assignments:
        match assignment.targets:
            case [ast.Name(name)] if name.isupper() and counts[name] == 1:
                row = assignment.lineno - 1
                rest = lines[row].removeprefix(name)
                if "TypeVar(" not in rest:
                    lines[row] = f"from typing import Final; {name}: Final{rest}"
    return "\n".join(lines)


def compile_in_place(top: Path, chosen: dict[str, list[Path]]) -> None:
    originals = {top / path: (top / path).read_bytes() for it in chosen.values() for path in it}
    for path, source in originals.items():
        path.write_bytes(with_final_constants(source.decode()).encode())
    largest_first = sorted(chosen, key=lambda library: -len(chosen[library]))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(lambda name: compile_library(top, name, chosen[name]), largest_first))
    for path, source in originals.items():
        path.write_bytes(source)


def compile_library(top: Path, library: str, sources: list[Path]) -> None:
    python(
        Path(__file__).resolve().with_name("compile_library.py"),
        library,
        top.parent / library,
        *sources,
        cwd=top,
    )


def main() -> None:
    DIST.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        python("-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", scratch, DIST.parent)
        (pure,) = Path(scratch).glob("*.whl")
        top = Path(scratch, "unpacked")
        shutil.unpack_archive(shutil.copy(pure, DIST), top, "zip")
        compile_in_place(top, libraries(top))

        version = f"cp{sys.version_info.major}{sys.version_info.minor}"
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        (about,) = top.glob("*.dist-info/WHEEL")
        text = about.read_text().replace("py3-none-any", f"{version}-{version}-{platform}")
        about.write_text(text.replace("Purelib: true", "Purelib: false"))
        python("-m", "wheel", "pack", "--dest-dir", DIST, top)


if __name__ == "__main__":
    main()
