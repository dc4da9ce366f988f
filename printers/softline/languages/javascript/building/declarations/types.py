"""Unions, intersections, mapped types and the smaller kinds of type."""

from __future__ import annotations

from itertools import pairwise

from softline.doc import (
    Part,
    group,
    if_break,
    indent,
    indent_if_break,
    join,
    line,
    nest,
    softline,
    suffix_boundary,
)
from softline.languages.javascript.building.builder import Builder, Layouts, is_ignored
from softline.languages.javascript.building.declarations.generics import (
    annotation,
    is_nullable_object,
)
from softline.languages.javascript.building.expressions.assignments import assign
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.parentheses import needs_parentheses
from softline.languages.javascript.building.predicates import OBJECT_TYPES, starts_below_comment
from softline.languages.shared.slash_comments import leading_comments

_FIRST_BAR = if_break("| ")


def _union(b: Builder, node: Node) -> Part:
    """One member a line, indented unless what holds it has seen to that.

    let a:          [
      | B             (
      | C;              | B
                        | C
                      ),
    """
    if is_nullable_object(node):
        return b.with_comments(node, join(" | ", b.docs(node.items)))
    members = [_union_member(b, item) for item in node.items]
    listed = group(_FIRST_BAR, join([line, "| "], members))
    parent = node.parent
    if parent.kind == "tuple_type" and len(parent.items) > 1:
        wrapped = group(indent(if_break(["(", softline]), listed), softline, if_break(")"))
        return b.with_comments(node, wrapped)
    doc = b.with_comments(node, listed)
    if needs_parentheses(node):
        return group(indent(softline, doc), softline)
    if parent.kind in ("generics", "type_assertion", "tuple_type"):
        return doc
    if parent.kind in ("type_alias", "type_parameter") and parent.right is node:
        return doc
    if parent.kind == "conditional_type" and node in (parent.body, parent.otherwise):
        return doc
    return group(indent(softline, doc))


def _union_member(b: Builder, member: Node) -> Part:
    if not member.commented or (member.kind == "union" and not is_ignored(member)):
        doc = b.doc(member)
        return doc if type(doc) is str else nest(2, doc)
    doc = b.as_written(member) if is_ignored(member) else b.bare(member)
    if needs_parentheses(member):
        doc = ["(", doc, ")"]
    if member.leading:
        return nest(2, b.with_comments(member, doc))
    return b.with_comments(member, nest(2, doc))


def _intersection(b: Builder, node: Node) -> Part:
    """A line may break only at an `&` that has no object type beside it.

    A & {        A &
      b: B;        B & {
    } & C            c: C;
                   }
    """
    parts = [b.doc(node.items[0])]
    is_deep = False  # Whether an earlier member may have started a line.
    for left, right in pairwise(node.items):
        doc = b.doc(right)
        objects = (left.kind in OBJECT_TYPES) + (right.kind in OBJECT_TYPES)
        if objects < 1 + starts_below_comment(right):
            parts.append(indent(" &", line, doc))
        else:
            is_deep = is_deep or (objects == 1 and left is not node.items[0])
            parts += (" & ", indent(doc) if is_deep else doc)
    return group(parts)


def _mapped_type(b: Builder, node: Node) -> Part:
    renamed = [" as ", b.doc(node.right)] if node.right else ""
    binding = [b.doc(node.key), " in ", b.doc(node.left), renamed]
    key = group("[", indent(softline, binding), softline, "]")
    comments = leading_comments(b.text, node.dangling)
    member: Part = [comments, node.modifiers, key, node.mark, annotation(b, node)]
    first = b.text[node.start + 1 : node.key.start]
    expanded = (
        b.options.object_wrap == "preserve" and "\n" in first[: len(first) - len(first.lstrip())]
    )
    listed = indent(b.padding, member, if_break(b.semicolon))
    return group("{", listed, b.padding, "}", broken=expanded)


def _index_signature(b: Builder, node: Node) -> Part:
    key = group(indent(softline, b.docs(node.items)), softline)
    return [node.modifiers, "[", key, "]", node.mark, annotation(b, node)]


def _type_parameter(b: Builder, node: Node) -> Part:
    parts: list[Part] = [node.modifiers, b.doc(node.key)]
    if node.type:
        key = object()
        gap = group(indent(line), key=key)
        parts += (" extends", gap, suffix_boundary, indent_if_break(b.doc(node.type), key=key))
    return assign(b, node, parts, " =") if node.right else group(parts)


def _prefixed(b: Builder, node: Node) -> Part:
    return [node.text + " ", b.doc(node.operand)]


LAYOUTS: Layouts = {
    "union": _union,
    "intersection": _intersection,
    "mapped_type": _mapped_type,
    "index_signature": _index_signature,
    "type_parameter": _type_parameter,
    "infer": _type_parameter,
    "type_operator": _prefixed,
    "type_query": _prefixed,
    "asserts": _prefixed,
    "type_predicate": lambda b, node: [b.doc(node.left), " is ", b.doc(node.right)],
    "generic_type": lambda b, node: [b.doc(node.left), b.doc(node.generics)],
    "qualified_name": lambda b, node: [b.doc(node.left), node.text, b.doc(node.right)],
    "array_type": lambda b, node: [b.doc(node.left), "[]"],
    "optional_type": lambda b, node: [b.doc(node.left), "?"],
    "lookup_type": lambda b, node: [b.doc(node.left), "[", b.doc(node.right), "]"],
}
