"""The tokens of simple statements and of headers, and where they may take parentheses."""

from __future__ import annotations

from collections.abc import Sequence

from tree_sitter import Node

from softline.languages.python import brackets, expressions
from softline.languages.python.grammar import IMPORT_KINDS
from softline.languages.python.groups import (
    PARENTHESIZED_KINDS,
    TUPLE,
    WALRUS,
    YIELD,
    is_walrus,
    unwrapped,
    without_redundant_parentheses,
)
from softline.languages.python.strictness import check_deleted
from softline.languages.python.tokens import ATOM, IMPORTED, OPEN, OPTIONAL, WORD
from softline.languages.python.writer import Writer, writes

__all__ = ["brackets", "expressions", "write_header"]  # Importing the two registers their rules.

_BARE_TUPLE_KINDS = frozenset({"expression_list", "pattern_list"})
_ASSIGNMENT_KINDS = frozenset({"assignment", "augmented_assignment"})
_WRAPPED_STATEMENT_OPERATORS = frozenset({"+", "-", "<<", ">>", "^", "&"})
_OTHER_ATOM_KINDS = frozenset({"list", "list_pattern", "set", "dictionary", "concatenated_string"})


def _operand(writer: Writer, node: Node, accepted: int = 0, space: str = " ") -> None:
    """What follows a keyword or `=`: in optional parentheses, unless it needs its own."""
    node = unwrapped(node)
    kind = node.type
    if kind in PARENTHESIZED_KINDS:
        writer.ungrouped(node, space, accepted)
    elif kind in _BARE_TUPLE_KINDS:
        _items(writer, writer.children(node), space)
    elif kind == "string" and _is_multiline(writer, node):
        writer.write(node, space)
    elif not accepted & WALRUS and is_walrus(node):
        raise writer.unexpected(node)
    else:
        writer.optional([node], space)


def _items(writer: Writer, nodes: Sequence[Node], space: str = " ") -> None:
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
        _operand(writer, value)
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
        _operand(writer, target)
        writer.leaf(operator, " ")
    _value(writer, value, YIELD)


def _value(writer: Writer, node: Node, accepted: int) -> None:
    if node.type in _ASSIGNMENT_KINDS:
        raise writer.unexpected(writer.children(node)[1])
    _operand(writer, node, accepted)


def _target(writer: Writer, node: Node, is_annotated: bool) -> None:
    kind = node.type
    if kind in _BARE_TUPLE_KINDS:
        _items(writer, writer.children(node), "")
    elif kind not in PARENTHESIZED_KINDS and kind not in _OTHER_ATOM_KINDS:
        writer.write(node, "")
    elif _is_multiline(writer, node):
        writer.may_settle = True
        writer.write(node, "")
    elif is_annotated and (name := without_redundant_parentheses(node, 0)[0]).type == "identifier":
        # `(x): int` keeps `x` out of `__annotations__`, so one pair has a meaning.
        children = writer.children(node)
        writer.bracketed([children[0], name, children[-1]], "", ATOM)
    elif writer.children(node)[-2].type == ",":
        writer.may_settle = True
        writer.write(node, "")
    else:
        _operand(writer, node, TUPLE, "")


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
            _operand(writer, child)


@writes("pass_statement", "break_statement", "continue_statement")
@writes("global_statement", "nonlocal_statement", "raise_statement")
def _plain_statement(writer: Writer, node: Node, space: str) -> None:
    children = writer.children(node)
    if len(children) > 1 and children[1].type == "expression_list":
        raise writer.unexpected(node)  # Python 2's `raise Error, message`.
    writer.spaced(children, space)


@writes("decorator")
def _decorator(writer: Writer, node: Node, space: str) -> None:
    writer.tight(writer.children(node), space)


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


def write_header(writer: Writer, kind: str, nodes: Sequence[Node]) -> None:
    """A clause up to and with its colon."""
    count = 2 if nodes[0].type == "async" else 1
    writer.spaced(nodes[:count], "")
    _HEADERS.get(kind, _plain_header)(writer, nodes[count:-1])
    writer.leaf(nodes[-1], "")


def _plain_header(writer: Writer, nodes: Sequence[Node]) -> None:
    writer.spaced(nodes, " ")


def _condition(writer: Writer, nodes: Sequence[Node]) -> None:
    _operand(writer, nodes[0], WALRUS)


def _for(writer: Writer, nodes: Sequence[Node]) -> None:
    target, keyword, iterable = nodes
    first = len(writer.tokens)
    _operand(writer, target, TUPLE)
    writer.shield(first)
    writer.leaf(keyword, " ")
    _operand(writer, iterable)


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
        _operand(writer, node)


def _class(writer: Writer, nodes: Sequence[Node]) -> None:
    bases = nodes[-1]
    if bases.type == "argument_list" and len(writer.children(bases)) == 2:
        _, _, later_lines = writer.text[bases.start_byte : bases.end_byte].partition("\n")
        if "#" not in later_lines:
            nodes = nodes[:-1]
    writer.spaced(nodes, " ")


def _except(writer: Writer, nodes: Sequence[Node]) -> None:
    if nodes and nodes[0].type == "*":
        writer.leaf(nodes[0], "")
        nodes = nodes[1:]
    writer.alias_at = 0
    if len(nodes) > 1:
        _items(writer, nodes)
    elif nodes and nodes[0].type == "as_pattern":
        types, *alias = writer.children(nodes[0])
        _operand(writer, types)
        writer.spaced(alias, " ")
    elif nodes and _has_alias(writer, nodes[0]):
        writer.write(nodes[0], " ")
    elif nodes:
        _operand(writer, nodes[0], TUPLE if writer.style.version >= 14 else 0)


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
        _operand(writer, patterns[0])
    elif len(patterns) == 2:
        writer.spaced(patterns, " ")
    else:
        writer.optional(patterns, " ")
    if has_guard:
        keyword, condition = writer.children(nodes[-1])
        writer.leaf(keyword, " ")
        _operand(writer, condition, WALRUS)


def _with(writer: Writer, nodes: Sequence[Node]) -> None:
    writer.alias_at = 0
    items = [unwrapped(item) for item in writer.children(nodes[0])]
    if len(items) == 1 and items[0].type in ("tuple", "parenthesized_expression"):
        items = writer.children(items[0])
    if items[-1].type == ",":
        raise writer.unexpected(items[-1])
    if items[0].type == "(":
        _bracketed_managers(writer, items)
    elif writer.style.version >= 9 and items[0].type not in PARENTHESIZED_KINDS:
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
    return item.type in ("yield", "list_splat") or is_walrus(item)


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
