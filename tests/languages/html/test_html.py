"""Errors, verification, parts of a file, saves and settings, for HTML, Vue and templates."""

import random

import pytest

from softline import FormatError, Options, format_text, language_for_path
from softline.document import Document
from support.cases import CASES
from support.editing import first_wrong_save
from support.lsp import Client

DJANGO, JINJA = Options(templates="django"), Options(templates="jinja")
DIALECTS = {
    "html": ("html", None),
    "vue": ("vue", None),
    "django": ("html", DJANGO),
    "jinja": ("html", JINJA),
}


def document(dialect):
    return Document(*DIALECTS[dialect])


@pytest.mark.parametrize(
    ("dialect", "text", "message"),
    [
        ("html", "<div>\n<span>a</div>", "2:1: syntax error: this `<span>` is never closed"),
        ("html", "<p><div></div></p>", "1:15: syntax error: `</p>` closes no open element"),
        ("html", "<p></p a>", "malformed end tag"),
        ("html", "<p a", "this tag is never closed"),
        ("html", "<!-- a", "this comment is never closed"),
        ("html", "<script>a", "this `<script>` is never closed"),
        ("html", "<p>{% if a %}</p>", "a template: set `templates`"),
        ("django", "{% if a %}<p></p>", "this `if` is never closed"),
        ("django", "{% if a %}<p></p>{% endif; %}", "this `if` is never closed"),
        ("django", "<p>{% a % {% b %}</p>", "1:4: syntax error: this `{%` is never closed"),
        ("django", "<p></p>{% endfor %}", "unexpected `endfor`"),
        ("django", "{% comment %}<p>", "this `comment` is never closed"),
        ("jinja", "<p>{{ a</p>", "this `{{` is never closed"),
        ("jinja", "<p>{% a 'b %}</p>", "this `{%` is never closed"),
    ],
)
def test_invalid_markup_is_reported(dialect, text, message):
    with pytest.raises(FormatError) as caught:
        document(dialect).format(text)
    assert message in str(caught.value)


@pytest.mark.parametrize(
    ("dialect", "before", "after"),
    [
        ("html", "<b>a</b><i>b</i>", "<b>a</b> <i>b</i>"),
        ("html", "a<b> c</b>", "a<b>c</b>"),
        ("html", "a<script></script>b", "a <script></script>b"),
        ("html", "<p>a b</p>", "<p>ab</p>"),
        ("html", "<p>a</p><p>b</p>", "<p>a</p><div>b</div><hr>"),
        ("html", "<p>a</p>", "<div>a</div>"),
        ("html", "<p>a</p>", "<!-- a -->"),
        ("html", "<!-- a -->", "<!--  a -->"),
        ("html", "<pre>a  b</pre>", "<pre>a b</pre>"),
        ("html", '<a b="c  d"></a>', '<a b="c d"></a>'),
        ("html", "<a b></a>", '<a b=""></a>'),
        ("html", "<a b c></a>", "<a b></a>"),
        ("html", '<a style="b:c"></a>', '<a style="b: d"></a>'),
        ("html", '<img srcset="a,b 2x">', '<img srcset="a, b 2x">'),
        ("html", "<script>a(1)</script>", "<script>a(2)</script>"),
        ("html", "<script>a(`\n b`)</script>", "<script> a(`\n  b`)</script>"),
        ("vue", "<template>{{a}}</template>", "<template>{{ b }}</template>"),
        (
            "vue",
            '<template><a v-for="a in b"/></template>',
            '<template><a v-for="a of b"/></template>',
        ),
        ("django", "<b>{% if a %}b{% endif %}</b>", "<b>{% if a %} b{% endif %}</b>"),
        ("django", "<p>{% for a in b %}c{% endfor %}</p>", "<p>{% for a in b %} c{% endfor %}</p>"),
        ("django", "<p>a{% if b %} {% endif %}c</p>", "<p>a{% if b %} {% endif %} c</p>"),
        ("django", "<p>{{ a }}</p>", "<p>{{\na }}</p>"),
        ("django", "<b>a</b>", "<b>a</b>\n"),
        ("django", "<ul><li>a</ul>", "<ul><li>a</li></ul>"),
        ("django", "<a b{{ c }} d></a>", "<a b{{ c }} e></a>"),
        ("django", "<a b{% if c %}d{% endif %}></a>", "<a b {% if c %}d{% endif %}></a>"),
        ("django", "<a b {% if c %}d{% endif %}></a>", "<a b{% if c %}d{% endif %}></a>"),
        ("django", "<a b='{{ c }}'></a>", '<a b="{{ c }}"></a>'),
        ("jinja", "<p>{% trans %}a  b{% endtrans %}", "<p>{% trans %}a b{% endtrans %}"),
        ("jinja", "<p>{{- a }}</p>", "<p>{{ a }}</p>"),
    ],
)
def test_the_verifier_sees_what_would_show(dialect, before, after):
    formatter = document(dialect).formatter
    pages = [formatter.language.parse(text, None) for text in (before, after)]
    assert formatter.language.differences(*pages, formatter.context(before))


@pytest.mark.parametrize(
    ("dialect", "opening", "closing"),
    [
        ("html", "<div>", "</div>"),
        ("vue", "<template>", "</template>"),
        ("django", "{% if a %}", "{% endif %}"),
    ],
)
def test_a_range_changes_only_its_rows(dialect, opening, closing):
    text = f"{opening}\n  <p   >a</p>\n  <p   a=b>b</p>\n  <p   >c</p>\n{closing}\n"
    assert document(dialect).format(text, [(3, 3)]).text == text.replace("   a=b", ' a="b"')


@pytest.mark.parametrize("dialect", ["html", "vue"])
def test_the_sound_rows_of_a_damaged_file_are_formatted(dialect):
    text = "<template>\n  <p   >a</p>\n  <p><b   >b</p>\n  <p   >c</p>\n</template>\n"
    result = document(dialect).format(text, tolerant=True)
    assert result.text == text.replace("<p   >", "<p>")
    assert [skipped[:2] for skipped in result.skipped] == [(3, 3)]


def test_an_element_that_loses_the_line_break_before_its_end_tag_settles():
    text = "<p><u>\n<!-- -->\n</u>a<u></u></p>\n"
    assert format_text(text, "html") == "<p>\n  <u> <!-- --> </u>a<u></u>\n</p>\n"


def test_an_ignored_region_stays():
    kept = "<!-- softline-ignore-start -->\n<p   >a</p>\n<!-- softline-ignore-end -->\n"
    assert format_text(kept + "<p   >b</p>\n", "html") == kept + "<p>b</p>\n"


@pytest.mark.parametrize("case", [it for it in CASES if it.name.startswith("html/")], ids=str)
def test_a_save_gives_what_a_cold_run_does(case):
    rng = random.Random(case.name)
    assert first_wrong_save(rng, case.language, case.source, case.options, saves=6) is None


def test_text_that_looks_like_the_front_matter_is_not_taken_for_it():
    matter, saved = "---\na: b\n---\n\n", document("html")
    saved.format(matter + "<p></p>\n")
    assert saved.format(2 * matter + "<p></p>\n").text == matter + "--- a: b ---\n\n<p></p>\n"


def test_a_region_is_laid_out_once_later_text_ends_it():
    text, saved = "<tr><td   >a</td>\n", document("django")
    assert saved.format(text).text == text
    edited = text + "<tr></tr>\n"
    assert saved.format(edited).text == format_text(edited, "html", DJANGO) != edited


def test_text_deep_in_a_block_may_make_it_code():
    lines = ["{% block css %}", "  {% if a %}", "    {% if b %}", "      <br />", "    {% endif %}"]
    text, saved = "\n".join([*lines, "  {% endif %}", "{% endblock %}\n"]), document("django")
    assert saved.format(text).text == text
    edited = text.replace("<br />", "a\n      <br   />")
    assert saved.format(edited).text == edited


def test_a_parse_shares_the_elements_that_are_unchanged():
    language = document("html").formatter.language
    text = "<div>\n" + "".join(f"<p>{number}</p>\n" for number in range(900)) + "</div>"
    first = language.parse(text, None)
    second = language.parse(text.replace(">100<", ">longer<").replace(">800<", ">a<"), first)
    pairs = zip(first.root.children[0].children, second.root.children[0].children, strict=True)
    assert [at for at, (old, new) in enumerate(pairs) if old is not new] == [100, 800]


@pytest.mark.parametrize(("attribute", "is_shared"), [("a", True), ("v-pre", False)])
def test_a_new_attribute_matters_only_if_it_changes_how_content_is_read(attribute, is_shared):
    language, text = document("vue").formatter.language, "<template%s><p>{{a}}</p></template>"
    first = language.parse(text % "", None)
    second = language.parse(text % f" {attribute}", first)
    assert (first.root.children[0].children[0] is second.root.children[0].children[0]) == is_shared


@pytest.mark.parametrize(
    ("dialect", "opening", "closing"),
    [
        ("html", "<div>", "</div>"),
        ("html", "<b>", "</b>"),
        ("jinja", "{% if a %}b ", "{% endif %}"),
    ],
)
def test_the_limit_on_nesting(dialect, opening, closing):
    def nested(depth):
        return f"<div>{opening * depth}<p>a</p>{closing * depth}</div>"

    assert document(dialect).format(nested(195)).text.count("\n") > 195
    for depth in (210, 5000):
        with pytest.raises(FormatError, match="more than 200 levels"):
            document(dialect).format(nested(depth))


def test_a_template_is_known_by_two_suffixes():
    assert [language_for_path(name) for name in ("a.html.j2", "a.yaml.j2")] == ["html", None]


def test_a_template_is_excluded_until_its_engine_is_named(repo):
    repo.write({"a.html": "{%if a%}<p>b</p>{%endif%}\n"})
    done = repo.run("format", "a.html")
    assert done.returncode == 0
    assert "excluded (as a template: set `templates` under `[html]`" in done.err
    repo.write({"softline.toml": '[html]\ntemplates = "django"\n'})
    assert repo.run("format").returncode == 0
    assert (repo.path / "a.html").read_text() == "{% if a %}\n  <p>b</p>\n{% endif %}\n"


@pytest.mark.parametrize("editor_id", ["htmldjango", "django-html", "jinja"])
def test_the_server_formats_a_template_only_with_its_setting(repo, editor_id):
    repo.write({"on/softline.toml": '[html]\ntemplates = "jinja"\n'})
    text = "<p>{%if a%}b{%endif%}</p>\n"
    off, on = ((repo.path / name).as_uri() for name in ("a.tmpl", "on/a.tmpl"))
    with Client() as client:
        assert client.formatted(off, text, language_id=editor_id) == text
        formatted = client.formatted(on, text, language_id=editor_id)
    assert formatted == "<p>{% if a %}b{% endif %}</p>\n"
