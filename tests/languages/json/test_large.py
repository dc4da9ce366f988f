"""Large strict JSON is formatted a slice at a time, with the result of the ordinary path."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from softline import FormatError, Options
from softline.document import Document
from softline.languages.json import JSON, parsing
from softline.languages.json.building import large

SCALARS = st.one_of(st.integers(-99, 99), st.floats(-1e30, 1e30), st.text('a ,:]"é'), st.none())
VALUES = st.recursive(
    SCALARS, lambda inner: st.lists(inner) | st.dictionaries(st.text("ab: "), inner), max_leaves=40
)


@pytest.fixture(autouse=True, scope="module")
def small_limits():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(parsing, "SHORTEST_LARGE_TEXT", 100)
        patch.setattr(large, "SLICE_LENGTH", 40)
        yield


@given(VALUES, st.sampled_from([None, 0, 3]), st.sampled_from(["json", "json-stringify"]))
def test_slices_give_the_same_text(value, indent, language):
    text = json.dumps(
        {"numbers": [1.50, *range(40)], "value": value, "z": [value, 1]}, indent=indent
    )
    assert isinstance(JSON.parse(text, None), parsing.LargeText)
    fast, plain = (
        Document(language, Options(line_width=20), shortcuts=it).format(text)
        for it in (True, False)
    )
    assert (fast.text, fast.skipped) == (plain.text, [])


@pytest.mark.parametrize("inner", ["1", "1," * 60 + "1"])
def test_the_nesting_limit_holds(inner):
    with pytest.raises(FormatError, match="200 levels"):
        Document("json").format(f"[{'0,' * 60}{'[' * 200}{inner}{']' * 201}")


def test_a_selection_and_a_second_save_work():
    text, document = json.dumps({f"k{n}": [n] for n in range(30)}, indent=2), Document("json")
    assert document.format(text, [(2, 2)]).text == text.replace("[\n    0\n  ]", "[0]")
    tidy = document.format(text).text
    document.format(tidy)
    assert document.format(tidy.replace("[9]", "[ 9 ]")).text == tidy


def test_verification_catches_sabotage():
    text = json.dumps([{"a": 5.0}] * 30)
    trees = [JSON.parse(it, None) for it in (text, text.replace("5.0", "5", 1))]
    assert JSON.differences(*trees, Document("json").formatter.context(text))
