"""Loads the input-and-output files under `tests/languages`."""

import json
from dataclasses import dataclass
from pathlib import Path

from softline import Options
from softline.languages import language_for_path

ROOT = Path(__file__).parent.parent / "languages"


@dataclass(frozen=True)
class Case:
    name: str
    language: str
    options: Options
    source: str
    expected: str

    def __str__(self):
        return self.name


def load(path):
    content = path.read_bytes().decode()
    settings = {}
    if content.startswith("=== ") and not content.startswith("=== output\n"):
        header, content = content.split("\n", 1)
        pairs = (word.split("=") for word in header.split()[1:])
        settings = {key: json.loads(value) for key, value in pairs}
    source, expected = content.split("=== output\n")
    name = f"{path.parent.parent.name}/{path.stem}"
    return Case(name, language_for_path(path.stem), Options(**settings), source, expected)


CASES = [load(path) for path in sorted(ROOT.glob("*/cases/*.case"))]
