"""Selections and on-type formatting."""

import pytest

from support.lsp import position_of, span


def with_selection(marked):
    """The text without its « and », and the range that they marked."""
    start, end = marked.index("«"), marked.index("»") - 1
    text = marked.replace("«", "").replace("»", "")
    return text, {"start": position_of(text, start), "end": position_of(text, end)}


@pytest.mark.parametrize(
    ("name", "marked", "expected"),
    [
        ("a.py", "a=1\n«b=2\n»c=3\n", "a=1\nb = 2\nc=3\n"),
        ("a.py", "import a\n«def f( ): b»\nc=3\n", "import a\ndef f():\n    b\nc=3\n"),
        ("a.py", "x=1\nx«»=1\nx=1\n", "x=1\nx = 1\nx=1\n"),
        ("a.py", "a=1\nb=f( '«te»xt' )\nc=3\n", 'a=1\nb = f("text")\nc=3\n'),
        ("a.py", "a=1\n# «a comment»\nc=3\n", "a=1\n# a comment\nc=3\n"),
        ("a.py", "a=[1,\n  «2»,\n 3]\nb=2\n", "a = [1, 2, 3]\nb=2\n"),
        ("a.py", "def f( a ):\n  x=1\n  «y=2»\n  z=3\n", "def f( a ):\n  x=1\n  y = 2\n  z=3\n"),
        ("a.py", "«def f( a ):»\n    x=1\nb=2\n", "def f(a):\n    x=1\nb=2\n"),
        ("a.py", "«def f( a ):»\n  x=1\nb=2\n", "def f(a):\n    x = 1\nb=2\n"),
        ("a.py", "a=0\n«b=1\n\n\n\n\nc=2»\nd=3\n", "a=0\nb = 1\n\n\nc = 2\nd=3\n"),
        ("a.py", "if a:\n\t«b=[1,]»\n\tc=2\n", "if a:\n\tb = [\n\t\t1,\n\t]\n\tc=2\n"),
        (
            "a.js",
            "function f( ){\nif(a){\n«b=1»\nc=2\n}}\n",
            "function f( ){\nif(a){\nb = 1;\nc=2\n}}\n",
        ),
        (
            "a.ts",
            "class A{\n  «m( a:1 ){}»\n  n( ){}\n}\n",
            "class A{\n  m(a: 1) {}\n  n( ){}\n}\n",
        ),
        (
            "a.json",
            '{\n  "a":[1,2],\n  «"b":[1,2]»,\n  "c":1\n}\n',
            '{\n  "a":[1,2],\n  "b": [1, 2],\n  "c":1\n}\n',
        ),
        (
            "a.css",
            "a{\n  top:0;\n  «left:0»;\n}\nb{top:0}\n",
            "a{\n  top:0;\n  left: 0;\n}\nb{top:0}\n",
        ),
        (
            "a.yaml",
            "a:\n    b:   1\n    «c:   [1,2]»\nd:   1\n",
            "a:\n    b:   1\n    c: [1, 2]\nd:   1\n",
        ),
        ("a.toml", "a=1\n«b=2»\nc=3\n", "a=1\nb = 2\nc=3\n"),
        ("a.md", "*a*\n\n«*b*»\n\n*c*\n", "*a*\n\n_b_\n\n*c*\n"),
    ],
)
def test_a_range_formats_the_smallest_units_that_cover_it(client, uri, name, marked, expected):
    text, selected = with_selection(marked)
    assert client.formatted(uri(name), text, "rangeFormatting", range=selected) == expected


def test_a_range_may_end_past_the_last_line(client, uri):
    found = client.formatted(uri("a.py"), "a=1\nb=2", "rangeFormatting", range=span(1, 0, 99, 99))
    assert found == "a=1\nb = 2\n"


def test_several_ranges(client, uri):
    assert client.capabilities["documentRangeFormattingProvider"]["rangesSupport"]
    ranges = [span(2, 0, 2, 1), span(0, 0, 1, 0), span(0, 1, 0, 2)]
    found = client.formatted(uri("a.py"), "a=1\nb=2\nc=3\n", "rangesFormatting", ranges=ranges)
    assert found == "a = 1\nb=2\nc = 3\n"


@pytest.mark.parametrize(
    ("name", "marked", "expected"),
    [
        ("a.py", "a=1\nb=2\n|\nc=3\n", "a=1\nb = 2\n\nc=3\n"),
        ("a.py", "if a :\n    b=2 # why\n    |", "if a :\n    b = 2  # why\n    "),
        ("a.py", "a=1\nif  a:\n    |", None),
        ("a.py", "a=f(1,\n|2)\n", None),
        ("a.py", "a={1:2}|\n", None),
        ("a.js", "a=1\nb=2;|\nc=3\n", "a=1\nb = 2;\nc=3\n"),
        ("a.js", "a=1\nif(a){\nb=2\n}|\n", "a=1\nif (a) {\n  b = 2\n}\n"),
        ("a.js", "f({a:1}|)\n", None),
        ("a.js", "for(a=1;|;){}\n", None),
        ("a.js", "f(\na\n);|\n", None),
        ("a.js", "a=1\n|\n", None),
        ("a.css", "a{top:0}|\nb{top:0}\n", "a {\n  top: 0\n}\nb{top:0}\n"),
    ],
)
def test_typing_formats_the_unit_just_closed(client, uri, name, marked, expected):
    text, offset = marked.replace("|", ""), marked.index("|")
    typed = {"position": position_of(text, offset), "ch": text[:offset].rstrip(" ")[-1]}
    assert client.formatted(uri(name), text, "onTypeFormatting", **typed) == (expected or text)
