"""Whether an argument is simple enough to pass unnoticed."""

from __future__ import annotations

from collections.abc import Iterable

from softline.doc import display_width
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.predicates import CALLS, is_dynamic_import
from softline.languages.javascript.parsing.kinds import words

_JOIN_OPERANDS = words("member non_null unary update call new")
_ALWAYS_PLAIN = words(
    "name this super string number boolean null member non_null update array object"
)
_LONGEST_PLAIN_PATTERN = 5


def is_simple(b: Builder, node: Node, levels: int = 2) -> bool:
    """Whether it is plain throughout, and has no more than so many levels of brackets.

    -a.b   f(a, b)   [a, {}]   { a: f() }      simple
    a + b  f(g(a))   [[a]]     () => a         not
    """
    if not levels:
        return False
    parts = [node]
    for part in parts:
        if not _is_plain(b, part, levels):
            return False
        if not all(is_simple(b, inner, levels - 1) for inner in _in_brackets(b, part)):
            return False
        if part.kind in _JOIN_OPERANDS and not (part.kind in CALLS and is_dynamic_import(part)):
            parts += filter(None, (part.left, part.right, part.operand))
    return True


def _is_plain(b: Builder, node: Node, levels: int) -> bool:
    """Leaving its children aside. Each level that is left pays for one argument."""
    kind = node.kind
    if kind in CALLS:
        return len(node.items) <= levels
    if kind == "unary":
        return not node.text.isalpha()
    if kind == "regex":
        return display_width(node.text[1 : node.text.rindex("/")]) <= _LONGEST_PLAIN_PATTERN
    if kind == "template":
        in_code = sum(b.text.count("\n", slot.start, slot.end) for slot in node.items)
        return in_code == b.text.count("\n", node.start, node.end)
    return kind in _ALWAYS_PLAIN


def _read_rows(b: Builder, node: Node) -> Iterable[Node]:
    for raw in node.rows:
        if not raw.is_extra:
            yield b.read([raw], raw.start_byte, raw.end_byte, node)


def _in_brackets(b: Builder, node: Node) -> Iterable[Node]:
    """The values one level down. A hole and a shorthand property hold none."""
    for item in _read_rows(b, node) if node.rows else node.items:
        if item.kind == "substitution":
            yield item.operand
        elif item.kind == "property" and not item.computed:
            yield item.right
        elif item.kind != ("name" if node.kind == "object" else "hole"):
            yield item
