"""A target, an operator and a value: where the line breaks if they do not fit."""

from __future__ import annotations

from softline.doc import (
    Part,
    can_break,
    display_width,
    flat_width,
    group,
    indent,
    indent_if_break,
    line,
    suffix_boundary,
    will_break,
)
from softline.languages.javascript.building.builder import Builder, Layouts
from softline.languages.javascript.building.declarations.generics import (
    generics_of,
    is_nullable_object,
)
from softline.languages.javascript.building.expressions.arrows import arrow
from softline.languages.javascript.building.expressions.chains import is_laid_out_as_chain
from softline.languages.javascript.building.expressions.literals import quoted
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.predicates import (
    BINARY,
    LITERALS,
    hugs_right_side,
    is_call,
    starts_below_comment,
)
from softline.languages.shared.slash_comments import is_indentable

_NEVER_MOVED = ("template", "tagged", "boolean", "number", "class")
_LOOKED_THROUGH = ("unary", "await", "yield")
_SPACE_OR_INDENT = indent(line)


def assign(b: Builder, node: Node, target: Part, operator: str) -> Part:
    """`node.right` is the value."""
    value = node.right
    if node.kind == "assignment" and _is_in_chain(node):
        return _chain_link(b, node, target, operator)
    doc = b.doc(value)
    left = target if type(target) is str else group(target)
    kind = value.kind
    if (kind == "assignment" and value.right.kind == "assignment") or (
        value.commented and kind != "union" and _follows_long_comment(value)
    ):
        return group(left, operator, group(indent(line, doc)))
    if kind == "call" and value.left.text == "require":
        return group(left, operator + " ", doc)
    target_breaks = type(target) is not str and can_break(left)
    if target_breaks and _has_complex_target(node):
        return group(target, operator + " ", group(doc))
    short_key = node.kind == "property" and _is_short_key(b, left)
    has_comment = node.kind == "type_parameter" and node.key.trailing
    if not has_comment and _reads_best_below(b, value, short_key):
        return group(left, operator, group(indent(line, doc)))
    if node.kind == "type_alias" and _has_complex_parameters(node):
        return group(target, operator + " ", group(doc))
    if not target_breaks and (short_key or _is_never_moved(value)):
        return group(left, operator + " ", doc)
    gap = group(_SPACE_OR_INDENT, key=node)
    return group(left, operator, gap, suffix_boundary, indent_if_break(doc, key=node))


def _is_never_moved(value: Node) -> bool:
    is_type = value.parent.kind in ("type_alias", "type_parameter")
    return value.kind in _NEVER_MOVED and not is_type and not value.text.endswith("n")


def _follows_long_comment(value: Node) -> bool:
    is_long = value.kind != "jsx" and any(is_indentable(it.text) for it in value.leading)
    return is_long or starts_below_comment(value)


def _is_in_chain(node: Node) -> bool:
    """`a = b = c = d`. A chain of two is not laid out as one."""
    parent = node.parent
    if parent.kind not in ("assignment", "declarator"):
        return False
    is_last = node.right.kind != "assignment"
    return not is_last or parent.parent.kind not in ("expression_statement", "variables")


def _chain_link(b: Builder, node: Node, target: Part, operator: str) -> Part:
    value = node.right
    if value.kind == "assignment":
        return [group(target), operator, line, b.doc(value)]
    if value.kind == "arrow" and value.body.kind == "arrow":
        return [group(target), operator, group(b.finish(value, arrow(b, value, ends_chain=True)))]
    return [group(target), operator, indent(line, b.doc(value))]


def _has_complex_target(node: Node) -> bool:
    target = node.left
    if node.kind not in ("assignment", "declarator"):
        return False
    items = target.items if target.kind == "object_pattern" else ()
    if len(items) > 2 and any(item.kind == "default" or _renames(item) for item in items):
        return True
    if node.kind != "declarator" or not target.type:
        return False
    arguments = target.type.generics.items if target.type.kind == "generic_type" else ()
    is_nested = any(it.kind in ("generic_type", "conditional_type") for it in arguments)
    return node.right.kind == "arrow" or (len(arguments) > 1 and is_nested)


def _renames(item: Node) -> bool:
    return item.kind == "property" and (item.computed or item.key.text != item.right.text)


def _has_complex_parameters(alias: Node) -> bool:
    parameters = alias.generics.items
    return len(parameters) > 1 and any(it.type or it.right for it in parameters)


def _is_short_key(b: Builder, key: Part) -> bool:
    """Moving the value below so short a key would gain next to nothing."""
    width = display_width(key) if type(key) is str else flat_width(key)
    return width < b.context.indent_width + 3 and not can_break(key) and not will_break(key)


def _reads_best_below(b: Builder, value: Node, short_key: bool) -> bool:
    kind = value.kind
    if kind in BINARY:
        return not hugs_right_side(value)
    if kind == "ternary":
        return value.test.kind in BINARY and not hugs_right_side(value.test)
    if kind == "union":
        return not is_nullable_object(value)
    if kind == "conditional_type" and value.parent.kind == "type_alias":
        return any(it.kind in _GENERIC and it.generics for it in (value.left, value.right))
    if kind == "sequence" or (kind == "class" and value.decorators):
        return True
    if short_key:
        return False
    while value.kind == "non_null" or (value.kind in _LOOKED_THROUGH and value.operand):
        value = value.left or value.operand
    if value.kind == "string":
        return value.parent.kind != "type_alias"
    return value.kind in ("member", "call") and _is_hard_to_break(b, value)


_GENERIC = ("generic_type", "function_type")


def _is_hard_to_break(b: Builder, node: Node) -> bool:
    """A short chain of accesses and calls, with nothing much between its parentheses."""
    while node.kind in ("member", "call", "non_null"):
        if node.kind == "call":
            arguments = node.items
            if len(arguments) > 1 or (arguments and not _is_short_argument(b, arguments[0])):
                return False
            if not is_call(node) or _has_complex_generics(b, node) or is_laid_out_as_chain(b, node):
                return False
        node = node.left
    return node.kind in ("name", "this")


def _has_complex_generics(b: Builder, call: Node) -> bool:
    arguments = call.generics.items
    if not arguments:
        return False
    is_compound = arguments[0].kind in ("union", "intersection", "object_type")
    return len(arguments) > 1 or is_compound or will_break(b.doc(call.generics))


def _is_short_argument(b: Builder, node: Node) -> bool:
    while node.kind == "unary" and not node.commented:
        node = node.operand
    if node.commented:
        return False
    kind, limit = node.kind, b.context.line_width / 4
    if kind == "name":
        return len(node.text) <= limit
    if kind == "string":
        return "\n" not in node.text and len(quoted(b, node.text)) <= limit
    if kind == "regex":
        return node.text.rindex("/") - 1 <= limit
    if kind == "template":
        written = b.text[node.start + 1 : node.end - 1]
        return not node.items and len(written) <= limit and "\n" not in written
    if kind == "call":
        return not node.items and node.left.kind == "name" and len(node.left.text) <= limit - 2
    return kind == "this" or kind in LITERALS


def _assignment(b: Builder, node: Node) -> Part:
    return assign(b, node, b.doc(node.left), " " + node.text)


def _declarator(b: Builder, node: Node) -> Part:
    target = b.doc(node.left)
    return (
        assign(b, node, target, " =")
        if node.right
        else target
        if type(target) is str
        else group(target)
    )


def _type_alias(b: Builder, node: Node) -> Part:
    target = [node.text + " ", b.doc(node.key), generics_of(b, node)]
    return [assign(b, node, target, " ="), b.semicolon]


LAYOUTS: Layouts = {"assignment": _assignment, "declarator": _declarator, "type_alias": _type_alias}
