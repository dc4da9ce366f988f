"""Simple statements, and where they may take parentheses."""

from __future__ import annotations

from collections.abc import Sequence

from tree_sitter import Node

from softline.languages.python.building.terms.brackets import parenthesized, read_type_parameters
from softline.languages.python.building.terms.operators import bare_tuple, reluctantly
from softline.languages.python.building.terms.reader import Reader, reads
from softline.languages.python.building.terms.term import (
    ALIAS,
    ASSIGNMENT,
    CHAIN,
    DECLARATION,
    EAGER,
    LISTS,
    OPERATION,
    OPTIONAL,
    PATTERN,
    STATEMENT,
    STRINGS,
    Term,
    compound,
    infix,
)
from softline.languages.python.parsing.grammar import IMPORT_KINDS
from softline.languages.python.parsing.groups import (
    PARENTHESIZED_KINDS,
    TUPLE,
    WALRUS,
    YIELD,
    is_walrus,
    unwrapped,
    without_redundant_parentheses,
)
from softline.languages.python.parsing.strictness import check_deleted

_BARE_TUPLE_KINDS = frozenset({"expression_list", "pattern_list"})
_ASSIGNMENT_KINDS = frozenset({"assignment", "augmented_assignment"})
_WRAPPED_OPERATORS = frozenset({"+", "-", "<<", ">>", "^"})
_OTHER_ATOM_KINDS = frozenset({"list", "list_pattern", "set", "dictionary", "concatenated_string"})


def statement(node: Node, parts: Sequence[Term], joints: Sequence[str]) -> Term:
    start, end = node.byte_range
    return compound(STATEMENT, start, end, parts, joints)


def read_operand(reader: Reader, node: Node, accepted: int = 0, traits: int = 0) -> Term:
    """What follows a keyword or `=`: in optional parentheses, unless it needs its own."""
    node = unwrapped(node)
    kind = node.type
    if kind in _BARE_TUPLE_KINDS:
        return reader.tuple_of(reader.children(node))
    if kind == "string" and not reader.rules.wraps_by_kind and _is_multiline(reader, node):
        return reader.read(node)
    if not accepted & WALRUS and is_walrus(node):
        raise reader.unexpected(node)
    return reader.optional(node, accepted, traits)


def _is_multiline(reader: Reader, node: Node) -> bool:
    return reader.text.find("\n", node.start_byte, node.end_byte) >= 0 and (
        node.type != "string" or reader.text.endswith(('"""', "'''"), 0, node.end_byte)
    )


@reads("expression_statement")
def _expression_statement(reader: Reader, node: Node) -> Term:
    children = reader.children(node)
    first = children[0]
    if len(children) > 1:
        term = bare_tuple(reader, children)
    elif first.type in _ASSIGNMENT_KINDS:
        return _assignment(reader, first)
    elif is_walrus(first):
        raise reader.unexpected(first)
    else:
        term = reader.optional(first) if _is_arithmetic(reader, first) else reader.read(first)
        if term.kind == OPERATION and reader.rules.rewrites_strings:
            term = infix(OPERATION, [*map(_unjoined, term.parts)], term.joints[1:-1], term.flags)
    return statement(node, (term,), ("", ""))


def _unjoined(term: Term) -> Term:
    """Strings are not joined as an operand of a statement that can take no parentheses."""
    return infix(STRINGS, term.parts, term.joints[1:-1]) if term.kind == STRINGS else term


def _is_arithmetic(reader: Reader, node: Node) -> bool:
    if node.type != "binary_operator" or reader.text[node.start_byte] == "*":
        return False
    left, operator, right = reader.children(node)
    if not reader.rules.wraps_by_kind:
        return operator.type in _WRAPPED_OPERATORS or operator.type == "&"
    if operator.type == "&":  # The grammar binds `^` more tightly.
        return any(
            it.type == node.type and reader.children(it)[1].type == "^" for it in (left, right)
        )
    return operator.type in _WRAPPED_OPERATORS or operator.type == "|"


def _assignment(reader: Reader, node: Node) -> Term:
    target, operator, value, *rest = reader.children(node)
    sign = operator.type
    parts = [_target(reader, target, sign)]
    if sign == ":":
        parts.append(read_annotation(reader, value))
        if not rest:
            return infix(ASSIGNMENT, parts, (": ",))
        accepted = YIELD if reader.rules.wraps_by_kind else 0
        return infix(ASSIGNMENT, [*parts, _value(reader, rest[1], accepted)], (": ", " = "))
    while value.type == "assignment" and sign == "=":
        target, operator, value = reader.children(value)[:3]
        if operator.type != "=":
            raise reader.unexpected(operator)
        parts.append(read_operand(reader, target))
    parts.append(_value(reader, value, YIELD))
    return infix(ASSIGNMENT, parts, [f" {sign} "] * (len(parts) - 1))


def read_annotation(reader: Reader, node: Node) -> Term:
    is_awaited = without_redundant_parentheses(unwrapped(node), 0)[0].type == "await"
    is_kept = is_awaited and reader.rules.wraps_by_kind
    return reader.read(node) if is_kept else read_operand(reader, node)


def _value(reader: Reader, node: Node, accepted: int) -> Term:
    if node.type in _ASSIGNMENT_KINDS:
        raise reader.unexpected(reader.children(node)[1])
    return read_operand(reader, node, accepted)


def _target(reader: Reader, node: Node, sign: str) -> Term:
    """The first one, which keeps its parentheses in Ruff's style."""
    kind = node.type
    if kind in _BARE_TUPLE_KINDS:
        return reader.tuple_of(reader.children(node))
    is_atom = kind in PARENTHESIZED_KINDS or kind in _OTHER_ATOM_KINDS
    if not is_atom or reader.rules.wraps_by_kind:
        return reader.read(node)
    if _is_multiline(reader, node) or reader.children(node)[-2].type == ",":
        reader.is_unsettled = True
        return reader.read(node)
    if sign == ":" and _needs_a_pair(reader, name := without_redundant_parentheses(node, 0)[0]):
        return parenthesized(reader.read(name), node.byte_range)
    reader.is_unsettled |= reader.text[node.start_byte] == "("  # Bare, it may fit on the line.
    return read_operand(reader, node, TUPLE)


def _needs_a_pair(reader: Reader, annotated: Node) -> bool:
    """`(x): int` keeps `x` out of `__annotations__`, and Python refuses a bare `(x).y: int`."""
    if annotated.type in ("attribute", "subscript"):
        return reader.text[annotated.start_byte] == "("
    return annotated.type == "identifier"


@reads("return_statement")
def _return(reader: Reader, node: Node) -> Term:
    children = reader.children(node)
    if len(children) == 1:
        return statement(node, (), ("return",))
    value = read_operand(reader, children[1])
    if reader.rules.wraps_by_kind and value.kind == OPTIONAL and len(value.parts) == 1:
        start, end = node.byte_range
        return compound(ASSIGNMENT, start, end, (value,), ("return ", ""))
    if reader.rules.wraps_by_kind and len(value.parts) == 2:
        value.traits |= PATTERN
    return statement(node, (value,), ("return ", ""))


@reads("delete_statement")
def _delete(reader: Reader, node: Node) -> Term:
    targets = reader.children(node)[1]
    check_deleted(targets)
    if reader.rules.adds_commas_freely and targets.type == "expression_list":
        nodes = reader.children(targets)
        targets = nodes[0] if len(nodes) == 2 else targets  # `del a,` needs no comma.
    return statement(node, (read_operand(reader, targets),), ("del ", ""))


@reads("assert_statement")
def _assert(reader: Reader, node: Node) -> Term:
    _, test, *message = reader.children(node)
    if len(message) > 2:
        raise reader.unexpected(message[2])
    parts = [read_operand(reader, test)]
    if not message:
        return statement(node, parts, ("assert ", ""))
    parts.append(read_operand(reader, message[1], 0, EAGER))
    return statement(node, parts, ("assert ", ", ", ""))


@reads("pass_statement", "break_statement", "continue_statement")
def _keyword_alone(reader: Reader, node: Node) -> Term:
    return statement(node, (), (reader.source(node),))


@reads("raise_statement")
def _raise(reader: Reader, node: Node) -> Term:
    nodes = [child for child in reader.children(node) if child.is_named]
    if nodes and nodes[0].type == "expression_list":
        raise reader.unexpected(node)  # Python 2's `raise Error, message`.
    if len(nodes) == 1 and reader.children(node)[1].type == "from":
        raise reader.unexpected(node)
    is_wrapped = reader.rules.wraps_by_kind
    parts = [reluctantly(reader, it) if is_wrapped else reader.operand(it) for it in nodes]
    return statement(
        node, parts, [("raise",), ("raise ", ""), ("raise ", " from ", "")][len(parts)]
    )


@reads("global_statement", "nonlocal_statement")
def _declaration(reader: Reader, node: Node) -> Term:
    keyword, *names = reader.children(node)
    parts = reader.items(names)
    term = statement(node, parts, [keyword.type + " ", *[", "] * (len(parts) - 1), ""])
    term.kind = DECLARATION
    return term


@reads("decorator")
def _decorator(reader: Reader, node: Node) -> Term:
    value = reader.children(node)[1]
    if reader.rules.wraps_by_kind:
        term, sign = reluctantly(reader, value), "@"
    else:
        # Black sets off a bracket that is only the start of the expression: `@ (a).b`.
        is_set_off = reader.text[value.start_byte] in "([{" and value.children[0].is_named
        term, sign = reader.operand(value), "@ " if is_set_off else "@"
    return compound(STATEMENT, node.start_byte, term.end, (term,), (sign, ""))


@reads("type_alias_statement")
def _type_alias(reader: Reader, node: Node) -> Term:
    _, name, _, value = reader.children(node)
    name = unwrapped(name)
    if name.type == "generic_type":
        name, parameters = reader.children(name)
        target = infix(CHAIN, (reader.read(name), read_type_parameters(reader, parameters)), ("",))
    else:
        target = reader.read(name)
    kind = read_operand(reader, value) if reader.rules.wraps_by_kind else reader.operand(value)
    return compound(ASSIGNMENT, node.start_byte, kind.end, (target, kind), ("type ", " = ", ""))


@reads(*IMPORT_KINDS)
def _import(reader: Reader, node: Node) -> Term:
    keyword, *rest = reader.children(node)
    is_lazy = reader.source(keyword) != keyword.type  # The mask moves the keyword onto `lazy`.
    head = f"lazy {keyword.type} " if is_lazy else f"{keyword.type} "
    if rest[-1].type == ",":
        raise reader.unexpected(rest[-1])
    if keyword.type == "import":
        parts = reader.items(rest)
        return statement(node, parts, [head, *[", "] * (len(parts) - 1), ""])
    nodes = rest[2:]
    if nodes[0].type == "wildcard_import":
        names = reader.leaf(nodes[0])
    else:
        span = nodes[0].start_byte, nodes[-1].end_byte
        nodes = nodes[1:-1] if nodes[0].type == "(" else nodes
        names = reader.enclosed(OPTIONAL, span, "", reader.items(nodes), nodes[-1].type == ",")
        names.traits |= LISTS
    return statement(node, (reader.read(rest[0]), names), (head, " import ", ""))


@reads("aliased_import")
def _aliased_import(reader: Reader, node: Node) -> Term:
    name, _, alias = reader.children(node)
    return infix(ALIAS, (reader.read(name), reader.read(alias)), (" as ",))
