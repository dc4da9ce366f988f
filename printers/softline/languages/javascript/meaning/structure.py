"""The meaning of statements, members and other lists."""

from __future__ import annotations

import re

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

_WORD_OR_SIGN = re.compile(r"[\w$]+|[^\s\w,;()]")
_DECLARATION = re.compile(r"\{|let\s*\[|(?:class|(?:async[ \t]+)?function)(?![\w$])")
# The mask may make these absorb a `!`.
_KEYS = ("property_identifier", "private_property_identifier", "computed_property_name")
_KEYED = words(
    """pair pair_pattern method_definition method_signature abstract_method_signature
    enum_assignment field_definition public_field_definition property_signature
    required_parameter optional_parameter"""
)


def _statements(node: Node, text: str, comments: list[Node]) -> Meaning:
    code = [child for child in code_in(node, comments) if child.type != "empty_statement"]
    directives = []
    for statement in code:
        if text[statement.start_byte] not in "'\"" or statement.children[0].type != "string":
            break
        directives.append(written(statement.children[0], text)[1:-1])
    return (node.type, directives if directives and _has_prologue(node) else []), code


def _expression_statement(node: Node, text: str, comments: list[Node]) -> Meaning:
    """The grammar would still see an expression if one of these lost its parentheses."""
    starts_declaration = _DECLARATION.match(text, node.start_byte) is not None
    return (node.type, starts_declaration), code_in(node, comments)


def _has_prologue(node: Node) -> bool:
    parent = node.parent
    return parent is None or "function" in parent.type or "method" in parent.type


def _variables(node: Node, text: str, comments: list[Node]) -> Meaning:
    """The mask may spell one of their keywords as another, so only the text tells."""
    return split(node, text, comments)


def _declarator(node: Node, text: str, comments: list[Node]) -> Meaning:
    """The mask may have made the name absorb the `!` of `let a!: T`."""
    between, code = split(node, text, comments)
    if code[0].type == "identifier":
        return written(code[0], text) + between, code[1:]
    return between, code


def _keyed(node: Node, text: str, comments: list[Node]) -> Meaning:
    """Modifiers mean the same in any order, and keys with quotes or without."""
    position, between = node.start_byte, ""
    key: str | None = None
    rest: list[Node] = []
    for child in node.named_children:
        kind = child.type
        if kind.endswith("_modifier"):
            continue
        between += text[position : child.start_byte] + " "
        position = child.end_byte - (kind in _KEYS and text[child.end_byte - 1] == "!")
        if child.is_extra:
            comments.append(child)
        elif key is not None or kind == "decorator" or not (key := _key(child, text)):
            rest.append(child)
    signs = _WORD_OR_SIGN.findall(between + text[position : node.end_byte])
    return (node.type, key, sorted(signs)), rest


def _key(node: Node, text: str) -> str:
    """The property that a plain key names; nothing for any other node."""
    kind = node.type
    if kind == "string":
        return "." + string_value(written(node, text))
    if kind == "number":
        return "." + number_value(written(node, text))
    return "." + written(node, text).rstrip("!") if kind == "property_identifier" else ""


def _enum_body(node: Node, text: str, comments: list[Node]) -> Meaning:
    code = code_in(node, comments)
    keys = [_key(child, text) for child in code]
    return keys, [child for child, key in zip(code, keys, strict=True) if not key]


def _positional(node: Node, text: str, comments: list[Node]) -> Meaning:
    """In an array or the head of a `for`, what counts is which separator a child follows."""
    if node.type == "array_pattern" and text[node.start_byte] == "{":  # Respelled.
        return "object_pattern", code_in(node, comments)
    places, code = [], []
    separators = 0
    for child in node.children:
        if child.is_extra:
            comments.append(child)
        elif child.is_named:
            places.append(separators)
            code.append(child)
        elif child.type in (",", ";"):
            separators += 1
    return (node.type, places, max(separators, places[-1] + 1 if places else 0)), code


def _import_clause(node: Node, text: str, comments: list[Node]) -> Meaning:
    """`import a, {} from` means `import a from`."""
    code = code_in(node, comments)
    if len(code) > 1 and code[1].type == "named_imports" and not code_in(code[1], []):
        code_in(code.pop(), comments)
    return node.type, code


OUTLINES: Outlines = {
    **dict.fromkeys(("program", "statement_block", "switch_case", "switch_default"), _statements),
    **dict.fromkeys(
        ("lexical_declaration", "variable_declaration", "using_declaration"), _variables
    ),
    **dict.fromkeys(
        ("class_body", "interface_body", "object_pattern", "computed_property_name"), only_children
    ),
    **dict.fromkeys(_KEYED, _keyed),
    **dict.fromkeys(("array", "array_pattern", "for_statement"), _positional),
    "expression_statement": _expression_statement,
    "variable_declarator": _declarator,
    "enum_body": _enum_body,
    "import_clause": _import_clause,
}
