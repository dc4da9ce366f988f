"""Errors, doubtful code, ranges, reuse, and cost that must stay in proportion."""

import pytest

from softline import FormatError, Options, format_text
from softline.document import Document
from softline.languages.javascript.building.builder import Builder
from support.cases import CASES

OWN_CASES = [case for case in CASES if case.name.startswith("javascript/")]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("a\nfunction f(x: number) {}", 2),  # Flow
        ('a\n{ "type": "module" }', 2),
        ("a\nb: function () {}", 2),
        ("a\n\ntry {}", 3),
        ("x = <a>\n</b>", 2),
        ("a;\n([b]) = c", 2),
        ("a;\n(const [b]) = c", 2),
        ("<a>b</a>\n<a><b /><a>c", 1),
    ],
)
def test_invalid_code_is_reported_with_its_line(text, line):
    with pytest.raises(FormatError, match="syntax error") as error:
        format_text(text, "javascript")
    assert error.value.line == line


@pytest.mark.parametrize("text", ["if (a: B) c", "while (a: B) {}", "switch (a: B) {}"])
def test_a_type_in_a_condition_is_an_error(text):
    with pytest.raises(FormatError, match="cannot parse `: B`"):
        format_text(text, "typescript")


@pytest.mark.parametrize(
    "text",
    [
        "f = ()=>{}\n(a)\n",
        "{ a:{ b:1 } }\n",
        "function f() {\n  return\n  (a,b)\n}\n",
        "function f() {\n  await (a).b\n}\n",
        "class A {\n  get\n  a(){}\n}\n",
        "if (a) let\nb\n",
        "function f() {\n  await -1\n}\n",
        "function f() {\n  yield (a)\n}\n",
        "a + yield - 1\n",
        "class A {\n  await // c\n  b;\n}\n",
        "@(\n// c\na[0])\nclass A {}\n",
        "a ** await\n/b+c/g\n",
        "a = -b ** c\n",
        "f = async (a) => { b: c }\n",
        "using /* c */\na = b\n",
        "a = new Set<string>([])\n",
    ],
)
def test_code_that_the_grammar_misreads_stays_as_written(text):
    assert format_text(text + "x=1", "javascript") == text + "x = 1;\n"


@pytest.mark.parametrize(
    "text",
    [
        "await\na\n",
        "a = b<c>\nd\n",
        "a<b> + c\n",
        "a++\n[b]\n",
        "a as B\n[c]\n",
        "a as typeof b\n(c)\n",
        "a as B\n<C>d\n",
        "await -a ** b\n",
        "type A = [keyof B?]\n",
        "type A = [B | C?]\n",
        "type A = () => asserts\nb\n",
        "type A = { static\nb }\n",
        "let as\nb\n",
        "a = b\n/* c */ /* d */\n?e:f\n",
        "type A = {[(B in C)]: D}\n",
        "interface // a\nB\n{}\n",
        "global // a\n{}\n",
        "class A {\n  @b get\n  c() {}\n}\n",
        "type A = unique symbol[B]\n",
        "a = new as || b\n",
        "for ( var a = [b , ... c /* c */ , b< A , A>( a ) ]\n;\n;) ;\n",
        "a = b as const & c\n",
    ],
)
def test_typed_code_that_the_grammar_misreads_stays_as_written(text):
    assert format_text(text + "x=1", "typescript") == text + "x = 1;\n"


@pytest.mark.parametrize(
    "text",
    [
        'import a\n// b\n// c\nfrom "d"',
        "for (a of d // b\n) // c\n;",
        "<a d // b\n='e' // c\n/>",
        "import a // b\n// c\nfrom 'd'",
        "if (a) do {} // b\nwhile (d) // c\nelse e",
        "if (a) // b\nf( // c\nd)",
    ],
)
def test_two_line_comments_keep_a_line_each(text):
    result = format_text(text, "javascript")
    assert "// b\n" in result and "// c\n" in result and result != text
    assert format_text(result, "javascript") == result


@pytest.mark.parametrize(
    "text",
    [
        "a || // b\n{\n  c,\n}",
        "x = ((/* a */ b && c) || d) as E",
        "((/* a */ b?.c)?.d)()",
        "type A = (& /* b */ C & D)[]",
        "it('a', (b // c\n) => {d()})",
        f"class A implements {'B' * 40}, {'C' * 40} /* d */ {{ e }}",
    ],
)
def test_a_comment_that_moves_is_settled_in_one_run(text):
    result = format_text(text, "typescript")
    assert format_text(result, "typescript") == result != text


@pytest.mark.parametrize(
    "head",
    ["// @flow\n", "/**\n * @flow strict\n */\n", "#!/bin/node\n'use strict';\n/* @noflow */"],
)
def test_a_flow_file_is_left_whole_even_in_an_editor(head):
    text = head + "a=1\nconst s = new Set<string>([])\nfunction f(x: number) {}\n"
    with pytest.raises(FormatError, match="Flow"):
        Document("javascript").format(text, tolerant=True)
    fence = f"```js\n{head}a=1\n```\n"
    assert format_text(fence, "markdown") == fence


@pytest.mark.parametrize("head", ["// see @flow/cli\n", "b;\n// @flow\n", "// a@flow\n"])
def test_a_mention_of_flow_is_no_mark(head):
    assert format_text(head + "a=1", "javascript") == head + "a = 1;\n"


def test_a_pragma_that_no_layout_keeps_in_place_stays_as_written():
    kept = "f(/* @ts-expect-error */\na)\n"
    result = Document("typescript").format(kept + "b=1")
    assert (result.text, len(result.skipped)) == (kept + "b = 1;\n", 1)


def test_unicode_spaces_are_spaces_outside_strings_and_text():
    text = "x\xa0=\u2003['\xa0',<a>\xa0</a>]"
    assert format_text(text, "javascript") == 'x = ["\xa0", <a>\xa0</a>];\n'


def test_a_lone_element_in_a_markdown_fence_gets_no_semicolon():
    assert format_text("```jsx\n<a  b/>\n```\n", "markdown") == "```jsx\n<a b />\n```\n"


def test_a_range_takes_the_smallest_statement_or_member():
    text = "class A {\n  a=1\n  m(){\n    b=2\n    c=3\n  }\n}\n"
    document = Document("typescript")
    assert document.format(text, lines=[(2, 2)]).text == text.replace("a=1", "a = 1;")
    assert document.format(text, lines=[(5, 5)]).text == text.replace("c=3", "c = 3;")


@pytest.mark.parametrize(
    "frame", ["%s", "function f() {\n%s}", "class A {\n%s}", "x = {\n%s}", "switch (a) {\n%s}"]
)
@pytest.mark.patches_internals
def test_a_save_builds_little_and_equals_a_cold_run(frame, monkeypatch):
    row = {"class": "m%d() { a(); }\n", "x = {": "m%d() { a(); },\n", "switc": "case %d: a();\n"}
    rows = "".join(row.get(frame[:5], "function m%d() { a(); }\n") % n for n in range(300))
    text = format_text(frame % rows, "javascript")
    document = Document("javascript")
    document.format(text)
    before, _, after = text.rpartition("a();")
    edited = before + "b( 1 );" + after
    reads = []
    read = Builder.read
    monkeypatch.setattr(Builder, "read", lambda *args: reads.append(1) or read(*args))
    saved = document.format(edited).text
    assert len(reads) <= 3
    assert saved == format_text(edited, "javascript") == before + "b(1);" + after


@pytest.mark.parametrize("wrap", ["f(() => { %s })", "f((a) => %s)", "a.b().c((d) => [%s])"])
@pytest.mark.patches_internals
def test_nested_callbacks_are_each_built_a_few_times(wrap, monkeypatch):
    text = "end()"
    for _ in range(30):
        text = wrap % text
    finished = []
    finish = Builder.finish
    monkeypatch.setattr(Builder, "finish", lambda *args: finished.append(1) or finish(*args))
    assert format_text(text, "javascript").count("=>") == 30
    assert len(finished) < 30 * 10


@pytest.mark.parametrize("case", OWN_CASES, ids=str)
def test_shortcuts_change_nothing(case):
    wide = case.options._replace(line_width=120)
    short, full = (Document(case.language, wide, shortcuts=it) for it in (True, False))
    assert short.format(case.source).text == full.format(case.source).text


def test_without_semicolons_a_property_does_not_become_a_modifier():
    text = "interface A {\n  get;\n  b(): C\n}\n"
    assert format_text(text, "typescript", Options(semicolons=False)) == text


def test_new_parentheses_go_outside_a_cast():
    result = format_text("f(/** @type {A} */ (b) && c || d)", "javascript")
    assert result == "f((/** @type {A} */ (b) && c) || d);\n"


def test_quotes_can_be_left_as_they_are():
    text = "x = ['a', \"b\"];\n"
    assert format_text(text, "javascript", Options(quotes="preserve")) == text


def test_keyof_takes_a_readonly_array():
    assert (
        format_text("type A=keyof  readonly B[]", "typescript") == "type A = keyof readonly B[];\n"
    )


@pytest.mark.parametrize("name", ["in", "instanceof"])
def test_an_operator_may_name_a_member_below_one_with_no_semicolon(name):
    text = f"interface Parameter {{\n  name: string\n  {name}: string\n  size: number\n}}\n"
    assert format_text(text, "typescript", Options(semicolons=False)) == text


def test_a_selected_member_with_a_comment_after_it_lines_up_with_its_neighbours():
    text = "class A {\n   a;\n   b=1; /* c */\n   d;\n}\n"
    assert Document("javascript").format(text, [(3, 3)]).text == text.replace("=", " = ")


def test_a_save_that_makes_a_block_look_like_an_object_equals_a_cold_run():
    document = Document("javascript")
    document.format("f = async (a) => {\n  b();\n};\n")
    edited = "f = async (a) => {\n  b:c\n};\n"
    assert document.format(edited).text == format_text(edited, "javascript")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a = b as /*\n*/ // c\nD\n", "a = b as /*\n */ // c\nD;\n"),
        (
            "a ? 1\n// b\n: // eslint-disable-line\n2\n",
            "a\n  ? 1\n    // b\n  : // eslint-disable-line\n    2;\n",
        ),
        (
            "function f(a // b\n=\n// @ts-ignore\nc) {}\n",
            "function f(\n  // b\n  a = // @ts-ignore\n  c,\n) {}\n",
        ),
        ('module "a" { global\n{} }\n', 'module "a" {\n  global {}\n}\n'),
        ("interface A{new\n(b):C}\nabstract\n", "interface A {\n  new\n(b):C\n}\nabstract;\n"),
    ],
)
def test_output_that_could_be_read_otherwise_verifies(text, expected):
    result = Document("typescript").format(text)
    assert (result.text, result.skipped) == (expected, [])
