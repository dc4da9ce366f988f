import random

import pytest

from softline import FormatError, Options, format_text
from softline.document import Document
from softline.languages.markdown import MARKDOWN
from support.cases import CASES
from support.oracles import markdown_meaning

OWN_CASES = [case for case in CASES if case.language == "markdown"]
INLINES = [*"ab  *_`[]\\.\n", "**", "](u)", "<b>", "*c*", "__d__", "&amp;", "  \n", "é"]
MARGINS = ["", "", "", "- ", "* ", "1. ", "1.  ", "> ", "  "]
LINES = ["a", "*b*  c", "# d", "***", "===", "<!-- e -->", "~~~\n~~~"]


def differences(before, after):
    context = Document("markdown").formatter.context(before)
    return MARKDOWN.differences(MARKDOWN.parse(before, None), MARKDOWN.parse(after, None), context)


def random_page(rng):
    if rng.random() < 0.5:
        return "".join(rng.choices(INLINES, k=rng.randint(2, 10))) + "\n"
    margins = ["".join(rng.choices(MARGINS, k=rng.randint(1, 2))) for _ in range(5)]
    lines = [margin + rng.choice(LINES) + rng.choice(["\n", "\n\n"]) for margin in margins]
    return "z\n" + "".join(lines)


@pytest.mark.parametrize("case", [c for c in OWN_CASES if "embedded" not in c.name], ids=str)
def test_an_independent_renderer_gives_the_same_html(case):
    assert markdown_meaning(case.source) == markdown_meaning(case.expected)


@pytest.mark.parametrize("wrap", ["preserve", "always", "never"])
def test_random_pages_render_the_same_and_are_stable(wrap):
    rng = random.Random(wrap)
    document = Document("markdown", Options(prose_wrap=wrap, line_width=10), reuse=False)
    for _ in range(400):
        text = random_page(rng)
        result = document.format(text)
        assert result.skipped == [], text
        assert markdown_meaning(result.text) == markdown_meaning(text), text
        assert document.format(result.text).text == result.text, text


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("a b", "ab"),
        ("a\nb", "a\n\nb"),
        ("a  \nb", "a\nb"),
        ("*a*", "**a**"),
        ("a*b*", "a_b_"),
        (r"\*a*", "*a*"),
        ("`a`", "`b`"),
        ("[a](b)", "[a](c)"),
        ("[a](b 'c')", "[a](b)"),
        ("[a]: b", "[a]: c"),
        ("# a", "## a"),
        ("- a\n- b", "- a\n\n- b"),
        ("- a\n* b", "- a\n- b"),
        ("- a\n  - b", "- a\n- b"),
        ("- [x] a", "- [ ] a"),
        ("- [  ] a", "- [ ] a"),
        ("2. a", "1. a"),
        ("> a", "a"),
        ("a|b\n-|-", "a|b\n-|-:"),
        ("a|b\n-|-\nc|d", "a|b\n-|-\nc|e"),
        ("    a", "     a"),
        ("```a\nb\n```", "```c\nb\n```"),
        ("```json\n[1,2]\n```", "```json\n[1, 3]\n```"),
        ("<!-- a -->", "<!-- b -->"),
        ("[^a]: b", "[^c]: b"),
        ("---\na: 1\n---", "---\na: 2\n---"),
    ],
)
def test_verification_catches_sabotage(before, after):
    assert differences(before, after)


@pytest.mark.parametrize(("opener", "closer"), [("> ", ""), ("- ", ""), ("**a ", " a**")])
def test_nesting_is_limited(opener, closer):
    deepest = opener * 200 + "b" + closer * 200 + "\n"
    assert format_text(deepest.replace("b", "b  "), "markdown") == deepest
    with pytest.raises(FormatError, match="200 levels"):
        format_text(opener * 201 + "b" + closer * 201, "markdown")


def test_pages_nested_in_fences_format():
    text = "*a*\n"
    for length in range(3, 33):
        text = f"{'`' * length}md\n{text}{'`' * length}\n"
    assert format_text(text, "markdown") == text.replace("*", "_")


def test_a_range_formats_one_block():
    text = "*a*\n\n* b\n* c\n\n*d*\n"
    assert Document("markdown").format(text, lines=[(4, 4)]).text == "*a*\n\n- b\n- c\n\n*d*\n"


def test_ignore_markers_are_found_in_comments_only():
    kept = "<!-- softline-ignore-start -->\n\n*a*\n\n<!-- softline-ignore-end -->\n\n"
    code = "`<!-- softline-ignore-start -->`\n\n"
    assert format_text(f"{kept}{code}*b*\n", "markdown") == f"{kept}{code}_b_\n"


def test_a_warm_run_equals_a_cold_one():
    rng = random.Random(0)
    warm = Document("markdown")
    for case in OWN_CASES:
        text = case.expected
        for _ in range(40):
            at = rng.randrange(len(text) + 1)
            new = rng.choice(["", "\n", "\n\n", "- ", "    ", "```", "---", "\n[a]: b\n", "[*a*]"])
            text = text[:at] + new + text[at + rng.randrange(3) :]
            assert warm.format(text).text == format_text(text, "markdown"), text
