import random

import pytest

from softline import FormatError, format_text
from softline.doc import group, pretty
from softline.document import Document
from softline.languages.css import CSS
from support.cases import CASES
from support.oracles import css_meaning

OWN_CASES = [case for case in CASES if case.language == "css"]
DIALECT_CASES = [case for case in CASES if case.language in ("css", "scss", "less")]


def differences(before, after):
    context = Document("css").formatter.context(before)
    return CSS.differences(CSS.parse(before, None), CSS.parse(after, None), context)


@pytest.mark.parametrize("case", [c for c in OWN_CASES if "sass" not in c.name], ids=str)
def test_an_independent_parser_reads_the_same(case):
    assert css_meaning(case.source) == css_meaning(case.expected)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("a b{}", "ab{}"),
        ("a :hover{}", "a:hover{}"),
        (".Name{}", ".name{}"),
        ("#FFF{}", "#fff{}"),
        ("a>b{}", "a+b{}"),
        (r".\31  b{}", r".\31 b{}"),
        (":nth-child(+3){}", ":nth-child(+ 3){}"),
        ("a{top:1.5px}", "a{top:15px}"),
        ("a{top:1px}", "a{top:1 px}"),
        ("a{top:calc(1px - 2px)}", "a{top:calc(1px -2px)}"),
        ("a{top:calc((1px) + (2px))}", "a{top:calc((1px)+(2px))}"),
        ("a{top:f(1)}", "a{top:f (1)}"),
        ("a{animation:Spin}", "a{animation:spin}"),
        ("a{--Gap:0}", "a{--gap:0}"),
        ("a{content:'a  b'}", "a{content:'a b'}"),
        ("a{src:url(A)}", "a{src:url(a)}"),
        ("a{top:0!important}", "a{top:0}"),
        ("a{top:0;left:0}", "a{top:0}"),
        ("a{b{}}", "a{}b{}"),
        ("/* a */", "/* b */"),
        ("a{top:0 /* a */;}", "a{top:0;}"),
        ("@supports selector(a :b){}", "@supports selector(a:b){}"),
        ("---\na: 1\n---\n", "---\na: 2\n---\n"),
    ],
)
def test_verification_catches_sabotage(before, after):
    assert differences(before, after)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a {\n  top: 0;\n", "1:3: syntax error: this `{` is never closed"),
        ("a {}\n}", "2:1: syntax error: unexpected `}`"),
        ("a { top: f(1; }", "1:11: syntax error: this `(` is never closed"),
        ("a { content: 'b }", "1:14: syntax error: this string is never closed"),
        ("/* a", "1:1: syntax error: this comment is never closed"),
        ("a { top }", "1:5: syntax error: expected `:` or `{` after `top`"),
        ("a { top: 0\n left: 0 }", "1:5: syntax error: expected `;` after this declaration"),
    ],
)
def test_errors_name_the_place_and_the_cause(text, message):
    with pytest.raises(FormatError) as error:
        format_text(text, "css")
    assert str(error.value) == message


@pytest.mark.parametrize(("opener", "core", "closer"), [("a{", "", "}"), (":is(", "a", ")")])
def test_nesting_is_limited(opener, core, closer):
    def nested(depth):
        return opener * depth + core + closer * depth + ("{}" if core else "")

    assert format_text(nested(200), "css").count(closer) == 200
    with pytest.raises(FormatError, match="200 levels"):
        format_text(nested(201), "css")


def test_a_long_sum_is_not_nesting():
    result = Document("css").format("a{top:calc(" + " + ".join(["1PX"] * 5000) + ")}")
    assert result.text.count("1px") == 5000


def test_a_range_formats_one_declaration():
    text = "a {\n  top:0;\n  left:0;\n}\nb{}\n"
    assert Document("css").format(text, lines=[(3, 3)]).text == text.replace("left:", "left: ")


def test_sound_statements_are_formatted_around_an_error():
    text = "a{top:0}\nb {\n  oops;\n}\nc{top:0}\n"
    result = Document("css").format(text, tolerant=True)
    assert result.text == "a {\n  top: 0;\n}\nb {\n  oops;\n}\nc {\n  top: 0;\n}\n"


def test_ignore_markers_are_found_in_comments_only():
    kept = "/* softline-ignore-start */\na{top:0}\n/* softline-ignore-end */\n"
    text = kept + 'b{content:"/* softline-ignore-start */"}\n'
    assert format_text(text, "css") == kept + 'b {\n  content: "/* softline-ignore-start */";\n}\n'


def outcome(document, text):
    try:
        return document.format(text).text
    except FormatError as error:
        return str(error)


def test_a_warm_run_equals_a_cold_one():
    rng = random.Random(0)
    for case in DIALECT_CASES:
        warm = Document(case.language)
        for _ in range(30):
            warm.format(case.expected)
            at = rng.randrange(len(case.expected))
            new = rng.choice(["", " ", "\n", ";", "}", "a{}", "/* b */", "x:y;", "0", "//"])
            text = case.expected[:at] + new + case.expected[at + rng.randrange(3) :]
            assert outcome(warm, text) == outcome(Document(case.language, reuse=False), text)


@pytest.mark.parametrize(
    ("language", "before", "after"),
    [
        ("scss", "a{b:$a -$b}", "a{b:$a - $b}"),
        ("scss", "a{b:max(1,- 2-2)}", "a{b:max(1,-2-2)}"),
        ("scss", "a{b:1 - 2}", "a{b:1 -2}"),
        ("scss", "a{b:#{$a}px}", "a{b:#{$a} px}"),
        ("scss", "a{b:f (1)}", "a{b:f(1)}"),
        ("scss", "$a:(1,);", "$a:(1);"),
        ("scss", "$a:1,;", "$a:1;"),
        ("scss", "$Gap:1;", "$gap:1;"),
        ("scss", "a{--b:1 +2}", "a{--b:1 + 2}"),
        ("scss", "a{b:'#{f('a  b')}'}", "a{b:'#{f('a b')}'}"),
        ("scss", "a{b:1 // c\n 2}", "a{b:1 // c 2\n}"),
        ("scss", "a #{$b}{}", "a#{$b}{}"),
        ("scss", "a:hover{}", "a: hover{}"),
        ("scss", "@if $a>=1{}", "@if $a> =1{}"),
        ("scss", "@supports not (a:b){}", "@supports not(a:b){}"),
        ("less", "a{b:@a +1}", "a{b:@a + 1}"),
        ("less", "a{b:-@a}", "a{b:- @a}"),
        ("less", "a{b:~'c'}", "a{b:~ 'c'}"),
        ("less", "a{b:@a [c]}", "a{b:@a[c]}"),
        ("less", "a{b:`1.0`}", "a{b:`1`}"),
        ("less", "a{b:@Gap}", "a{b:@gap}"),
        ("less", "a{.b .c;}", "a{.b.c;}"),
        ("css", "a{darkMode:1}", "a{darkmode:1}"),
        ("css", "@plugin 'a'{Mode:1}", "@plugin 'a'{mode:1}"),
        ("css", "a{b:element(#FADE)}", "a{b:element(#fade)}"),
        ("css", "a::subControl{}", "a::subcontrol{}"),
    ],
)
def test_verification_knows_what_compilers_and_plug_ins_read(language, before, after):
    formatter = Document(language).formatter
    trees = [formatter.language.parse(text, None) for text in (before, after)]
    assert formatter.language.differences(*trees, formatter.context(before))


def test_a_placeholder_may_stand_for_a_statement_a_selector_or_a_value():
    code = "~0\n\n~1   a{top:~2px}~3;b{~4}".replace("~", "@softline-placeholder-")
    expected = "~0\n\n~1   a {\n  top: ~2px;\n}\n~3;\nb {\n  ~4\n}\n"
    assert format_text(code, "scss").replace("@softline-placeholder-", "~") == expected


def test_declarations_can_stand_in_an_attribute():
    context = Document("markdown").formatter.context("")
    doc = group(context.guests.doc(context, "TOP:0;/* a */left:.5px", "css", "declarations"))
    assert pretty(doc) == "top: 0; /* a */ left: 0.5px"
    assert pretty(doc, 20) == "top: 0;\n/* a */\nleft: 0.5px;"
    assert context.guests.doc(context, "top:0}b{", "css", "declarations") is None


def test_a_comment_hides_a_brace_from_an_interpolation():
    assert format_text("a{#{$b /* } */}:c}", "scss") == "a {\n  #{$b /* } */}: c;\n}\n"
    with pytest.raises(FormatError, match="never closed"):
        format_text("a{--#{$b // }c:d}\ne{}", "scss")


@pytest.mark.parametrize("language", ["css", "scss", "less"])
def test_a_lone_comma_stays_in_its_call(language):
    assert format_text("a{b:f(,)}", language) == "a {\n  b: f(,);\n}\n"
