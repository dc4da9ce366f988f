"""What is remembered between runs never shows in the result."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fuzz.mutations import mutate
from softline.document import Document
from softline.engine.render import Renderer
from softline.languages import REGISTRY
from support.outcomes import cold_outcome, outcome
from support.samples import LANGUAGES, texts_of


def shuffle_lines(rng, text):
    rows = text.split("\n")
    source, target = rng.randrange(len(rows)), rng.randrange(len(rows))
    rows[target : target + rng.randint(0, 1)] = rows[source : source + rng.randint(0, 3)]
    return "\n".join(rows)


@pytest.mark.parametrize("language", LANGUAGES)
@settings(max_examples=25, deadline=None, derandomize=True, database=None)
@given(rng=st.randoms(use_true_random=True))
def test_after_any_edits_the_result_equals_a_cold_run(language, rng):
    document, text = Document(language), rng.choice(texts_of(language))
    for _ in range(8):
        edited = rng.choice(
            [mutate(rng, text, REGISTRY[language].family), shuffle_lines(rng, text)]
        )
        lines = rng.choice([None, None, [(first := rng.randint(1, 20), first + rng.randint(0, 9))]])
        warm = outcome(document, edited, lines)
        assert warm == cold_outcome(language, edited, lines)
        if not isinstance(warm, str):
            text = rng.choice([edited, warm[0]])


@pytest.mark.parametrize(
    ("language", "head", "member", "tail"),
    [
        ("python", "class A:\n", "    def f{0}(self):\n        return {0}\n", ""),
        (
            "javascript",
            "(function () {\n",
            "  function f{0}() {{\n    return {0};\n  }}\n",
            "})();\n",
        ),
    ],
)
@pytest.mark.patches_internals
def test_only_the_edited_unit_and_those_around_it_are_built(
    monkeypatch, language, head, member, tail
):
    text = head + "".join(map(member.format, range(100))) + tail
    document = Document(language)
    document.format(text)
    built, build = [], Renderer.build
    monkeypatch.setattr(
        Renderer, "build", lambda self, unit: built.append(unit) or build(self, unit)
    )
    document.format(text.replace("return 50", "return 5+0"))
    assert 0 < len(built) <= 4


@pytest.mark.patches_internals
def test_editing_one_copy_of_a_unit_keeps_the_others_remembered(monkeypatch):
    copy = "class A:\n" + "".join(f"    a = {n}\n" for n in range(50))
    document = Document("python")
    document.format(copy.replace("= 7", "= -7") + copy)
    document.format(copy + copy)
    built, build = [], Renderer.build
    monkeypatch.setattr(
        Renderer, "build", lambda self, unit: built.append(unit) or build(self, unit)
    )
    document.format(copy + copy.replace("= 49", "= -49"))
    assert 0 < len(built) <= 3


def test_the_cache_stays_the_size_of_the_text():
    document, sizes = Document("python"), []
    for number in range(1500):
        document.format(
            f"def f():\n    a = {number}\n    b = 1\n", [(2, 2)] if number % 3 else None
        )
        sizes.append(len(document.formatter.memory.cache))
    assert max(sizes) < 110  # Patches leave up to a hundred units between sweeps.
    assert min(sizes[1000:]) <= 4
