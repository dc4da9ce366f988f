"""The tokens of the headers of compound statements."""

from __future__ import annotations

from collections.abc import Sequence

from tree_sitter import Node

from softline.languages.python.building.splitter.statements import write_items, write_operand
from softline.languages.python.building.splitter.tokens import ATOM, OPEN, OPTIONAL
from softline.languages.python.building.splitter.writer import Writer
from softline.languages.python.parsing.groups import (
    PARENTHESIZED_KINDS,
    TUPLE,
    WALRUS,
    is_starred,
    is_walrus,
    unwrapped,
    without_redundant_parentheses,
)


def write_header(writer: Writer, kind: str, nodes: Sequence[Node]) -> None:
    """A clause up to and with its colon."""
    count = 2 if nodes[0].type == "async" else 1
    writer.spaced(nodes[:count], "")
    _HEADERS.get(kind, _plain_header)(writer, nodes[count:-1])
    writer.leaf(nodes[-1], "")


def _plain_header(writer: Writer, nodes: Sequence[Node]) -> None:
    writer.spaced(nodes, " ")


def _condition(writer: Writer, nodes: Sequence[Node]) -> None:
    write_operand(writer, nodes[0], WALRUS)


def _for(writer: Writer, nodes: Sequence[Node]) -> None:
    target, keyword, iterable = nodes
    first = len(writer.tokens)
    is_unpacked = any(item.type == "list_splat_pattern" for item in target.children)
    write_operand(writer, target, 0 if is_unpacked else TUPLE)
    writer.shield(first)
    writer.leaf(keyword, " ")
    write_operand(writer, iterable)


def _function(writer: Writer, nodes: Sequence[Node]) -> None:
    if nodes[-2].type == "->":
        writer.spaced(nodes[:-1], " ")
        _return_annotation(writer, nodes[-1])
    else:
        writer.spaced(nodes, " ")


def _return_annotation(writer: Writer, node: Node) -> None:
    inside = without_redundant_parentheses(unwrapped(node), 0)[0]
    if inside.type == "string" and inside.end_byte - inside.start_byte > writer.style.line_width:
        writer.write(node, " ")  # It would not fit with parentheses or without.
    else:
        write_operand(writer, node)


def _class(writer: Writer, nodes: Sequence[Node]) -> None:
    bases = nodes[-1]
    if len(nodes) == 2 and bases.type == "argument_list" and len(writer.children(bases)) == 2:
        _, _, later_lines = writer.text[bases.start_byte : bases.end_byte].partition("\n")
        if "#" not in later_lines:
            nodes = nodes[:-1]
    writer.spaced(nodes, " ")


def _except(writer: Writer, nodes: Sequence[Node]) -> None:
    if nodes and nodes[0].type == "*":
        writer.leaf(nodes[0], "")
        nodes = nodes[1:]
    if len(nodes) > 1:
        write_items(writer, nodes)
    elif nodes and nodes[0].type == "as_pattern":
        types, *alias = writer.children(nodes[0])
        write_operand(writer, types)
        writer.spaced(alias, " ")
    elif nodes and _has_alias(writer, nodes[0]):
        writer.alias_at = 0
        writer.write(nodes[0], " ")
    elif nodes:
        may_go_bare = nodes[0].type in PARENTHESIZED_KINDS and writer.style.version() >= 14
        write_operand(writer, nodes[0], TUPLE if may_go_bare else 0)


def _has_alias(writer: Writer, node: Node) -> bool:
    """The grammar hides the `as` that follows a conditional or a lambda inside it."""
    while node.type in ("conditional_expression", "lambda"):
        node = writer.children(node)[-1]
    return node.type == "as_pattern"


def _case(writer: Writer, nodes: Sequence[Node]) -> None:
    writer.alias_at = 0
    has_guard = nodes[-1].type == "if_clause"
    patterns = nodes[:-1] if has_guard else nodes
    if len(patterns) == 1:
        write_operand(writer, patterns[0])
    elif len(patterns) == 2:
        writer.spaced(patterns, " ")
    else:
        writer.optional(patterns, " ")
    if has_guard:
        keyword, condition = writer.children(nodes[-1])
        writer.leaf(keyword, " ")
        write_operand(writer, condition, WALRUS)


def _with(writer: Writer, nodes: Sequence[Node]) -> None:
    writer.alias_at = 0
    items = [unwrapped(item) for item in writer.children(nodes[0])]
    if len(items) == 1 and items[0].type in ("tuple", "parenthesized_expression"):
        items = writer.children(items[0])
    if items[-1].type == ",":
        raise writer.unexpected(items[-1])
    if items[0].type == "(":
        _bracketed_managers(writer, items)
    elif items[0].type not in PARENTHESIZED_KINDS and writer.style.version() >= 9:
        opening = writer.open(" ")
        _managers(writer, items, "")
        writer.close(opening, None, ATOM | OPTIONAL)
    else:
        for item in items:
            if item.child_count or item.type == ",":
                _managers(writer, [item], " ")
            else:
                writer.optional([item], " ")


def _bracketed_managers(writer: Writer, nodes: Sequence[Node]) -> None:
    items = nodes[1:-1]
    if len(items) == 1:
        items = without_redundant_parentheses(items[0], 0)
    # `with ((a, b)):` enters one tuple, and `with (a, b):` two managers.
    is_tuple = len(items) == 1 and items[0].type == "tuple"
    if is_tuple and any(map(_needs_brackets, writer.children(items[0]))):
        nodes, items = writer.children(items[0]), []
    if is_tuple or len(items) in (0, 2) or any(map(_needs_brackets, items)):
        writer.bracketed([nodes[0], *(items or nodes[1:-1]), nodes[-1]], " ", ATOM)
        return
    opening = writer.leaf(nodes[0], " ", OPEN)
    _managers(writer, items, "")
    writer.close(opening, nodes[-1], ATOM | OPTIONAL)


def _needs_brackets(item: Node) -> bool:
    return item.type == "yield" or is_starred(item) or is_walrus(item)


def _managers(writer: Writer, items: Sequence[Node], space: str) -> None:
    is_sole = len(items) == 1 and not space and not _has_alias(writer, items[0])
    writer.fills_parentheses = items[0] if is_sole else None
    for item in items:
        if item.type == "as_pattern":
            manager, *alias = writer.children(item)
            writer.ungrouped(manager, space)
            writer.spaced(alias, " ")
        elif item.type == ",":
            writer.spaced([item], "")
        else:
            writer.ungrouped(item, space)
        space = " "


_HEADERS = {
    "case_clause": _case,
    "class_definition": _class,
    "elif_clause": _condition,
    "except_clause": _except,
    "for_statement": _for,
    "function_definition": _function,
    "if_statement": _condition,
    "while_statement": _condition,
    "with_statement": _with,
}
