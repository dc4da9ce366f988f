"""With `keep-suppressed-lines`, a line on which a comment silences a checker is never broken."""

import pytest

from softline import Options
from softline.document import Document

OPTIONS = Options(line_width=30, keep_suppressed_lines=True)
CALL = "measure(first_value, second_value)"


def kept(language, text):
    result = Document(language, OPTIONS, reuse=False).format(text)
    assert result.skipped == []
    assert Document(language, OPTIONS).format(result.text).text == result.text
    return result.text


@pytest.mark.parametrize(
    ("language", "lines", "untidy", "tidy"),
    [
        ("python", f"{CALL}  # noqa: F821\n", "a=1\n", "a = 1\n"),
        (
            "python",
            "a = first_value + second_value + 3  # pylint: disable=all\n",
            "a=1\n",
            "a = 1\n",
        ),
        ("python", f"# pyre-ignore\n# why\n{CALL}\n", "a=1\n", "a = 1\n"),
        ("python", f"def {CALL}:  # noqa\n", "    a=1\n", "    a = 1\n"),
        ("python", "a; b  # NOQA\n", "a=1\n", "a = 1\n"),
        ("typescript", f"// @ts-expect-error\n{CALL};\n", "a=1\n", "a = 1;\n"),
        ("javascript", f"{CALL}; // eslint-disable-line\n", "a=1\n", "a = 1;\n"),
        ("css", "a, b {} /* stylelint-disable-line */\n", "@a  b;\n", "@a b;\n"),
        ("yaml", "a: [first_value, second_value, 3] # noqa\n", "b:  1\n", "b: 1\n"),
        ("toml", 'a = ["first value", "second value"] # nosec\n', "b=1\n", "b = 1\n"),
        ("json", '// cspell:disable-next-line\n["first value", "second value", 3]', "", "\n"),
    ],
)
def test_the_line_stays_whole_and_the_rest_is_formatted(language, lines, untidy, tidy):
    assert kept(language, lines + untidy) == lines + tidy
    default = Document(language, Options(line_width=30)).format(lines + untidy).text
    assert default.count("\n") > (lines + tidy).count("\n")


def test_a_line_that_fits_is_still_tidied():
    assert kept("python", "a=f( 1 ) # noqa\n") == "a = f(1)  # noqa\n"


def test_a_unit_stays_if_its_other_lines_depend_on_the_break():
    unit = "// @ts-ignore\nmeasure(first_value, second_value, () => {\n  go();\n});\n"
    assert kept("typescript", unit + "a=1\n") == unit + "a = 1;\n"


def test_a_marker_in_a_string_keeps_nothing():
    assert kept("python", 'measure(first_value, "# noqa", 3)\n').startswith("measure(\n")


def test_a_marker_that_is_typed_later_counts():
    document = Document("python", OPTIONS)
    document.format("a = 1\nb = 2\n")
    assert document.format(f"a = 1\n{CALL}  # noqa\n").text == f"a = 1\n{CALL}  # noqa\n"
