"""Type annotations, and lists of type parameters or arguments."""

from __future__ import annotations

from softline.doc import Part, group, indent, join, line, softline
from softline.languages.javascript.building.builder import Builder, Layouts
from softline.languages.javascript.building.expressions.idioms import is_test_call
from softline.languages.javascript.building.lists import last_comma
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.predicates import (
    OBJECT_TYPES,
    any_commented,
    has_line_comment,
    is_import_type,
    is_simple_type,
    starts_below_comment,
)
from softline.languages.shared.slash_comments import leading_comments

_OBJECT_LIKE = (*OBJECT_TYPES, "type_name", "generic_type", "qualified_name")


def annotation(b: Builder, node: Node, sign: str = ": ") -> Part:
    if not node.type:
        return ""
    if node.type.commented and (comments := node.type.before_sign):
        return [" ", leading_comments(b.text, comments), sign.lstrip(), b.doc(node.type)]
    return [sign, b.doc(node.type)]


def generics_of(b: Builder, node: Node) -> Part:
    return b.doc(node.generics) if node.generics else ""


def is_nullable_object(union: Node) -> bool:
    """`{…} | null`: one object type, and nothing else but `null` and `void`."""
    rest = [item for item in union.items if item.text not in ("null", "void")]
    if len(rest) != 1 or rest[0].kind not in _OBJECT_LIKE or any_commented(union.items):
        return False
    return not is_import_type(rest[0])


def _stays_inline(node: Node) -> bool:
    """A lone type argument that is a name or an object type never starts a line.

    useState<{        Promise<Name>
      a: A;
    } | null>
    """
    if node.kind == "union":
        return is_nullable_object(node)
    return node.kind in OBJECT_TYPES or is_simple_type(node)


def _generics(b: Builder, node: Node) -> Part:
    items, parent = node.items, node.parent
    docs = b.docs(items)
    only = items[0] if len(items) == 1 else None
    inline = only is not None and _stays_inline(only) and not _types_arrow_variable(node, only)
    if parent.kind in ("function", "arrow") and is_test_call(parent.parent):
        inline = True
    if inline and not any(has_line_comment(it) or starts_below_comment(it) for it in items):
        return ["<", join(", ", docs), ">"]
    comma: Part = last_comma(b) if items[0].kind == "type_parameter" else ""
    if b.tsx and only is not None and parent.kind == "arrow" and not only.type:
        comma = ","  # `<T>` would open an element.
    return group("<", indent(softline, join([",", line], docs)), comma, softline, ">", key=node)


def _types_arrow_variable(generics: Node, only: Node) -> bool:
    """`const f: Type<T> = () => {}`, where the arrow has nowhere better to break."""
    name = generics.parent.parent
    is_typed_name = name.kind == "name" and name.parent.kind == "declarator"
    return is_typed_name and name.parent.right.kind == "arrow" and only.kind not in OBJECT_TYPES


LAYOUTS: Layouts = {"generics": _generics}
