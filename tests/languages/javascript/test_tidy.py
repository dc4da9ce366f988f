"""The shortcut for code that is tidy already never disagrees with the full layouts."""

import random
import re

import pytest

from softline import FormatError, Options
from softline.document import Document
from softline.languages.javascript.building.reading.tidy import is_tidy_statement

TIDY = [
    "a.b[i] = c(d, 'e', /[/]\\d+/g)[0].f()",
    'return !a && b(c + 1) == "d" && e.#f?.g <= -1',
    "const a = typeof b === 'c' ? new D.E(f, []) : {}",
    "throw a(b[c] * 2, d < e || --f)",
]
PIECES = [
    *" ,()[]!-.1'\"/",
    *(f" {sign} " for sign in (*"<>%/*=?:&", "==", "&&", "||", "??", "**", "in", "<<")),
    *("await", "yield", "let", "new ", "typeof ", "void", "type", "import", "1.0", "0XA"),
    *(", ", "()", ".a()", "?.", "++", "{}", '"\'"', "/a/ig", "/* a */", " // a\n"),
]
FRAMES = ["@;", "@", "if (a) @; else if (b) @\nelse @", "async function* f() { while (a) @ }"]


def result(text, language, options, shortcuts):
    try:
        return Document(language, options, reuse=False, shortcuts=shortcuts).format(text).text
    except FormatError:
        return None


@pytest.mark.parametrize("text", TIDY)
def test_a_plain_statement_is_tidy(text):
    assert is_tidy_statement(text)


@pytest.mark.parametrize("language", ["javascript", "typescript"])
@pytest.mark.parametrize("text", TIDY)
def test_a_near_miss_is_laid_out_in_full(text, language, count=300):
    rng = random.Random(0)
    for _ in range(count):
        tokens = re.findall(r"\w+| [^\w\s]+ |.", text)
        at = rng.randrange(len(tokens))
        end = at + rng.choice([0, 0, 1, 1, 3])
        wrapped = ["(", *tokens[at:end], ")"]
        tokens[at:end] = rng.choice([[], *([piece] for piece in rng.sample(PIECES, 4)), wrapped])
        code = "".join(tokens)
        condition = re.sub(r"^(.*? = |return |throw )", "", code)
        source = rng.choice([rng.choice(FRAMES).replace("@", code), f"if ({condition}) a;"])
        options = Options(
            line_width=len(code) + rng.choice([-1, 0, 1, 2, 3, 4, 5, 8, 14, 40]),
            semicolons=rng.random() < 0.5,
            quotes=rng.choice(["double", "single", "preserve"]),
        )
        miss = source, language, options
        assert result(*miss, False) in (result(*miss, True), None), miss
