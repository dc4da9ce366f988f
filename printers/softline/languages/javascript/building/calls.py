"""Calls, `new` and member access."""

from __future__ import annotations

from softline.doc import Part, group, indent, join, softline, suffix_boundary
from softline.languages.javascript.building.builder import Builder, Layouts
from softline.languages.javascript.building.chains import (
    call_suffix,
    chain,
    is_laid_out_as_chain,
    lookup,
    starts_chain,
)
from softline.languages.javascript.building.idioms import is_module_call, is_test_call
from softline.languages.javascript.node import Node
from softline.languages.javascript.questions import (
    any_commented,
    is_dynamic_import,
    is_multiline_template,
)


def _call(b: Builder, node: Node) -> Part:
    callee, items = node.left, node.items
    keyword = "new " if node.kind == "new" else ""
    if items and _keeps_arguments_on_line(b, node):
        generics = b.doc(node.generics) if node.generics else ""
        return [keyword, b.doc(callee), node.mark, generics, "(", join(", ", b.docs(items)), ")"]
    if starts_chain(b, node):
        return chain(b, node)
    boundary = suffix_boundary if callee.trailing else ""
    doc = [keyword, b.doc(callee), boundary, call_suffix(b, node)]
    return group(doc) if callee.kind == "call" or is_dynamic_import(node) else doc


def _keeps_arguments_on_line(b: Builder, node: Node) -> bool:
    first = node.items[0]
    if len(node.items) == 1 and is_multiline_template(first, b.text):
        return not first.commented
    if node.kind == "new" or not (is_module_call(node) or is_test_call(node, nested=True)):
        return False
    return not any_commented(node.items)


def _member(b: Builder, node: Node) -> Part:
    target, access = b.doc(node.left), lookup(b, node)
    if node.left.commented and node.left.trailing:
        target = [target, suffix_boundary]
    if not node.computed and not _stays_on_line(b, node):
        return [target, group(indent(softline, access))]
    return target + access if type(target) is str and type(access) is str else [target, access]


def _stays_on_line(b: Builder, node: Node) -> bool:
    """Whether no line break may come before the dot."""
    target, parent = node.left, node.parent
    while parent.kind == "non_null":
        parent = parent.parent
    if target.kind == "name" and parent.kind != "member" and node.right.text[0] != "#":
        return True
    holder, outermost = parent, node
    while holder.kind in ("member", "non_null"):
        holder, outermost = holder.parent, holder
    if holder.kind == "type_query" or (b.typed and _names_import(target)):
        return True
    if holder.kind == "new" and holder.left.start == outermost.start:
        return True
    if holder.kind == "assignment" and holder.left.kind != "name":
        return True
    if parent.kind not in ("assignment", "declarator"):
        return False
    while target.kind in ("member", "non_null") and not target.items:
        if target.kind == "member" and not _ends_chain(b, target):
            return False
        target = target.left
    return target.kind == "call" and (bool(target.items) or is_laid_out_as_chain(b, target))


def _names_import(node: Node) -> bool:
    while node.kind == "member":
        node = node.left
    return node.kind == "call" and is_dynamic_import(node)


def _ends_chain(b: Builder, node: Node) -> bool:
    while node.kind == "member":
        node = node.left
    return node.kind == "call" and is_laid_out_as_chain(b, node)


LAYOUTS: Layouts = {"call": _call, "new": _call, "member": _member}
