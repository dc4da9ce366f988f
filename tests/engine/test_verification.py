"""A builder's mistake never reaches the user."""

import pytest

from softline import FormatError, Options, format_text
from softline.document import Document
from softline.languages.json.building import scalars
from softline.languages.python.building.lines import LineBuilder

TEXT = "a=1\nif a:\n    b=[2]  # why\n    c=3\n"


@pytest.mark.parametrize(
    "wrong", ["b = [3]  # why", "b = [2]", "b = [2  # why", "b = (2)  # why", None]
)
@pytest.mark.parametrize("reuse", [True, False])
@pytest.mark.patches_internals
def test_a_sabotaged_unit_stays_as_written_and_the_rest_is_formatted(monkeypatch, wrong, reuse):
    build = LineBuilder.statement

    def sabotaged(self, node, *rest):
        return wrong.strip() if TEXT.startswith("b=", node.start_byte) else build(self, node, *rest)

    monkeypatch.setattr(LineBuilder, "statement", sabotaged)
    document = Document("python", reuse=reuse)
    for ending in ("", "\n"):  # The second run finds the other units remembered.
        result = document.format(TEXT + ending)
        assert result.text == "a = 1\nif a:\n    b=[2]  # why\n    c = 3\n"
        assert [skipped[:2] for skipped in result.skipped] == [(3, 3)]


@pytest.mark.patches_internals
def test_the_library_warns_of_a_unit_that_it_kept(monkeypatch):
    monkeypatch.setattr(LineBuilder, "statement", lambda *_: "b = 2")
    with pytest.warns(UserWarning, match="lines 1-1 were left as written"):
        assert format_text("a=1", "python") == "a=1\n"


def test_bad_arguments_are_named():
    with pytest.raises(ValueError, match="unknown language 'rust'"):
        format_text("", "rust")
    with pytest.raises(ValueError, match="`quotes` must be one of"):
        format_text("", "python", Options(quotes="back"))


@pytest.mark.patches_internals
def test_with_no_unit_to_keep_the_text_is_refused(monkeypatch):
    monkeypatch.setattr(scalars, "tidy_number", lambda number: "2")
    with pytest.raises(FormatError, match=r"1:5: left as written"):
        format_text("[1, 2.5]", "json")


@pytest.mark.parametrize(
    ("language", "comment", "row", "tidy"),
    [
        ("python", "# {}", "{}=[1,2]", "{} = [1, 2]"),
        ("javascript", "// {}", "{}=[1,2]", "{} = [1, 2];"),
        ("typescript", "/* {} */", "{}=[1,2]", "{} = [1, 2];"),
        ("css", "/* {} */", "@{}   x;", "@{} x;"),
        ("yaml", "# {}", "{}:   [1,2]", "{}: [1, 2]"),
        ("toml", "# {}", "{}=[1,2]", "{} = [1, 2]"),
        ("markdown", "\n<!-- {} -->\n", "#   {}", "# {}"),
    ],
)
def test_a_marked_region_stays_as_written(language, comment, row, tidy):
    start, end = (comment.format(f"softline-ignore-{word}") for word in ("start", "end"))
    region = f"\n{start}\n{row.format('b')}  \n\n\n\n{row.format('c')}\n{end}\n"
    found = format_text(row.format("a") + region + row.format("d"), language)
    assert found == tidy.format("a") + region + tidy.format("d") + "\n"


def test_a_marked_region_in_json():
    region = '\n  // softline-ignore-start\n  "b":[1,\n 2],\n  // softline-ignore-end\n'
    assert (
        format_text('{\n"a":1,' + region + '"c":3}', "json")
        == '{\n  "a": 1,' + region + '  "c": 3\n}\n'
    )


def test_a_marker_in_a_string_marks_nothing():
    assert format_text('"# softline-ignore-start"\na=1', "python").endswith("a = 1\n")
