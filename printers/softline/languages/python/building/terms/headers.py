"""The headers of compound statements."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeAlias

from tree_sitter import Node

from softline.languages.python.building.terms.brackets import parenthesized
from softline.languages.python.building.terms.operators import bare_tuple
from softline.languages.python.building.terms.reader import Reader
from softline.languages.python.building.terms.statements import read_annotation, read_operand
from softline.languages.python.building.terms.term import (
    ALIAS,
    EAGER,
    GROUPING,
    HOLDS_COMMENTS,
    LISTS,
    OPTIONAL,
    PATTERN,
    RELUCTANT,
    SIGNATURE,
    STATEMENT,
    TUPLE,
    Term,
    compound,
    infix,
)
from softline.languages.python.parsing import groups
from softline.languages.python.parsing.groups import (
    PARENTHESIZED_KINDS,
    WALRUS,
    is_starred,
    is_walrus,
    unwrapped,
    without_redundant_parentheses,
)

Header: TypeAlias = tuple[list[Term], list[str]]
"""The parts after the keyword, and the joint before each."""


def read_header(reader: Reader, kind: str, nodes: Sequence[Node], ending: str) -> Term:
    """A clause up to its colon. `ending` is the colon, and the `...` of a stub."""
    count = 2 if nodes[0].type == "async" else 1
    keyword = " ".join([reader.source(node) for node in nodes[:count]])
    parts, joints = _HEADERS.get(kind, _plain)(reader, nodes[count:-1])
    joints.append(ending)
    joints[0] = keyword + joints[0]
    shape = SIGNATURE if kind == "function_definition" else STATEMENT
    return compound(shape, nodes[0].start_byte, nodes[-1].end_byte, parts, joints)


def _plain(reader: Reader, nodes: Sequence[Node]) -> Header:
    return [], []


def _condition(reader: Reader, nodes: Sequence[Node]) -> Header:
    return [read_operand(reader, nodes[0], WALRUS)], [" "]


def _match(reader: Reader, nodes: Sequence[Node]) -> Header:
    if len(nodes) > 1:
        return [bare_tuple(reader, list(nodes))], [" "]
    if reader.rules.wraps_by_kind:
        return _condition(reader, nodes)
    return [reader.read(nodes[0])], [" "]


def _for(reader: Reader, nodes: Sequence[Node]) -> Header:
    target, _, iterable = nodes
    is_unpacked = any(item.type == "list_splat_pattern" for item in target.children)
    first = read_operand(reader, target, 0 if is_unpacked else groups.TUPLE)
    if reader.rules.wraps_by_kind:
        # for a, *b in c
        inside = without_redundant_parentheses(target, 0)[0]
        if inside.type == "tuple_pattern" and len(items := reader.children(inside)) > 4:
            first = reader.tuple_of(items[1:-1], target.byte_range)
        first.traits |= PATTERN
    return [first, read_operand(reader, iterable)], [" ", " in "]


def _function(reader: Reader, nodes: Sequence[Node]) -> Header:
    has_annotation = nodes[-2].type == "->"
    parts = [reader.read(node) for node in (nodes[:-2] if has_annotation else nodes)]
    joints = [" ", *[""] * (len(parts) - 1)]
    if has_annotation:
        parts.append(_return_annotation(reader, unwrapped(nodes[-1])))
        joints.append(" -> ")
    return parts, joints


def _return_annotation(reader: Reader, node: Node) -> Term:
    inside = without_redundant_parentheses(node, 0)[0]
    is_long = inside.end_byte - inside.start_byte > reader.style.line_width
    if inside.type == "string" and is_long and not reader.rules.wraps_by_kind:
        return reader.read(node)  # It would not fit with parentheses or without.
    return read_annotation(reader, node)


def _class(reader: Reader, nodes: Sequence[Node]) -> Header:
    bases = nodes[-1]
    if bases.type == "argument_list" and len(reader.children(bases)) == 2:
        # class A(): loses its parentheses, unless they hold a comment.
        _, _, later_lines = reader.source(bases).partition("\n")
        if "#" not in later_lines and (len(nodes) == 2 or reader.rules.wraps_by_kind):
            nodes = nodes[:-1]
    return [reader.read(node) for node in nodes], [" ", *[""] * (len(nodes) - 1)]


def _except(reader: Reader, nodes: Sequence[Node]) -> Header:
    if not nodes:
        return [], []
    space = "* " if nodes[0].type == "*" else " "
    nodes = nodes[1:] if nodes[0].type == "*" else nodes
    if len(nodes) > 1:
        return [reader.tuple_of(nodes)], [space]
    if nodes[0].type == "as_pattern":
        caught, _, name = reader.children(nodes[0])
        return [read_operand(reader, caught), reader.read(name)], [space, " as "]
    if _has_alias(reader, nodes[0]):
        reader.takes_alias = True
        types, alias = reader.read(nodes[0]).parts
        if reader.rules.wraps_by_kind:
            types = reader.optional_around(types, (types.start, types.end))
        return [types, alias], [space, " as "]
    may_go_bare = nodes[0].type in PARENTHESIZED_KINDS and reader.style.version() >= 14
    return [read_operand(reader, nodes[0], groups.TUPLE if may_go_bare else 0)], [space]


def _has_alias(reader: Reader, node: Node) -> bool:
    """The grammar hides the `as` that follows a conditional or a lambda inside it."""
    while node.type in ("conditional_expression", "lambda"):
        node = reader.children(node)[-1]
    return node.type == "as_pattern"


def _case(reader: Reader, nodes: Sequence[Node]) -> Header:
    reader.takes_alias = True
    has_guard = nodes[-1].type == "if_clause"
    patterns = list(nodes[:-1] if has_guard else nodes)
    if len(patterns) == 1:
        pattern = read_operand(reader, patterns[0], 0, PATTERN)
    else:
        pattern = bare_tuple(reader, patterns) if len(patterns) == 2 else reader.tuple_of(patterns)
        pattern.traits |= PATTERN * reader.rules.wraps_by_kind
    if not has_guard:
        return [pattern], [" "]
    guard = read_operand(reader, reader.children(nodes[-1])[1], WALRUS, EAGER)
    return [pattern, guard], [" ", " if "]


def _with(reader: Reader, nodes: Sequence[Node]) -> Header:
    reader.takes_alias = True
    span = nodes[0].byte_range
    items = [unwrapped(item) for item in reader.children(nodes[0])]
    if len(items) == 1 and items[0].type in ("tuple", "parenthesized_expression"):
        items = reader.children(items[0])
    if items[-1].type == ",":
        raise reader.unexpected(items[-1])
    if items[0].type == "(":
        return [_bracketed_managers(reader, items)], [" "]
    is_by_kind = reader.rules.wraps_by_kind
    if is_by_kind and len(items) == 1 and _is_left_alone(reader, items[0]):
        return [_manager(reader, items[0])], [" "]
    may_wrap = is_by_kind or items[0].type not in PARENTHESIZED_KINDS
    if (may_wrap and reader.style.version() >= 9) or (is_by_kind and _is_bare(reader, items)):
        return [_managers(reader, items, span)], [" "]
    parts = [
        _manager(reader, item) if item.child_count or is_by_kind else reader.optional(item)
        for item in items[::2]
    ]
    return parts, [" ", *[", "] * (len(parts) - 1)]


def _is_left_alone(reader: Reader, item: Node) -> bool:
    """`with (a) as b:`, where the manager has parentheses to break at."""
    return item.type == "as_pattern" and reader.children(item)[0].type == "parenthesized_expression"


def _is_bare(reader: Reader, items: Sequence[Node]) -> bool:
    return len(items) == 1 and not _has_alias(reader, items[0])


def _bracketed_managers(reader: Reader, nodes: Sequence[Node]) -> Term:
    items, span = list(nodes[1:-1]), (nodes[0].start_byte, nodes[-1].end_byte)
    if len(items) == 1:
        items = without_redundant_parentheses(items[0], 0)
    # `with ((a, b)):` enters one tuple, and `with (a, b):` two managers.
    if len(items) == 1 and items[0].type == "tuple":
        inside = reader.read(items[0])
        is_one = any(map(_needs_brackets, reader.children(items[0])))
        return inside if is_one else parenthesized(inside, span)
    is_listed = len(items) == 2 and reader.rules.adds_commas_freely  # with (a,):
    if (len(items) in (0, 2) and not is_listed) or any(map(_needs_brackets, items)):
        kind = GROUPING if len(items) == 1 else TUPLE
        return reader.bracketed(kind, [nodes[0], *items, nodes[-1]])
    return _managers(reader, items, span)


def _needs_brackets(item: Node) -> bool:
    return item.type == "yield" or is_starred(item) or is_walrus(item)


def _managers(reader: Reader, items: Sequence[Node], span: tuple[int, int]) -> Term:
    if _is_bare(reader, items):
        return reader.optional_around(
            reader.filling(items[0]), span, HOLDS_COMMENTS * reader.rules.wraps_by_kind
        )
    parts = [_manager(reader, item) for item in items[::2]]
    term = reader.enclosed(OPTIONAL, span, "", parts, items[-1].type == ",")
    if reader.rules.wraps_by_kind and len(parts) > 1:
        term.traits |= LISTS
    return term


def _manager(reader: Reader, item: Node) -> Term:
    nodes = reader.children(item) if item.type == "as_pattern" else [item]
    manager = reader.ungrouped(nodes[0])
    if reader.rules.wraps_by_kind and reader.style.version() < 9 and manager.kind < GROUPING:
        manager = reader.optional_around(manager, (manager.start, manager.end), RELUCTANT)
    elif manager.kind == OPTIONAL:
        manager.traits |= EAGER
    if len(nodes) == 1:
        return manager
    target = reader.read(nodes[2])
    if (
        reader.rules.comments_break_lines
        and target.kind != GROUPING
        and "#" in reader.text[nodes[1].end_byte : target.start]
    ):
        target = reader.grouped(target)
    term = infix(ALIAS, (manager, target), (" as ",))
    term.traits = HOLDS_COMMENTS
    return term


_HEADERS: dict[str, Callable[[Reader, Sequence[Node]], Header]] = {
    "case_clause": _case,
    "class_definition": _class,
    "elif_clause": _condition,
    "except_clause": _except,
    "for_statement": _for,
    "function_definition": _function,
    "if_statement": _condition,
    "match_statement": _match,
    "while_statement": _condition,
    "with_statement": _with,
}
