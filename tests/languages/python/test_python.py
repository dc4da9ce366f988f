import pytest

from softline import FormatError, Options, format_text
from softline.document import Document
from softline.inspection import inspect_text
from softline.languages.python import PYTHON
from support.cases import CASES
from support.oracles import python_meaning

PYTHON_CASES = [case for case in CASES if case.language.startswith("python")]
# The cases that the oldest supported Python can read.
PLAIN_CASES = [
    case
    for case in CASES
    if case.language.startswith("python")
    and not any(name in case.name for name in ("new-syntax", "definitions", "examples"))
]


@pytest.mark.parametrize("width", [1, 30, 88])
@pytest.mark.parametrize("case", PLAIN_CASES, ids=str)
def test_python_reads_the_same_tree(case, width):
    options = case.options._replace(line_width=width)
    output = format_text(case.source, case.language, options)
    assert python_meaning(output) == python_meaning(case.source)
    assert format_text(output, case.language, options) == output


@pytest.mark.parametrize("case", PYTHON_CASES, ids=str)
def test_the_shortcuts_change_nothing(case):
    document = Document(case.language, case.options, shortcuts=False)
    assert document.format(case.source).text == case.expected


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("while a:\nb\n", 2, "expected an indented block"),
        ("def f():\n", 2, "expected an indented block"),
        ("a\n  b\n", 2, "unexpected indent"),
        ("if a:\n    b\n  c\n", 3, "indent"),
        ("if a:\n\tb\n        c\n", 3, "indent"),
        ("if a:\n    b\n  else:\n    c\n", 3, "indent"),
        ("a = 1 +\n2\n", 1, "ends in the middle"),
        ("def f()\n: ...\n", 1, "ends in the middle"),
        ("try:\n    a\nb\n", 2, "expected `except` or `finally`"),
        ("print 'a'\n", 1, "cannot parse"),
        ("exec 'a'\n", 1, "cannot parse"),
        ("raise Error, 'a'\n", 1, "cannot parse"),
        ("a = `b`\n", 1, "cannot parse"),
        ("a = b <> c\n", 1, "cannot parse `<>`"),
        ("a = 0777\n", 1, "cannot parse `0777`"),
        ("a = 10L\n", 1, "cannot parse `10L`"),
        ("a = ur'b'\n", 1, "cannot parse"),
        ("a = b → c\n", 1, "cannot parse"),
        ("a = “b”\n", 1, "cannot parse"),
        ("a = else\n", 1, "cannot parse"),
        ("a := 1\n", 1, "cannot parse"),
        ("a = b as c\n", 1, "cannot parse `as`"),
        ("try:\n    a\nexcept (B as c):\n    d\n", 3, "cannot parse `as`"),
        ("a: b: c\n", 1, "cannot parse `:`"),
        ("def f(a: b: c): pass\n", 1, "cannot parse `:`"),
        ("f(,)\n", 1, "cannot parse `,`"),
        ("a = b - *c\n", 1, "cannot unpack here"),
        ("a = 'b' b'c'\n", 1, "bytes and text"),
        ("del f()\n", 1, "cannot delete"),
        ("f(a=1, b)\n", 1, "positional argument follows"),
        ("def f((a, b)): pass\n", 1, "cannot be unpacked"),
        ("def f(a=1, b): pass\n", 1, "without a default"),
        ("def f(*): pass\n", 1, "must follow"),
    ],
)
def test_invalid_text_is_refused_with_its_place(text, line, cause):
    with pytest.raises(FormatError, match=cause) as error:
        format_text(text, "python")
    assert error.value.line == line


def differences(before, after, options=None):
    context = Document("python", options).formatter.context(before)
    return PYTHON.differences(PYTHON.parse(before, None), PYTHON.parse(after, None), context)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("a = (b + c) * d\n", "a = b + c * d\n"),
        ("a = b + c\n", "a = b - c\n"),
        ("a = (b,)\n", "a = (b)\n"),
        ("a = 'b\\'c'\n", 'a = "b\\"c"\n'),
        ("a = '''b'c'''\n", 'a = """b"c"""\n'),
        ("a = 'b\" + \"c'\n", 'a = "b" + "c"\n'),
        ("a = f'{b['c']=}'\n", 'a = f"{b["c"]=}"\n'),
        ("if a:  # it's\n    b\n", 'if a:  # it"s\n    b\n'),
        ("a[b,]\n", "a[b]\n"),
        ("a[*not b]\n", "a(*not b)\n"),
        ("a,\n", "a\n"),
        ("f((a, b))\n", "f(a, b)\n"),
        ("(a): int\n", "a: int\n"),
        ("((a).b): int\n", "(a).b: int\n"),
        ("with ((a, b)): pass\n", "with (a, b): pass\n"),
        ("with (a, *b()): pass\n", "with a, *b(): pass\n"),
        ("a = b, *c[d,].e\n", "a = b, *c[d].e\n"),
        ("a = b, *(c + d) * e\n", "a = b, *c + d * e\n"),
        ("assert (a, b)\n", "assert a, b\n"),
        ("a = (b := 1)\n", "a = b := 1\n"),
        ("a = [(yield)]\n", "a = [yield]\n"),
        ("a = 'b'\n", 'a = "B"\n'),
        ("a = r'\\n'\n", "a = '\\n'\n"),
        ("a = b'\\uABCD'\n", "a = b'\\uabcd'\n"),
        ("a = f'{b=}'\n", "a = f'{b = }'\n"),
        ("a\n' b '\n", "a\n'b'\n"),
        ("'one two'\n", "'onetwo'\n"),
        ("a = 1.\n", "a = 1\n"),
        ("a = 'é'\n", "a = 'è'\n"),
        ("lazy import a\n", "import a\n"),
        ("a = (b +\n  c)\n", "a = b +\n  c\n"),
        ("if (a and\n  b):\n    c\n", "if a and\n  b:\n    c\n"),
        ("if a:\n  b\n  c\n", "if a:\n    b\nc\n"),
        ("if a:\n  b\nc\n", "if a:\n    b\n  c\n"),
        ("if a:\n  b\nelse:\n  c\n", "if a:\n    b\n else:\n    c\n"),
        ("a  # note\n", "a\n"),
        ("#SBATCH -n 2\na\n", "# SBATCH -n 2\na\n"),
        ("#| echo: false\na\n", "#|echo: false\na\n"),
        ("a\n# note\nb\n", "a\nb\n"),
        ("f(a,  # note\n  b)\n", "f(a, b)  # note  # note\n"),
        ("a = [  # note\n  b,\n  c]\n", "a = [  # note b,\n  c]\n"),
    ],
)
def test_verification_catches_sabotaged_output(before, after):
    assert differences(before, after)


@pytest.mark.parametrize(
    ("text", "first_line", "expected"),
    [
        ("a  = 1\nb  = 2  #two\nc  = 3\n", 2, "a  = 1\nb = 2  # two\nc  = 3\n"),
        ("if a :\n  b  = 1\n  c  = 2\n", 3, "if a :\n  b  = 1\n  c = 2\n"),
        ("a  = 1; b  = 2\nc  = 3\n", 1, "a = 1\nb = 2\nc  = 3\n"),
        ("a  = f(1,\n  2)\nb  = 3\n", 2, "a = f(1, 2)\nb  = 3\n"),
    ],
)
def test_a_range_formats_the_statements_on_its_lines(text, first_line, expected):
    assert Document("python").format(text, lines=[(first_line, first_line)]).text == expected


@pytest.mark.parametrize("style", ["black", "ruff"])
@pytest.mark.parametrize(
    "frozen",
    ["c  =  # why\n  [1]", "if  # why\n  c :\n    d", "while b:\n    c = 1 +  # why\n    2"],
)
def test_invalid_code_is_refused_under_fmt_off(frozen, style):
    with pytest.raises(FormatError, match="the line ends in the middle"):
        format_text(f"if  a :\n  # fmt: off\n  {frozen}\n", "python", Options(python_style=style))


def test_newer_syntax_elsewhere_changes_a_remembered_statement():
    options = Options(line_width=20)
    call = "call(first, second, *others)\n"
    document = Document("python", options)
    assert "*others\n" in document.format(call).text
    assert "*others,\n" in document.format(call + "f'{a}'\n").text
    assert "*others\n" in document.format(call).text


def test_a_remembered_string_is_not_taken_for_a_docstring():
    document = Document("python")
    assert document.format("' a '\nb\n").text == '"a"\n\nb\n'
    assert document.format("b\n' a '\n").text == 'b\n" a "\n'


@pytest.mark.parametrize(
    "text",
    [
        "a" + ".b( 1)" * 1000,
        "a = " + "b if c else " * 500 + "d",
        "a = [\n" + "1,  # fmt: skip\n" * 1000 + "]",
        "a = " + "f(b, " * 200 + "c" + ")" * 200,
        "a = b[0] = " * 1000 + "c",
    ],
    ids=["chain", "conditionals", "pragmas", "nested", "targets"],
)
def test_long_and_deep_statements_format(text):
    result = Document("python").format(text)
    assert result.skipped == []
    assert result.text != text


def test_an_annotated_target_keeps_the_parentheses_that_python_needs():
    assert format_text("(((a).b)):int\n(a.b):int\n", "python") == "((a).b): int\na.b: int\n"


@pytest.mark.parametrize(
    "following", ["def f(a=1):\n    pass", "@d\nclass A:\n    pass", 'e["f"] = 1']
)
def test_a_line_that_ends_in_a_comma_is_a_statement_of_its_own(following):
    found = format_text(f"a,\nb=1\nc,\n{following}\n", "python")
    assert found.replace("\n\n\n", "\n") == f"a,\nb = 1\nc,\n{following}\n"


RUFF = Options(python_style="ruff")
EXAMPLES = RUFF._replace(docstring_code_format=True)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("a = 'b' 'c'\n", "a = 'cb'\n"),
        ("a = '\\1' '1'\n", "a = '\\11'\n"),
        ("a = f'{b}' '{c}'\n", "a = f'{b}{c}'\n"),
        ("a = 'b'\n", "a = b\n"),
        ("a = f'{b}'\n", "a = f'{c}'\n"),
        ("a = f'{b!r}'\n", "a = f'{b!s}'\n"),
        ("a = f'{b:>4}'\n", "a = f'{b:> 4}'\n"),
        ("a = f'{b:{c}}'\n", "a = f'{b:{d}}'\n"),
        ("a = f'{(b + c) * d}'\n", "a = f'{b + c * d}'\n"),
        ("a = f'{b[\"c\"]}'\n", 'a = f"{b["c"]}"\n'),
        ("a = f'''{b  # note\n}'''\n", "a = f'''{b}'''\n"),
        ("a = t'{b+c}'\n", "a = t'{b + c}'\n"),
        ("del a, b\n", "del a\n"),
        ('"""\n>>> a( 1 )\n"""\n', '"""\n>>> a(1)\n"""\n'),
    ],
)
def test_verification_catches_sabotage_of_what_ruff_rewrites(before, after):
    assert differences(before, after, RUFF)


@pytest.mark.parametrize(
    "after", [">>> a(2)\n3", ">>> a(1)\n4", ">>> a(1\n3", ">>> a(1)  # note\n3", "a(1)\n3"]
)
def test_verification_reads_the_examples_in_a_docstring(after):
    before = '"""\n>>> a( 1 )\n3\n"""\n'
    assert not differences(before, before.replace("( 1 )", "(1)"), EXAMPLES)
    assert differences(before, f'"""\n{after}\n"""\n', EXAMPLES)


def test_examples_may_have_a_width_of_their_own():
    text = '"""\n>>> call(first, second)\n"""\n'
    found = format_text(text, "python", EXAMPLES._replace(docstring_code_line_length=18))
    assert found == '"""\n>>> call(\n...     first, second\n... )\n"""\n'


@pytest.mark.parametrize("style", ["black", "ruff"])
def test_a_long_call_is_left_to_the_renderer(style):
    document = Document("python", Options(line_width=20, python_style=style))
    shown = inspect_text(document, "call(first, second, third)\n", "doc")
    assert shown.count("group(") == 2
    assert "softline" in shown


def test_a_range_and_a_save_follow_ruff():
    text = "a  = 1\nassert b, 'one ' 'two'\n"
    document = Document("python", RUFF)
    assert document.format(text, lines=[(2, 2)]).text == 'a  = 1\nassert b, "one two"\n'
    for edited in (text, text.replace("b,", "f'{ c }',"), text + "def d(): ...\n"):
        assert document.format(edited).text == format_text(edited, "python", RUFF)


def test_the_sound_parts_of_a_damaged_file_follow_ruff():
    found = Document("python", RUFF).format("a='b' 'c'\nd=)\ne=f'{ g }'\n", tolerant=True)
    assert found.text == 'a = "bc"\nd=)\ne = f"{g}"\n'


def test_a_range_and_a_save_of_a_stub_follow_ruff():
    text = "a  = 1\ndef b(c='d' 'e'):\n    ...\n\n\ndef f(): ...\n"
    tidy = 'def b(c="de"): ...\n'
    document = Document("python-stub", RUFF)
    assert document.format(text, lines=[(2, 3)]).text.startswith("a  = 1\n" + tidy)
    for name in "fg":
        edited = text.replace("def f", f"def {name}")
        assert document.format(edited).text == f"a = 1\n\n{tidy}def {name}(): ...\n"


@pytest.mark.parametrize(("style", "code"), [("ruff", 'a = "bc"'), ("black", 'a = "b" "c"')])
def test_fenced_code_follows_the_style(style, code):
    options = Options(python_style=style, embedded="all")
    found = format_text("```python\na='b' 'c'\n```\n", "markdown", options)
    assert found == f"```python\n{code}\n```\n"


def test_a_directive_with_nothing_after_it_is_an_ordinary_comment():
    assert format_text("#SBATCH \n#SBATCH -n 1 \n", "python") == "# SBATCH\n#SBATCH -n 1\n"


def test_a_stray_comma_ends_its_own_statement():
    assert format_text("a ,\n(e): int\n", "python") == "a,\n(e): int\n"
    assert format_text("if a: b,\nc = 1\n", "python") == "if a:\n    b,\nc = 1\n"


def test_a_typed_comment_does_not_reindent_its_block():
    text = "if a:\n  b = 1\n  # more follows\n"
    assert Document("python").format(text, closed_at=len(text) - 1).text == text


def test_a_starred_statement_gains_no_parentheses():
    assert format_text("*first - second\n", "python", Options(line_width=9)) == "*first - second\n"


def test_a_literal_block_cannot_start_on_the_line_of_the_quotes():
    text = '"""Like this::\n\n    call( 1 )\n\nText.\n"""\n'
    assert format_text(text, "python", EXAMPLES) == text


def test_a_call_in_a_lambda_stays_bare_if_an_earlier_call_can_break():
    text = "return find(\n    key\n), lambda x: store(key, x)\n"
    assert format_text(text, "python", RUFF._replace(line_width=32)) == text


@pytest.mark.parametrize(
    ("text", "width", "style"),
    [("(shown)=f'{count:=.2f}'\n", 13, "black"), ("with (first) as (name): pass\n", 18, "ruff")],
)
def test_a_target_in_parentheses_settles_at_once(text, width, style):
    options = Options(line_width=width, python_style=style)
    once = format_text(text, "python", options)
    assert format_text(once, "python", options) == once


@pytest.mark.parametrize(("style", "ending"), [("ruff", "\n\n\n"), ("black", "\n")])
def test_the_blank_lines_that_end_a_file_of_comments(style, ending):
    assert format_text("# a\n\n\n\n\n", "python", Options(python_style=style)) == "# a" + ending
