"""Operators, conditionals, lambdas, `await` and `yield`."""

from __future__ import annotations

from tree_sitter import Node

from softline.languages.python.building.terms.reader import Reader, reads
from softline.languages.python.building.terms.term import (
    ALIAS,
    AWAIT,
    CHAIN,
    COLLECTION,
    CONDITIONAL,
    GROUPING,
    HUGGED,
    ITEMS,
    LAMBDA,
    NAME,
    NUMBER,
    OPERATION,
    OPERATORS,
    OPTIONAL,
    RELUCTANT,
    STARRED,
    STRING,
    STRINGS,
    TARGETS,
    TEMPLATE,
    TUPLE,
    UNARY,
    WALRUS,
    YIELD,
    Term,
    compound,
    infix,
    listed,
    prefixed,
    ungrouped,
    with_part,
)
from softline.languages.python.parsing.groups import PARENTHESIZED_KINDS, unwrapped
from softline.languages.python.parsing.strictness import check_parameters

_BINARY_KINDS = frozenset({"binary_operator", "boolean_operator", "union_type"})
_ALIAS_PLACES = frozenset(
    {"case_pattern", "conditional_expression", "except_clause", "lambda", "with_item"}
    | PARENTHESIZED_KINDS
)
# Each `else` branch is indented further, which must stop short of the nesting limit.
_MOST_WRAPPED_CONDITIONALS = 50


@reads(*_BINARY_KINDS)
def _binary(reader: Reader, node: Node) -> Term:
    # A loop, since a long sum is as deep a tree as it has terms.
    steps = []
    while node.type in _BINARY_KINDS:
        node, operator, right = reader.children(node)
        steps.append((operator, right))
    parts, joints = [reader.read(node)], []
    for operator, right in reversed(steps):
        joints.append(f" {reader.source(operator)} ")
        parts.append(reader.operand(right))
    return _operation(reader, parts, joints)


def _operation(reader: Reader, parts: list[Term], joints: list[str]) -> Term:
    flags = OPERATORS
    if " ** " in joints:
        # a**b, but f(a) ** b
        for index, joint in enumerate(joints):
            if joint == " ** " and _hugs(reader, parts[index], parts[index + 1]):
                joints[index], flags = "**", flags | HUGGED
    return infix(OPERATION, parts, joints, flags)


def _hugs(reader: Reader, base: Term, exponent: Term) -> bool:
    while exponent.kind == OPERATION:
        exponent = exponent.parts[0]
    if base.kind == STARRED:
        base = base.parts[0]
    if reader.rules.literals_are_simple:
        return _is_simple(base) and _is_simple(exponent)
    if exponent.kind == UNARY:
        exponent = exponent.parts[0]
        exponent = exponent.parts[0] if exponent.kind == OPERATION else exponent
    # Of a longer base, only the last two links count: `f().a.b**2`.
    links = base.parts[-2:] if base.kind == CHAIN else [base]
    is_plain = _is_name(links[-1]) and (_is_name(links[0]) or links[0].text[-1] not in ")]")
    return is_plain and _is_name(exponent)


def _is_simple(operand: Term) -> bool:
    while operand.kind == UNARY and operand.joints[0] != "not ":
        operand = operand.parts[0]
    return _is_name(operand)


def _is_name(term: Term) -> bool:
    """Or a number."""
    if term.kind == CHAIN:
        return all(part.kind == NAME for part in term.parts)
    return term.kind == NUMBER or (term.kind == NAME and term.text != "...")


@reads("comparison_operator")
def _comparison(reader: Reader, node: Node) -> Term:
    children = reader.children(node)
    joints = []
    for operator in children[1::2]:
        if operator.type == "<>":
            raise reader.unexpected(operator)
        joints.append(f" {operator.type} ")
    parts = [reader.read(children[0]), *[reader.operand(child) for child in children[2::2]]]
    return infix(OPERATION, parts, joints, OPERATORS)


@reads("not_operator")
def _not(reader: Reader, node: Node) -> Term:
    term = reader.operand(reader.children(node)[1])
    if reader.rules.wraps_by_kind and _is_power(term):
        term = reader.grouped(term)
    return prefixed(UNARY, node.start_byte, "not ", term)


def _is_power(term: Term) -> bool:
    return term.kind == OPERATION and term.joints[-2].strip() == "**"


@reads("unary_operator")
def _unary(reader: Reader, node: Node) -> Term:
    operator, operand = reader.children(node)
    sign = reader.source(operator)
    if sign == "*":  # The mask respells some stars.
        term = reader.read(operand)
        is_double = term.kind == STARRED and term.start == operator.end_byte
        return prefixed(
            STARRED,
            node.start_byte,
            "**" if is_double else sign,
            term.parts[0] if is_double else term,
        )
    term = reader.operand(operand)
    # -(a**b), but -a.b**c
    if _is_power(term):
        base = reader.children(operand)[0].type
        if reader.rules.wraps_by_kind or base not in ("attribute", "await", "call", "subscript"):
            term = reader.grouped(term)
    return prefixed(UNARY, node.start_byte, sign, term)


@reads(
    *("list_splat", "dictionary_splat", "list_splat_pattern", "dictionary_splat_pattern"),
    *("splat_type", "splat_pattern"),
)
def _starred(reader: Reader, node: Node) -> Term:
    star, operand = reader.children(node)
    return prefixed(STARRED, node.start_byte, reader.source(star), reader.operand(operand))


@reads("await")
def _await(reader: Reader, node: Node) -> Term:
    if not node.child_count:
        return reader.leaf(node)
    return _awaited(reader, node.start_byte, reader.operand(reader.children(node)[1]))


def _awaited(reader: Reader, start: int, term: Term) -> Term:
    if term.kind == OPERATION:  # The grammar reads `await a ** b` as `await (a ** b)`.
        parts = [_awaited(reader, start, term.parts[0]), *term.parts[1:]]
        if reader.rules.wraps_by_kind:
            return infix(OPERATION, parts, [" ** ", *term.joints[2:-1]], OPERATORS)
        return infix(OPERATION, parts, term.joints[1:-1], term.flags)
    reader.is_unsettled |= reader.rules.wraps_by_kind and bool(term.flags & OPERATORS)
    if term.kind == GROUPING:
        term = _awaited_group(reader, term)
    elif term.kind == CHAIN and not reader.rules.wraps_by_kind:
        # await (a).b loses its parentheses too.
        base = term.parts[0]
        if base.kind == GROUPING and ungrouped(base).kind in (NAME, STRING, CHAIN):
            term = with_part(term, 0, _awaited_group(reader, base))
    elif reader.rules.wraps_by_kind and term.flags | ("#" in reader.text[start : term.start]):
        term = reader.optional_around(term, (term.start, term.end), RELUCTANT)
    return prefixed(AWAIT, start, "await ", term)


def _awaited_group(reader: Reader, group: Term) -> Term:
    inside = ungrouped(group)
    bare = (NAME, NUMBER, STRING, CHAIN)
    if reader.rules.wraps_by_kind:
        is_bare = inside.kind in bare or inside.kind in (STRINGS, TEMPLATE, COLLECTION, TUPLE)
    else:
        is_bare = inside.kind in bare and inside.text != "..."
        reader.is_unsettled = True  # A power may hug once the parentheses are gone.
    if is_bare or inside.kind == TUPLE:
        return reader.optional_around(inside, (group.start, group.end), RELUCTANT)
    return listed(GROUPING, group.start, group.end, "(", [inside], ")")


@reads("yield")
def _yield(reader: Reader, node: Node) -> Term:
    start, end = node.byte_range
    children = reader.children(node)
    if len(children) < 2:
        return compound(YIELD, start, end, (), ("yield",))
    keyword = "yield from " if len(children) > 2 else "yield "
    value = reluctantly(reader, children[-1]) if reader.rules.wraps_by_kind else None
    return prefixed(YIELD, start, keyword, value or reader.read(children[-1]))


def reluctantly(reader: Reader, node: Node) -> Term:
    """An operand that keeps its parentheses, and gains them only to break at operators."""
    term = reader.read(node)
    if term.kind >= GROUPING:
        return term
    return reader.optional_around(term, (term.start, term.end), RELUCTANT)


@reads("expression_list", "pattern_list")
def _bare_tuple(reader: Reader, node: Node) -> Term:
    return bare_tuple(reader, reader.children(node))


def bare_tuple(reader: Reader, nodes: list[Node], kind: int = ITEMS) -> Term:
    """`nodes` has the commas too."""
    if kind == ITEMS and reader.rules.adds_commas_freely:
        return reader.tuple_of(nodes)
    comma = "," if nodes[-1].type == "," else ""
    return listed(kind, nodes[0].start_byte, nodes[-1].end_byte, "", reader.items(nodes), comma)


@reads("named_expression")
def _walrus(reader: Reader, node: Node) -> Term:
    name, _, value = reader.children(node)
    return infix(WALRUS, [reader.read(name), reader.operand(value)], [" := "], OPERATORS)


@reads("conditional_expression")
def _conditional(reader: Reader, node: Node) -> Term:
    consequence, _, condition, _, alternative = reader.children(node)
    first, test = reader.read(consequence), reader.operand(condition)
    reader.open_conditionals += 1
    last = reader.operand(alternative)
    reader.open_conditionals -= 1
    return _choice(reader, first, test, last)


def _choice(reader: Reader, first: Term, test: Term, last: Term) -> Term:
    # The grammar binds `:=` and `as` too tightly; they belong outside the conditional.
    if first.kind == WALRUS:
        return with_part(first, 1, _choice(reader, first.parts[1], test, last))
    if last.kind == ALIAS:
        return with_part(last, 0, _choice(reader, first, test, last.parts[0]))
    term = infix(CONDITIONAL, [first, test, last], [" if ", " else "], OPERATORS)
    is_bare = reader.rules.wraps_lambda_bodies or term.text[0] == "*"
    if is_bare or reader.open_conditionals >= _MOST_WRAPPED_CONDITIONALS:
        return term
    return listed(OPTIONAL, term.start, term.end, "", [term], "")


@reads("as_pattern")
def _alias(reader: Reader, node: Node) -> Term:
    subject, keyword, target = reader.children(node)
    if not reader.takes_alias or node.parent is None or node.parent.type not in _ALIAS_PLACES:
        raise reader.unexpected(keyword)
    return infix(ALIAS, [reader.read(subject), reader.read(target)], [" as "])


@reads("lambda")
def _lambda(reader: Reader, node: Node) -> Term:
    children = reader.children(node)
    parts, joints = [], ["lambda: ", ""]
    if len(children) > 3:
        parameters = reader.children(children[1])
        check_parameters(parameters)
        parts, joints = [bare_tuple(reader, parameters, TARGETS)], ["lambda ", ": ", ""]
    body = reader.operand(children[-1])
    alias, body = (body, body.parts[0]) if body.kind == ALIAS else (None, body)
    if reader.rules.wraps_lambda_bodies:
        inside = ungrouped(body)
        if inside.kind not in (WALRUS, YIELD) or inside is body:
            body = reader.optional_around(inside, (body.start, body.end))
    term = compound(LAMBDA, node.start_byte, body.end, [*parts, body], joints)
    return term if alias is None else with_part(alias, 0, term)


@reads("type", "with_item", "as_pattern_target")
def _wrapper(reader: Reader, node: Node) -> Term:
    if not node.child_count:  # The keyword `type` shares its kind with whole nodes.
        return reader.leaf(node)
    inner = unwrapped(node)
    return reader.read(reader.children(node)[0] if inner == node else inner)
