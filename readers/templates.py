"""Has Django and Jinja read real templates before and after formatting, and after djLint.

Both engines must compile all that they did, and extract the same message ids. With `--pages`,
Django's admin is rendered from both sets of templates, and Chromium's screenshots are compared.
"""

from __future__ import annotations

import argparse
import json
import os
import shutil
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from benchmarks.sources import HOME, SOFTLINE, package

from softline import FormatError, Options
from softline.document import Document
from softline.languages.html.parsing.nodes import REGION, Node

DJANGO = """django==5.2.20 wagtail==8.1.1 django-allauth==65.23.2 djangorestframework==3.18.3
    django-debug-toolbar==9.0.0"""
JINJA = "sphinx==9.0.4 flask-admin==2.2.1 jupyterhub==6.1.1 flask-appbuilder==5.3.1"
TOOLS = "jinja2==3.1.6 djlint==1.54.9 pillow==13.0.0"
WORK = HOME / "templates"
CHROMIUM_FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --hide-scrollbars
    --disable-background-networking --disable-component-update --disable-sync
    --window-size=1280,2000 --virtual-time-budget=3000"""


def install_engines() -> Path:
    """In an environment of their own, with the packages whose tags the templates load."""
    home = HOME / "template-engines"
    marker, pins = home / "pins", [*DJANGO.split(), *TOOLS.split()]
    if not marker.exists() or marker.read_text().split() != pins:
        subprocess.run([sys.executable, "-m", "venv", home], check=True)
        subprocess.run([home / "bin/python", "-m", "pip", "install", "--quiet", *pins], check=True)
        marker.write_text(" ".join(pins))
    return home / "bin"


def gather(folder: Path) -> None:
    """Each template, under its engine's name."""
    shutil.rmtree(folder, ignore_errors=True)
    for engine, pins in (("django", DJANGO), ("jinja", JINJA)):
        for source in map(package, pins.split()):
            for path in source.rglob("*.html"):
                name = path.relative_to(source)
                if "static" not in name.parts and "jinja2" not in name.parts:
                    (folder / engine / name).parent.mkdir(parents=True, exist_ok=True)
                    shutil.copy(path, folder / engine / name)


def texts(folder: Path) -> dict[str, str]:
    paths = sorted(folder.rglob("*.html"))
    return {str(path.relative_to(folder)): path.read_text("utf-8") for path in paths}


def run(tool: str, folder: Path, tools: Path) -> float:
    """Formats the folder in place, and gives the processor time that it took."""
    start = sum(os.times()[2:4])
    for engine in ("django", "jinja"):
        if tool == "softline":
            settings = f'languages = ["html"]\n[html]\ntemplates = "{engine}"\n'
            (folder / engine / "softline.toml").write_text(settings)
            command = [SOFTLINE, "format", "--no-cache", "."]
        else:
            command = [tools / "djlint", "--reformat", "--quiet", "--profile", engine, "."]
        (folder / engine / ".git").mkdir(exist_ok=True)  # Neither looks for settings above it.
        subprocess.run(command, cwd=folder / engine, capture_output=True)
    return sum(os.times()[2:4]) - start


def nodes(node: Node) -> Iterator[Node]:
    yield node
    for child in node.children:
        yield from nodes(child)


def is_laid_out(name: str, text: str) -> bool:
    """Whether no region stays as written."""
    options = Options(templates="django" if name.startswith("django") else "jinja")
    document = Document("html", options, reuse=False)
    try:
        if document.format(text).skipped:
            return False
    except FormatError:
        return False
    root = document.formatter.language.parse(text, None).root
    return all(node.kind != REGION for node in nodes(root))


def ask_engines(tools: Path, *arguments: str | Path) -> str:
    script = Path(__file__).with_name("_template_engines.py")
    return subprocess.check_output([tools / "python", "-P", script, *arguments], text=True)


def check(tool: str, original: Path, tools: Path) -> int:
    """Prints each fault and a summary, and returns how many faults there were."""
    folder = WORK / tool
    gather(folder)
    start = time.perf_counter()
    seconds = run(tool, folder, tools)
    elapsed, first = time.perf_counter() - start, texts(folder)
    before, after = (json.loads(ask_engines(tools, "read", it)) for it in (original, folder))
    run(tool, folder, tools)
    second = texts(folder)
    faults = {
        "no longer compile": [it for it in first if before[it][0] and not after[it][0]],
        "have other message ids": [it for it in first if before[it][1] != after[it][1]],
        "change in a second run": [it for it in first if first[it] != second[it]],
    }
    compiled = sum(compiles for compiles, _ in before.values())
    messages = sum(len(ids) for _, ids in before.values())
    print(f"{tool}: {len(first)} templates ({compiled} compiled before, {messages} messages)")
    print(f"  {seconds:.1f} s of processor time, {elapsed:.1f} s in all")
    for what, names in faults.items():
        print(f"  {len(names)} {what}", *names[:5], sep="\n    ")
    return sum(map(len, faults.values()))


class _QuietHandler(SimpleHTTPRequestHandler):
    def guess_type(self, path: str | os.PathLike[str]) -> str:
        return super().guess_type(path).replace("text/html", "text/html; charset=utf-8")

    def log_message(self, format: str, *args: object) -> None:
        pass


def screenshots(templates: Path, tools: Path) -> list[Path]:
    site = WORK / f"{templates.name}-site"
    shutil.rmtree(site, ignore_errors=True)
    ask_engines(tools, "admin", templates / "django/django", site)
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(_QuietHandler, directory=str(site)))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    flags = [*CHROMIUM_FLAGS.split(), f"--user-data-dir={site / 'profile'}"]
    flags += ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    for page in sorted(site.glob("*.html")):
        address = f"http://127.0.0.1:{server.server_port}/{page.name}"
        command = ["chromium", *flags, f"--screenshot={page.with_suffix('.png')}", address]
        subprocess.run(command, capture_output=True, check=True)
    server.shutdown()
    return sorted(site.glob("*.png"))


def compare_pages(tool: str, expected: list[Path], tools: Path) -> int:
    pairs = zip(expected, screenshots(WORK / tool, tools), strict=True)
    changed = [old.stem for old, new in pairs if ask_engines(tools, "differ", old, new).strip()]
    print(f"  {len(changed)} of {len(expected)} admin pages look otherwise", *changed)
    return len(changed)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pages", action="store_true", help="needs `chromium` on the path")
    parser.add_argument("--djlint", action="store_true", help="put it through the same checks")
    arguments = parser.parse_args()
    tools, original = install_engines(), WORK / "original"
    gather(original)
    expected = screenshots(original, tools) if arguments.pages else []
    faults = {}
    for tool in ["softline", *["djlint"] * arguments.djlint]:
        faults[tool] = check(tool, original, tools)
        faults[tool] += compare_pages(tool, expected, tools) if expected else 0
    verdicts = [is_laid_out(name, text) for name, text in texts(original).items()]
    share = sum(verdicts) / len(verdicts)
    print(f"softline lays out {sum(verdicts)} ({share:.1%}) with no region left as written")
    sys.exit(faults["softline"] > 0 or share < 0.9)


if __name__ == "__main__":
    main()
