"""Has Python-Markdown and myst-parser read real pages before and after formatting.

Every page goes to both, under each `prose_wrap`: to Python-Markdown in the flavor `mkdocs`, and to
myst-parser in the default one. Fences keep their code, which is compared exactly.
"""

from __future__ import annotations

import argparse
import difflib
import json
import subprocess
import sys
from pathlib import Path
from typing import Literal

from benchmarks.sources import HOME, package

from softline import Options
from softline.document import Document

RENDERERS = ("markdown==3.11.4", "pymdown-extensions==14.0", "myst-parser==5.2.0")
PROJECTS = """ansible-lint==26.10.1 attrs==26.1.0 black==26.10.1 cibuildwheel==4.3.5
    furo==2025.12.19 griffe==2.4.1 hatch==1.18.2 jupyterhub==6.1.1 markdown==3.11.3 mkdocs==1.6.1
    mkdocstrings==1.0.8 mkdocstrings-python==2.0.11 molecule==26.10.0 pdm==2.29.4
    pymdown-extensions==13.1 scikit-build-core==1.1.2 soupsieve==4.1.1 sqlmodel==0.0.50
    starlette==1.11.0 structlog==26.1.0 typer==0.29.1"""
WRAPS: tuple[Literal["preserve", "always", "never"], ...] = ("preserve", "always", "never")
FLAVORS: dict[str, Literal["commonmark", "mkdocs"]] = {"mkdocs": "mkdocs", "myst": "commonmark"}


def install_renderers() -> Path:
    """In an environment of their own, since myst-parser brings Sphinx with it."""
    home = HOME / "markdown-renderers"
    python, marker, pins = home / "bin" / "python", home / "pins", " ".join(RENDERERS)
    if not marker.exists() or marker.read_text() != pins:
        subprocess.run([sys.executable, "-m", "venv", home], check=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", *RENDERERS], check=True)
        marker.write_text(pins)
    return python


def pages(pins: list[str]) -> dict[str, str]:
    """From each distinct text to a name that it has."""
    found = {}
    for pin in pins:
        folder = package(f"sdist:{pin}")
        for path in sorted(folder.rglob("*.md")):
            if path.is_file():
                found[path.read_text("utf-8", "replace")] = str(path.relative_to(folder))
    return found


def check(reader: str, texts: dict[str, str], python: Path) -> int:
    """Prints each fault and a summary, and returns how many faults there were."""
    faults, changed, jobs, labels = 0, 0, [], []
    for text, name in texts.items():
        outputs = {}
        for wrap in WRAPS:
            options = Options(flavor=FLAVORS[reader], prose_wrap=wrap, embedded="off")
            document = Document("markdown", options, reuse=False)
            result = document.format(text)
            if result.skipped or document.format(result.text).text != result.text:
                faults += 1
                print(f"{reader}, {wrap}, {name}: {result.skipped or 'a second run changes it'}")
            if result.text != text:
                changed += 1
                outputs[result.text] = wrap
        if outputs:
            jobs.append([text, *outputs])
            labels.append([f"{reader}, {wrap}, {name}" for wrap in outputs.values()])
    command = [str(python), "-P", str(Path(__file__).with_name("_render_markdown.py")), reader]
    answer = subprocess.check_output(command, input=json.dumps(jobs), text=True)
    for names, (before, *afters) in zip(labels, json.loads(answer), strict=True):
        for name, after in zip(names, afters, strict=True):
            if after != before:
                faults += 1
                lines = list(difflib.unified_diff(before, after, lineterm="", n=3))[3:25]
                print(
                    f"{name}: reads otherwise",
                    repr(" ".join(line[:80] for line in lines)),
                    sep="\n    ",
                )
    print(f"{reader}: {len(texts)} pages, {changed} of their runs changed them, {faults} faults")
    return faults


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pins", nargs="*", default=PROJECTS.split(), help="sdists, as name==1.0")
    parser.add_argument("--reader", choices=FLAVORS, help="only this one")
    arguments = parser.parse_args()
    python, texts = install_renderers(), pages(arguments.pins)
    readers = [arguments.reader] if arguments.reader else FLAVORS
    sys.exit(sum(check(reader, texts, python) for reader in readers) > 0)


if __name__ == "__main__":
    main()
