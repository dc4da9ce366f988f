"""Collections, comprehensions, calls, subscripts and parameter lists."""

from __future__ import annotations

import re

from tree_sitter import Node

from softline.languages.python.building.terms.operators import bare_tuple
from softline.languages.python.building.terms.reader import Reader, reads
from softline.languages.python.building.terms.term import (
    ARGUMENTS,
    AWAIT,
    CHAIN,
    CLAUSE,
    COLLECTION,
    COMPREHENSION,
    CONDITIONAL,
    GROUPING,
    INDEX,
    KEYWORD,
    LAMBDA,
    NAME,
    NUMBER,
    OPERATION,
    OPERATORS,
    PAIR,
    PARAMETER,
    PARAMETERS,
    SLICE,
    STARRED,
    STRING,
    STRINGS,
    TARGETS,
    TUPLE,
    TYPE_PARAMETERS,
    UNARY,
    WALRUS,
    Term,
    compound,
    infix,
    is_dotted_name,
    listed,
    prefixed,
    ungrouped,
)
from softline.languages.python.parsing import groups
from softline.languages.python.parsing.fields import prefix_of
from softline.languages.python.parsing.groups import unwrapped
from softline.languages.python.parsing.lexical import KEYWORDS
from softline.languages.python.parsing.strictness import check_argument_order, check_parameters

_CHAIN_KINDS = frozenset({"attribute", "call", "subscript", "member_type", "generic_type"})
_OPERATOR_KINDS = frozenset({"binary_operator", "boolean_operator", "comparison_operator"})
_DOTTED_NAME = re.compile(r"[A-Za-z_][\w.]*", re.ASCII)
_COMPLEX_IN_SLICE = frozenset({AWAIT, CHAIN, CONDITIONAL, LAMBDA, OPERATION, STARRED, WALRUS})
_WRAPPED_ANNOTATIONS = frozenset({"list", "set", "dictionary", "concatenated_string", "union_type"})


@reads(*_CHAIN_KINDS)
def _chain(reader: Reader, node: Node) -> Term:
    # A loop, since a long chain is as deep a tree as it has links.
    links = []
    base = None
    while (kind := node.type) in _CHAIN_KINDS:
        if kind == "attribute":
            start, end = node.byte_range
            if _DOTTED_NAME.fullmatch(reader.text, start, end):
                base = Term(NAME, start, end, reader.text[start:end])
                if KEYWORDS.isdisjoint(base.text.split(".")):
                    break
                base = None
        children = reader.children(node)
        links.append((kind, children))
        node = children[0]
    base = base or reader.read(node)
    if not links:
        return base
    if base.kind == NUMBER and links[-1][0] == "attribute" and _is_decimal(base.text):
        base = reader.grouped(base)  # (1).real
    parts, joints, flags = [base], [""], 0
    for kind, children in reversed(links):
        if kind == "call":
            parts.append(_arguments(reader, children[1]))
            joints.append("")
        elif kind == "attribute" or kind == "member_type":
            flags |= OPERATORS if parts[-1].kind >= GROUPING else 0
            parts.append(reader.read(children[2]))
            joints.append(".")
        else:
            nodes = children[1:] if kind == "subscript" else reader.children(children[1])
            parts.append(reader.bracketed(INDEX, nodes))
            joints.append("")
    joints.append("")
    return compound(CHAIN, base.start, parts[-1].end, parts, joints, flags)


def _is_decimal(number: str) -> bool:
    return not number.startswith(("0x", "0o", "0b")) and not number.endswith("j")


@reads("argument_list")
def _arguments(reader: Reader, node: Node) -> Term:
    children = reader.children(node)
    if node.type == "generator_expression":
        return reader.bracketed(ARGUMENTS, children, [_comprehension(reader, children)])
    if len(children) == 3 and children[1].type == "conditional_expression":
        return reader.bracketed(ARGUMENTS, children, [reader.filling(children[1])])
    if len(children) > 4:
        check_argument_order(children)
    # The mask spells some subscripts as calls.
    return reader.bracketed(ARGUMENTS if reader.text[node.start_byte] == "(" else INDEX, children)


@reads("keyword_argument")
def _keyword(reader: Reader, node: Node) -> Term:
    name, _, value = reader.children(node)
    return infix(KEYWORD, (reader.read(name), reader.operand(value)), ("=",))


@reads("pair")
def _pair(reader: Reader, node: Node) -> Term:
    key, _, value = reader.children(node)
    return infix(PAIR, (reader.operand(key), reader.operand(value)), (": ",))


@reads("slice", "constrained_type")
def _slice(reader: Reader, node: Node) -> Term:
    nodes = _slice_parts(reader, node)
    if node.type == "constrained_type" and not _is_in_square_brackets(node):
        raise reader.unexpected(next(child for child in nodes if child.type == ":"))
    parts = [reader.operand(child) for child in nodes if child.type != ":"]
    is_ruff = reader.rules.literals_are_simple
    space = " " if any(map(_is_compound if is_ruff else _is_complex, parts)) else ""
    # x[a + 1 :], x[: a + 1], x[a + 1 :: 2]. Ruff ends with `: :`.
    joints, previous = [""], None
    for child in nodes:
        kind = child.type
        if kind == ":":
            is_last = is_ruff and previous and len(joints) > 1 and child == nodes[-1]
            joints[-1] += (space if previous not in (None, ":") or is_last else "") + ":"
        else:
            joints[-1] += space if previous else ""
            joints.append("")
        previous = kind
    return compound(SLICE, node.start_byte, node.end_byte, parts, joints)


def _is_in_square_brackets(node: Node) -> bool:
    """The grammar takes `a: b` for a type wherever it stands, as in `x: a: b`."""
    while node.parent is not None and node.type.endswith("type"):
        node = node.parent
    return node.type == "type_parameter"


def _slice_parts(reader: Reader, node: Node) -> list[Node]:
    """Operands and colons. In an annotation, the grammar nests them in pairs."""
    node = unwrapped(node)
    if node.type == "constrained_type":
        return [part for child in reader.children(node) for part in _slice_parts(reader, child)]
    return reader.children(node) if node.type == "slice" else [node]


def _is_complex(term: Term) -> bool:
    """Whether it has an operator or a link anywhere, signs aside."""
    if term.kind in _COMPLEX_IN_SLICE or term.text.startswith("not "):
        return True
    if term.kind == NAME:
        return is_dotted_name(term)
    return any(map(_is_complex, term.parts))


def _is_compound(term: Term) -> bool:
    """Whether it is more than a name or a literal, with its signs."""
    term = ungrouped(term)
    if term.kind == UNARY:
        return term.joints[0] == "not " or _is_compound(term.parts[0])
    if term.kind in (STRING, STRINGS):
        return any(prefix_of(part.text).strip("bRr") for part in term.parts or [term])
    return term.kind > NUMBER or _is_complex(term)


@reads("parenthesized_expression", "tuple", "tuple_pattern")
def _parenthesized(reader: Reader, node: Node) -> Term:
    children = reader.children(node)
    if len(children) != 3:
        return reader.bracketed(TUPLE, children)
    if children[1].type == "list_splat" and node.type == "tuple":
        raise reader.unexpected(node)
    if children[1].type == ",":
        raise reader.unexpected(children[1])
    inside = reader.filling(unwrapped(children[1]))
    if reader.rules.wraps_by_kind and inside.kind == GROUPING:
        if node.parent is not None and node.parent.type in _OPERATOR_KINDS:
            return inside  # The comments between the two pairs end up outside.
        inside = ungrouped(inside)  # ((a)) has one pair too many.
    return reader.bracketed(GROUPING, children, [inside])


@reads("parenthesized_list_splat", "exec_statement")
def _invalid(reader: Reader, node: Node) -> Term:
    raise reader.unexpected(node)


@reads("list", "set", "list_pattern", "dictionary")
def _collection(reader: Reader, node: Node) -> Term:
    children = reader.children(node)
    if len(children) != 3 or reader.rules.wraps_by_kind or children[1].type == ",":
        return reader.bracketed(COLLECTION, children)
    # [(a)] loses its parentheses.
    takes_walrus = node.type != "set" or reader.style.version() >= 10
    item = reader.ungrouped(children[1], groups.WALRUS if takes_walrus else 0)
    return reader.bracketed(COLLECTION, children, [item])


@reads(
    *("list_comprehension", "set_comprehension", "dictionary_comprehension"),
    "generator_expression",
)
def _comprehension_in_brackets(reader: Reader, node: Node) -> Term:
    children = reader.children(node)
    kind = TUPLE if node.type == "generator_expression" else COLLECTION
    return reader.bracketed(kind, children, [_comprehension(reader, children)])


def _comprehension(reader: Reader, nodes: list[Node]) -> Term:
    parts = [reader.read(node) for node in nodes[1:-1]]
    return infix(COMPREHENSION, parts, [" "] * (len(parts) - 1), OPERATORS)


@reads("for_in_clause")
def _for_clause(reader: Reader, node: Node) -> Term:
    children = reader.children(node)
    if children[-2].type != "in":
        raise reader.unexpected(node)  # Python 2's `for x in a, b`.
    target, iterable = children[-3], reader.operand(children[-1])
    nodes = reader.children(target) if target.type == "pattern_list" else [target]
    if reader.rules.adds_commas_freely and len(nodes) % 2 == 0:
        nodes = nodes if len(nodes) == 2 else nodes[:-1]  # for (a,) in b, and for a, b in c
    if reader.rules.adds_commas_freely and len(nodes) == 2:
        first = reader.tuple_of(nodes)
    else:
        first = bare_tuple(reader, nodes, TARGETS)
    joints = ("async for " if len(children) > 4 else "for ", " in ", "")
    return compound(CLAUSE, node.start_byte, iterable.end, (first, iterable), joints)


@reads("if_clause")
def _if_clause(reader: Reader, node: Node) -> Term:
    return prefixed(CLAUSE, node.start_byte, "if ", reader.operand(reader.children(node)[1]))


@reads("parameters")
def _parameters(reader: Reader, node: Node) -> Term:
    children = reader.children(node)
    check_parameters(children[1:-1])
    return reader.bracketed(PARAMETERS, children)


@reads("default_parameter")
def _default_parameter(reader: Reader, node: Node) -> Term:
    name, _, value = reader.children(node)
    return infix(PARAMETER, (reader.read(name), reader.operand(value)), ("=",))


@reads("typed_parameter", "typed_default_parameter")
def _typed_parameter(reader: Reader, node: Node) -> Term:
    name, _, annotation, *default = reader.children(node)
    annotation = unwrapped(annotation)
    if name.type == "list_splat_pattern" or reader.rules.wraps_by_kind:
        kind = reader.read(annotation)
    elif annotation.type in _WRAPPED_ANNOTATIONS or _is_union(reader, annotation):
        kind = reader.optional(annotation)
    else:
        kind = reader.ungrouped(annotation)
    if not default:
        return infix(PARAMETER, (reader.read(name), kind), (": ",))
    return infix(PARAMETER, (reader.read(name), kind, reader.operand(default[1])), (": ", " = "))


def _is_union(reader: Reader, node: Node) -> bool:
    return node.type == "binary_operator" and reader.children(node)[1].type == "|"


@reads("type_parameter")
def read_type_parameters(reader: Reader, node: Node) -> Term:
    children = reader.children(node)
    parameters = []
    for child in children[1:-1:2]:
        nodes = _slice_parts(reader, child)
        parts = [reader.read(part) for part in nodes[::2]]
        # The mask spells the `=` of a default as a colon.
        joints = [": " if reader.source(sign) == ":" else " = " for sign in nodes[1::2]]
        parameters.append(infix(PARAMETER, parts, joints) if joints else parts[0])
    return reader.bracketed(TYPE_PARAMETERS, children, parameters)


@reads("dotted_name", "relative_import", "import_prefix")
def _dotted_name(reader: Reader, node: Node) -> Term:
    parts = [reader.read(child) for child in reader.children(node)]
    if len(parts) == 1:
        return parts[0]
    return infix(CHAIN, parts, [""] * (len(parts) - 1))


def parenthesized(term: Term, span: tuple[int, int]) -> Term:
    return listed(GROUPING, span[0], span[1], "(", [term], ")")
