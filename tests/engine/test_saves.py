"""In every language, a save redoes only an excerpt, with the result of a cold run."""

import random

import pytest

from softline import Options, format_text
from softline.document import Document
from support.editing import first_wrong_save
from support.outcomes import cold_outcome, outcome
from support.samples import LANGUAGES, texts_of

# Each has a part that is repeated, a line in it, that line untidy, and a half-typed line.
TEXTS = {
    "python": ("def fN():\n    a = N\n    b()\n\n\n", "    a = 20", "    a=2", "    c = f(1,"),
    "javascript": ("function fN() {\n  a = N;\n  b();\n}\n", "  a = 20;", "  a=2", "  c = f(1,"),
    "typescript": ("class CN {\n  a = N;\n  b() {}\n}\n", "  a = 20;", "  a=2", "  c = f(1,"),
    "scss": (".aN {\n  top: Npx;\n  left: 0;\n}\n", "  top: 20px;", "  top:2px;", "  c: f(1,"),
    "json": ('"aN": {\n"b": N,\n"c": 0\n},\n', '    "b": 20,', '    "b":2,', '    "d": [1,'),
    "yaml": ("aN:\n  b: N\n  c: 0\n", "  b: 20", "  b:   2", "  d: [1,"),
    "toml": ("[aN]\nb = N\nc = 0\n\n", "b = 20", "b=2\nd=3", "d = [1,"),
    "markdown": ("# aN\n\n- [b] N\n\n", "- [b] 20", "- [b]   2", None),
    "html": ("<div><p>N</p><p>a</p></div>", "  <p>20</p>", "  <p >2</p>", None),
    "vue": ("<div><p :a='N'/><p/></div>", '    <p :a="20" />', '    <p :a="2+b"/>', None),
}
FRAMES = {"json": '{\n%s"z": 0}', "markdown": "%s[b]: c\n", "vue": "<template>%s</template>"}


def tidy_text(language):
    parts = "".join(TEXTS[language][0].replace("N", str(number)) for number in range(60))
    return format_text(FRAMES.get(language, "%s") % parts, language)


@pytest.fixture
def longest_parse(monkeypatch):
    def watch(document):
        kind, lengths = type(document.formatter.language), [0]
        parse = kind.parse

        def counting(self, text, previous):
            lengths.append(len(text))
            return parse(self, text, previous)

        monkeypatch.setattr(kind, "parse", counting)
        return lambda: max(lengths)

    return watch


@pytest.mark.parametrize("language", TEXTS)
def test_a_small_edit_parses_little(language, longest_parse):
    text, document = tidy_text(language), Document(language)
    edited = text.replace(TEXTS[language][1] + "\n", TEXTS[language][2] + "\n")
    cold = cold_outcome(language, edited)
    document.format(text)
    longest = longest_parse(document)
    assert outcome(document, edited) == cold != (edited, [], [])
    assert 0 < longest() < len(text) / 5


@pytest.mark.parametrize("language", [it for it in TEXTS if TEXTS[it][3]])
def test_a_half_typed_line_is_found_without_a_search(language, longest_parse):
    _, line, untidy, half_typed = TEXTS[language]
    text, document = tidy_text(language), Document(language)
    later = line.replace("20", "55") + "\n"
    edited = text.replace(line + "\n", untidy + "\n")
    expected = format_text(edited, language).replace(later, f"{later}{half_typed}\n")
    document.format(text)
    longest = longest_parse(document)
    damaged = edited.replace(later, f"{later}{half_typed}\n")
    result = document.format(damaged, tolerant=True)
    assert result.text == expected
    (skipped,) = result.skipped
    assert damaged.split("\n")[skipped.first_line - 1] == half_typed
    assert "syntax error" in skipped.reason
    assert language in ("yaml", "scss") or longest() < len(text) / 5


def test_an_edit_in_a_template_parses_little(longest_parse):
    options = Options(templates="django")
    rows = "".join(f"{{% if a %}}\n  <p>{n}</p>\n  <hr />\n{{% endif %}}\n" for n in range(60))
    document = Document("html", options)
    document.format(rows)
    longest = longest_parse(document)
    assert document.format(rows.replace(">20<", ">{{b}}<")).text == rows.replace("20", "{{ b }}")
    assert 0 < longest() < len(rows) / 5


@pytest.mark.parametrize("host", ["html", "vue"])
@pytest.mark.parametrize(("tag", "guest"), [("script", "javascript"), ("style", "scss")])
def test_an_edit_in_embedded_code_parses_little_of_it(host, tag, guest, longest_parse):
    _, line, untidy, _ = TEXTS[guest]
    opening = '<style lang="scss">' if tag == "style" else "<script>"
    text = format_text(f"{opening}{tidy_text(guest)}</{tag}>", host)
    document = Document(host)
    document.format(text)
    text = "<!-- A whole run, which need not build the code. -->\n" + text
    document.format(text)
    edited = text.replace(line + "\n", untidy + "\n")
    cold = Document(host, shortcuts=False).format(edited).text
    longest = longest_parse(Document(guest))
    assert document.format(edited).text == cold != edited
    assert 0 < longest() < len(text) / 5


def test_an_ignored_region_does_not_slow_the_saves(longest_parse):
    region = "// softline-ignore-start\nx=1\n// softline-ignore-end\n"
    text, document = (
        tidy_text("javascript").replace("function f30", region + "function f30"),
        Document("js"),
    )
    document.format(text)
    longest = longest_parse(document)
    text = text.replace("  a = 20;", "  a=[1,2]").replace("a = 40", "a=4")
    warm = outcome(document, text)
    assert longest() < len(text) / 5
    assert warm == cold_outcome("javascript", text)
    assert "x=1" in warm[0]


@pytest.mark.parametrize("language", [*LANGUAGES, "scss", "less"])
def test_random_saves_equal_cold_runs(language):
    rng, texts = random.Random(0), [text for text in texts_of(language) if len(text) < 900]
    other = Options(semicolons=False, trailing_comma="none", flavor="mkdocs", python_style="ruff")
    for _ in range(25):
        assert first_wrong_save(rng, language, rng.choice(texts), rng.choice([None, other])) is None


@pytest.mark.parametrize(
    ("language", "text", "removed"),
    [
        ("javascript", "try {\n  b();\n} finally {\n  c();\n}\nd();\n", "} finally {\n"),
        ("javascript", "a(1)\nfunction f() {\n  return  b\n} /* c */\n", "function f() {\n"),
        ("scss", "@if a {\n  b: 1;\n} @else {\n  c: 2;\n}\n", "} @else {\n"),
    ],
)
def test_an_edit_may_join_two_blocks(language, text, removed):
    document, edited = Document(language), text.replace(removed, "")
    document.format(text)
    assert outcome(document, edited) == cold_outcome(language, edited)
