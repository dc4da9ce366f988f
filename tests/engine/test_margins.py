"""A unit that is formatted alone lines up with its neighbours, however they are indented."""

import random

import pytest

from softline import FormatError, Options, format_text
from softline.document import Document
from softline.engine.edits import apply_edits
from softline.syntax.positions import margin_before
from support.samples import library_code, texts_of


def with_lines(language, text, first, last=None):
    result = Document(language).format(text, [(first, last or first)])
    assert result.skipped == []
    return result.text


@pytest.mark.parametrize("step", ["\t", "    ", "  "])
@pytest.mark.parametrize(
    ("language", "text", "line", "old", "new"),
    [
        ("javascript", "if (a) {\n~a();\n~b( )\n~c();\n}\n", 3, "b( )", "b();"),
        ("javascript", "if (a) {\n~a();\n       b( )\n}\n", 3, "       b( )", "~b();"),
        ("javascript", "if (a) {\nb( ) // b\n~// c\n~c();\n}\n", 2, "b( )", "~b();"),
        ("javascript", "if (a) {\n~if (b) {\n~~c( )\n~}\n}\n", 3, "c( )", "c();"),
        ("javascript", "f(() => {\n~a();\n});\nif (b) {\nc( )\n}\n", 5, "c( )", "~c();"),
        ("javascript", "~a( )\n~b();\n", 1, "a( )", "a();"),
        ("javascript", "~a( )\n\n", 1, "~a( )", "a();"),
        ("typescript", "class A {\n~a = 1;\n~b=2\n}\n", 3, "b=2", "b = 2;"),
        ("css", "a {\n~top: 0;\n~left:0;\n}\n", 3, "left:0", "left: 0"),
        ("json", '{\n~"a": 1,\n~"b":[1,2],\n~"c": 3\n}\n', 3, '"b":[1,2]', '"b": [1, 2]'),
        ("json", '[\n~{"a": 1},\n~{"b":2}\n]\n', 3, '{"b":2}', '{ "b": 2 }'),
    ],
)
def test_a_line_takes_its_neighbours_indentation(language, text, line, old, new, step):
    expected = text.replace(old, new).replace("~", step)
    assert with_lines(language, text.replace("~", step), line) == expected


@pytest.mark.parametrize(("step", "inner"), [("\t", "\t\t"), ("    ", "      ")])
def test_what_is_inside_it_follows(step, inner):
    text = f"if (a) {{\n{step}a();\n{step}if (b) {{ c() }}\n}}\n"
    expected = f"if (a) {{\n{step}a();\n{step}if (b) {{\n{inner}c();\n{step}}}\n}}\n"
    assert with_lines("javascript", text, 3) == expected


def siblings(language, text):
    """For each unit, the indentations of the units just inside it that start a line."""
    parser = Document(language).formatter.language
    units = set(parser.units(parser.parse(text, None), (0, len(text))))
    found, enclosing = [set()], [(len(text) + 1, 0)]
    for start, end in sorted(units, key=lambda unit: (unit[0], -unit[1])):
        while enclosing[-1][0] <= start:
            enclosing.pop()
        found[enclosing[-1][1]].add(margin_before(text, start))
        enclosing.append((end, len(found)))
        found.append(set())
    return max(len(margins - {None}) for margins in found)


@pytest.mark.parametrize("language", ["javascript", "typescript", "css", "json", "yaml", "python"])
def test_siblings_still_line_up_after_random_lines_are_formatted(language):
    rng, checked = random.Random(0), 0
    texts = library_code() if language == "python" else texts_of(language)
    for _ in range(60):
        style = rng.choice([Options(use_tabs=True), Options(indent_width=3, line_width=40)])
        try:
            text = format_text(rng.choice(texts), language, style)
        except FormatError:
            continue
        first = rng.randint(1, text.count("\n") + 1)
        result = Document(language).format(text, [(first, first + rng.choice([0, 0, 1, 3]))])
        if siblings(language, text) == 1:
            assert siblings(language, result.text) == 1, (text, first)
            checked += 1
    assert checked >= 15


def test_thousands_of_edits_are_merged():
    text = "[" + ",".join(['{"a":1,"b":[2,3]}'] * 700) + "]"
    result = Document("json").format(text)
    edits = result.edits_at_most(1000)
    assert len(result.edits) > len(edits) == 1000
    assert max(edit.end - edit.start for edit in edits) < 100
    assert apply_edits(text, edits) == result.text
    assert result.edits_at_most(10**6) == result.edits
