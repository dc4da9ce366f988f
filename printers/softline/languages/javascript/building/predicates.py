"""Questions about nodes that several layouts ask."""

from __future__ import annotations

from collections.abc import Iterable

from softline.languages.javascript.building.node import NONE, Node
from softline.languages.javascript.parsing.kinds import words
from softline.languages.shared.slash_comments import is_block, is_ignore

BINARY = ("binary", "logical")
CALLS = ("call", "new")
FUNCTIONS = ("function", "arrow")
POSTFIX = words("member call new tagged non_null instantiation")
_SCOPES = (*FUNCTIONS, "function_declaration", "method", "field", "named_block")
_SIMPLE_TYPES = words("type_name keyword_type this_type template_type string number boolean")
LITERALS = frozenset({"string", "number", "boolean", "null", "regex"})
OBJECT_TYPES = ("object_type", "mapped_type")
_STARTS_WITH_LEFT = frozenset(
    {"binary", "logical", "assignment", "member", "call", "tagged", "cast", "non_null"}
    | {"instantiation", "update"}
)


def first_operand(node: Node) -> Node:
    """The child that an expression starts with, if no token of its own comes first."""
    if node.kind in _STARTS_WITH_LEFT:
        return node.left
    return (
        node.items[0] if node.kind == "sequence" else node.test if node.kind == "ternary" else NONE
    )


def scope_of(node: Node) -> str:
    """`top`, `sync` or `async`, with a `*` in a generator: what `await` and `yield` depend on."""
    passed = []
    while node and not node.scope and node.kind not in _SCOPES:
        passed.append(node)
        node = node.parent
    scope = node.scope or "top"
    if node.kind in _SCOPES:
        keywords = node.text + node.modifiers
        scope = ("async" if "async" in keywords else "sync") + "*" * ("*" in keywords)
    for inner in passed:  # So that a long chain is climbed once.
        inner.scope = scope
    return scope


def is_operator_here(word: str, node: Node) -> bool:
    """Whether it is an `await` or `yield` that cannot be a plain name."""
    return word in ("await", "yield") and ("async" if word == "await" else "*") in scope_of(node)


def is_filled(node: Node) -> bool:
    return bool(node.items or node.rows)


def is_dynamic_import(node: Node) -> bool:
    callee = node.left
    return (callee.left if callee.kind == "member" else callee).text == "import"


def is_call(node: Node) -> bool:
    return node.kind == "call" and not is_dynamic_import(node)


def is_curried(call: Node) -> bool:
    """`connect(a, b, c)(d)`, which breaks its first list first."""
    outer = call.parent
    is_called = outer.kind == call.kind == "call" and outer.left is call
    return is_called and 0 < len(outer.items) < len(call.items)


def hugs_right_side(node: Node) -> bool:
    """`a || {…}` keeps the opening bracket on the line of its operator."""
    right = node.right
    return node.kind == "logical" and (
        right.kind == "jsx" or (right.kind in ("object", "array") and is_filled(right))
    )


def is_simple_type(node: Node) -> bool:
    if node.kind == "qualified_name":
        return not is_import_type(node)
    return node.kind in _SIMPLE_TYPES


def is_import_type(node: Node) -> bool:
    """`import("a").B<C>`."""
    while node.kind in ("generic_type", "qualified_name"):
        node = node.left
    return node.kind == "call"


def any_commented(nodes: Iterable[Node]) -> bool:
    return any(node.commented for node in nodes)


def has_line_comment(node: Node) -> bool:
    return node.commented and not all(
        map(is_block, (*node.leading, *node.trailing, *node.dangling))
    )


def ends_with_line_comment(node: Node) -> bool:
    return node.commented and not all(map(is_block, node.trailing))


def starts_below_comment(node: Node) -> bool:
    """Whether a comment that ends its line comes before it."""
    if not node.commented:
        return False
    if node.kind == "jsx":  # It puts its comments inside its own parentheses.
        return any(map(is_ignore, node.leading))
    return any(comment.breaks_after for comment in node.leading)


def starts_with_comment(value: Node) -> bool:
    """A line break straight after `return` or `yield` would end the statement."""
    if value.kind == "jsx":
        return starts_below_comment(value)
    while value:
        if value.commented and any(it.breaks_after or "\n" in it.text for it in value.leading):
            return True
        value = first_operand(value)
    return False
