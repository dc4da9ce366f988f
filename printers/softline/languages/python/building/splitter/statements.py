"""The tokens of simple statements, and where they may take parentheses."""

from __future__ import annotations

from collections.abc import Sequence

from tree_sitter import Node

from softline.languages.python.building.splitter.strictness import check_deleted
from softline.languages.python.building.splitter.tokens import ATOM, IMPORTED, OPEN, OPTIONAL, WORD
from softline.languages.python.building.splitter.writer import Writer, writes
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

_BARE_TUPLE_KINDS = frozenset({"expression_list", "pattern_list"})
_ASSIGNMENT_KINDS = frozenset({"assignment", "augmented_assignment"})
_WRAPPED_STATEMENT_OPERATORS = frozenset({"+", "-", "<<", ">>", "^", "&"})
_OTHER_ATOM_KINDS = frozenset({"list", "list_pattern", "set", "dictionary", "concatenated_string"})


def write_operand(writer: Writer, node: Node, accepted: int = 0, space: str = " ") -> None:
    """What follows a keyword or `=`: in optional parentheses, unless it needs its own."""
    node = unwrapped(node)
    kind = node.type
    if kind in PARENTHESIZED_KINDS:
        writer.ungrouped(node, space, accepted)
    elif kind in _BARE_TUPLE_KINDS:
        write_items(writer, writer.children(node), space)
    elif kind == "string" and _is_multiline(writer, node):
        writer.write(node, space)
    elif not accepted & WALRUS and is_walrus(node):
        raise writer.unexpected(node)
    else:
        writer.optional([node], space)


def write_items(writer: Writer, nodes: Sequence[Node], space: str = " ") -> None:
    if len(nodes) == 2:
        writer.parenthesized(nodes, space)
    else:
        writer.optional(nodes, space)


def _is_multiline(writer: Writer, node: Node) -> bool:
    return writer.text.find("\n", node.start_byte, node.end_byte) >= 0 and (
        node.type != "string" or writer.text.endswith(('"""', "'''"), 0, node.end_byte)
    )


@writes("expression_statement")
def _expression_statement(writer: Writer, node: Node, space: str) -> None:
    children = writer.children(node)
    first = children[0]
    if len(children) == 1 and first.type in _ASSIGNMENT_KINDS:
        _assignment(writer, first)
    elif is_walrus(first):
        raise writer.unexpected(first)
    elif len(children) == 1 and _is_arithmetic(writer, first):
        writer.optional(children, space)
    else:
        writer.spaced(children, space)


def _is_arithmetic(writer: Writer, node: Node) -> bool:
    is_binary = node.type == "binary_operator"
    return is_binary and writer.children(node)[1].type in _WRAPPED_STATEMENT_OPERATORS


def _assignment(writer: Writer, node: Node) -> None:
    target, operator, value, *rest = writer.children(node)
    if operator.type == ":":
        _target(writer, target, is_annotated=True)
        writer.leaf(operator, "")
        write_operand(writer, value)
        if rest:
            writer.leaf(rest[0], " ")
            _value(writer, rest[1], 0)
        return
    _target(writer, target, is_annotated=False)
    writer.leaf(operator, " ")
    while value.type == "assignment" and operator.type == "=":
        target, operator, value = writer.children(value)[:3]
        if operator.type != "=":
            raise writer.unexpected(operator)
        write_operand(writer, target)
        writer.leaf(operator, " ")
    _value(writer, value, YIELD)


def _value(writer: Writer, node: Node, accepted: int) -> None:
    if node.type in _ASSIGNMENT_KINDS:
        raise writer.unexpected(writer.children(node)[1])
    write_operand(writer, node, accepted)


def _target(writer: Writer, node: Node, is_annotated: bool) -> None:
    kind = node.type
    if kind in _BARE_TUPLE_KINDS:
        write_items(writer, writer.children(node), "")
    elif kind not in PARENTHESIZED_KINDS and kind not in _OTHER_ATOM_KINDS:
        writer.write(node, "")
    elif _is_multiline(writer, node):
        writer.may_settle = True
        writer.write(node, "")
    elif is_annotated and _needs_a_pair(writer, name := without_redundant_parentheses(node, 0)[0]):
        children = writer.children(node)
        writer.bracketed([children[0], name, children[-1]], "", ATOM)
    elif writer.children(node)[-2].type == ",":
        writer.may_settle = True
        writer.write(node, "")
    else:
        write_operand(writer, node, TUPLE, "")


def _needs_a_pair(writer: Writer, annotated: Node) -> bool:
    """`(x): int` keeps `x` out of `__annotations__`, and Python refuses a bare `(x).y: int`."""
    if annotated.type in ("attribute", "subscript"):
        return writer.text[annotated.start_byte] == "("
    return annotated.type == "identifier"


@writes("return_statement", "delete_statement", "assert_statement")
def _keyword_and_operands(writer: Writer, node: Node, space: str) -> None:
    keyword, *rest = writer.children(node)
    writer.leaf(keyword, space)
    if len(rest) > 3:
        raise writer.unexpected(rest[3])
    if keyword.type == "del":
        check_deleted(rest[0])
    for child in rest:
        if child.type == ",":
            writer.spaced([child], "")
        else:
            write_operand(writer, child)


@writes("pass_statement", "break_statement", "continue_statement")
@writes("global_statement", "nonlocal_statement", "raise_statement")
def _plain_statement(writer: Writer, node: Node, space: str) -> None:
    children = writer.children(node)
    if len(children) > 1 and children[1].type == "expression_list":
        raise writer.unexpected(node)  # Python 2's `raise Error, message`.
    writer.spaced(children, space)


@writes("decorator")
def _decorator(writer: Writer, node: Node, space: str) -> None:
    sign, value = writer.children(node)
    writer.leaf(sign, space)
    # Black sets off a bracket that is only the start of the expression: `@ (a).b`.
    is_set_off = writer.text[value.start_byte] in "([{" and value.children[0].is_named
    writer.write(value, " " if is_set_off else "")


@writes("type_alias_statement")
def _type_alias(writer: Writer, node: Node, space: str) -> None:
    keyword, name, *value = writer.children(node)
    writer.leaf(keyword, space)
    name = unwrapped(name)
    writer.spaced(writer.children(name) if name.type == "generic_type" else [name], " ")
    writer.spaced(value, " ")


@writes(*IMPORT_KINDS)
def _import(writer: Writer, node: Node, space: str) -> None:
    keyword, *rest = writer.children(node)
    token = writer.leaf(keyword, space, WORD)
    is_lazy = token.text != keyword.type  # The mask moves the keyword onto `lazy`.
    token.text = f"lazy {keyword.type}" if is_lazy else keyword.type
    if rest[-1].type == ",":
        raise writer.unexpected(rest[-1])
    if keyword.type == "import":
        writer.spaced(rest, " ")
        return
    writer.spaced(rest[:2], " ")
    names = rest[2:]
    if names[0].type == "wildcard_import":
        writer.leaf(names[0], " ")
        return
    is_bracketed = names[0].type == "("
    opening = writer.leaf(names[0], " ", OPEN) if is_bracketed else writer.open(" ")
    writer.spaced(names[1:-1] if is_bracketed else names, "")
    writer.close(opening, names[-1] if is_bracketed else None, ATOM | OPTIONAL | IMPORTED)


@writes("relative_import", "import_prefix")
def _relative_import(writer: Writer, node: Node, space: str) -> None:
    writer.tight(writer.children(node), space)
