"""The oldest Python that can read a file, as far as that changes its layout."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache, partial
from typing import TypeAlias

from tree_sitter import Node

from softline.engine.context import Context
from softline.languages.python.parsing.grammar import BLOCK_KINDS, STRUCTURE_KINDS, code_children
from softline.languages.python.parsing.groups import PARENTHESIZED_KINDS, unwrapped
from softline.syntax.grammar import Tree

Check: TypeAlias = Callable[[Node, Node, str], int]

OLDEST = 3
_LARGEST_SEARCHED_WHOLE = 6000

_COMPREHENSIONS = frozenset({"list_comprehension", "set_comprehension", "generator_expression"})


def oldest_version(root: Node, context: Context) -> int:
    """The minor version. Only statements that changed since the last run are searched."""
    if not context.wants_units:
        return _search(root, context.text, 0, len(context.text))
    return _remembered(root, context, root) if root.child_count else OLDEST


def _remembered(root: Node, context: Context, node: Node) -> int:
    start, end = node.byte_range
    if end - start < _LARGEST_SEARCHED_WHOLE or node.type not in STRUCTURE_KINDS:
        return _search(root, context.text, start, end)
    search = partial(_remembered, root, context)
    if node.type not in BLOCK_KINDS:
        return max(map(search, node.children))
    return max(
        context.remember("version", *child.byte_range, search, child) for child in node.children
    )


def version_shown(tree: Tree) -> int:
    """The minor version, for a small text."""
    return _search(tree.root, tree.text, 0, len(tree.text))


def _search(root: Node, text: str, start: int, end: int) -> int:
    version = OLDEST
    for newest, hint, check in _compiled_signs():
        position = start
        while newest > version and (found := hint.search(text, position, end)):
            at, position = found.span()
            node = root.descendant_for_byte_range(at, at + 1)
            if node is not None and (parent := node.parent) is not None:
                version = max(version, check(node, parent, text))
    return version


def _string(node: Node, parent: Node, text: str) -> int:
    prefix = text[node.start_byte : node.end_byte].lower() if node.type == "string_start" else ""
    return 14 if "t" in prefix else 6 if "f" in prefix else 0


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


@cache
def _compiled_signs() -> list[tuple[int, re.Pattern[str], Check]]:
    return [(newest, re.compile(hint), check) for newest, hint, check in _SIGNS]


def _token(version: int, hint: str, *kinds: str) -> tuple[int, str, Check]:
    return version, hint, lambda node, parent, text: version if node.type in kinds else 0


def _in(version: int, kind: str) -> Check:
    return lambda node, parent, text: version if parent.type == kind else 0


# Text that may be newer syntax, the newest version that it can show, and how the node at its
# start tells. Each pattern starts with a literal, which makes it many times faster to search.
_SIGNS: list[tuple[int, str, Check]] = [
    _token(15, r"lazy\s", "import", "from"),
    (15, r"\*(?<![\w)\]*]\*)(?<![^\Wnd] \*)(?<![)\]] \*)", _star),
    (14, r"except(?:\s*\*|[^(:\n]*,)", _except),
    (14, r""""(?<=[fFtTrR]")(?<!\w{3}")""", _string),
    (14, r"""'(?<=[fFtTrR]')(?<!\w{3}')""", _string),
    (12, r"type[ \t]+\w+[ \t]*[=\[]", _in(12, "type_alias_statement")),
    _token(12, r"def[ \t]+\w+[ \t]*\[", "def"),
    _token(12, r"class[ \t]+\w+[ \t]*\[", "class"),
    _token(10, r"match\b", "match"),
    (9, r"with[\s\\]*\(", _with),
    (9, r"@(?![\w.]+\n)", _decorator),
    _token(8, r":=", ":="),
    (8, r"/\s*[,):#]", _in(8, "positional_separator")),
    (7, r"annotations\b", _future_annotations),
    _token(6, r"_(?<=\d_)", "integer", "float"),
    (6, r",(?=(?>\s|\#.*)*+\))", _comma),
]
