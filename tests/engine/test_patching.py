"""Edited units are redone as a text of their own, with the result of a whole run."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from softline import Options
from softline.document import Document
from softline.engine.render import Renderer
from softline.languages.python import Python
from softline.syntax.changes import changes
from support.outcomes import cold_outcome, outcome

METHOD = '''
    def f{0}(self):
        """Text {0}."""
        a = {0}
        if a:
            b = {0}
        return {0}
'''
TEXT = (
    "import a\n\n\nclass A:\n    x = 1\n" + "".join(map(METHOD.format, range(40))) + "\n\nz = 1\n"
)
LINES = [
    *("a=1", "f(*a,)", "x=f'{a}'", "(d:=1)", "g(" + "argument," * 12 + "*rest)", "b=(1,\n2) # c"),
    *("import b", "'text '", "...", "a;b", "if a: b", "else: c", "except: pass", "case [a]: b"),
    *("# c", "", "", "\f", "\\", "(", "@d", "def f(): ...", "def f(): pass", "class B: ..."),
    *("c = 1 # fmt: skip", "# fmt: off", "# fmt: on", "# softline-ignore-start"),
    *("if a:\n~ b", "if a:\n~    b\n~    # z", "class C:\n~\t'''d'''", "try:\n~ a\n~except A: b"),
]


@pytest.fixture
def parsed(monkeypatch):
    """The length of each text that is parsed."""
    lengths, parse = [], Python.parse

    def counting(self, text, previous):
        lengths.append(len(text))
        return parse(self, text, previous)

    monkeypatch.setattr(Python, "parse", counting)
    return lengths


@pytest.mark.parametrize(
    "replacements",
    [
        {"a = 20\n": "a = 2+0\n"},
        {"a = 20\n": "a = 20\n        c=1\n"},
        {"        a = 20\n": ""},
        {"a = 20\n": "a = 20 #note\n"},
        {"a = 20\n": "#note\n        a = 20\n"},
        {"Text 20.": " More text "},
        {"f20(self)": "f20( self,b )"},
        {"b = 20\n": "b = 20\n        else: c\n"},
        {"return 20\n": "return 20\n    def g(): pass\n"},
        {"return 20\n\n": "return 20\n\n\n\n"},
        {"import a\n": "import a\nimport  b\n"},
        {"z = 1\n": "z = 1\ny=2\n"},
        {"a = 3\n": "a=3\n", "a = 19\n": "a=19\n", "a = 37\n": "a=37\n"},
    ],
    ids=str,
)
def test_a_small_edit_parses_little(parsed, replacements):
    document, edited = Document("python"), TEXT
    for old, new in replacements.items():
        edited = edited.replace(old, new)
    cold = cold_outcome("python", edited)
    document.format(TEXT)
    parsed.clear()
    assert outcome(document, edited) == cold
    assert 0 < max(parsed) < len(TEXT) / 10


def edit_a_line(rng, text):
    rows = text.split("\n")
    at = rng.randrange(len(rows))
    near = rows[max(at - rng.randint(0, 1), 0)]
    margin = near[: len(near) - len(near.lstrip())]
    margin = rng.choice([margin] * 6 + [margin + "  ", margin[:-4]])
    typed = [margin + rng.choice(LINES).replace("~", margin)] * (rng.random() < 0.7)
    rows[at : at + rng.choice([0, 0, 1, 2])] = typed
    return "\n".join(rows)


@pytest.mark.parametrize(
    ("language", "options"),
    [("python", Options()), ("python", Options(use_tabs=True)), ("python-stub", Options())],
)
def test_a_patched_run_equals_a_cold_one(language, options):
    rng = random.Random(0)
    for _ in range(80):
        document, text = Document(language, options), TEXT[: TEXT.index("    def f2")] + "z=1\n"
        for _ in range(12):
            edited = edit_a_line(rng, text)
            warm = outcome(document, edited)
            assert warm == cold_outcome(language, edited, options=options)
            if not isinstance(warm, str):
                text = rng.choice([edited, warm[0]])


@pytest.mark.parametrize("first", ["a = 1", "a = f'{b}'"])
@pytest.mark.parametrize("second", ["a = 2", "a = f'{c}'"])
def test_an_edit_that_changes_the_version_reaches_other_statements(first, second):
    call = "\ng(" + "argument, " * 12 + "*rest)\n"
    document = Document("python")
    document.format(first + call)
    assert ("*rest,\n" in document.format(second + call).text) == ("f'" in second)


def test_the_nesting_limit_counts_the_blocks_around_an_edit():
    text = "".join(" " * depth + "if a:\n" for depth in range(50)) + " " * 50 + "b\n"
    document = Document("python")
    document.format(text)
    assert "nested more than" in outcome(document, text.replace("b", "[" * 160 + "]" * 160))


@pytest.mark.patches_internals
def test_a_patch_is_verified(monkeypatch):
    document, edited = Document("python"), TEXT.replace("a = 20", "a=21")
    document.format(TEXT)
    build = Renderer.build

    def sabotaged(self, unit):
        doc = build(self, unit)
        return "a = 22" if doc == "a = 21" and unit.end - unit.start == 4 else doc

    monkeypatch.setattr(Renderer, "build", sabotaged)
    result = document.format(edited)
    assert result.text == edited
    assert "could not be verified" in str(result.skipped[0])


@given(st.randoms(use_true_random=True))
def test_the_changes_turn_one_text_into_the_other(rng):
    new = TEXT
    for _ in range(rng.randint(0, 20)):
        at, source = rng.randrange(len(new) + 1), rng.randrange(len(TEXT))
        new = (
            new[:at] + TEXT[source : source + rng.randint(0, 300)] + new[at + rng.randint(0, 99) :]
        )
    rebuilt = TEXT
    for start, end, new_start, new_end in reversed(changes(TEXT, new)):
        rebuilt = rebuilt[:start] + new[new_start:new_end] + rebuilt[end:]
    assert rebuilt == new
