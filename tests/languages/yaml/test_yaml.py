import pytest
import yaml

from softline import FormatError, Options, format_text
from softline.document import Document
from softline.languages.yaml import YAML
from support.cases import CASES
from support.oracles import yaml_meaning

YAML_CASES = [case for case in CASES if case.language == "yaml"]
DELICATE_VALUES = [
    "a:   |\n    no final line break",
    "a:   |+\n    kept\n\n ",
    "a:   |\n    spaces on the last line\n      \nb: 1\n",
    'a:   "an escaped space\\ \n    ends this line"\n',
    "a:   >\n    text\n      an indented line is never wrapped\n    more text\n",
    "a:\n    b: |1\n      two spaces\n",
    "- |\n  text\n # not part of the text\n- 1\n",
    "  a\n  --- b\n",
    "? " + "k" * 2000 + "\n:   1\n",
]


@pytest.mark.parametrize("prose_wrap", ["preserve", "always", "never"])
@pytest.mark.parametrize("width", [1, 80])
@pytest.mark.parametrize(
    "text", [case.source for case in YAML_CASES] + DELICATE_VALUES, ids=lambda text: text[:20]
)
def test_an_independent_loader_reads_the_same_values(text, width, prose_wrap):
    options = Options(line_width=width, prose_wrap=prose_wrap)
    result = Document("yaml", options).format(text)
    assert result.skipped == []
    assert yaml_meaning(result.text) == yaml_meaning(text)
    assert format_text(result.text, "yaml", options) == result.text


def test_quotes_can_be_preserved():
    text = "- 'a'\n- \"b\"\n"
    assert format_text(text, "yaml", Options(quotes="preserve")) == text


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("a: 1\nb: 'open\n", 2, "quote is never closed"),
        ("a: [1,\n", 1, r"`\[` is never closed"),
        ("a:\n\tb: 1\n", 2, "tab in the indentation"),
        ("a:\n    b: []\n  c: 2\n", 3, "matches no entry"),
        ("a: 1\n  b: 2\n", 2, "key inside a plain scalar"),
        ("a: 1\nb\n", 2, "expected a key"),
        ("a: b: c\n", 1, "unexpected `: c`"),
        ("a: [1,,2]\n", 1, "unexpected `,2]`"),
        ("a: &x &y 1\n", 1, "one anchor at most"),
        ("a: &x *y\n", 1, "an alias has no tag"),
        ("a: &\n", 1, "unexpected `&`"),
        ("a: 'b'#c\n", 1, "unexpected `#c`"),
        ("a: @b\n", 1, "unexpected `@b`"),
        ("a: ['b' c]\n", 1, "unexpected `c]`"),
        ("- a\nb: 1\n", 2, "unexpected `b: 1`"),
        ("%YAML 1.2\na: 1\n", 2, "expected `---`"),
    ],
)
def test_invalid_text_is_refused_with_its_place(text, line, cause):
    with pytest.raises(FormatError, match=cause) as error:
        format_text(text, "yaml")
    assert error.value.line == line


@pytest.mark.parametrize(
    "line",
    [
        "port: {{ .p }}",
        "image: {{ .name }}:{{ .tag }}",
        "hosts: [{{ host }}]",
        "{{- if .enabled }}",
        "{% for host in hosts %}",
        "{# a Jinja comment #}",
    ],
)
def test_a_template_is_left_alone(line):
    with pytest.raises(FormatError, match="a template, not YAML") as error:
        format_text(f"a:   1\n{line}\nb: 2\n", "yaml")
    assert error.value.line == 2


def test_braces_inside_scalars_are_no_template():
    text = 'a: "{{ x }}"\nb: ${{ y }}\nc: |\n  {% z %}\n'
    assert format_text(text.replace(": ", ":  "), "yaml") == text


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("a: 1\n", "a: '1'\n"),
        ("a: 'x\\n'\n", 'a: "x\\n"\n'),
        ("a: x\n\n  y\n", "a: x\n  y\n"),
        ("a:\n  b: 1\nc: 2\n", "a:\n  b: 1\n  c: 2\n"),
        ("a: |\n  x \n", "a: |\n  x\n"),
        ("a: |+\n  x\n\n", "a: |+\n  x\n"),
        ("a: |\n  x", "a: |\n  x\n"),
        ("a: >\n  x\n   y\n", "a: >\n  x y\n"),
        ("a: &x 1\n", "a: 1\n"),
        ("[a]\n", "{a}\n"),
        ("a\n---\nb\n", "a\nb\n"),
        ("%YAML 1.1\n---\na\n", "---\na\n"),
        ("a: 1 # note\n", "a: 1\n"),
        ("# note\na: 1\n", "# other\na: 1\n"),
    ],
)
def test_verification_catches_sabotage(before, after):
    old = YAML.parse(before, None)
    assert YAML.differences(old, YAML.parse(after, old), None)


def test_a_range_keeps_the_indentation_of_its_siblings():
    text = "a:\n    b:   1\n    c:   [1,2]\n    d:   3\n"
    result = Document("yaml").format(text, lines=[(3, 3)])
    assert result.text == "a:\n    b:   1\n    c: [1, 2]\n    d:   3\n"


def test_items_stay_in_line_with_a_damaged_one():
    result = Document("yaml").format("a:   1\nlist:\n-   x\n=   y\n", tolerant=True)
    assert result.text == "a: 1\nlist:\n- x\n=   y\n"


def test_ignore_markers_count_only_in_comments():
    region = "# softline-ignore-start\nb:   2\n# softline-ignore-end\n"
    scalar = "a: |\n  # softline-ignore-start\n"
    assert format_text(f"{scalar}x:   1\n{region}c:   3\n", "yaml") == (
        f"{scalar}x: 1\n{region}c: 3\n"
    )


def test_a_save_equals_a_cold_run():
    document = Document("yaml")
    for text in [
        "a:\n  b: x\nc:  |\n  y\n",
        "a:\n  b: x\n    more\nc:  |\n  y",
        "a:\n  b: x\n  # under\nc:  |\n  y\n    \n",
        "new:  1\na:\n- 1\n",
        "a:\n  b: x\nc:  |\n  y\n",
    ]:
        assert document.format(text).text == format_text(text, "yaml")


def test_a_parse_reuses_the_entries_around_an_edit():
    text = "all:\n" + "".join(f"  key{number}:\n    value: {number}\n" for number in range(50))
    old = YAML.parse(text, None)
    new = YAML.parse(text.replace("  key20:", "  added: 1\n  key20:"), old)
    old_entries, new_entries = (
        stream.documents[0].content.entries[0].value.entries for stream in (old, new)
    )
    assert len(set(new_entries) - set(old_entries)) <= 3


def test_a_long_lock_file_formats():
    packages = "".join(f"    p{number}:\n        version: '{number}'\n" for number in range(17_000))
    result = format_text("packages:\n" + packages, "yaml")
    assert result.count("\n") == 34_001
    assert yaml.safe_load(result[result.rindex("  p16999") :]) == {"p16999": {"version": "16999"}}


@pytest.mark.parametrize(("opening", "closing"), [("- ", ""), ("[", "]"), ("{a: ", "}")])
def test_nesting_is_limited_to_200_levels(opening, closing):
    text = opening * 200 + "x" + closing * 200
    assert yaml_meaning(format_text(text, "yaml")) == yaml_meaning(text)
    with pytest.raises(FormatError, match="200 levels"):
        format_text(opening * 5000 + "x" + closing * 5000, "yaml")


@pytest.mark.parametrize(
    "lines",
    [
        "#cloud-config\nusers: []",
        "#!/usr/bin/env ansible-playbook\n---\n- hosts: all",
        "#@data/values\n---\nport: 1 #@ port",
        "# yaml-language-server: $schema=a.json\na: 1",
        "a:\n  # renovate: datasource=pypi\n  b: 1 # yamllint disable-line",
        "- # noqa: name\n  a: | # noqa: jinja\n    b",
    ],
)
def test_comments_that_tools_read_keep_their_line_and_spelling(lines):
    assert format_text(f"\n\n{lines}\n", "yaml") == lines + "\n"


@pytest.mark.parametrize("text", ["", "\n \n"])
def test_a_blank_text_becomes_empty(text):
    assert format_text(text, "yaml") == ""


def test_a_save_may_cut_a_document_in_two():
    document = Document("yaml")
    document.format("a: 1\nb: 2\nc: 3\nd: 4\n")
    edited = "a: 1\nb: 2\n\n---\nc: 3\nd: 4\n"
    assert document.format(edited).text == edited
