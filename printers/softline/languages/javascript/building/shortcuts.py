"""The shortcut for plain code that fits on its line, as most statements do.

It gives the text that the full layouts would, without the cost of a doc. Anything that could
force a line break is left to them. The code must hold no comment and no line break.
"""

from __future__ import annotations

from collections.abc import Callable

from softline.doc import display_width
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.building.expressions.literals import quoted
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.parentheses import RULES
from softline.languages.shared.literals import tidy_number

_MOST_CHAINED_CALLS = 2
# Longer source may still fit once its spaces are gone, but seldom does.
_SLACK = 20


class _NotPlain(Exception):
    pass


def on_one_line(b: Builder, node: Node, room: float) -> str:
    """The node's text, or nothing if it is not plain or does not fit."""
    if node.end - node.start > room + _SLACK:
        return ""
    source = b.text[node.start : node.end]
    if "\n" in source or len(source) - source.count(" ") + source.count(", ") > room:
        return ""
    try:
        flat = _flat(b, node)
    except _NotPlain:
        return ""
    return flat if display_width(flat) <= room else ""


def flatten_conditions(b: Builder, node: Node, room: float) -> None:
    """Gives each condition of an `if` that is sure to fit its text as its doc."""
    while node.kind == "if":
        if not node.test.fits and (flat := on_one_line(b, node.test, room)):
            node.test.doc, node.test.fits = flat, True
        node = node.otherwise


def _flat(b: Builder, node: Node) -> str:
    if type(node.doc) is str:
        return node.doc
    kind = node.kind
    layout = _FLAT_LAYOUTS.get(kind)
    if layout is None:
        raise _NotPlain
    rule = RULES.get(kind)
    return f"({layout(b, node)})" if rule and rule(node, node.parent) else layout(b, node)


def _name(b: Builder, node: Node) -> str:
    return f"{node.text}{node.mark}: {_flat(b, node.type)}" if node.type else node.text + node.mark


def _member(b: Builder, node: Node) -> str:
    if node.computed:
        return f"{_flat(b, node.left)}{node.mark}[{_flat(b, node.right)}]"
    return _flat(b, node.left) + (node.mark or ".") + node.right.text


def _call(b: Builder, node: Node) -> str:
    calls, link = 0, node
    while link:
        calls, link = calls + (link.kind == "call"), link.left
    if node.generics or calls > _MOST_CHAINED_CALLS:
        raise _NotPlain
    listed = ", ".join([_flat(b, item) for item in node.items])
    return f"{'new ' if node.kind == 'new' else ''}{_flat(b, node.left)}{node.mark}({listed})"


def _infix(b: Builder, node: Node) -> str:
    return f"{_flat(b, node.left)} {node.text} {_flat(b, node.right)}"


def _affixed(b: Builder, node: Node) -> str:
    if node.left:
        return _flat(b, node.left) + node.text
    return node.text + " " * node.text.isalpha() + _flat(b, node.operand)


def _ternary(b: Builder, node: Node) -> str:
    if node.body.kind == "ternary":
        raise _NotPlain
    return f"{_flat(b, node.test)} ? {_flat(b, node.body)} : {_flat(b, node.otherwise)}"


def _empty(b: Builder, node: Node) -> str:
    if node.items:
        raise _NotPlain
    return "{}" if node.kind == "object" else "[]"


def _keyword_statement(b: Builder, node: Node) -> str:
    return node.text + (" " + _flat(b, node.operand) if node.operand else "") + b.semicolon


def _variables(b: Builder, node: Node) -> str:
    first, *others = node.items
    if others:
        raise _NotPlain
    value = " = " + _flat(b, first.right) if first.right else ""
    return f"{node.text} {_flat(b, first.left)}{value}{b.semicolon}"


_FLAT_LAYOUTS: dict[str, Callable[[Builder, Node], str]] = {
    "name": _name,
    "string": lambda b, node: quoted(b, node.text),
    "number": lambda b, node: tidy_number(node.text),
    "keyword_type": lambda b, node: node.text,
    "member": _member,
    **dict.fromkeys(("call", "new"), _call),
    **dict.fromkeys(("binary", "logical", "assignment", "cast"), _infix),
    **dict.fromkeys(("unary", "update", "await", "spread"), _affixed),
    **dict.fromkeys(("object", "array"), _empty),
    **dict.fromkeys(("return", "jump"), _keyword_statement),
    "ternary": _ternary,
    "variables": _variables,
    "expression_statement": lambda b, node: _flat(b, node.operand) + b.semicolon,
}
