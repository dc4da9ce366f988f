"""The shortcut for lines that are formatted already never disagrees with the full layout."""

import random
import re

import pytest

from softline import FormatError, Options, format_text
from softline.languages.python.building import lines
from softline.languages.python.building.splitter import logical_lines

TIDY = [
    'a.b["c"] = d(e, *f, g=[1], **h)[1:]  # type: ignore',
    'return {"a": -1.5, b: (c or d) * 2} if not e else [f for f in g(h)]',
    "a: dict[str, list[int | None]] = {}",
    "from a.b import c, d as e",
    'async def f(a, b: list[int] = [], *, c="d", **e) -> None:\n    pass',
    "with a(b), d as c:\n    pass",
    "class A(B, metaclass=C):\n    pass",
    "from a import (\n    b,\n    c,\n)",
    'a = b.c(\n    d(e, f),\n    g={\n        "h": 1,\n    },\n)',
    "a = [\n    0,\n    (\n        1,\n        2,\n    ),\n]",
    f"raise A(\n    {'b' * 40}, {'c' * 40}\n)",
    f"def f(\n    {'b' * 40}, {'c' * 40}\n) -> int:\n    pass",
    f"a = [\n    {'b' * 30} for b in {'c' * 44}\n]",
]
PIECES = [
    *" ,()[]{}*-=:.",
    ", ",
    "**",
    " = ",
    "not ",
    "await ",
    "0XA",
    "'s'",
    "  #c",
    "\n    ",
    "()",
]


def result(text, width):
    try:
        return format_text(text, "python", Options(line_width=width))
    except FormatError:
        return None


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("text", TIDY)
def test_a_plain_statement_needs_no_tokens(text, monkeypatch):
    monkeypatch.delattr(logical_lines.LogicalLine, "doc")
    assert format_text(text, "python") == text + "\n"


@pytest.mark.parametrize("text", TIDY)
def test_a_near_miss_is_laid_out_in_full(text, monkeypatch):
    rng, misses = random.Random(0), []
    for _ in range(300):
        tokens = re.findall(r"\w+|\n *|.", text)
        at = rng.randrange(len(tokens))
        end = at + rng.choice([0, 1, 1, 3])
        wrapped = ["(", *tokens[at:end], ")"]
        tokens[at:end] = rng.choice([[], [rng.choice(PIECES)], wrapped])
        misses.append(("".join(tokens), rng.choice([88, 88, 20, 120])))
    quick = [result(*miss) for miss in misses]
    for module in (lines, logical_lines):
        monkeypatch.setattr(module, "stays", lambda *_: False)
    for miss, found in zip(misses, quick, strict=True):
        assert result(*miss) in (found, None), miss
