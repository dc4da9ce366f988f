import pytest

from softline import FormatError, format_text
from softline.document import Document


@pytest.mark.parametrize(
    "text",
    [
        '{"a": 1 "b": 2}',
        "[1,,2]",
        "[,]",
        '{"a"}',
        "[1] [2]",
        "[a]",
        "[1 + 2]",
        "{a: f()}",
        '"open',
        "[1];",
    ],
)
def test_invalid_json_is_refused(text):
    with pytest.raises(FormatError, match="syntax error"):
        format_text(text, "json")


def test_a_comma_in_a_string_or_comment_is_no_trailing_comma():
    text = '{\n  "a": ",]", // ,}\n} // end\n'
    assert format_text(text, "jsonc") == text


@pytest.mark.parametrize(("before", "after"), [("[5e0]", "[5]"), ("[5.0]", "[5]"), ("[5]", "[6]")])
def test_verification_tells_a_float_from_an_integer(before, after):
    formatter = Document("json").formatter
    trees = [formatter.language.parse(text, None) for text in (before, after)]
    assert formatter.language.differences(*trees, formatter.context(before))
