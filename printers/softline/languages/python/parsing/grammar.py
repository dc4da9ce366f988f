"""Parsing Python, and the kinds of node that several builders tell apart."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from tree_sitter import Node

from softline.languages.python.parsing.masks import COMMA_BEFORE_ASSIGNMENT, mask, mask_line_ends
from softline.syntax.grammar import Grammar, Tree, from_wheel

_NESTING_KINDS = frozenset(
    {
        *("argument_list", "block", "class_pattern", "dict_pattern", "dictionary", "lambda"),
        *("dictionary_comprehension", "generator_expression", "interpolation", "list"),
        *("list_comprehension", "list_pattern", "parenthesized_expression", "set", "tuple"),
        *("set_comprehension", "tuple_pattern", "type_parameter", "not_operator"),
        "unary_operator",
    }
)


def code_children(node: Node) -> list[Node]:
    """The children but for comments and line continuations, which are read from the text."""
    return [child for child in node.children if not child.is_extra]


def statements_of(block: Node) -> list[Node]:
    return [child for child in block.named_children if not child.is_extra]


COMPOUND_KINDS = frozenset(
    {
        *("case_clause", "class_definition", "decorated_definition", "for_statement"),
        *("function_definition", "if_statement", "match_statement", "try_statement"),
        *("while_statement", "with_statement"),
    }
)
CLAUSE_KINDS = frozenset({"elif_clause", "else_clause", "except_clause", "finally_clause"})
BLOCK_KINDS = frozenset({"module", "block"})
STRUCTURE_KINDS = BLOCK_KINDS | COMPOUND_KINDS | CLAUSE_KINDS
IMPORT_KINDS = frozenset({"import_statement", "import_from_statement", "future_import_statement"})


def _repair(tree: Tree) -> bytes:
    from softline.languages.python.parsing.repairs import repair  # Few files need it.

    return repair(tree)


def _grammar(mask: Callable[[str], bytes]) -> Grammar:
    return Grammar(from_wheel("tree_sitter_python"), "python", _NESTING_KINDS, mask, _repair)


GRAMMAR = _grammar(mask)
_NEARBY = 2000


def parse_python(text: str, previous: Tree | None) -> Tree:
    tree = GRAMMAR.parse(text, previous)
    if any(_joining_commas(tree, *span) for span in tree.changed):
        return _grammar(partial(mask_line_ends, _joining_commas(tree, 0, len(text)))).parse(text)
    return tree


def _joining_commas(tree: Tree, start: int, end: int) -> set[int]:
    """The grammar reads a line `a,` and a line `b = 1` as one assignment."""
    first, last = max(start - _NEARBY, 0), end + _NEARBY
    commas = set()
    for found in COMMA_BEFORE_ASSIGNMENT.finditer(tree.masked, first, last):
        around = tree.root.descendant_for_byte_range(found.start(), found.start() + 2)
        if around is not None and around.type == "pattern_list":
            commas.add(found.start())
    return commas
