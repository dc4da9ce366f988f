"""Imports and exports."""

from __future__ import annotations

from softline.doc import Part, flatten, group, hardline, indent, join, line
from softline.languages.javascript.building.builder import Builder, Layouts
from softline.languages.javascript.building.lists import last_comma
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.parentheses import default_export_needs_parentheses
from softline.languages.javascript.building.predicates import any_commented, has_line_comment
from softline.languages.shared.slash_comments import dangling_comments, is_block

_END_THEMSELVES = frozenset(
    {"function_declaration", "class_declaration", "interface", "named_block", "variables"}
    | {"type_alias", "import_alias"}
)


def _export(b: Builder, node: Node) -> Part:
    value = node.body
    doc = b.doc(value)
    if node.text == "export default" and default_export_needs_parentheses(value):
        doc = ["(", doc, ")"]
    decorators = [[decorator, hardline] for decorator in b.docs(node.decorators)]
    return [decorators, node.text + " ", doc, "" if value.kind in _END_THEMSELVES else b.semicolon]


def _module_declaration(b: Builder, node: Node) -> Part:
    parts: list[Part] = [node.text]
    outside = node.dangling
    if has_line_comment(node):
        outside = [it for it in outside if not node.brackets[0] < it.start < node.brackets[1]]
    if outside:
        parts += (" ", dangling_comments(outside), "" if is_block(outside[-1]) else hardline)
    if node.items or node.brackets[1]:
        parts += (" ", _specifiers(b, node), " from" if node.right else "")
    if node.right:
        parts += (" ", b.doc(node.right))
    if node.body:
        parts += (" " + node.modifiers, _attributes(b, node.body))
    return [parts, b.semicolon]


def _specifiers(b: Builder, node: Node) -> Part:
    """A lone specifier never breaks.

    import { a } from "a/very/long/path";        import {
                                                   a,
                                                   b,
    """
    outside = b.docs([item for item in node.items if item.kind != "specifier"])
    inside = [item for item in node.items if item.kind == "specifier"]
    if not inside:
        return join(", ", outside) or (b.empty(node, "{", "}") if has_line_comment(node) else "{}")
    docs = b.docs(inside)
    if len(inside) > 1 or outside or any_commented(inside):
        listed = indent(b.padding, join([",", line], docs), last_comma(b))
        braces: Part = group("{", listed, b.padding, "}")
    else:
        braces = ["{ ", docs, " }"] if b.options.bracket_spacing else ["{", docs, "}"]
    return join(", ", [*outside, braces])


def _attributes(b: Builder, attributes: Node) -> Part:
    """`{ type: "json" }` is never broken."""
    items = attributes.items
    is_type_only = len(items) == 1 and items[0].key.text.strip("'\"") == "type"
    if is_type_only and not any_commented([items[0], items[0].key, items[0].right]):
        return flatten(b.doc(attributes))
    return b.doc(attributes)


def _specifier(b: Builder, node: Node) -> Part:
    if not node.right:
        doc = b.doc(node.left)
        return [node.modifiers, doc] if node.modifiers else doc
    return [node.modifiers, b.doc(node.left), " as ", b.doc(node.right)]


def _star(b: Builder, node: Node) -> Part:
    return ["* as ", b.doc(node.right)] if node.right else "*"


def _import_alias(b: Builder, node: Node) -> Part:
    value = b.doc(node.right)
    if node.kind == "import_require":
        value = [
            "require(",
            [indent(hardline, value), hardline] if has_line_comment(node.right) else value,
            ")",
        ]
    return [node.text + " ", b.doc(node.left), " = ", value, b.semicolon]


LAYOUTS: Layouts = {
    "export": _export,
    "module_declaration": _module_declaration,
    "specifier": _specifier,
    "star": _star,
    "import_alias": _import_alias,
    "import_require": _import_alias,
}
