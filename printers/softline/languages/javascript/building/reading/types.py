"""Reading TypeScript's types."""

from __future__ import annotations

from itertools import pairwise

from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.reading.expressions import read_key
from softline.languages.javascript.building.reading.reader import (
    Ambiguous,
    Raw,
    Reader,
    Shapes,
    as_words,
    only_child,
    with_items,
    with_operand,
    with_operand_on_line,
    with_sides,
)
from softline.languages.javascript.parsing.kinds import words
from softline.languages.javascript.parsing.trivia import skip_trivia

_END_IN_TYPE = words(
    """index_type_query readonly_type union_type intersection_type conditional_type function_type
    constructor_type"""
)
_LOOSER_THAN_OPERATORS = ("union", "intersection", "conditional_type")


def _alias(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    name, *generics, value = r.drop_comments(children)
    r.expect_one_line(node.start, name.start_byte)
    node.text, node.key = "type", r.read(name, node)
    if generics:
        node.generics = r.read(generics[0], node)
    node.right = r.read(value, node)
    return node


def _parenthesized(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    inner = only_child(r, node, raw, children)
    inner.parenthesized = True
    return inner


def _combination(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """A union or intersection, as one list."""
    raws: list[Raw] = []
    code = r.drop_comments(children)
    while len(code) > 1 and code[0].type == raw.type:
        raws.append(code[1])
        code = r.inside(code[0])
    if code[0].type == "constructor_type":  # With a comment after `new`, no mask helps.
        raise Ambiguous
    items: list[Node] = []
    for item in r.read_all([*code, *reversed(raws)], node):
        items += item.items if item.kind == node.kind and not item.parenthesized else [item]
    last = items[-1]
    if last.kind == "union" and not last.parenthesized:  # `A & readonly B[] | C`
        first = _with_items(node, [*items[:-1], last.items[0]])
        last.start, last.parent, node.end = node.start, node.parent, last.items[0].end
        return _with_items(last, [first, *last.items[1:]])
    if last.kind == "conditional_type" and not last.parenthesized and len(items) > 1:
        if last.left.kind in ("union", "intersection") and not last.left.parenthesized:
            raise Ambiguous
        # `A | readonly B[] extends C ? D : E`
        last.start, last.parent, node.end, node.parent = (
            node.start,
            node.parent,
            last.left.end,
            last,
        )
        last.left = _with_items(node, [*items[:-1], last.left])
        return last
    return _with_items(node, items)


def _with_items(node: Node, items: list[Node]) -> Node:
    if len(items) == 1:
        items[0].parent = node.parent
        return items[0]
    node.items = items
    for item in items:
        item.parent = node
    return node


def _operator(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """The grammar reads `readonly A[] | B` as `readonly (A[] | B)`, so this moves it inward."""
    outer = operand = with_operand(r, node, raw, children).operand
    while operand.kind in _LOOSER_THAN_OPERATORS and not operand.parenthesized:
        operand.start, operand = node.start, operand.left or operand.items[0]
    if operand is outer:
        return node
    outer.parent, holder = node.parent, operand.parent
    node.operand, node.end, operand.parent = operand, operand.end, node
    if holder.left:
        holder.left, node.parent = node, holder
    else:
        _with_items(holder, [node, *holder.items[1:]])
    return outer


def _query(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """The grammar may read `typeof a["b"]` as `typeof (a["b"])`, so this moves it inward."""
    outer = operand = with_operand(r, node, raw, children).operand
    if operand.kind == "call":  # The parenthesis starts the next statement.
        r.expect_one_line(operand.left.end, operand.brackets[0])
    while operand.kind == "member" and operand.computed:
        operand.kind, operand.start, operand = "lookup_type", node.start, operand.left
    if operand is outer:
        return node
    outer.parent, node.parent = node.parent, operand.parent
    node.parent.left, node.operand, node.end, operand.parent = node, operand, operand.end, node
    return outer


def _generic(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    node.left, node.generics = r.read_all(r.drop_comments(children), node)
    if node.parent.kind not in ("interface", "class", "class_declaration"):
        r.expect_one_line(node.left.end, node.generics.start)
    return node


def _suffixed(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """A `[` on the next line starts a statement or member, whatever the grammar says."""
    left, *index = r.drop_comments(children)
    r.expect_one_line(left.end_byte, skip_trivia(r.text, left.end_byte))
    node.left = r.read(left, node)
    is_unique = left.type == "predefined_type" and node.left.kind == "type_operator"
    if is_unique or (node.kind == "optional_type" and left.type in _END_IN_TYPE):
        raise Ambiguous  # TypeScript gives the `?` of `keyof A?` to `A`.
    if index:
        node.right = r.read(index[0], node)
    return node


def _conditional(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    node.left, node.right, node.body, node.otherwise = r.read_all(r.drop_comments(children), node)
    return node


def _predicate(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """At a line break before `is`, the type has ended."""
    name = with_sides(r, node, raw, children).left
    r.expect_one_line(name.end, skip_trivia(r.text, name.end))
    return node


def _infer(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    name, *constraint = r.drop_comments(children)
    node.modifiers, node.key = "infer ", r.read(name, node)
    if constraint:
        node.type = r.read(constraint[0], node)
    return node


def _type_parameter(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    name, *rest = r.drop_comments(children)
    node.key = r.read(name, node)
    *keywords, node.key.text = (r.modifiers(node.start, name.start_byte) + node.key.text).split()
    node.modifiers = "".join(word + " " for word in sorted(keywords))
    for child in rest:
        field = "type" if child.type == "constraint" else "right"
        setattr(node, field, r.read(r.inside(child)[0], node))
    return node


def _object_type(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    code = r.drop_comments(children)
    if len(code) == 1 and code[0].type == "property_signature":
        key, *rest = r.inside(code[0])
        if rest and r.text.startswith("in", rest[0].start_byte):
            return _mapped_type_without_value(r, node, key, r.inside(rest[0])[0])
    items = r.read_all(code, node)
    if len(items) == 1 and items[0].kind == "mapped_type":
        (mapped,) = items
        mapped.start, mapped.end, mapped.parent = node.start, node.end, node.parent
        return mapped
    for item, following in pairwise(items):
        if "mapped_type" in (item.kind, following.kind):
            raise r.unsupported(raw)
        is_bare = item.kind == "property_signature" and not (
            item.type or r.between(item.end, following.start)
        )
        if is_bare and (
            r.text[following.start] in "(<" or item.key.text in ("get", "set", "readonly", "static")
        ):
            raise Ambiguous  # One member, which the grammar ended at a line break.
    node.items = items
    return node


def _mapped_type_without_value(r: Reader, node: Node, key: Raw, keys: Raw) -> Node:
    """It was respelled as a property, with all else around that blanked out."""
    if "/" in r.text[node.start : node.end]:  # A comment might move to where that cannot be done.
        raise Ambiguous
    node.kind, node.brackets = "mapped_type", (key.start_byte, keys.end_byte)
    node.key, node.left = r.read_all([key, keys], node)
    modifier = r.between(node.start, key.start_byte).strip("{[ ")
    node.modifiers = modifier and modifier + " "
    node.mark = r.between(keys.end_byte, node.end).strip("];} ")
    return node


def _index_signature(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    first, *middle, annotation = r.drop_comments(children)
    prefix = r.between(node.start, first.start_byte).rstrip("[ ")
    if prefix == "readonly" and middle:
        r.expect_one_line(node.start, r.text.rindex("[", 0, first.start_byte))
    node.modifiers = prefix and prefix.replace("- ", "-").replace("+ ", "+") + " "
    value = r.inside(annotation)[0]
    node.type = r.read(value, node)
    node.mark = r.between(annotation.start_byte, value.start_byte).replace(" ", "")[:-1]
    if middle:
        name = r.read(first, node)
        name.type, name.end, name.doc = r.read(middle[0], name), middle[0].end_byte, None
        node.items = [name]
        return node
    node.kind, node.brackets = "mapped_type", (node.start, first.end_byte)
    node.key, node.left, *renamed = r.read_all(r.inside(first), node)
    if renamed:
        node.right = renamed[0]
    return node


def _enum_member(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    key, value = r.drop_comments(children)
    read_key(r, node, key)
    node.right = r.read(value, node)
    return node


def _keyword(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """The grammar has `unique symbol` as one word, but it binds like `keyof A`."""
    if as_words(r, node, raw, children).text == "unique symbol":
        node.kind, node.text = "type_operator", "unique"
        node.operand = Node("keyword_type", node.end - len("symbol"), node.end, node)
        node.operand.text = "symbol"
    return node


def _literal(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    literal = only_child(r, node, raw, children)
    if literal.kind in ("null", "name"):
        literal.kind = "keyword_type"
    return literal


SHAPES: Shapes = {
    "type_alias_declaration": ("type_alias", _alias),
    "parenthesized_type": ("", _parenthesized),
    "predefined_type": ("keyword_type", _keyword),
    "literal_type": ("", _literal),
    "union_type": ("union", _combination),
    "intersection_type": ("intersection", _combination),
    "readonly_type": ("type_operator", _operator),
    "index_type_query": ("type_operator", _operator),
    "type_query": ("type_query", _query),
    "asserts": ("asserts", with_operand_on_line),
    "rest_type": ("rest_type", with_operand),
    "type_predicate": ("type_predicate", _predicate),
    "generic_type": ("generic_type", _generic),
    "nested_type_identifier": ("qualified_name", with_sides),
    "nested_identifier": ("qualified_name", with_sides),
    "array_type": ("array_type", _suffixed),
    "optional_type": ("optional_type", _suffixed),
    "lookup_type": ("lookup_type", _suffixed),
    "conditional_type": ("conditional_type", _conditional),
    "infer_type": ("infer", _infer),
    "type_parameter": ("type_parameter", _type_parameter),
    "type_parameters": ("generics", with_items),
    "type_arguments": ("generics", with_items),
    "tuple_type": ("tuple_type", with_items),
    "object_type": ("object_type", _object_type),
    "index_signature": ("index_signature", _index_signature),
    "enum_assignment": ("enum_member", _enum_member),
}
