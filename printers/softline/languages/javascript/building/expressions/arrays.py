"""Arrays, array patterns and tuple types."""

from __future__ import annotations

from itertools import pairwise

from softline.doc import Part, fill_pairs, group, hardline, if_break, indent, line, softline
from softline.languages.javascript.building.builder import Builder, Layouts
from softline.languages.javascript.building.declarations.generics import annotation
from softline.languages.javascript.building.lists import blank_line_after_comma, last_comma
from softline.languages.javascript.building.node import Node
from softline.languages.shared.slash_comments import is_block


def _array(b: Builder, node: Node) -> Part:
    doc = _brackets(b, node) if node.items else b.empty(node, "[", "]")
    return [doc, node.mark, annotation(b, node)] if node.type or node.mark else doc


def _brackets(b: Builder, node: Node) -> Part:
    items = node.items
    last = items[-1]
    comma = last_comma(b)
    if last.kind == "hole":
        comma = ","
    elif last.kind in ("rest", "rest_type") or last.operand.kind == "rest":
        comma = "" if node.kind == "array_pattern" else comma
    if is_number_list(node):
        listed = _packed(b, node, if_break(",", key=node) if comma else "")
        return group("[", indent(softline, listed, b.dangling(node)), softline, "]", key=node)
    parts: list[Part] = []
    for item in items:
        doc = b.doc(item)
        parts.append(doc if type(doc) is str else group(doc))
        if item is not last:
            parts += (",", line)
            if item.kind != "hole" and blank_line_after_comma(b, item):
                parts.append(softline)
    listed = indent(softline, parts, comma, b.dangling(node))
    return group("[", listed, softline, "]", broken=_is_table(node))


def _is_table(node: Node) -> bool:
    """Several objects, or several arrays, each with several items, get a line each.

    [[1, 2], [3, 4]]        [
                              [1, 2],
    """
    kind = node.items[0].kind
    return (
        len(node.items) > 1
        and kind in ("object", "array")
        and all(item.kind == kind and _has_several(item) for item in node.items)
    )


def _has_several(node: Node) -> bool:
    return len(node.items) > 1 or sum(not raw.is_extra for raw in node.rows) > 1


def is_number_list(node: Node) -> bool:
    return node.kind == "array" and bool(node.items) and all(map(_is_packable, node.items))


def _is_packable(item: Node) -> bool:
    """A number, perhaps with a sign, that no line comment trails."""
    number = item.operand if item.kind == "unary" and item.text in "+-" else item
    if (
        number.kind != "number"
        or number.text[-1] == "n"
        or (number is not item and number.commented)
    ):
        return False
    return not item.commented or all(is_block(it) or it.own_line for it in item.trailing)


def _packed(b: Builder, node: Node, comma: Part) -> Part:
    """As many numbers on each line as fit."""
    parts: list[Part] = []
    for item, following in pairwise(node.items):
        doc = b.doc(item)
        parts.append(doc + "," if type(doc) is str else [doc, ","])
        if blank_line_after_comma(b, item):
            parts.append([hardline, hardline])
        else:
            parts.append(line if all(map(is_block, following.leading)) else hardline)
    return fill_pairs([*parts, [b.doc(node.items[-1]), comma]])


LAYOUTS: Layouts = {
    "array": _array,
    "array_pattern": _array,
    "tuple_type": _array,
    "hole": lambda b, node: "",
}
