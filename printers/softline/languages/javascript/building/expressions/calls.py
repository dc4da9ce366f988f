"""Calls, `new` and member access."""

from __future__ import annotations

from softline.doc import Part, group, indent, join, softline, suffix_boundary
from softline.languages.javascript.building.builder import Builder, Layouts
from softline.languages.javascript.building.expressions.chains import (
    call_suffix,
    chain,
    lookup,
    starts_chain,
)
from softline.languages.javascript.building.expressions.idioms import (
    is_module_call,
    is_test_call,
    is_wrapper_in_test,
)
from softline.languages.javascript.building.expressions.literals import is_multiline_template
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.predicates import (
    any_commented,
    is_dynamic_import,
)


def _call(b: Builder, node: Node) -> Part:
    callee, items = node.left, node.items
    keyword = "new " if node.kind == "new" else ""
    if items and _keeps_arguments_on_line(b, node):
        generics = b.doc(node.generics) if node.generics else ""
        return [keyword, b.doc(callee), node.mark, generics, "(", join(", ", b.docs(items)), ")"]
    if starts_chain(node):
        return chain(b, node)
    boundary = suffix_boundary if callee.trailing else ""
    doc = [keyword, b.doc(callee), boundary, call_suffix(b, node)]
    return group(doc) if callee.kind == "call" or is_dynamic_import(node) else doc


def _keeps_arguments_on_line(b: Builder, node: Node) -> bool:
    first = node.items[0]
    if len(node.items) == 1 and is_multiline_template(b, first):
        return True
    if node.kind == "new":
        return False
    is_customary = is_module_call(node) or is_test_call(node) or is_wrapper_in_test(node)
    return is_customary and not any_commented(node.items)


def _member(b: Builder, node: Node) -> Part:
    """A whole run of accesses. Where nothing better can break, a line may start at a dot."""
    run = [node]
    while (start := run[-1].left).kind == "member" and not (start.parenthesized or start.commented):
        run.append(start)
    parts: list[Part] = [b.doc(start), suffix_boundary if start.trailing else ""]
    unbreakable = _is_unbreakable(b, node, start)
    for link in reversed(run):
        access = lookup(b, link)
        if unbreakable or link.dangling or link.computed or (link is node and _stays_on_line(node)):
            parts.append(access)
        else:
            parts.append(group(indent(softline, access)))
    texts = [part for part in parts if type(part) is str]
    return "".join(texts) if len(texts) == len(parts) else parts


def _is_unbreakable(b: Builder, node: Node, start: Node) -> bool:
    """As the name of a type or a constructor, or in an assignment to more than a name.

    typeof a.b.c        new a.b.C()        this.a = b.c.d
    """
    node = _outermost(node)
    holder = node.parent
    if holder.kind == "assignment":
        return holder.left.kind != "name"
    if holder.kind in ("type_query", "jsx_opening", "jsx_closing") or (
        holder.kind == "new" and holder.left is node
    ):
        return True
    return b.typed and start.kind == "call" and is_dynamic_import(start)


def _outermost(node: Node) -> Node:
    passed = []
    while node.parent.kind in ("member", "non_null") and not node.outermost:
        passed.append(node)
        node = node.parent
    outermost = node.outermost or node
    for inner in passed:  # So that a long run is climbed once.
        inner.outermost = outermost
    return outermost


def _stays_on_line(node: Node) -> bool:
    """Whether the last access of a run does: in `a.b`, or after an assigned call.

    size = measure(
      text).width;
    """
    target, parent = node.left, node.parent
    while parent.kind == "non_null":
        parent = parent.parent
    if target.kind == "name":
        return parent.kind != "member" and node.right.text[0] != "#"
    if parent.kind not in ("assignment", "declarator"):
        return False
    while target.kind == "non_null":
        target = target.left
    if target.kind == "call" and target.items:
        return True
    while target.kind == "member":
        target = target.left
    return target.is_long_chain


LAYOUTS: Layouts = {"call": _call, "new": _call, "member": _member}
