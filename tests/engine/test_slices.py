"""A text formatted a slice at a time comes out as it does whole."""

import pytest

from softline import FormatError, Options, format_text
from softline.document import Document
from softline.engine import formatter
from softline.engine.slices import Sizes

SMALL = Sizes(slice=1500, shortest_run=300, stretch=200, slice_to_joint=0)


def rows(template, count=250):
    return "".join(template.replace("N", str(number * 7 % 1009)) for number in range(count))


def sliced(text, language, **options):
    return Document(language, Options(**options), False).formatter.format_in_slices(
        text, sizes=SMALL
    )


SHAPES = [
    ("python", rows("@a\ndef fN(a):\n  return g(a,N)\nxN=1\n")),
    ("python", "class A:\n" + rows("  def fN(a):\n    if a: b\n    else: c\n  # N\n") + "b=1"),
    ("python", "try:\n" + rows(" aN='''\nb=,'''\n") + "finally:\n" + rows(" bN=f'{a,b}'\n")),
    ("python", "a=f(1,{" + rows("'kN':[N,(1,)],  # c\n") + "'z':[" + rows("N,", 900) + "0]})"),
    ("javascript", "!function(){" + rows("if(aN)b(/[{,;]/);else c`${{a:1,b:2}};`;") + "}();"),
    ("javascript", "var " + rows("aN=()=>{b},") + "z={" + rows("'kN':a/N,") + "}"),
    ("javascript", "class A{" + rows("mN(){a}\n") + "}\n" + rows("const aN = b\n\n")),
    ("javascript", "f([" + rows("N,", 3000) + "],[" + rows("1,", 3000) + "0])"),
    ("typescript", "namespace A{" + rows("type TN=Map<a,b>;") + "a=[" + rows("f<a,b>(N),") + "]}"),
    ("jsonc", "// a\n{" + rows('"kN":[N,null],\n\n') + '"z":[' + rows("N,", 2000) + "0]}"),
    ("css", "@media a{" + rows(".aN{top:0;b:url(a;b)}") + "}" + rows("/* } */a{b:'}N'}\n\n")),
    ("scss", rows("@if $aN{.b#{$c}d{e:f}}@else{g:h}// }\n")),
    ("less", ".a{" + rows(".b@{c}N{.d();e:f}") + "}"),
    ("yaml", "a:\n" + rows("-   kN:   [1,2]\n    b: |\n      [ c: d\n") + rows("kN:   'a\n  b'\n")),
    ("yaml", rows("---\na:   N\n") + "b: [" + rows("it's N,'a,]',") + "]"),
    ("toml", rows("[[a]]\nb=N # c\n[a.d]\ne='''\n[f]\n'''\n")),
    ("toml", rows("aN=1\n") + "[t]\nb=[" + rows('"N,",{c=1},') + "]"),
    ("markdown", rows("Title N\n===\n\n* a\n* b\n\n```\na\n\n*b*\n```\n\n")),
    ("markdown", rows("*[a*] N\n\n", 400) + "[a*]: b\n\n" + rows("*N*\n\n", 400)),
    ("markdown", rows("*N*\n\n", 400) + "{% raw %}\n\n" + rows("*N*\n\n", 400) + "{% endraw %}\n"),
    ("html", "<ul>" + rows("<li>a <b>N</b><br>") + "</ul>" + rows("<pre><p>N</pre><!-- <p> -->")),
    ("vue", "<template><div>" + rows('<p :a="b>N">{{c+N}}</p>') + "</div></template>"),
]


@pytest.mark.parametrize(("language", "text"), SHAPES, ids=range(len(SHAPES)))
def test_slices_equal_the_whole(language, text):
    whole = format_text(text, language)
    assert sliced(text, language).text == whole
    assert sliced(whole, language).text == whole


def test_the_python_version_is_that_of_the_whole_file():
    call = f"f({'a' * 50}, {'b' * 50}, *c)\n"
    text = rows("aN=1\n", 600) + "b=f'{a}'\n" + rows("aN=1\n", 600) + call
    assert "    *c,\n" in format_text(text, "python")
    assert sliced(text, "python").text == format_text(text, "python")


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("python", rows("aN=1\n", 600) + "# fmt: off\n" + rows("aN=1\n", 600)),
        ("css", rows("a{b:N}") + "/* softline-ignore-start */" + rows("a{b:N}", 600)),
        ("javascript", "// prettier-ignore\na=[" + rows("aN,", 1000) + "]"),
        ("json", "[" + rows("N,", 1000) + "null," + rows("N,", 1000) + "0]"),
        ("toml", "a=1 # b\n" + rows("aN=1\n", 1000) + "z=1 # c\n"),
    ],
    ids=range(5),
)
def test_what_reaches_far_is_not_sliced(language, text):
    assert sliced(text, language) is None


def test_slices_that_disagree_are_not_joined(monkeypatch):
    from softline.languages.json import seams

    monkeypatch.setattr(seams, "only_starts_with_numbers", lambda text, start: False)
    assert sliced("[" + rows("N,", 1000) + "null," + rows("N,", 1000) + "0]", "json") is None


def test_an_error_in_a_large_text_has_its_true_place(monkeypatch):
    monkeypatch.setattr(formatter, "SHORTEST_SLICED", 1000)
    text = "".join(f"{'a' * 90}=1\n" for _ in range(2500)) + "b = = 2\n"
    with pytest.raises(FormatError) as caught:
        format_text(text, "python")
    assert caught.value.line == 2501


def test_a_unit_left_as_written_has_its_true_place(monkeypatch):
    from softline.languages.css import Css

    differences = Css.differences

    def objects_to_one_rule(self, before, after, context):
        if any("odd" in it.head and it.body[0][0] > len("odd{") for _, it in after.body):
            return [context.text.index("odd{")]
        return differences(self, before, after, context)

    monkeypatch.setattr(Css, "differences", objects_to_one_rule)
    text = rows("a{b:N}\n", 600) + "odd{a:b}\n" + rows("a{b:N}\n", 600)
    outcome = sliced(text, "css")
    assert [text[start:end] for start, end in outcome.kept] == ["odd{a:b}"]
    assert outcome.text.count("{\n") == 1200
