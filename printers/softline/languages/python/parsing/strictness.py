"""Constructs that the grammar accepts and Python does not."""

from __future__ import annotations

from tree_sitter import Node

from softline.languages.python.parsing.grammar import COMPOUND_KINDS
from softline.languages.python.parsing.groups import PARENTHESIZED_KINDS
from softline.languages.python.parsing.validity import past_line_tail, syntax_error

_TARGET_KINDS = frozenset({"attribute", "identifier", "subscript"})
_TARGET_LIST_KINDS = PARENTHESIZED_KINDS | {"expression_list", "list"}


def check_deleted(target: Node) -> None:
    if target.type in _TARGET_LIST_KINDS:
        for item in target.named_children:
            if not item.is_extra:
                check_deleted(item)
    elif target.type not in _TARGET_KINDS:
        raise syntax_error(target.start_byte, "cannot delete this")


def check_argument_order(nodes: list[Node]) -> None:
    """`nodes` has the brackets and commas too."""
    seen = None
    for argument in nodes[1:-1:2]:
        kind = argument.type
        if kind in ("keyword_argument", "dictionary_splat"):
            seen = seen if seen == "dictionary_splat" else kind
        elif seen and (kind != "list_splat" or seen == "dictionary_splat"):
            raise syntax_error(argument.start_byte, "a positional argument follows a keyword")


def check_parameters(nodes: list[Node]) -> None:
    """`nodes` has the commas too."""
    kinds = [parameter.type for parameter in nodes[::2]]
    for index, kind in enumerate(kinds):
        start = nodes[2 * index].start_byte
        if kind == "tuple_pattern":
            raise syntax_error(start, "a parameter cannot be unpacked")
        if kind == "keyword_separator" and index == len(kinds) - 1:
            raise syntax_error(start, "named parameters must follow `*`")
        if kind == "identifier" and index and kinds[index - 1].endswith("default_parameter"):
            earlier = nodes[: 2 * index : 2]
            if not any(_is_starred(parameter) for parameter in earlier):
                raise syntax_error(start, "a parameter without a default follows one with")


def _is_starred(parameter: Node) -> bool:
    while parameter.child_count:
        parameter = parameter.children[0]
    return parameter.type == "*"


def check_simple(statement: Node, text: str, is_last: bool) -> None:
    """A statement that shares its line must be simple, and end in a semicolon if more follow."""
    start, end = statement.byte_range
    if statement.type in COMPOUND_KINDS:
        raise syntax_error(start, "expected a new line")
    if not is_last and ";" not in text[end : past_line_tail(text, end)]:
        raise syntax_error(end, "expected a new line")
