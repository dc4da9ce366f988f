"""Which expressions need parentheses, for their meaning or to be read at a glance."""

from __future__ import annotations

from collections.abc import Callable

from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.predicates import BINARY, POSTFIX, first_operand
from softline.languages.javascript.building.reading.reader import KEYWORD_LIKE
from softline.languages.javascript.parsing.kinds import words
from softline.languages.javascript.parsing.operators import BITWISE, PRECEDENCE, form_a_run

_CLASSES = ("class", "class_declaration")
_PREFIX = frozenset({"unary", "await", "type_assertion"})
_JSX_STANDS_BARE_IN = words(
    """array arrow assignment default binary logical new call ternary expression_statement
    jsx_attribute jsx jsx_container property return declarator yield jsdoc_cast"""
)
_AFTER_OPERATOR = ("call", "tagged", "cast", "binary")
_STATEMENT_LISTS = ("program", "block")


def _is_tight(node: Node, parent: Node) -> bool:
    """Whether it stands where only a name, a literal, a call or an access could."""
    return parent.left is node and (parent.kind in POSTFIX or parent.kind in _CLASSES)


def _is_operand(node: Node, parent: Node) -> bool:
    kind = parent.kind
    if kind in _PREFIX or kind in BINARY or kind in ("cast", "decorator", "update"):
        return parent.type is not node
    return _is_tight(node, parent)


def _outermost_started_by(node: Node) -> Node:
    while first_operand(node.parent) is node:
        node = node.parent
    return node


def _in_for_initializer(node: Node) -> bool:
    while (parent := node.parent) and parent.kind != "block":
        if parent.kind in ("for", "for_each") and parent.left is node:
            return True
        node = parent
    return False


def _binary(node: Node, parent: Node) -> bool:
    """Where precedence needs them, and where readers tend to get it wrong.

    (a && b) || c      (a % b) + c      (a * b) / c      (a + b) << c      (a == b) == c
    (a ?? b) ? c : d   for (x = (a in b); ; )
    """
    kind, operator = parent.kind, node.text
    if operator == "in" and _in_for_initializer(node):
        return True
    if kind in BINARY:
        outer = parent.text
        if node.kind == kind == "logical":
            return operator != outer
        side = "left" if parent.left is node else "right"
        mine, theirs = PRECEDENCE[operator], PRECEDENCE[outer]
        if mine == theirs:
            return side == "right" or not form_a_run(operator, outer)
        if mine.needs_parentheses(theirs, "left"):
            return True
        return outer in BITWISE or (operator == "%" and outer in "+-")
    if kind == "ternary":
        return operator == "??"
    if kind == "unary":  # It puts parentheses around any operand with comments.
        return not node.commented
    return kind in ("spread", "jsx_spread") or _is_operand(node, parent)


def _cast(node: Node, parent: Node) -> bool:
    """(a as T) + b      (a as T) = b      (a as T) ? b : c      but a as T as U"""
    kind = parent.kind
    if kind == "cast":
        return node.kind != "cast"
    if kind == "ternary":
        return node.kind == "cast"
    if kind in ("assignment", "default", "for_each"):
        return parent.left is node
    if kind in BINARY and node.kind == "type_assertion":
        return parent.text in BITWISE or (parent.text == "**" and parent.left is node)
    return kind in ("spread", "jsx_spread") or _is_operand(node, parent)


def _unary(node: Node, parent: Node) -> bool:
    """-(-a)      (-a) ** b      (!a) in b      (a++).b"""
    kind = parent.kind
    if kind == "unary":
        return parent.text in "+-" and not node.left and node.text[0] == parent.text
    if kind == "binary" and parent.left is node:
        return parent.text == "**" or (node.kind == "unary" and parent.text in ("in", "instanceof"))
    if parent.kind in _CLASSES:
        return parent.left is node
    return kind == "decorator" or _is_tight(node, parent)


def _await(node: Node, parent: Node) -> bool:
    """(await a).b      (await a) + b      ...(await a)      await (yield a)"""
    kind = parent.kind
    if kind in ("await", "type_assertion"):
        return node.kind == "yield"
    return (
        kind == "spread" or (kind == "ternary" and parent.test is node) or _is_operand(node, parent)
    )


def _arrow(node: Node, parent: Node) -> bool:
    return (parent.kind == "ternary" and parent.test is node) or _is_operand(node, parent)


def _ternary(node: Node, parent: Node) -> bool:
    return parent.kind in ("spread", "jsx_spread") or _arrow(node, parent)


def _assignment(node: Node, parent: Node) -> bool:
    """Wherever it could be taken for a comparison.

    while ((a = b)) {}      f((a = b))      ({ a } = b);      but a = b = c
    """
    kind = parent.kind
    if kind == "expression_statement":
        return node.left.kind == "object_pattern"
    if kind == "assignment" or (kind == "property" and parent.parent.kind == "object_pattern"):
        return parent.key is node
    if kind == "sequence":
        node, parent = parent, parent.parent
    return not (parent.kind == "for" and parent.test is not node) and kind != "jsdoc_cast"


def _sequence(node: Node, parent: Node) -> bool:
    return parent.kind not in ("for", "jsdoc_cast")


def _object(node: Node, parent: Node) -> bool:
    """Where its brace would open a block: `({}).a;` and `() => ({})`."""
    if parent.kind in _CLASSES or parent.kind == "decorator":
        return True
    outermost = _outermost_started_by(node)
    holder = outermost.parent
    if holder.kind == "arrow":
        return holder.body is outermost and outermost.kind not in ("sequence", "assignment")
    return holder.kind == "expression_statement"


def _function(node: Node, parent: Node) -> bool:
    """Where it would start a declaration, or is called at once.

    (function () {})();      (class {}).name;      x = (function () {})();
    """
    if parent.kind == "decorator" or (node.decorators and _is_tight(node, parent)):
        return True
    is_called = node.kind == "function" and parent.kind in ("call", "tagged")
    if parent.left is node and (is_called or parent.kind == "new"):
        return True
    outermost = _outermost_started_by(node)
    holder = outermost.parent
    if holder.kind == "export" and holder.text == "export default":
        return outermost is node
    return holder.kind == "expression_statement"


def _is_optional_chain(node: Node) -> bool:
    while node.kind in ("member", "call", "non_null"):
        if node.mark == "?.":
            return True
        node = node.left
        if node.parenthesized:
            break
    return False


def _holds_call(node: Node) -> bool:
    while node.kind in ("member", "tagged", "non_null"):
        node = node.left
        if node.parenthesized and _is_optional_chain(node):
            return False
    return node.kind == "call"


def _access(node: Node, parent: Node) -> bool:
    """new (f())()      (a?.b).c      @(a[0]) class B {}      class C extends (new D()) {}"""
    kind = parent.kind
    if parent.left is not node:
        return kind == "decorator" and not _is_plain_decorator(node)
    if kind in _CLASSES:
        return node.kind in ("new", "tagged") or node.left.kind == "object"
    if kind == "new" and _holds_call(node):
        return True
    if not node.parenthesized or kind not in POSTFIX or parent.mark == "?.":
        return False
    return _is_optional_chain(node)


def _is_plain_decorator(node: Node) -> bool:
    if node.kind == "call" and not node.mark:
        node = node.left
    while node.kind == "member" and not (node.computed or node.mark):
        node = node.left
    return node.kind == "name"


def _keyword_like_name(node: Node, parent: Node) -> bool:
    """Where it would be read as its keyword.

    (let)[a] = b;      for ((async) of a);      (type) as T;
    """
    word = node.text
    if word not in KEYWORD_LIKE:
        return False
    if word == "async":
        is_plain_loop = parent.kind == "for_each" and parent.text == "of" and not parent.modifiers
        return is_plain_loop and parent.left is node
    outermost = _outermost_started_by(node)
    holder = outermost.parent
    if word == "await":
        may_be_operator = parent.left is node and (
            parent.kind in _AFTER_OPERATOR or parent.computed
        )
        return holder.kind == "expression_statement" or (node.parenthesized and may_be_operator)
    if word == "let":
        starts_head = holder.kind in ("for", "for_each") and holder.left is outermost
        if starts_head and (holder.text == "of" or (holder.text == "in" and outermost is not node)):
            return True
        if parent.kind == "member" and parent.left is node and parent.computed and not parent.mark:
            is_needed = starts_head or holder.kind == "expression_statement"
            return is_needed or (node.parenthesized and parent.right.commented)
    while node.parent.kind == "cast" and node.parent.left is node:
        node = node.parent
    return node.kind == "cast" and node.parent.kind == "expression_statement"


def _string(node: Node, parent: Node) -> bool:
    """A statement that is a string, but no directive, must not become one."""
    return parent.kind == "expression_statement" and parent.parent.kind in _STATEMENT_LISTS


def _number(node: Node, parent: Node) -> bool:
    return parent.kind == "member" and parent.left is node and node.text[-1] != "n"


def _jsx(node: Node, parent: Node) -> bool:
    if parent.left is node and (parent.kind in ("call", "new") or parent.text == "<"):
        return True
    return parent.kind not in _JSX_STANDS_BARE_IN


def _instantiation(node: Node, parent: Node) -> bool:
    return parent.kind == "binary" or (
        parent.left is node
        and (
            parent.kind in ("member", "instantiation")
            or (parent.kind in POSTFIX and node.parenthesized)
        )
    )


RULES: dict[str, Callable[[Node, Node], bool]] = {
    "binary": _binary,
    "logical": _binary,
    "cast": _cast,
    "type_assertion": _cast,
    "unary": _unary,
    "update": _unary,
    "await": _await,
    "yield": _await,
    "arrow": _arrow,
    "ternary": _ternary,
    "assignment": _assignment,
    "sequence": _sequence,
    "object": _object,
    "function": _function,
    "class": _function,
    "member": _access,
    "call": _access,
    "new": _access,
    "tagged": _access,
    "non_null": _access,
    "name": _keyword_like_name,
    "string": _string,
    "number": _number,
    "jsx": _jsx,
    "instantiation": _instantiation,
}
