"""The time from a save's request to its answer, beside the fastest peer's server."""

from __future__ import annotations

import json
import os
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from statistics import median

from benchmarks import sources
from benchmarks.editor import Editor
from benchmarks.row import Row
from benchmarks.sources import OXFMT, RUFF, SOFTLINE
from benchmarks.typist import Typing, half_typings, typings
from softline import Options, format_text, language_for_path

DJANGO, WEBPACK, THREE = "django==6.1.3", "webpack@5.114.1", "three@0.187.0"
BOOTSTRAP = "bootstrap@5.3.9"
DATA_TABLE = ("primevue@4.3.3", "package/datatable/DataTable.vue")
SAVED_FILES = {
    "Python": (DJANGO, "django/db/models/fields/__init__.py"),
    "Python, one class": (DJANGO, "django/db/models/sql/query.py"),
    "Python, Ruff's style": (DJANGO, "django/db/models/fields/__init__.py"),
    "JS": (WEBPACK, "package/lib/markdown/syntax-parser.js"),
    "JS, one class": (WEBPACK, "package/lib/module/NormalModule.js"),
    "JS, one function": (THREE, "package/src/renderers/webgl/WebGLTextures.js"),
    "TS": ("zod@4.6.7", "package/src/v4/classic/schemas.ts"),
    "CSS": (BOOTSTRAP, "package/dist/css/bootstrap-grid.css"),
    "SCSS": ("uikit@3.25.29", "package/src/scss/mixins-theme.scss"),
    "JSON": (WEBPACK, "package/schemas/WebpackOptions.json"),
    "YAML": ("sdist:jupyterhub==6.1.1", "jupyterhub-6.1.1/docs/source/_static/rest-api.yml"),
    "Markdown": ("codemirror@5.65.16", "package/CHANGELOG.md"),
    "HTML": ("admin-lte@2.4.18", "package/pages/UI/buttons.html"),
    "Vue": DATA_TABLE,
    "Vue, its script": DATA_TABLE,
}
TYPED_IN = {"Vue, its script": "javascript"}
PLACES_EDITED = 25
PAUSE_AFTER_START = 3  # Softline loads pygls after a second, which slows the saves meanwhile.
PAUSE_BEFORE_SAVE = 0.02  # Too short for Softline to start on the text by itself.


def saves(folder: Path) -> Iterator[Row]:
    for label in _chosen(SAVED_FILES):
        yield _worst_kind(folder, label, 1, 0.7 if label.startswith("Python") else 1)


def large_saves(folder: Path) -> Iterator[Row]:
    for label in _chosen(
        ["Python", "Python, one class", "JS", "JS, one class", "JS, one function"]
    ):
        yield _worst_kind(folder, label, 10, 0.25)


def damaged_saves(folder: Path) -> Iterator[Row]:
    """Our save with a half-typed line, against the peer's save with a sound one."""
    for label in _chosen(
        ["Python", "JS", "TS", "CSS", "JSON", "YAML", "HTML", "Vue", "Vue, its script"]
    ):
        name, language, text = _prepared(folder, label, 1)
        own, sound = half_typings(text, language), typings(text, language)["new line"]
        (ours,) = _medians([[SOFTLINE, "server"]], folder, name, text, {"": own})[""]
        (theirs,) = _medians([_peer(name)], folder, name, text, {"": sound})[""]
        yield Row(f"save with a syntax error, {label}", _peer_name(name), ours, theirs, 10)


def first_save(folder: Path) -> Iterator[Row]:
    """From starting the server to its first answer."""
    name, _, text = _prepared(folder, "Python", 1)
    times: list[list[float]] = [[], []]
    for _ in range(9):
        for command, own_times in zip(([SOFTLINE, "server"], _peer(name)), times, strict=True):
            began = time.perf_counter()
            with Editor(command, folder) as editor:
                editor.save(editor.open(name, text))
                own_times.append(time.perf_counter() - began)
    yield Row("start to first save, Python", _peer_name(name), *map(median, times), None)


def _chosen(labels: Sequence[str] | dict[str, object]) -> list[str]:
    """`SAVES=JS` measures only the files whose label starts so."""
    return [it for it in labels if it.startswith(tuple(os.environ.get("SAVES", "").split(",")))]


def _peer(name: str) -> list[str | Path]:
    return [RUFF, "server"] if name.endswith(".py") else [OXFMT, "--lsp"]


def _peer_name(name: str) -> str:
    return "ruff server" if name.endswith(".py") else "oxfmt server"


def _prepared(folder: Path, label: str, copies: int) -> tuple[str, str, str]:
    """A name, the language that is typed in, and a formatted text.

    It is repeated less the exports that a module may have only once.
    """
    pin, name = SAVED_FILES[label]
    path, is_ruff = sources.package(pin) / name, "Ruff" in label
    (folder / "softline.toml").write_text(f'python-style = "{"ruff" if is_ruff else "black"}"')
    (folder / ".oxfmtrc.json").write_text(json.dumps({"printWidth": 80}))
    text, language = path.read_text(), language_for_path(path) or ""
    text = text.replace("sourceMappingURL", "")  # Or it would count as generated.
    text = text.replace("\nexport {", "\n// export {") * (copies - 1) + text
    options = Options(python_style="ruff" if is_ruff else "black")
    return path.name, TYPED_IN.get(label, language), format_text(text, language, options)


def _worst_kind(folder: Path, label: str, copies: int, must_reach: float) -> Row:
    name, language, text = _prepared(folder, label, copies)
    kinds = save_times(_peer(name), folder, name, text, language)
    kind, times = max(kinds.items(), key=lambda item: item[1][0] / item[1][1])
    work = f"save, {label}, {text.count(chr(10)):,} lines, {kind}"
    return Row(work, _peer_name(name), *times, must_reach)


def save_times(
    peer: Sequence[str | Path], folder: Path, name: str, text: str, language: str
) -> dict[str, list[float]]:
    """Ours and the peer's, for each kind of edit."""
    return _medians([[SOFTLINE, "server"], peer], folder, name, text, typings(text, language))


def _medians(
    commands: Sequence[Sequence[str | Path]],
    folder: Path,
    name: str,
    text: str,
    kinds: dict[str, list[Typing]],
) -> dict[str, list[float]]:
    """The servers take turns, so that a noisy machine slows all alike."""
    medians = {}
    with ExitStack() as stack:
        editors = [stack.enter_context(Editor(command, folder)) for command in commands]
        time.sleep(PAUSE_AFTER_START)
        for editor in editors:
            editor.save(uri := editor.open(name, text))
        for kind, places in kinds.items():
            times: dict[Editor, list[float]] = {editor: [] for editor in editors}
            for typing in places[:: max(len(places) // PLACES_EDITED, 1)]:
                for editor in editors:
                    seconds, edits = editor.edit_and_save(uri, typing, PAUSE_BEFORE_SAVE)
                    is_untidy = kind in ("statement", "header", "new line")
                    assert edits or not is_untidy, f"{editor.process.args} missed {typing}"
                    times[editor].append(seconds)
                    editor.save(uri)
            medians[kind] = list(map(median, times.values()))
    return medians
