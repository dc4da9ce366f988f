"""The worked examples of the five papers."""

import tracemalloc
from itertools import count, islice

import pytest

from softline.doc import (
    Close,
    Newline,
    Open,
    Precedence,
    Scope,
    Span,
    above,
    align,
    annotate,
    beside,
    choice,
    concat,
    events,
    fill,
    group,
    hang,
    hardline,
    if_flat,
    is_empty,
    join,
    lazy,
    line,
    nest,
    nil,
    operator,
    pretty,
    sep,
    shift,
    softline,
    spans,
    stream,
    text,
    to_ansi,
    to_html,
)

TREE = (
    "aaa",
    [
        ("bbbbb", [("ccc", []), ("dd", [])]),
        ("eee", []),
        ("ffff", [("gg", []), ("hhh", []), ("ii", [])]),
    ],
)


def show_tree(tree, wrap):
    name, children = tree
    items = join([",", line], [show_tree(child, wrap) for child in children])
    return wrap(text(name) + nest(len(name), ["[", nest(1, items), "]"] if children else nil))


def show_tree_as_block(tree):
    name, children = tree
    items = join([",", line], map(show_tree_as_block, children))
    return text(name) + (["[", nest(2, line, items), line, "]"] if children else nil)


class TestWadler:
    def test_tree_with_one_layout(self):
        assert pretty(show_tree(TREE, concat)) == (
            "aaa[bbbbb[ccc,\n          dd],\n    eee,\n    ffff[gg,\n         hhh,\n         ii]]"
        )

    def test_tree_in_block_style(self):
        assert pretty(show_tree_as_block(TREE)) == (
            "aaa[\n  bbbbb[\n    ccc,\n    dd\n  ],\n  eee,\n"
            "  ffff[\n    gg,\n    hhh,\n    ii\n  ]\n]"
        )

    def test_grouped_tree(self):
        expected = "aaa[bbbbb[ccc, dd],\n    eee,\n    ffff[gg, hhh, ii]]"
        assert pretty(show_tree(TREE, group), 30) == expected

    @pytest.mark.parametrize(
        ("width", "expected"),
        [
            (13, "hello a b c d"),
            (11, "hello a b c\nd"),
            (7, "hello a\nb\nc\nd"),
            (5, "hello\na\nb\nc\nd"),
        ],
    )
    def test_groups_nested_to_the_left(self, width, expected):
        doc = text("hello")
        for letter in "abcd":
            doc = group(doc + line + letter)
        assert pretty(doc, width) == expected

    def test_conditional(self):
        doc = group("if a", nest(2, line, "then b", line, "else c"))
        assert (pretty(doc, 18), pretty(doc, 17)) == (
            "if a then b else c",
            "if a\n  then b\n  else c",
        )

    def test_fill(self):
        assert pretty(fill(["one", "two", "three", "four"]) + "!!", 10) == "one two\nthree\nfour!!"
        assert pretty(fill([])) == ""

    def test_fill_gives_a_broken_item_lines_of_its_own(self):
        item = group("<b>", nest(2, line, "long content"), line, "</b>")
        assert pretty(fill(["a", item, "c", "d"]), 16) == "a\n<b>\n  long content\n</b>\nc d"


class TestKamin:
    def test_text_on_both_sides_narrows_the_page(self):
        assert pretty(text("a") + choice(text("bc"), text("d")) + text("e"), 3) == "ade"

    def test_concatenation_does_not_distribute_over_a_later_choice(self):
        first = choice("ab", "a")
        assert pretty(first + choice("bcd", "bc"), 4) == "abbc"
        assert pretty(choice(first + "bcd", first + "bc"), 4) == "abcd"

    def test_nothing_fits_on_an_overfull_line(self):
        assert (pretty("abc" + choice(line, "d"), 2), pretty("abc" + line, 2)) == ("abcd", "abc\n")
        assert (pretty("abc" + choice(nil, "d"), 2), pretty("abc" + nil, 2)) == ("abcd", "abc")

    def test_tab(self):
        assert pretty("let " + align("a", line, "b") + line + "in") == "let a\n    b\nin"

    def test_emptiness(self):
        assert all(map(is_empty, [nil, "", group(nest(2, nil)), annotate("tag", nil)]))
        assert not any(map(is_empty, [line, softline, "a", choice("a", nil), lazy(str)]))


def undefined():
    raise LookupError


def before_failing(doc, width):
    seen = []
    with pytest.raises(LookupError):
        seen.extend(stream(doc, width))
    return "".join(seen)


def numbers(start=0):
    return text(str(start)) + group(",", line) + lazy(lambda: numbers(start + 1))


def nested_groups(start=0):
    return group(str(start), line, lazy(lambda: nested_groups(start + 1)))


class TestSwierstraAndChitil:
    def test_list_of_integers(self):
        doc = concat("[", join(group(",", line), map(str, range(1, 41))), "]")
        assert pretty(doc, 60) == (
            "[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17,\n"
            "18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32,\n"
            "33, 34, 35, 36, 37, 38, 39, 40]"
        )

    def test_text_that_trails_a_group_counts(self):
        doc = group("Hi", line, "you") + "!"
        assert (pretty(doc, 7), pretty(doc, 6)) == ("Hi you!", "Hi\nyou!")

    def test_an_overflowing_group_is_written_before_its_end_is_known(self):
        assert before_failing(group("Hi", line, "you", lazy(undefined)), 4) == "Hi\nyou"

    def test_text_that_both_layouts_share_is_written_before_the_decision(self):
        doc = "Oh, " + group(nest(2, "H", lazy(lambda: "i"), line, "you"), lazy(undefined))
        assert before_failing(doc, 40) == "Oh, Hi"

    def test_shared_text_is_written_before_what_trails_the_group_is_known(self):
        assert before_failing(group("Hi", line, "you") + lazy(undefined), 40) == "Hi"

    def test_a_group_is_decided_at_the_next_possible_break(self):
        assert before_failing(group("Hi", line, "you") + line + lazy(undefined), 40) == "Hi you\n"

    def test_a_hard_line_found_late_still_breaks_the_group(self):
        assert pretty(group("a", line, lazy(lambda: ["b", hardline, "c"]))) == "a\nb\nc"

    def test_each_thunk_runs_once(self):
        counter = count()
        doc = group(join(line, [lazy(lambda: str(next(counter))) for _ in range(5)]))
        assert pretty(doc, 4) == "0\n1\n2\n3\n4"

    @pytest.mark.parametrize("endless", [numbers, nested_groups])
    def test_an_endless_doc_streams_in_bounded_memory(self, endless):
        head = endless()
        pieces = stream(head, 60)
        sum(map(len, islice(pieces, 1000)))
        tracemalloc.start()
        written = sum(map(len, islice(pieces, 20_000)))
        _, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        assert written > 20_000
        assert peak < 100_000


def hughes_tree(tree):
    if tree is None:
        return text("Leaf")
    name, *children = tree
    parts = [hughes_tree(c) if c is None else beside("(", hughes_tree(c), ")") for c in children]
    return beside(f'Node "{name}" ', sep(parts))


class TestHughes:
    def test_tree(self):
        doc = hughes_tree(("foo", ("baz", None, None), ("foobaz", None, None)))
        expected = 'Node "foo" (Node "baz" Leaf Leaf)\n           (Node "foobaz" Leaf Leaf)'
        assert pretty(doc, 40) == expected

    def test_beside_moves_a_whole_block(self):
        assert pretty(beside(above("a", "bb"), above("c", "d"))) == "a\nbbc\n  d"

    def test_beside_and_above_associate_one_way_only(self):
        assert pretty(beside("a", above("b", "c"))) == "ab\n c"
        assert pretty(above(beside("a", "b"), "c")) == "ab\nc"

    def test_a_shift_shows_only_in_the_vertical_form(self):
        doc = hang("while x>0 do", 2, "x := x-2")
        assert (pretty(doc, 21), pretty(doc, 20)) == (
            "while x>0 do x := x-2",
            "while x>0 do\n  x := x-2",
        )

    def test_sep_is_horizontal_only_on_one_line(self):
        assert pretty(sep([above("a", "b"), "c"])) == "a\nb\nc"

    def test_ribbon_limits_the_text_of_a_line_whatever_its_indentation(self):
        doc = above(sep(["aaa", "bbbb"]), shift(20, sep(["aaa", "bbb"])))
        assert pretty(doc, 80, ribbon=7) == "aaa\nbbbb\n" + " " * 20 + "aaa bbb"


SUM, PRODUCT, POWER = Precedence(1), Precedence(2), Precedence(3, "right")


class TestChristiansenDaraisAndMa:
    def test_line_is_if_flat_of_a_space_and_a_newline(self):
        doc = group("do ", align(join(if_flat("; ", hardline), ["a <- b", "c"])))
        assert (pretty(doc, 12), pretty(doc, 11)) == ("do a <- b; c", "do a <- b\n   c")

    def test_s_expression(self):
        def sexp(*items):
            return group("(", align(join(line, items)), ")")

        inner = sexp("a", "b", "c")
        assert pretty(sexp("abd", sexp(inner, inner)), 20) == "(abd\n ((a b c) (a b c)))"
        assert pretty(sexp("abd", sexp(inner, inner)), 15) == "(abd\n ((a b c)\n  (a b c)))"

    def test_spans(self):
        doc = annotate("call", "f", nest(2, line, annotate("name", "x")))
        assert spans(doc) == ("f\n  x", [Span(0, 5, "call"), Span(4, 5, "name")])

    def test_ansi_resumes_the_outer_style(self):
        doc = annotate("bold", "a", annotate("red", "b"), annotate("none", "c"))
        shown = to_ansi(doc, 80, {"bold": "1", "red": "31"}.get)
        assert shown == "\x1b[1ma\x1b[31mb\x1b[0m\x1b[1mc\x1b[0m"

    def test_html_is_escaped(self):
        shown = to_html(annotate('"><x', "<b>&", nest("> ", line)))
        assert shown == '<span class="&quot;&gt;&lt;x">&lt;b&gt;&amp;\n&gt; </span>'

    def test_a_measure_may_depend_on_the_annotation(self):
        def measure(content, tags):
            return len(content) * (1.5 if "bold" in tags else 0.5)

        assert pretty(group("data", line, "Bool"), 5, measure=measure) == "data Bool"
        assert (
            pretty(group(annotate("bold", "data"), line, "Bool"), 5, measure=measure)
            == "data\nBool"
        )

    def test_proportional_alignment_is_exact_in_html(self):
        doc = concat("mi ", align("= True", line, "| False"))
        widths = {"m": 9.5, "i": 2.25}
        shown = to_html(doc, measure=lambda s, _: sum(widths.get(c, 4) for c in s))
        assert '\n<span style="display:inline-block;width:15.75px">' in shown

    def test_just_the_needed_parentheses(self):
        def shown(precedence, left, symbol, right):
            return pretty(operator(precedence, left, symbol, right).doc)

        total, power = operator(SUM, "a", "-", "b"), operator(POWER, "a", "^", "b")
        assert shown(SUM, total, "-", total) == "a-b-(a-b)"
        assert shown(POWER, power, "^", power) == "(a^b)^a^b"
        assert shown(PRODUCT, total, "*", power) == "(a-b)*a^b"
        assert shown(PRODUCT, None, "-", total) == "-(a-b)"
        equal = operator(Precedence(0, "none"), "a", "=", "b")
        assert shown(equal.precedence, equal, "=", "c") == "(a=b)=c"

    def test_uses_link_to_the_nearest_binding(self):
        outer_x, outer = Scope().bind("x")
        inner_x, inner = outer.bind("x")
        doc = concat(outer_x, inner_x, inner.use("x"), outer.use("x"), outer.use("y"))
        assert to_html(doc) == (
            '<span id="binding-1">x</span><span id="binding-2">x</span>'
            '<a href="#binding-2">x</a><a href="#binding-1">x</a>y'
        )

    def test_a_back_end_written_outside_the_library(self):
        def tex(event):
            if isinstance(event, Newline):
                return f"\\\\\\hspace{{{event.width}em}}"
            return {Open: lambda: f"\\{event.tag}{{", Close: lambda: "}", str: lambda: event}[
                type(event)
            ]()

        doc = annotate("textbf", "if") + nest(2, line, "x")
        assert "".join(map(tex, events(doc))) == "\\textbf{if}\\\\\\hspace{2em}x"
