"""Formatting around syntax errors."""

import random
import re

import pytest

from softline import FormatError, Options, format_text
from softline.document import Document
from softline.engine.edits import Edit, apply_edits
from softline.syntax.positions import SourceError
from support.oracles import meaning
from support.samples import LANGUAGES, library_code, texts_of


def tolerant(language, text):
    try:
        return Document(language).format(text, tolerant=True).text
    except FormatError:
        return text


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("python", "a=1\ndef f(:\n    b=2\nc=3\n", "a = 1\ndef f(:\n    b=2\nc = 3\n"),
        ("python", "a=f(1\nb=2\nc='x\nd=4\n", "a=f(1\nb = 2\nc='x\nd = 4\n"),
        (
            "python",
            "class A:\n  a=1\n  b=)\n  @d\n  def f( s ): c\n",
            "class A:\n  a = 1\n  b=)\n  @d\n  def f(s):\n      c\n",
        ),
        ("python", "a=1\nif a:\nb=2\n", "a = 1\nif a:\nb=2\n"),
        ("python", 'a=1\nif a:\n  b=2\n"  c=3\n', 'a = 1\nif a:\n  b=2\n"  c=3\n'),
        ("python", "a=[\n1,\n2,\n", None),
        ("python", 'a=1\ns="""\nb=2\n', None),
        ("python", 's=\nb=2\n"""\nc=3\n', None),
        (
            "javascript",
            "a=1\nfunction f(){\n  b=2\n  c=*\n}\nd=4\n",
            "a = 1;\nfunction f(){\n  b = 2;\n  c=*\n}\nd = 4;\n",
        ),
        ("javascript", "s=`\nb=2\n", None),
        ("javascript", "/* gone\nb=2\n", None),
        ("javascript", "@/ why\nb\nclass C {}\n", None),
        (
            "json",
            '{\n  "a":1,\n  "b":,\n  "c":[1,2]\n}\n',
            '{\n  "a": 1,\n  "b":,\n  "c": [1, 2]\n}\n',
        ),
        ("css", "a{top:0}\nb{top:'}\n", "a {\n  top: 0;\n}\nb{top:'}\n"),
        ("toml", "a=1\nb=\nc=3\n", "a = 1\nb=\nc = 3\n"),
        ("yaml", "a:   1\nb: [1,\nc:   3\n", "a: 1\nb: [1,\nc:   3\n"),
    ],
)
def test_sound_units_are_formatted_and_doubtful_ones_left(language, text, expected):
    assert tolerant(language, text) == (expected or text)


def damage(rng, text):
    if rng.random() < 0.5:
        at = rng.randrange(len(text))
        return Edit(at, at, rng.choice([*"\"'`([{}])=,", '"""', "/*", " = = "]))
    start, end = rng.choice(list(re.finditer(r'"""|/\*|\*/|[^\w\s]', text))).span()
    return Edit(start, end, "")


def repaired(text, harm):
    """The damaged text formatted, then with the damage undone; `None` if it was no error."""
    language, original = text
    damaged = apply_edits(original, [harm])
    try:
        result = Document(language).format(damaged, tolerant=True)
    except FormatError:
        return None
    undo = Edit(harm.start, harm.start + len(harm.new_text), original[harm.start : harm.end])
    if not result.skipped:  # Still valid: it is just another program, and is formatted as one.
        return None
    return apply_edits(damaged, sorted([*result.edits, undo]))


@pytest.mark.parametrize("language", [name for name in LANGUAGES if name != "markdown"])
def test_undoing_the_damage_gives_the_original_meaning(language):
    rng = random.Random(0)
    texts = library_code() if language == "python" else texts_of(language)
    # Real files are indented, which the one-line samples are not.
    texts += [
        format_text(text, language, Options(line_width=30, indent_width=3)) for text in texts[:20]
    ]
    formatter = Document(language).formatter
    changed = 0
    for _ in range(120):
        text = rng.choice(texts)
        harm = damage(rng, text)
        if (mended := repaired((language, text), harm)) in (None, text):
            continue
        changed += 1
        assert meaning(language, mended) == meaning(language, text), (text, harm)
        try:
            trees = [formatter.language.parse(version, None) for version in (text, mended)]
        except SourceError:
            pytest.fail(f"{harm} in {text!r}")
        assert formatter.language.differences(*trees, formatter.context(text)) == [], (text, harm)
    assert changed >= 5
