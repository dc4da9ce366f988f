import pytest

from softline import FormatError, format_text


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
