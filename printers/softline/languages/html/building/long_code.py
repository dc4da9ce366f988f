"""A long script or style sheet: a unit whose own language redoes only what is edited in it."""

from __future__ import annotations

import re
from typing import NamedTuple

from softline.doc import Part
from softline.doc.indentation import Indentation
from softline.engine.partial.ignoring import may_hold_marker
from softline.engine.partial.suppression import may_hold_suppression
from softline.languages.html.building.guests import Embedder
from softline.languages.html.building.setting import Setting
from softline.languages.html.parsing.elements import CODE, words
from softline.languages.html.parsing.nodes import SPACE, Node

_LENGTHS = range(400, 500_000)
# To these, the white space around the code means nothing, unless it hides one of `_FIRST_LINES`.
_LANGUAGES = words("javascript js jsx typescript ts tsx json css scss less")
_FIRST_LINES = re.compile(r"\s*+(?:---|\+\+\+|#!)")


class Place(NamedTuple):
    """Of an element that has its lines to itself."""

    start: int
    setting: Setting
    indentation: Indentation
    """That of its content, if it is indented."""


class CodeFacts(NamedTuple):
    setting: Setting
    opening: str
    closing: str
    is_at_top: bool
    """Whether it is a block of a Vue file."""


def holds_tags(guests: Embedder, node: Node) -> bool:
    return guests.is_template and re.search(r"\{[{%#]", node.content) is not None


def is_flush_left(guests: Embedder, node: Node) -> bool:
    is_indented = node.name in CODE and guests.options.vue_indent_script_and_style
    return node.scope == "top" and not is_indented


def is_long_code(guests: Embedder, node: Node, language: str) -> bool:
    """Whether the code can take this shortcut."""
    code = node.content
    if not guests.context.takes_shortcuts or len(code) not in _LENGTHS:
        return False
    if language not in _LANGUAGES or _FIRST_LINES.match(code):
        return False
    if is_flush_left(guests, node):
        return True
    # A language heeds these comments only in a text of its own, and not in a doc.
    keeps_lines = guests.options.keep_suppressed_lines and may_hold_suppression(code)
    return not keeps_lines and not may_hold_marker(code)


def code_unit(guests: Embedder, node: Node, language: str, place: Place) -> Part | None:
    """`None` if the code is not valid."""
    context, content = guests.context, node.content
    code = content.strip(SPACE)
    indentation = None if is_flush_left(guests, node) else place.indentation
    lines = context.guests.edited_lines(context, code, language, indentation)
    if not lines:
        return lines
    start = place.start + len(node.opening) + len(content) - len(content.lstrip(SPACE))
    facts = CodeFacts(place.setting, node.opening, node.closing, node.scope == "top")
    return context.unit(start, start + len(code), str, lines, facts)
