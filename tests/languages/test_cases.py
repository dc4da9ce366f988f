"""Runs every `<language>/cases/*.case` file.

A case file is named `topic.<suffix>.case`, where the suffix picks the language. It holds:

    === line_width=40 quotes="single"      (optional; values are JSON)
    the input
    === output
    the expected output
"""

import pytest

from softline.document import Document
from support.cases import CASES


def formatted(case, text, **overrides):
    result = Document(case.language, case.options._replace(**overrides), reuse=False).format(text)
    assert result.skipped == []
    return result.text


@pytest.mark.parametrize("case", CASES, ids=str)
def test_gives_the_expected_output(case):
    assert formatted(case, case.source) == case.expected


@pytest.mark.parametrize("case", CASES, ids=str)
def test_output_is_stable(case):
    assert formatted(case, case.expected) == case.expected


@pytest.mark.parametrize("case", CASES, ids=str)
def test_verifies_at_width_one(case):
    assert formatted(case, case.source, line_width=1).strip() or not case.expected.strip()
