"""The oldest Python that can read a file, as far as that changes its layout."""

from __future__ import annotations

import re
from collections.abc import Callable

from tree_sitter import Node

from softline.engine.context import Context
from softline.languages.python.grammar import CLAUSE_KINDS, COMPOUND_KINDS, code_children
from softline.languages.python.groups import PARENTHESIZED_KINDS, unwrapped

OLDEST = 3
_LARGEST_SEARCHED_WHOLE = 6000
_CONTAINERS = frozenset({"module", "block"}) | COMPOUND_KINDS | CLAUSE_KINDS

# Text that may be newer syntax. The node at its start tells.
_HINT = re.compile(
    r"""[fFtT](?<![^\W\drR].)[rR]?["']|:=|/\s*[,):#]|_(?<=\d_)|,(?=(?:\s|\#.*)*+\))|@"""
    r"|\*(?<![\w)\]*]\*)(?<![^\Wnd] \*)(?<![)\]] \*)"
    r"|with\b|match\b|except\b|type\b|lazy\b|annotations\b"
    r"|(?:def|class)[ \t]+\w+[ \t]*\["
)
_COMPREHENSIONS = frozenset({"list_comprehension", "set_comprehension", "generator_expression"})


def oldest_version(root: Node, context: Context) -> int:
    """The minor version. Only statements that changed since the last run are searched."""
    text = context.text

    def search(node: Node) -> int:
        start, end = node.byte_range
        if end - start < _LARGEST_SEARCHED_WHOLE or node.type not in _CONTAINERS:
            return _search(root, text, start, end)
        if node.type not in ("module", "block"):
            return max(map(search, node.children))
        return max(context.remember(*child.byte_range, search, child) for child in node.children)

    return search(root) if root.child_count else OLDEST


def _search(root: Node, text: str, start: int, end: int) -> int:
    version = OLDEST
    for hint in _HINT.finditer(text, start, end):
        at = hint.start()
        newest, check = _CHECKS[text[at].lower()]
        if newest > version:
            node = root.descendant_for_byte_range(at, at + 1)
            if node is not None and node.parent is not None:
                version = max(version, check(node, node.parent, text))
    return version


def _string_or_type(node: Node, parent: Node, text: str) -> int:
    if node.type == "type":
        return 12 if parent.type == "type_alias_statement" else 0
    if node.type != "string_start":
        return 0
    return 14 if "t" in text[node.start_byte : node.end_byte].lower() else 6


def _comma(node: Node, parent: Node, text: str) -> int:
    """A trailing comma in a list of arguments or parameters that has a star."""
    if node.type != "," or parent.type not in ("argument_list", "parameters"):
        return 0
    items = code_children(parent)
    if not any(text[item.start_byte] == "*" for item in items):
        return 0
    if parent.type == "argument_list":
        return 5
    # A lone parameter gets its comma in any version, so that one is no evidence.
    return 6 if len(items) > 4 else 0


def _star(node: Node, parent: Node, text: str) -> int:
    if parent.type == "splat_type":
        return 11
    if parent.type not in ("list_splat", "unary_operator") or (place := parent.parent) is None:
        return 0
    if place.type in _COMPREHENSIONS:
        return 15
    if place.type in ("subscript", "type"):
        return 11
    owner = place.parent if place.type == "expression_list" else None
    return 8 if owner is not None and owner.type in ("return_statement", "yield") else 0


def _decorator(node: Node, parent: Node, text: str) -> int:
    """Before 3.9 a decorator is a dotted name, called once at most."""
    if parent.type != "decorator":
        return 0
    value = code_children(parent)[1]
    if value.type == "call":
        value = value.children[0]
    while value.type == "attribute":
        value = value.children[0]
    return 0 if value.type == "identifier" else 9


def _with(node: Node, parent: Node, text: str) -> int:
    if node.type != "with":
        return 0
    clause = next(child for child in parent.children if child.type == "with_clause")
    items = [unwrapped(item) for item in code_children(clause)]
    if len(items) == 1 and items[0].type in PARENTHESIZED_KINDS:
        items = code_children(items[0])
    return 9 if items[0].type == "(" and any(item.type == "as_pattern" for item in items) else 0


def _except(node: Node, parent: Node, text: str) -> int:
    marks = {child.type for child in parent.children} if node.type == "except" else set()
    return 14 if "," in marks else 11 if "*" in marks else 0


def _future_annotations(node: Node, parent: Node, text: str) -> int:
    return 7 if parent.parent and parent.parent.type == "future_import_statement" else 0


def _if_kind(version: int, *kinds: str) -> tuple[int, Callable[[Node, Node, str], int]]:
    return version, lambda node, parent, text: version if node.type in kinds else 0


# By the first character of a hint: the newest version that it can show, and how to tell.
_CHECKS = {
    "f": (6, _string_or_type),
    "t": (14, _string_or_type),
    ":": _if_kind(8, ":="),
    "/": (8, lambda node, parent, text: 8 if parent.type == "positional_separator" else 0),
    "_": _if_kind(6, "integer", "float"),
    ",": (6, _comma),
    "@": (9, _decorator),
    "*": (15, _star),
    "w": (9, _with),
    "m": _if_kind(10, "match"),
    "e": (14, _except),
    "l": _if_kind(15, "import", "from"),
    "a": (7, _future_annotations),
    "d": _if_kind(12, "def"),
    "c": _if_kind(12, "class"),
}
