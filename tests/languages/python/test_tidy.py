"""The shortcut for lines that are formatted already never disagrees with the full layout."""

import random
import re

import pytest

from softline import FormatError, Options, format_text
from softline.document import Document
from softline.languages.python.building.lines import LogicalLine

TIDY = [
    'a.b["c"] = d(e, *f, g=[1], **h)[1:]  # type: ignore',
    'return {"a": -1.5, b: (c or d) * 2} if not e else [f for f in g(h)]',
    "a: dict[str, list[int | None]] = {}",
    "from a.b import c, d as e",
    'async def f(a, b: list[int] = [], *, c="d", **e) -> None:\n    pass',
    "with a(b), d as c:\n    pass",
    "class A(B, metaclass=C):\n    pass",
    'a = f"{b.c} d" + e[f, g]',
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


STYLES = ["black", "ruff"]


def result(text, options, shortcuts):
    try:
        return Document("python", options, reuse=False, shortcuts=shortcuts).format(text).text
    except FormatError:
        return None


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("text", TIDY)
def test_a_plain_statement_is_not_read(text, style, monkeypatch):
    monkeypatch.delattr(LogicalLine, "doc")
    assert format_text(text, "python", Options(python_style=style)) == text + "\n"


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("text", TIDY)
def test_a_near_miss_is_laid_out_in_full(text, style):
    rng = random.Random(0)
    for _ in range(200):
        tokens = re.findall(r"\w+|\n *|.", text)
        at = rng.randrange(len(tokens))
        end = at + rng.choice([0, 1, 1, 3])
        wrapped = ["(", *tokens[at:end], ")"]
        tokens[at:end] = rng.choice([[], [rng.choice(PIECES)], wrapped])
        miss = "".join(tokens), Options(line_width=rng.choice([88, 88, 120]), python_style=style)
        assert result(*miss, False) in (result(*miss, True), None), miss
