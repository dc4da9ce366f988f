"""The meaning of names, literals, calls and accesses."""

from __future__ import annotations

from tree_sitter import Node

from softline.languages.javascript.meaning.parts import (
    Meaning,
    Outlines,
    code_in,
    only_children,
    split,
    written,
)
from softline.languages.javascript.parsing.kinds import words
from softline.languages.shared.values import number_value, string_value


def _name(node: Node, text: str, comments: list[Node]) -> Meaning:
    name = written(node, text)
    if name.isidentifier():
        return name, ()
    name = "".join(name.split()).replace(",", "")  # The mask may have glued code into it.
    return name.replace("'", '"').rstrip("!"), ()


def _string(node: Node, text: str, comments: list[Node]) -> Meaning:
    return ("string", string_value(written(node, text))), ()


def _number(node: Node, text: str, comments: list[Node]) -> Meaning:
    return ("number", number_value(written(node, text))), ()


def _regex(node: Node, text: str, comments: list[Node]) -> Meaning:
    pattern, _, flags = written(node, text).rpartition("/")
    return (pattern, sorted(flags)), ()


def _new(node: Node, text: str, comments: list[Node]) -> Meaning:
    code = code_in(node, comments)
    if code[-1].type == "arguments":
        code[-1:] = code_in(code[-1], comments)
    return "new", code


def _arrow(node: Node, text: str, comments: list[Node]) -> Meaning:
    """`a => b` means `(a) => b`."""
    between, code = split(node, text, comments)
    passed: list[Node] = []
    if code[0].type == "formal_parameters" and len(inner := code_in(code[0], passed)) == 1:
        name = inner[0]
        if name.type == "required_parameter" and name.child_count == 1:
            name = name.children[0]
        if name.type == "identifier":
            comments += passed
            code[0] = name
    return ("arrow", between, text[code[-1].start_byte] == "{"), code


_NAMES = words(
    """identifier type_identifier property_identifier shorthand_property_identifier_pattern this
    private_property_identifier predefined_type"""
)
OUTLINES: Outlines = {
    **dict.fromkeys(_NAMES, _name),
    "string": _string,
    "number": _number,
    "regex": _regex,
    "arguments": only_children,
    "object": only_children,
    "new_expression": _new,
    "arrow_function": _arrow,
}
