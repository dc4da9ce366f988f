"""What the parse and the layout of a node's children take from outside them."""

from __future__ import annotations

from collections.abc import Hashable
from typing import NamedTuple

from softline.languages.html.parsing.elements import HIDDEN
from softline.languages.html.parsing.nodes import (
    BRANCH,
    CONDITIONAL,
    DOCUMENT,
    ELEMENT,
    TAG,
    Node,
    Page,
)
from softline.languages.html.parsing.output import is_told_by_its_body
from softline.languages.html.parsing.parser import scope_inside


class Setting(NamedTuple):
    kind: str
    name: str
    """Those of the parent. A template that extends another is named `extends`."""
    depth: int
    display: int
    script: str | None
    """The language of expressions, in a Vue file."""
    scope: str
    enclosure: str
    """A mark for each ancestor that heeds all that is in it, or changes how that is read."""
    is_bound: bool
    """Whether the children decide where the parent ends, or what it is."""


class RowFacts(NamedTuple):
    setting: Setting
    bond: str
    """What ties it to its place: a comment about it, an element that it ends, or being the front
    matter."""
    inside: Hashable
    """The gaps between its nodes, and what else of them its text does not tell."""


def in_document(page: Page, display: int, script: str | None) -> Setting:
    """A Vue file's scripts decide the language of all its expressions."""
    extends = any(it.name == "extends" and it.kind == TAG for it in page.root.children)
    name, enclosure = "extends" if extends else "", "?" if page.looks_ahead else ""
    return Setting(DOCUMENT, name, 0, display, script, "", enclosure, script is not None)


def in_element(outer: Setting, node: Node, display: int) -> Setting:
    name, script, enclosure = node.name, outer.script, outer.enclosure
    if name == "p":  # A block anywhere in it may end it.
        enclosure += "<p>"
    if script and node.attribute("v-pre") is not None:
        enclosure += "v-pre"
    scope, depth = scope_inside(node), outer.depth + 1
    return Setting(ELEMENT, name, depth, display, script, scope, enclosure, not node.closing)


def in_conditional(outer: Setting, display: int) -> Setting:
    depth, enclosure = outer.depth + 1, outer.enclosure + "<!--"
    return Setting(CONDITIONAL, "", depth, display, outer.script, outer.scope, enclosure, True)


def in_block(outer: Setting, block: Node, display: int) -> Setting:
    is_in_bound_block = outer.kind == BRANCH and outer.is_bound  # Its first text may be here.
    is_bound = display == HIDDEN or is_in_bound_block or is_told_by_its_body(block)
    depth, scope = outer.depth + 1, outer.scope
    return Setting(BRANCH, block.name, depth, display, None, scope, outer.enclosure, is_bound)
