"""The tokens of operators, literals, lambdas and comprehensions."""

from __future__ import annotations

from tree_sitter import Node

from softline.languages.python.building.spelling.literals import (
    is_valid_string,
    spell_number,
    spell_string,
)
from softline.languages.python.building.splitter.strictness import (
    check_concatenation,
    check_parameters,
    check_unpacking,
)
from softline.languages.python.building.splitter.tokens import (
    AT_COMPARISON,
    AT_COMPREHENSION,
    AT_CONDITIONAL,
    AT_POWER,
    AT_STRING,
    ATOM,
    CLOSE,
    NUMBER,
    OPERATOR,
    OPERATOR_RANKS,
    OPTIONAL,
    STANDS_ALONE,
    STAR,
    STRING,
    added,
)
from softline.languages.python.building.splitter.writer import Writer, writes
from softline.languages.python.parsing.groups import (
    PARENTHESIZED_KINDS,
    without_redundant_parentheses,
)

_BINARY_KINDS = frozenset({"binary_operator", "boolean_operator", "union_type"})
_TRAILED_KINDS = frozenset({"attribute", "call", "subscript"})
_ALIAS_PLACES = frozenset(
    {
        "case_pattern",
        "conditional_expression",
        "except_clause",
        "lambda",
        "with_item",
        *PARENTHESIZED_KINDS,
    }
)
# Each `else` branch is indented further, which must stop short of the nesting limit.
_MOST_WRAPPED_CONDITIONALS = 50
_BARE_AFTER_AWAIT = _TRAILED_KINDS | {
    *("identifier", "integer", "float", "string", "true", "false", "none")
}


@writes("string")
def _string(writer: Writer, node: Node, space: str) -> None:
    token = writer.leaf(node, space, STRING)
    literal, quote = token.text, writer.style.quote
    if "\\" not in literal and "\n" not in literal and quote == '"':
        if literal[0] == '"':
            return
        if literal[0] == "'" and '"' not in literal and literal.count("'") == 2:
            token.text = f'"{literal[1:-1]}"'
            return
    if not is_valid_string(literal):
        raise writer.unexpected(node)
    token.text = spell_string(literal, quote)
    if "\n" in literal and _must_stand_alone(node):
        token.traits = STANDS_ALONE


def _must_stand_alone(string: Node) -> bool:
    """Whether it is a branch of a conditional, or the start of a larger dictionary value."""
    parent = string.parent
    if parent is None or parent.type == "pair":
        return False
    if parent.type == "conditional_expression":
        return True
    while parent.type in _TRAILED_KINDS and parent.parent and parent.parent.type in _TRAILED_KINDS:
        parent = parent.parent
    return parent.parent is not None and parent.parent.type == "pair"


@writes("concatenated_string")
def _concatenated_string(writer: Writer, node: Node, space: str) -> None:
    first, *rest = writer.children(node)
    writer.write(first, space)
    for string in rest:
        writer.write(string, " ")
        writer.tokens[-1].rank = AT_STRING
    check_concatenation(writer.tokens[-len(rest) - 1 :])


@writes("integer", "float")
def _number(writer: Writer, node: Node, space: str) -> None:
    token = writer.leaf(node, space, NUMBER)
    if token.text.isidentifier():  # A name that the mask respelled.
        return
    if not token.text.isdigit() or (token.text[0] == "0" and len(token.text) > 1):
        spelling = spell_number(token.text)
        if spelling is None:
            raise writer.unexpected(node)
        token.text = spelling


@writes(*_BINARY_KINDS)
def _binary(writer: Writer, node: Node, space: str) -> None:
    # A loop, since a long sum is as deep a tree as it has terms.
    steps = []
    while node.type in _BINARY_KINDS:
        node, operator, right = writer.children(node)
        steps.append((operator, right))
    writer.write(node, space)
    for operator, right in reversed(steps):
        token = writer.leaf(operator, " ")
        token.rank = OPERATOR_RANKS[token.text]
        if token.rank == AT_POWER:
            writer.has_power = True
        writer.write(right, " ")


@writes("comparison_operator")
def _comparison(writer: Writer, node: Node, space: str) -> None:
    children = writer.children(node)
    writer.write(children[0], space)
    for operator, operand in zip(children[1::2], children[2::2], strict=True):
        if operator.type == "<>":
            raise writer.unexpected(operator)
        first = len(writer.tokens)
        writer.spaced(writer.children(operator) or [operator], " ")
        writer.tokens[first].rank = AT_COMPARISON
        writer.write(operand, " ")


@writes("complex_pattern", "union_pattern")
def _pattern_operators(writer: Writer, node: Node, space: str) -> None:
    follows_operand = False
    for child in writer.children(node):
        if child.is_named or child.type == "_":
            writer.write(child, space)
            space, follows_operand = " ", True
        elif follows_operand:
            writer.leaf(child, " ").rank = OPERATOR_RANKS[child.type]
            follows_operand = False
        else:
            writer.leaf(child, space)
            space = ""


@writes("unary_operator")
def _unary(writer: Writer, node: Node, space: str) -> None:
    operator, operand = writer.children(node)
    is_sign = writer.leaf(operator, space).text != "*"  # The mask respells some stars.
    if is_sign and _is_plain_power(writer, operand):
        writer.parenthesized([operand], "")
    else:
        writer.write(operand, "")


def _is_plain_power(writer: Writer, node: Node) -> bool:
    if node.type != "binary_operator":
        return False
    base, operator, _ = writer.children(node)
    return operator.type == "**" and base.type not in _TRAILED_KINDS and base.type != "await"


@writes(
    *("list_splat", "dictionary_splat", "list_splat_pattern", "dictionary_splat_pattern"),
    *("splat_type", "splat_pattern", "keyword_separator"),
)
def _starred(writer: Writer, node: Node, space: str) -> None:
    star, *operand = writer.children(node)
    if node.type == "list_splat":
        check_unpacking(writer.tokens, star.start_byte)
    writer.leaf(star, space, OPERATOR).traits = STAR
    writer.tight(operand, "")


@writes("await")
def _await(writer: Writer, node: Node, space: str) -> None:
    if not node.child_count:
        writer.leaf(node, space)
        return
    keyword, operand = writer.children(node)
    writer.leaf(keyword, space)
    if operand.type not in PARENTHESIZED_KINDS:
        writer.awaited = _needless_group_at_start(operand)
        writer.write(operand, " ")
        return
    inside = without_redundant_parentheses(operand, 0)[0]
    if inside.type in _BARE_AFTER_AWAIT:
        writer.ungrouped(operand, " ")
    elif inside.type in PARENTHESIZED_KINDS:
        writer.write(inside, " ")
    else:
        brackets = writer.children(operand)
        writer.bracketed([brackets[0], inside, brackets[-1]], " ", ATOM)


def _needless_group_at_start(node: Node) -> Node | None:
    """The `(a)` of `(a).b` or `(a) ** b`."""
    while node.type in _TRAILED_KINDS or node.type == "binary_operator":
        node = node.children[0]
    kind = without_redundant_parentheses(node, 0)[0].type
    return node if kind == "identifier" or kind in _TRAILED_KINDS else None


@writes("conditional_expression")
def _conditional(writer: Writer, node: Node, space: str) -> None:
    tokens = writer.tokens
    consequence, if_word, condition, else_word, alternative = writer.children(node)
    # The grammar binds `:=` and `as` too tightly; they belong outside the conditional.
    while consequence.type == "named_expression":
        *target, consequence = writer.children(consequence)
        writer.spaced(target, space)
        space = " "
    start = consequence.start_byte
    is_starred = writer.text.startswith("*", start)  # The grammar binds a star too tightly too.
    is_wrapped = not is_starred and (writer.fills_parentheses != node or start != node.start_byte)
    is_wrapped &= writer.open_conditionals < _MOST_WRAPPED_CONDITIONALS
    if is_wrapped:
        writer.open(space).traits = OPTIONAL
    writer.write(consequence, "" if is_wrapped else space)
    writer.leaf(if_word, " ").rank = AT_CONDITIONAL
    writer.write(condition, " ")
    writer.leaf(else_word, " ").rank = AT_CONDITIONAL
    first = len(tokens)
    writer.open_conditionals += 1
    writer.write(alternative, " ")
    writer.open_conditionals -= 1
    if is_wrapped:
        end = len(tokens)
        if writer.alias_at is not None and writer.alias_at > first:
            end = writer.alias_at
            writer.alias_at += 1
        tokens.insert(end, added(CLOSE, "", "", OPTIONAL))


@writes("as_pattern")
def _alias(writer: Writer, node: Node, space: str) -> None:
    subject, keyword, target = writer.children(node)
    if writer.alias_at is None or node.parent is None or node.parent.type not in _ALIAS_PLACES:
        raise writer.unexpected(keyword)
    writer.write(subject, space)
    writer.alias_at = len(writer.tokens)
    writer.spaced([keyword, target], " ")


@writes("lambda")
def _lambda(writer: Writer, node: Node, space: str) -> None:
    keyword, *parameters, colon, body = writer.children(node)
    writer.leaf(keyword, space)
    first = len(writer.tokens)
    for listed in parameters:
        check_parameters(writer.children(listed))
        writer.write(listed, " ")
    writer.shield(first)
    writer.leaf(colon, "")
    writer.write(body, " ")


@writes("for_in_clause")
def _for_clause(writer: Writer, node: Node, space: str) -> None:
    children = writer.children(node)
    if children[-2].type != "in":
        raise writer.unexpected(node)  # Python 2's `for x in a, b`.
    *keywords, target, in_word, iterable = children
    first = len(writer.tokens)
    writer.spaced(keywords, space)
    writer.tokens[first].rank = AT_COMPREHENSION
    first = len(writer.tokens)
    writer.write(target, " ")
    writer.shield(first)
    writer.spaced([in_word, iterable], " ")


@writes("if_clause")
def _if_clause(writer: Writer, node: Node, space: str) -> None:
    keyword, condition = writer.children(node)
    writer.leaf(keyword, space).rank = AT_COMPREHENSION
    writer.write(condition, " ")


@writes(
    *("not_operator", "named_expression", "pair", "expression_list", "pattern_list"),
    *("lambda_parameters", "aliased_import", "with_item", "type", "yield"),
)
def _spaced(writer: Writer, node: Node, space: str) -> None:
    if node.child_count:
        writer.spaced(writer.children(node), space)
    else:  # The keywords `yield` and `type` share their kinds with whole nodes.
        writer.leaf(node, space)


@writes(
    *("keyword_argument", "default_parameter", "keyword_pattern", "dotted_name", "case_pattern"),
    "as_pattern_target",
)
def _tight(writer: Writer, node: Node, space: str) -> None:
    writer.tight(writer.children(node), space)
