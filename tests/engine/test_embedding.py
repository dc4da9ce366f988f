"""Code in another language comes back as a doc, and its own verifier compares it."""

import pytest

from softline import Options
from softline.doc import group, hardline, indent, pretty, softline
from softline.document import Document
from softline.engine.language import Form
from softline.languages.json import JSON


def host(**options):
    return Document("markdown", Options(**options)).formatter.context("")


def test_the_host_s_layout_decides_the_guest_s_breaks():
    context = host()
    guest = context.guests.doc(context, "[true,false]", "json")
    doc = group("data=(", indent(softline, guest), softline, ")")
    assert pretty(doc, 20) == "data=([true, false])"
    assert pretty(doc, 15) == "data=(\n  [true, false]\n)"
    assert pretty(doc, 14) == "data=(\n  [\n    true,\n    false\n  ]\n)"


@pytest.mark.parametrize(
    ("language", "code", "expected"),
    [
        ("css", "a{top:0}", "<\n  a {\n    top: 0;\n  }"),
        ("yaml", "a:\n    - 1", "<\n  a:\n    - 1"),
    ],
)
def test_a_guest_s_units_follow_the_host_s_indentation(language, code, expected):
    context = host()
    assert pretty(["<", indent(hardline, context.guests.doc(context, code, language))]) == expected


def test_a_host_may_change_the_guest_s_options():
    context = host()
    assert pretty(context.guests.doc(context, '["a"]', "json5", quotes="single")) == "['a']"


@pytest.mark.parametrize(
    ("code", "language", "embedded"),
    [("[1", "json", "auto"), ("[", "yaml", "auto"), ("1", "rust", "all"), ("1", "json", "off")],
)
def test_what_cannot_be_formatted_has_no_doc(code, language, embedded):
    context = host(embedded=embedded)
    assert context.guests.doc(context, code, language) is None
    assert not context.guests.agree(code, code + " ", language)
    assert context.guests.agree(code, code, language)


def test_the_guest_s_verifier_compares_the_code():
    assert host().guests.agree("[1.50]", "[ 1.5 ]", "json")
    assert not host().guests.agree("[1.5]", "[15]", "json")


def test_a_form_is_parsed_inside_its_frame(monkeypatch):
    count = Form("[", "]", lambda tree, _: str(tree.root.children[0].named_child_count))
    monkeypatch.setattr(JSON, "forms", {"items": count})
    context = host()
    assert pretty(context.guests.doc(context, "4,5,6", "json", "items")) == "3"
    assert context.guests.agree("4,5", "4, 5", "json", "items")


def test_a_guest_that_is_unsettled_unsettles_its_host():
    context = host()
    context.guests.doc(context, "[1 /* a */, 2]", "json")
    assert context.is_unsettled
