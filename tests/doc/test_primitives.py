"""The primitives that the formatters need beyond the papers', and size."""

import pytest

from softline.doc import (
    alternatives,
    at_root,
    break_parent,
    dedent,
    display_width,
    fill,
    fill_pairs,
    flatten,
    group,
    hardline,
    if_break,
    indent,
    indent_if_break,
    join,
    lazy,
    line,
    line_suffix,
    mark_root,
    nest,
    nil,
    pretty,
    softline,
    stream,
    suffix_boundary,
    text,
    will_break,
)
from softline.doc.indentation import Indentation
from softline.doc.layout import layout


def bracketed(*items):
    return group("[", indent(softline, join([",", line], items), if_break(",")), softline, "]")


@pytest.mark.parametrize(
    ("content", "width"),
    [("abc", 3), ("é", 1), ("e\u0301", 1), ("日本", 4), ("👍🏽", 2), ("👩‍💻", 2)],
)
def test_display_width(content, width):
    assert display_width(content) == width


def test_wide_characters_fill_the_line_sooner():
    assert pretty(bracketed("日本", "語"), 9) == "[\n  日本,\n  語,\n]"
    assert pretty(bracketed("日本", "語"), 10) == "[日本, 語]"


def test_a_forced_break_spreads_to_enclosing_groups_only():
    assert pretty(bracketed(bracketed("a"), ["b", break_parent])) == "[\n  [a],\n  b,\n]"


def test_a_forced_break_stops_at_alternatives():
    body = group("{", indent(hardline, "x"), hardline, "}")
    call = alternatives([["f(", body, ")"], group("f(", indent(line, body), line, ")")])
    assert will_break(call)
    assert pretty(group("a", line, call)) == "a f({\n  x\n})"
    assert pretty(call, 2) == "f(\n  {\n    x\n  }\n)"


def test_if_break_and_indent_follow_a_named_group():
    doc = [
        group("head", line, key="k"),
        indent_if_break(if_break("B", "F", "k"), hardline, "x", key="k"),
    ]
    assert (pretty(doc, 80), pretty(doc, 4)) == ("head F\nx", "head\nB\n  x")


def test_a_line_suffix_waits_for_the_end_of_the_line():
    comment = line_suffix(" // c")
    assert pretty(["a", comment, ",", hardline, "b"]) == "a, // c\nb"
    assert pretty(["a", comment, suffix_boundary, "b"]) == "a // c\nb"


def test_a_line_suffix_counts_only_if_given_a_width():
    assert pretty([bracketed("a"), line_suffix(" # c")], 4) == "[a] # c"
    assert pretty([bracketed("a"), line_suffix(" # c", width=4)], 4) == "[\n  a,\n] # c"


def test_fill_pairs_breaks_only_where_the_next_content_does_not_fit():
    assert pretty(fill_pairs(join(line, ["aa", "bb", bracketed("c"), "dd"])), 6) == "aa bb\n[c] dd"


def test_literal_lines_and_roots():
    assert pretty(indent(text("a \n b"), at_root(hardline, "c"))) == "a \n b\nc"
    assert pretty(indent(mark_root(indent(text("a\nb"), dedent(hardline, "c"))))) == "a\n  b\n  c"


def test_tabs_indent_and_spaces_align():
    doc = indent(hardline, "a", nest(2, hardline, "b", indent(hardline, "c")))
    assert pretty(doc, use_tabs=True) == "\n\ta\n\t  b\n\t\t\tc"


def test_the_formatters_trim_line_ends():
    assert (
        "".join(layout(nest("> ", "a ", hardline, hardline, "b"), 80, Indentation(), 0))
        == "a\n>\n> b"
    )


def test_flatten_keeps_hard_lines():
    assert pretty(flatten(bracketed("a", ["b", hardline, "c"])), 1) == "[a, b\n  c]"


def test_a_million_concatenations_piled_to_the_left():
    doc = nil
    for _ in range(500_000):
        doc = doc + "x" + line
    assert pretty(group(doc), 80) == "x\n" * 500_000


def test_100_000_nested_groups():
    doc = text("x")
    for _ in range(100_000):
        doc = group("(", softline, doc, ")")
    assert pretty(doc, 80) == "(\n" * 100_000 + "x" + ")" * 100_000
    assert pretty(flatten(doc)) == "(" * 100_000 + "x" + ")" * 100_000


def test_100_000_nests_around_one_line():
    doc = line
    for _ in range(100_000):
        doc = nest(1, doc)
    assert pretty(doc) == "\n" + " " * 100_000


def test_long_fills_and_deep_lazy_groups():
    def nested(depth):
        return group("x", line, lazy(lambda: nested(depth - 1))) if depth else nil

    assert "".join(stream(nested(20_000), 4000)).count("\n") == 18_000
    assert pretty(fill(["word"] * 10_000), 49).count("\n") == 999
