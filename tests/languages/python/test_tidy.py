"""The shortcut for lines that are formatted already never disagrees with the full layout."""

import random
import re

import pytest

from softline import FormatError, Options, format_text
from softline.document import Document
from softline.languages.python.building.lines import LogicalLine

LONG = "long_" * 7 + "n"
TIDY = [
    'a.b["c"] = d(e, *f, g=[1], **h)[1:]  # type: ignore',
    'return {"a": -1.5, b: (c or d) * 2} if not e else [f for f in g(h)]',
    "a: dict[str, list[int | None]] = {}",
    "from a.b import c, d as e",
    'async def f(a, b: list[int] = [], *, c="d", **e) -> None:\n    pass',
    "with a(b), d as c:\n    pass",
    "class A(B, metaclass=C):\n    pass",
    'a = f"{b.c} d" + e[f, g]',
    'a = b.c(\n    d,\n    e={\n        "k": g(h, i),\n    },\n)',
    "a(\n    b=(\n        c,\n        d,\n    ),\n)",
    f"return a(\n    {LONG}, [b], c={LONG}\n)",
    f"a = [\n    {LONG} for {LONG} in bc\n]",
    f'raise A(\n    f"{{b}} {LONG}"\n    "{LONG} and more"\n)',
    f'a = (\n    "{LONG} and more"\n    "{LONG} and more"\n)',
    f"def f(\n    {LONG}, b={LONG}\n) -> None:\n    pass",
    "if a:\n    # b\n    c\n\n    for d in e:\n        f(g)\nelif h:  # i\n    j = 1\nelse:\n    k",
    "def a():\n    try:\n        b\n    except C:\n        raise\n    finally:\n        d",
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
    "\n",
    "\n\n",
    ",\n    ",
]


STYLES = ["black", "ruff"]


@pytest.fixture(autouse=True, scope="module")
def past_the_first_lines():
    """A process builds its first few in full."""
    format_text("a\n" * 100, "python")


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
def test_single_quotes_do_not_make_a_statement_less_plain(style, monkeypatch):
    monkeypatch.delattr(LogicalLine, "doc")
    found = format_text("if a['b']:\n    c(f'{d}', '')\n", "python", Options(python_style=style))
    assert found == 'if a["b"]:\n    c(f"{d}", "")\n'


@pytest.mark.parametrize("style", STYLES)
def test_the_quotes_in_a_field_are_not_taken_for_those_of_a_string(style):
    found = format_text("a = f'{', '.join(b)}'\n", "python", Options(python_style=style))
    assert found == "a = f\"{', '.join(b)}\"\n"


def test_doubled_parentheses_are_not_plain():
    assert (
        format_text("not ((a or b))\n", "python", Options(python_style="ruff")) == "not (a or b)\n"
    )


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
        miss = (
            "".join(tokens),
            Options(line_width=rng.choice([88, 88, 120, rng.randint(10, 95)]), python_style=style),
        )
        assert result(*miss, False) in (result(*miss, True), None), miss
