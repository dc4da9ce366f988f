"""Reading JSX."""

from __future__ import annotations

from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.reading.reader import Raw, Reader, Shapes, with_sides

_TEXT_KINDS = ("jsx_text", "html_character_reference")


def _element(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """Text is taken from between the other children, since the grammar trims it."""
    children = [child for child in children if not child.is_extra]
    opening, *contents, closing = children
    node.left = _tag(r, Node("jsx_opening", *opening.byte_range, node), opening.named_children)
    node.right = _tag(r, Node("jsx_closing", *closing.byte_range, node), closing.named_children)
    if _spelling(r, node.left.key) != _spelling(r, node.right.key):
        raise r.unsupported(closing)
    items = []
    position = opening.end_byte
    for child in (*contents, closing):
        if child.type in _TEXT_KINDS:
            continue
        if position < child.start_byte:
            words = Node("jsx_text", position, child.start_byte, node)
            words.text = r.text[position : child.start_byte]
            items.append(words)
        if child is not closing:
            items.append(r.read(child, node))
        position = child.end_byte
    node.items = items
    return node


def _spelling(r: Reader, name: Node) -> str:
    return r.between(name.start, name.end).replace(" ", "")


def _self_closing(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    node.left = _tag(r, Node("jsx_opening", node.start, node.end, node), children)
    return node


def _tag(r: Reader, tag: Node, children: list[Raw]) -> Node:
    if parts := r.read_all(r.drop_comments(children), tag):
        tag.key, *parts = parts
        if parts and parts[0].kind == "generics":
            tag.generics, *parts = parts
        tag.items = parts
        if tag.key.kind == "member":
            tag.key.doc = _spelling(r, tag.key)
    return tag


def _attribute(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    node.key, *value = r.read_all(r.drop_comments(children), node)
    if value:
        node.right = value[0]
        if node.right.kind == "string":
            node.right.kind = "jsx_string"
    return node


def _container(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    if code := r.drop_comments(children):
        if code[0].type == "spread_element":
            node.kind, code = "jsx_spread", r.inside(code[0])
        node.operand = r.read(code[0], node)
    return node


SHAPES: Shapes = {
    "jsx_element": ("jsx", _element),
    "jsx_self_closing_element": ("jsx", _self_closing),
    "jsx_attribute": ("jsx_attribute", _attribute),
    "jsx_expression": ("jsx_container", _container),
    "jsx_namespace_name": ("qualified_name", with_sides),
}
