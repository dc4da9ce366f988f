"""What is remembered between runs never shows in the result."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fuzz.mutations import mutate
from softline import FormatError
from softline.document import Document
from softline.engine.render import Renderer
from softline.languages import REGISTRY
from support.samples import LANGUAGES, texts_of


def outcome(document, text, lines=None):
    try:
        result = document.format(text, lines)
    except FormatError as error:
        return str(error)
    return result.text, result.edits, result.skipped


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
        assert warm == outcome(Document(language, reuse=False), edited, lines)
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


def test_a_patched_run_equals_a_cold_one():
    rng = random.Random(0)
    statements = ["a=1", "f(*a,)", "x=f'{a}'", "import b", "'text'", "...", "b=(1,\n2) # c", "a;b"]
    statements += [
        "c = 1 # fmt: skip",
        "(d:=1)",
        "if a: b",
        "g(" + "argument," * 12 + "*rest)",
        "(",
    ]
    template = "{}\nclass A:\n  {}\n  def f():\n    {}\n  {}\n{}\n" + "z = 0\n" * 9
    document, chosen = Document("python"), ["a=1"] * 5
    for _ in range(1500):
        for _ in range(rng.choice([1, 1, 2])):
            chosen[rng.randrange(5)] = rng.choice([rng.choice(statements), "a=1", "b=[ 2 ]"])
        text = template.format(*chosen)
        assert outcome(document, text) == outcome(Document("python", reuse=False), text)


def test_the_cache_stays_the_size_of_the_text():
    document = Document("python")
    for number in range(300):
        document.format(
            f"def f():\n    a = {number}\n    b = 1\n", [(2, 2)] if number % 3 else None
        )
    assert len(document.formatter._cache) <= 4
