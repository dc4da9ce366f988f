"""The verifier must tell apart texts that differ in meaning, and only those."""

import pytest

from softline.document import Document
from softline.languages.javascript.building import layouts

EITHER = [
    ("a * (b + c)", "a * b + c"),
    ("a - (b - c)", "a - b - c"),
    ("(a || b) && c", "a || b && c"),
    ("(a ** b) ** c", "a ** b ** c"),
    ("(-a).b", "-a.b"),
    ("(a?.b).c", "a?.b.c"),
    ("(a?.())()", "a?.()()"),
    ("a?.b", "a.b"),
    ("new (a())()", "new a()()"),
    ("(new A).b", "new A.b"),
    ("x = () => ({})", "x = () => {}"),
    ("x = async (a) => ({ b: c })", "x = async (a) => { b: c }"),
    ("x = () => (a, b)", "x = () => a, b"),
    ("(a ? b : c) ? d : e", "a ? b : c ? d : e"),
    ("for ((a in b);;);", "for (a in b);"),
    ("for (a;;);", "for (;a;);"),
    ("('use strict')", "'use strict'"),
    ("function f() { 'use\\'' }", 'function f() { "use\'" }'),
    ("({ a: { b: 1 } })", "{ a: { b: 1 } }"),
    ("async () => (await (a)).b", "async () => await (a).b"),
    ("a;\n[b]", "a\n[b]"),
    ("a;\n(b)", "a\n(b)"),
    ("a\n++\nb", "a++\nb"),
    ("function f() { return (\na) }", "function f() { return\na }"),
    ("class A { static a }", "class A { static; a }"),
    ("if (a) { if (b) c } else d", "if (a) if (b) c; else d"),
    ("x = [a, , b]", "x = [a, b]"),
    ("x = [a, ,]", "x = [a,]"),
    ("x = { '1e3': a }", "x = { 1e3: a }"),
    ("x = '1'", "x = 1"),
    ("x = 1.05", "x = 1.5"),
    ("x = `a ${b}`", "x = `a${b}`"),
    ("x = /a/g", "x = /a/"),
    ("let a", "var a"),
    ("x = a+ ++b", "x = a++ +b"),
    ("x = 1 .e3", "x = 1.e3"),
    ("x = async a => 1", "x = asynca => 1"),
    ("f('a b')", 'f("a  b")'),
    ("f('a', 'b')", "f(\"a', 'b\")"),
    ("f('\"')", 'f("\'")'),
    ("f(/a b/)", "f(/a  b/)"),
    ("f(() => { a\n++\nb })", "f(() => { a++\nb })"),
    ("f([a,,])", "f([a,])"),
    ("f(a /* kept */)", "f(a)"),
    ("a // one\n// two", "a // one // two"),
]
PRAGMAS = [
    ("x = (/* @__PURE__ */ a()).b()", "x = /* @__PURE__ */ a().b()"),
    ("x = /* #__PURE__ */ (a() || b)", "x = /* #__PURE__ */ a() || b"),
    ("f(a, /* @__PURE__ */ new B)", "f(a /* @__PURE__ */, new B)"),
    ("x = /* @__NO_SIDE_EFFECTS__ */ () => a", "/* @__NO_SIDE_EFFECTS__ */ x = () => a"),
    ("x = /** @type {T} */ (a).b", "x = /** @type {T} */ a.b"),
    ("x = /** @type {T} */ (a).b", "x = /** @type {T} */ (a.b)"),
    ("import(/* webpackIgnore: true */ a)", "/* webpackIgnore: true */ import(a)"),
    (
        "try {} /* istanbul ignore next */ catch (e) {}",
        "try {} catch (e) {/* istanbul ignore next */}",
    ),
    ("a\n// @ts-expect-error\n.b", "// @ts-expect-error\na\n.b"),
]
# The other way round, the comment spoke of no code at first, or comes to speak of more.
PARTED_FROM_THEIR_LINE = [
    ("if (a) { // eslint-disable-line\nb }", "if (a) {\n// eslint-disable-line\nb }"),
    ("f(a, // NOSONAR\nb)", "f(a,\nb) // NOSONAR"),
    ("f(/* @ts-ignore */\na)", "f(/* @ts-ignore */ a)"),
    ("<a>{/* biome-ignore x */}\nb</a>", "<a>{/* biome-ignore x */}b</a>"),
]
JSX = [
    ("<pre>a  b</pre>", "<pre>a b</pre>"),
    ("<code><b>a{' '} b</b></code>", "<code><b>a b</b></code>"),
    ("<p style={{ whiteSpace: 'pre' }}>a\tb</p>", "<p style={{ whiteSpace: 'pre' }}>a b</p>"),
    ("<a>b\xa0</a>", "<a>b\xa0\n</a>"),
    ("<a>b <c /></a>", "<a>b\n<c /></a>"),
    ("<a>{b} {c}</a>", "<a>{b}{c}</a>"),
    ("<a>b{' '}\n<c /></a>", "<a>b\n<c /></a>"),
    ("<a>b\xa0c</a>", "<a>b c</a>"),
    ("<a b='c\\'/>", "<a b='c'/>"),
]
STYLES = [
    ("css`a:b`", "css`a:c`"),
    ("css`a:${b} ${c}`", "css`a:${b}${c}`"),
    ("css`a:${b}px`", "css`a:${b} px`"),
    ("css`[a=${b}]{c:d}`", "css`[a='${b}']{c:d}`"),
    ("css`a:${b};c:d`", "css`a:d;c:${b}`"),
    ("css`a:b`", "css`a:b;${c}`"),
    (r"css`a:'\\41'`", r"css`a:'\41'`"),
    (r"css`a:\'b:  c\'`", r"css`a:\'b: c\'`"),
    ("css`a:b;/* c */`", "css`a:b;`"),
    ("html`a:b`", "html`a: b;`"),
]
TYPED = [
    ("x = (a || b) as T", "x = a || b as T"),
    ("x = (await f)<T>()", "x = await f<T>()"),
    ("x = (await f<T>()).a", "x = await f<T>().a"),
    ("x = (a && b)!", "x = a && b!"),
    ("x = f()!", "x = f()"),
    ("x = a.b!", "x = a.b"),
    ("x = (a as A.B).C", "x = a as A.B.C"),
    ("x = t<A>`a`", "x = t<B>`a`"),
    ("type A = (B | C)[]", "type A = B | C[]"),
    ("type A = (B | C) & D", "type A = B | C & D"),
    ("type A = readonly (B[] | C)", "type A = readonly B[] | C"),
    ("type A = (new () => B) | C", "type A = new () => B | C"),
    ("type A = new () => B", "type A = () => B"),
    ("type A<out T> = B", "type A<T> = B"),
    ("export type * from 'a'", "export * from 'a'"),
    ("class A { abstract private a }", "class A { private a }"),
]
SAME = [
    ("javascript", "css`${a};b:${c}px`", "css`\n  ${a};\n  b: ${c}px;\n`"),
    ("javascript", "x = <p>a  b</p>", "x = <p>a b</p>"),
    ("javascript", "x = /* @__PURE__ */ (function(){}())", "x = /* @__PURE__ */ (function(){})()"),
    ("javascript", "// @ts-ignore\nf(a, b)", "// @ts-ignore\nf(\na,\nb)"),
    ("javascript", "f(a, 1.50) // eslint-disable-line", "f(\na,\n1.5\n) // eslint-disable-line"),
    ("typescript", "x = /** @type {T} */ (a).b", "x = /** @type {T} */ a.b"),
    ("javascript", "x = (a && (b && c))", "x = a && b && c;"),
    ("javascript", "x = {'a': 1.50,}; new A", "x = { a: 1.5 };\nnew A();"),
    ("javascript", "x = <a>b <c/></a>", 'x = (\n  <a>\n    b{" "}\n    <c />\n  </a>\n);'),
    ("typescript", "x = a || b as T", "x = a || (b as T);"),
    ("typescript", "type A = | (B & C) | (D)", "type A = B & C | D;"),
]


def differences(language, before, after):
    formatter = Document(language).formatter
    trees = [formatter.language.parse(text, None) for text in (before, after)]
    return formatter.language.differences(*trees, formatter.context(before))


@pytest.mark.parametrize(
    ("language", "first", "second"),
    [
        *(("javascript", *pair) for pair in EITHER + JSX + PRAGMAS + STYLES),
        *(("tsx", *pair) for pair in EITHER + JSX),
        *(("typescript", *pair) for pair in TYPED),
    ],
)
def test_a_change_of_meaning_is_caught_both_ways(language, first, second):
    assert differences(language, first, second)
    assert differences(language, second, first)


@pytest.mark.parametrize(("before", "after"), PARTED_FROM_THEIR_LINE)
def test_a_suppression_that_leaves_its_line_is_caught(before, after):
    assert differences("javascript", before, after)


@pytest.mark.parametrize(("language", "before", "after"), SAME)
def test_a_change_of_layout_passes(language, before, after):
    assert differences(language, before, after) == []


def test_a_statement_that_a_builder_damages_stays_as_written(monkeypatch):
    monkeypatch.setitem(layouts.LAYOUTS, "sequence", lambda b, node: b.doc(node.items[0]))
    result = Document("javascript").format("a=1\nb=(c,d)\n")
    assert result.text == "a = 1;\nb=(c,d)\n"
    assert [skipped.first_line for skipped in result.skipped] == [2]


def test_a_pragma_is_not_taken_for_a_comment_with_the_same_letters():
    text = "/* istanbul  ignore next */\nlisten(port, /* istanbul ignore next */\nonError)\n"
    assert Document("javascript").format(text).skipped == []
