import tomllib

import pytest

from softline import FormatError, format_text
from softline.document import Document
from softline.languages.toml import TOML
from support.cases import CASES

VERSION_1_0 = [case for case in CASES if case.language == "toml" and "1-1" not in case.name]


@pytest.mark.parametrize("case", VERSION_1_0, ids=str)
def test_an_independent_loader_reads_the_same_values(case):
    assert repr(tomllib.loads(case.expected)) == repr(tomllib.loads(case.source))


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("a = 1\nb = \n", 2, "syntax error"),
        ("a = [1, 2\n", 1, "syntax error"),
        ("é = 1\n", 1, "syntax error"),
        ("a = {,}\n", 1, "syntax error"),
        ('a = { b = "x\ny" }\n', 1, "syntax error"),
        ("a = { b =\n1 }\n", 1, "line break"),
        ("a = 1\n'a' = 2\n", 2, "`a` clashes"),
        ('A = 1\n"\\u0041" = 2\n', 2, "`A` clashes"),
        ("a = 1\na.b = 2\n", 2, "`a.b` clashes"),
        ("a = { b = 1, b = 2 }\n", 1, "`b` clashes"),
        ("[a]\n[a]\n", 2, "`a` clashes"),
        ("[a]\n[[a]]\n", 2, "`a` clashes"),
        ("[[a]]\n[a]\n", 2, "`a` clashes"),
        ("[a]\nb = {}\n[a.b.c]\n", 3, "`a.b.c` clashes"),
        ("[a]\nb.c = 1\n[a.b]\n", 3, "`a.b` clashes"),
        ("[a.b]\n[a]\nb = 1\n", 2, "`a` clashes"),
    ],
)
def test_invalid_text_is_refused_with_its_place(text, line, cause):
    with pytest.raises(FormatError, match=cause) as error:
        format_text(text, "toml")
    assert error.value.line == line


@pytest.mark.parametrize(
    "text",
    [
        "[a.b]\n[a]\nc = 1\n",
        "[a]\nb.c = 1\n[a.b.d]\n",
        "[[a]]\nx = 1\n[a.b]\n[[a]]\nx = 2\n[a.b]\n",
        'a = """x\\  \n  y"""\n',
    ],
)
def test_unusual_valid_text_is_accepted(text):
    assert tomllib.loads(format_text(text, "toml")) == tomllib.loads(text)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("a = 1\n", "a = 2\n"),
        ("a = 1\nb = 2\n", "b = 2\na = 1\n"),
        ("[a]\n", "[[a]]\n"),
        ("a = [1, 2]\n", "a = [[1, 2]]\n"),
        ('a = """x \n"""\n', 'a = """x\n"""\n'),
        ("a = 1 # note\n", "a = 1\n"),
        ("a = { # note\n  b = 1,\n}\n", "a = { b = 1 }\n"),
        ("a = 07:32\n", "a = 07:33\n"),
    ],
)
def test_verification_catches_sabotage(before, after):
    assert TOML.differences(TOML.parse(before, None), TOML.parse(after, None), None)


def test_only_the_last_comment_loses_its_trailing_spaces():
    assert format_text("a=1 # x \n[b]\nc=2 # y \n", "toml") == "a = 1 # x \n[b]\nc = 2 # y\n"


def test_a_range_changes_only_its_entry():
    result = Document("toml").format("[t]\na=1\nb=[1,\n2]\nc=3\n", lines=[(4, 4)])
    assert result.text == "[t]\na=1\nb = [1, 2]\nc=3\n"


def test_a_save_equals_a_cold_run():
    document = Document("toml")
    for text in ["[a]\nx=1 # c \n[b]\n", "[b]\n[a]\nx=1 # c \n", "[b]\n[a]\nx=1 # c \nlong=2\n"]:
        assert document.format(text).text == format_text(text, "toml")


def test_nesting_is_limited_to_200_levels():
    assert format_text("a=" + "[" * 200 + "]" * 200, "toml").count("[") == 200
    with pytest.raises(FormatError, match="200 levels"):
        format_text("a=" + "[" * 5000 + "]" * 5000, "toml")


def test_comments_that_tools_read_keep_their_line_and_spelling():
    text = '#:schema ./a.json\n[a] #noqa\n# renovate: b\nc = [\n  "d==1", #renovate: e\n]\n'
    assert format_text(text.replace(" = ", "="), "toml") == text


def test_a_comment_beside_a_leading_comma_goes_to_the_item_above():
    assert format_text("a=[1\n, # b\n]\n", "toml") == "a = [\n  1, # b\n]\n"
