"""Reading functions, parameters, classes and their members."""

from __future__ import annotations

import re

from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.reading.expressions import read_key
from softline.languages.javascript.building.reading.reader import (
    Ambiguous,
    Raw,
    Reader,
    Shapes,
    with_operand,
    with_rows,
)
from softline.languages.javascript.parsing.trivia import skip_trivia

_ANNOTATIONS = frozenset({"type_annotation", "asserts_annotation", "type_predicate_annotation"})
_MODIFIER_NODES = ("accessibility_modifier", "override_modifier")
_MODIFIER_ORDER = """declare public protected private static abstract override readonly accessor
    async get set *"""
_MEMBER_LISTS = ("class_body", "interface_body", "object_type")
_MAY_END_LINE = frozenset({"static", "get", "set", "*"})
_CONSTRUCTS = re.compile(r"(abstract\s+)?new\s*[<(]")  # The mask moves the bracket before them.
_MODIFIER_RANK = {word: rank for rank, word in enumerate(_MODIFIER_ORDER.split())}


def annotate(r: Reader, target: Node, annotation: Raw) -> None:
    """Gives a name or pattern its type, which from then on is part of it."""
    if mark := r.between(target.end, annotation.start_byte):
        target.mark = mark
    target.type = r.read(r.inside(annotation)[0], target)
    if target.kind in ("object_pattern", "array_pattern"):
        target.brackets = target.start, target.end
    target.end, target.doc = annotation.end_byte, None


def _prefix(r: Reader, node: Node, children: list[Raw]) -> list[Raw]:
    """Reads the decorators and modifiers of a member or parameter, and returns the rest."""
    first = children[0]
    is_prefix = first.type == "decorator" or first.type in _MODIFIER_NODES
    if first.start_byte == node.start and not is_prefix:
        return children
    decorators = [child for child in children if child.type == "decorator"]
    rest = [child for child in children[len(decorators) :] if child.type not in _MODIFIER_NODES]
    node.decorators = r.read_all(decorators, node)
    start = decorators[-1].end_byte if decorators else node.start
    words = r.between(start, rest[0].start_byte).replace("*", " *").lstrip(")").split()
    if not _MAY_END_LINE.issuperset(words) and node.parent.kind in _MEMBER_LISTS:
        r.expect_one_line(skip_trivia(r.text, start), rest[0].start_byte)
    words.sort(key=lambda word: _MODIFIER_RANK.get(word, 0))
    node.modifiers = "".join(word if word == "*" else word + " " for word in words)
    return rest


def _signature(r: Reader, node: Node, children: list[Raw]) -> Node:
    """Type parameters, parameters, a return type and a body, as far as there are any."""
    for child in children:
        kind = child.type
        if kind == "formal_parameters":
            node.brackets = child.byte_range
            node.items = r.read_all(r.inside(child), node)
        elif kind == "type_parameters":
            node.generics = r.read(child, node)
        elif kind in _ANNOTATIONS:
            node.type = r.read(r.inside(child)[0], node)
        elif node.kind == "function_type":
            node.type = r.read(child, node)
        elif kind != "statement_block" and r.text[child.start_byte] == "{":
            raise Ambiguous  # The grammar may take the block of `() => { a: b }` for an object.
        else:
            node.body = r.read(child, node)
    return node


def _function(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    children = r.drop_comments(children)
    if r.text.startswith("default", node.start):  # Respelled to give it a name.
        node.text = r.between(node.start, children[0].end_byte)
        return _signature(r, node, children[1:])
    node.text = r.between(node.start, children[0].start_byte).replace(" *", "*")
    if node.text.startswith("async"):
        r.expect_one_line(node.start, r.text.index("function", node.start))
    if children[0].type == "identifier":
        node.key, children = r.read(children[0], node), children[1:]
    return _signature(r, node, children)


def _anonymous(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    children = r.drop_comments(children)
    first = children[0]
    node.modifiers = r.modifiers(node.start, first.start_byte)
    if raw.type == "constructor_type" and "/" in r.text[node.start : children[-1].start_byte]:
        raise Ambiguous  # Comments kept the mask from it, and might not once they have moved.
    if node.kind != "call_signature" and (keywords := _CONSTRUCTS.match(r.text, node.start)):
        if node.kind == "arrow":
            raise r.unsupported(raw)
        node.modifiers = "abstract new " if keywords[1] else "new "
    if first.type == "identifier":
        node.brackets = first.byte_range
        node.items, children = [r.read(first, node)], children[1:]
    return _signature(r, node, children)


def _method(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    key, *rest = _prefix(r, node, r.drop_comments(children))
    read_key(r, node, key)
    if r.typed and (mark := r.between(key.end_byte, rest[0].start_byte)):
        node.mark = mark
    return _signature(r, node, rest)


def _field(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    key, *rest = _prefix(r, node, r.drop_comments(children))
    read_key(r, node, key)
    if mark := r.between(key.end_byte, rest[0].start_byte if rest else node.end).strip("= "):
        node.mark = mark
    for child in rest:
        if child.type == "type_annotation":
            node.type = r.read(r.inside(child)[0], node)
        else:
            node.right = r.read(child, node)
    return node


def _parameter(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    pattern, *rest = _prefix(r, node, r.drop_comments(children))
    result = target = r.read(pattern, node.parent)
    if raw.type == "optional_parameter":
        target.mark, target.doc = "?", None
        if not rest:
            if "/" in r.text[target.end : node.end]:  # The grammar has no place for it after `?`.
                raise Ambiguous
            target.end = node.end
    for child in rest:
        if child.type == "type_annotation":
            annotate(r, target, child)
        else:
            result = Node("default", target.start, node.end, node.parent)
            result.left, result.right, target.parent = target, r.read(child, result), result
    if not node.modifiers and not node.decorators:
        return result
    node.operand, result.parent = result, node
    return node


def _class(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """Also an interface, whose `items` are what it extends."""
    children = r.drop_comments(children)
    decorators = [child for child in children if child.type == "decorator"]
    *head, body = children[len(decorators) :]
    node.decorators = r.read_all(decorators, node)
    start = decorators[-1].end_byte if decorators else node.start
    node.text = r.between(start, (head or [body])[0].start_byte).lstrip(") ")
    if node.text == "interface":
        r.expect_one_line(node.start, head[0].start_byte)
    elif node.text.startswith("abstract"):
        r.expect_one_line(skip_trivia(r.text, start), r.text.index("class", start))
    for child in head:
        kind = child.type
        if kind == "type_parameters":
            node.generics = r.read(child, node)
        elif kind == "extends_type_clause":
            node.items = r.read_all(r.inside(child), node)
        elif kind == "class_heritage":
            _heritage(r, node, child)
        else:
            node.key = r.read(child, node)
    node.body = r.read(body, node)
    return node


def _heritage(r: Reader, node: Node, raw: Raw) -> None:
    for clause in r.inside(raw):
        if clause.type == "implements_clause":
            node.items = r.read_all(r.inside(clause), node)
            continue
        base, *arguments = r.inside(clause) if clause.type == "extends_clause" else [clause]
        node.left = r.read(base, node)
        for child in arguments:
            if child.type != "type_arguments":
                raise r.unsupported(child)
            node.right = r.read(child, node)


def _named_block(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """Keywords, perhaps a name, and perhaps braces: an enum, a namespace, a static block."""
    children = r.drop_comments(children)
    node.text = r.between(node.start, children[0].start_byte)
    if node.text in ("namespace", "module", "declare global"):  # Alone on a line, each is a name.
        r.expect_one_line(node.start, skip_trivia(r.text, node.start + len(node.text.split()[0])))
    for child in children:
        if child.type in ("statement_block", "enum_body"):
            node.body = r.read(child, node)
        else:
            node.key = r.read(child, node)
    return node


def _ambient(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    code = r.drop_comments(children)
    if len(code) > 1:
        raise r.unsupported(raw)
    if code[0].type == "statement_block":
        return _named_block(r, node, raw, children)
    r.expect_one_line(node.start, code[0].start_byte)
    declared = r.read(code[0], node.parent)
    declared.start, declared.text = node.start, "declare " + declared.text
    return declared


SHAPES: Shapes = {
    "function_expression": ("function", _function),
    "generator_function": ("function", _function),
    "function_declaration": ("function_declaration", _function),
    "generator_function_declaration": ("function_declaration", _function),
    "function_signature": ("function_declaration", _function),
    "arrow_function": ("arrow", _anonymous),
    "function_type": ("function_type", _anonymous),
    "constructor_type": ("function_type", _anonymous),
    "call_signature": ("call_signature", _anonymous),
    "construct_signature": ("call_signature", _anonymous),
    "method_definition": ("method", _method),
    "method_signature": ("method", _method),
    "abstract_method_signature": ("method", _method),
    "field_definition": ("field", _field),
    "public_field_definition": ("field", _field),
    "property_signature": ("property_signature", _field),
    "required_parameter": ("modified_parameter", _parameter),
    "optional_parameter": ("modified_parameter", _parameter),
    "class": ("class", _class),
    "class_declaration": ("class_declaration", _class),
    "abstract_class_declaration": ("class_declaration", _class),
    "interface_declaration": ("interface", _class),
    "class_body": ("class_body", with_rows),
    "interface_body": ("interface_body", with_rows),
    "enum_body": ("enum_body", with_rows),
    "decorator": ("decorator", with_operand),
    "class_static_block": ("named_block", _named_block),
    "enum_declaration": ("named_block", _named_block),
    "module": ("named_block", _named_block),
    "internal_module": ("named_block", _named_block),
    "ambient_declaration": ("named_block", _ambient),
}
