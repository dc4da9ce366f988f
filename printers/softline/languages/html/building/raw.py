"""The content of scripts, style sheets, preformatted text and the blocks of a Vue file."""

from __future__ import annotations

import re
from collections.abc import Hashable

from softline.doc import (
    Part,
    at_root,
    group,
    hardline,
    if_break,
    indent,
    indent_if_break,
    is_empty,
    join,
    softline,
    text,
)
from softline.languages.html.building.guests import Embedder
from softline.languages.html.building.long_code import (
    Place,
    code_unit,
    holds_tags,
    is_flush_left,
    is_long_code,
)
from softline.languages.html.parsing.code import language_inside, may_be_indented
from softline.languages.html.parsing.elements import CODE, PREFORMATTED
from softline.languages.html.parsing.nodes import INTERPOLATION, SPACE, TEXT, Dialect, Node


def is_running_text(node: Node, dialect: Dialect) -> bool:
    """A title is, unless a template or Vue writes into it."""
    return node.name == "title" and node.scope != "top" and not re.search(r"\{[{%#]", node.content)


def with_text_child(title: Node) -> Node:
    content = title.content
    words = content.strip(SPACE)
    before = content[: len(content) - len(content.lstrip(SPACE))]
    node = title.copy()
    node.spaces = [before]
    if words:
        node.children, node.offsets = [Node(TEXT, words)], [len(title.opening + before)]
        node.spaces = [before, content[len(before + words) :]]
    return node


def content(guests: Embedder, node: Node, head: Hashable, place: Place | None) -> tuple[Part, bool]:
    """And whether it holds the `>` of the start tag, whose group has the key `head`.

    `place` is known if the element is a unit by itself.
    """
    if node.name in PREFORMATTED and node.scope != "top" and not guests.is_template:
        return _preformatted(guests, node, head)
    if node.name not in CODE and node.scope != "top":
        return text(guests.spelled(node.content)), False
    return _code(guests, node, place), False


def _preformatted(guests: Embedder, node: Node, head: Hashable) -> tuple[Part, bool]:
    """A line break just after the start tag does not show, so long text starts with one.

    <pre>short</pre>        <pre>
                          long text</pre>
    """
    source = node.content
    if node.children:
        return _interpolated(guests, node, head)
    if node.name == "xmp" or (node.name != "textarea" and re.search("<[a-zA-Z!/]", source)):
        return text(source), False
    shown = source.removeprefix("\n")
    if not shown.strip(SPACE):
        return text(shown and source), False
    return [at_root(softline), text(shown)], False


def _interpolated(guests: Embedder, node: Node, head: Hashable) -> tuple[Part, bool]:
    parts = [
        group("{{", guests.interpolation(it, False), "}}")
        if it.kind == INTERPOLATION
        else text(it.source)
        for it in node.children
    ]
    first, *rest = node.children
    if first.source not in ("", "\n"):
        return indent(parts), False
    if len(rest) == 2 and not rest[1].source:
        return indent_if_break(if_break(softline, "", key=head), ">", parts[1], key=head), True
    return indent(softline, ">", parts[1:]), True


def _code(guests: Embedder, node: Node, place: Place | None) -> Part:
    source = node.content
    is_block = node.name not in CODE
    has_tags = holds_tags(guests, node)
    language = None if has_tags else language_inside(node)
    if not source.strip(SPACE):
        return text(source) if is_block and not language else ""
    doc: Part | None = None
    if language and place and is_long_code(guests, node, language):
        doc = code_unit(guests, node, language, place)
    elif language:
        doc = _formatted(guests, node, language)
    if doc is None:
        source = guests.spelled(source)
        if is_block or not may_be_indented(node, has_tags):
            return text(source)
        doc = join(hardline, _dedented(source))
    if is_flush_left(guests, node):
        return [hardline, doc, "" if is_empty(doc) else hardline]
    return [indent(hardline, doc), hardline]


def _formatted(guests: Embedder, node: Node, language: str) -> Part | None:
    context, code = guests.context, node.content
    if language in ("markdown", "md"):
        code = "\n".join(_dedented(code)) + "\n"
    elif language == "html" and "<%" in code:  # Its code may have line comments.
        return None
    if is_flush_left(guests, node):
        lines = context.guests.text(code, language, 0)
        return None if lines is None else text(lines.removesuffix("\n"))
    return context.guests.doc(context, code, language)


def _dedented(source: str) -> list[str]:
    """Its lines, without the margin that they share."""
    lines = re.sub(r"\A[ \t\f]*\n", "", source.rstrip(SPACE)).split("\n")
    margin = min(len(it) - len(it.lstrip(" \t")) for it in lines if it.strip(SPACE))
    return [it[margin:] for it in lines]
