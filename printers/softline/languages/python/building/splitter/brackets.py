"""The tokens of collections, calls, subscripts and parameter lists."""

from __future__ import annotations

from itertools import pairwise

from tree_sitter import Node

from softline.languages.python.building.splitter.strictness import (
    check_argument_order,
    check_parameters,
)
from softline.languages.python.building.splitter.tokens import (
    ARGUMENTS,
    AT_DOT,
    ATOM,
    DOT,
    OPEN,
    PARAMETERS,
    SUBSCRIPT,
)
from softline.languages.python.building.splitter.writer import Writer, writes
from softline.languages.python.parsing.groups import PARENTHESIZED_KINDS, WALRUS, unwrapped

_TRAILED_KINDS = frozenset({"attribute", "call", "subscript", "member_type", "generic_type"})
_COMPLEX_IN_SLICE = _TRAILED_KINDS | {
    *("await", "binary_operator", "boolean_operator", "comparison_operator", "lambda"),
    *("conditional_expression", "list_splat", "named_expression", "not_operator", "union_type"),
}
_WRAPPED_ANNOTATIONS = frozenset({"list", "set", "dictionary", "concatenated_string", "union_type"})


@writes(*_TRAILED_KINDS)
def _trailed(writer: Writer, node: Node, space: str) -> None:
    # A loop, since a long chain is as deep a tree as it has links.
    links = []
    while (kind := node.type) in _TRAILED_KINDS:
        children = writer.children(node)
        links.append((kind, children))
        node = children[0]
    if kind in ("integer", "float") and links[-1][0] == "attribute" and _is_decimal(writer, node):
        writer.parenthesized([node], space)
    else:
        writer.write(node, space)
    for kind, children in reversed(links):
        if kind == "attribute" or kind == "member_type":
            writer.leaf(children[1], "", DOT).rank = AT_DOT
            writer.write(children[2], "")
        elif kind == "call":
            _arguments(writer, children[1], "")
        else:
            nodes = children[1:] if kind == "subscript" else writer.children(children[1])
            writer.bracketed(nodes, "", SUBSCRIPT)


def _is_decimal(writer: Writer, number: Node) -> bool:
    literal = writer.text[number.start_byte : number.end_byte].lower()
    return not literal.startswith(("0x", "0o", "0b")) and not literal.endswith("j")


@writes("slice", "constrained_type")
def _slice(writer: Writer, node: Node, space: str) -> None:
    around_colon = " " if _is_complex(node) else ""
    follows_operand = False
    for index, child in enumerate(_slice_parts(writer, node)):
        is_operand = child.type != ":"
        gap = around_colon if is_operand or follows_operand else ""
        writer.write(child, gap if index else space)
        follows_operand = is_operand


def _slice_parts(writer: Writer, node: Node) -> list[Node]:
    """Operands and colons. In an annotation, the grammar nests them in pairs."""
    node = unwrapped(node)
    if node.type == "constrained_type":
        return [part for child in writer.children(node) for part in _slice_parts(writer, child)]
    return writer.children(node) if node.type == "slice" else [node]


def _is_complex(node: Node) -> bool:
    kind = node.type
    if kind in _COMPLEX_IN_SLICE:
        return True
    return kind != "string" and any(map(_is_complex, node.named_children))


@writes(
    *PARENTHESIZED_KINDS,
    *("dictionary", "list_comprehension", "set_comprehension", "dictionary_comprehension"),
)
def _atom(writer: Writer, node: Node, space: str) -> None:
    children = writer.children(node)
    if len(children) == 3 and children[1].type == "list_splat" and node.type == "tuple":
        raise writer.unexpected(node)
    if node == writer.awaited:
        writer.may_settle = True  # A power may hug once the parentheses are gone.
        writer.ungrouped(node, space)
    else:
        writer.bracketed(children, space, ATOM)


@writes("parenthesized_list_splat", "exec_statement")
def _invalid(writer: Writer, node: Node, space: str) -> None:
    raise writer.unexpected(node)


@writes("list", "set", "list_pattern")
def _list(writer: Writer, node: Node, space: str) -> None:
    children = writer.children(node)
    if len(children) != 3:
        writer.bracketed(children, space, ATOM)
        return
    opening = writer.leaf(children[0], space, OPEN)
    takes_walrus = node.type != "set" or writer.style.version() >= 10
    writer.ungrouped(children[1], "", WALRUS if takes_walrus else 0)
    writer.close(opening, children[2], ATOM)


@writes("dict_pattern")
def _dictionary_pattern(writer: Writer, node: Node, space: str) -> None:
    first = len(writer.tokens)
    writer.bracketed(writer.children(node), space, ATOM)
    tokens = writer.tokens[first:]
    # The sign of a key is a sibling of its number.
    for sign, number in pairwise(tokens):
        if sign.text == "-" and not sign.rank:
            number.space = ""


@writes("class_pattern")
def _class_pattern(writer: Writer, node: Node, space: str) -> None:
    name, *arguments = writer.children(node)
    writer.write(name, space)
    writer.bracketed(arguments, "", ARGUMENTS)


@writes("argument_list")
def _arguments(writer: Writer, node: Node, space: str) -> None:
    children = writer.children(node)
    if len(children) > 4:
        check_argument_order(children)
    writer.bracketed(children, "", ARGUMENTS)


@writes("parameters")
def _parameters(writer: Writer, node: Node, space: str) -> None:
    children = writer.children(node)
    check_parameters(children[1:-1])
    writer.bracketed(children, "", PARAMETERS)


@writes("typed_parameter", "typed_default_parameter")
def _typed_parameter(writer: Writer, node: Node, space: str) -> None:
    name, colon, annotation, *default = writer.children(node)
    writer.write(name, space)
    writer.leaf(colon, "")
    annotation = unwrapped(annotation)
    if name.type == "list_splat_pattern":
        writer.write(annotation, " ")
    elif annotation.type in _WRAPPED_ANNOTATIONS or _is_union(writer, annotation):
        writer.optional([annotation], " ")
    else:
        writer.ungrouped(annotation, " ")
    writer.spaced(default, " ")


def _is_union(writer: Writer, node: Node) -> bool:
    return node.type == "binary_operator" and writer.children(node)[1].type == "|"


@writes("type_parameter")
def write_type_parameters(writer: Writer, node: Node, space: str) -> None:
    children = writer.children(node)
    opening = writer.leaf(children[0], "", OPEN)
    space = ""
    for child in children[1:-1]:
        for part in _slice_parts(writer, child):
            # The mask spells the `=` of a default as a colon.
            if writer.text.startswith("=", part.start_byte):
                writer.leaf(part, " ")
            else:
                writer.spaced([part], space)
            space = " "
    writer.close(opening, children[-1], 0, len(children) == 4)
