"""Programs, blocks and simple statements."""

from __future__ import annotations

from softline.doc import Part, group, hardline, if_break, indent, join, line, softline, text
from softline.languages.javascript.building.builder import Builder, Layouts
from softline.languages.javascript.building.declarations.functions import has_bare_parameter
from softline.languages.javascript.building.expressions.operations import in_own_parentheses
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.parentheses import needs_parentheses
from softline.languages.javascript.building.predicates import (
    BINARY,
    first_operand,
    starts_with_comment,
)
from softline.languages.javascript.building.reading.rows import Row
from softline.languages.javascript.building.reading.statements import LONGEST_HEAD
from softline.languages.javascript.building.rows import (
    GUARDED,
    braced,
    build_batches,
    opening_brace,
)
from softline.languages.javascript.building.shortcuts import flatten_conditions, on_one_line
from softline.languages.shared.slash_comments import is_block

_HAVE_DIRECTIVES = ("function", "function_declaration", "arrow", "method")
_CLOSE_EMPTY_BLOCKS = (*_HAVE_DIRECTIVES, "for", "while", "do", "named_block")
_DIRECTIVE = "directive"
_ONLY_STATEMENT = "all the code of a Markdown fence"


def program(b: Builder, node: Node) -> Part:
    body = build_batches(b, node, statement_row, _mark_first_rows)
    return body and [body, hardline]


def block(b: Builder, node: Node) -> Part:
    """An empty one closes at once, unless a clause could follow it.

    while (a) {}        if (a) {
                        }
    """
    parent = node.parent
    if node.rows or node.dangling:
        prepare = _mark_directives if parent.kind in _HAVE_DIRECTIVES else None
        opening = opening_brace(b, node)
        if (body := build_batches(b, node, statement_row, prepare)) or opening != "{":
            return braced(opening, body)
    if parent.kind in _CLOSE_EMPTY_BLOCKS:
        return "{}"
    if parent.kind == "catch" and not parent.parent.otherwise:
        return "{}"
    return ["{", hardline, "}"]


def _mark_directives(b: Builder, rows: list[Row]) -> None:
    for row in rows:
        if b.text[row.start] not in "'\"" or row.raws[0].children[0].type != "string":
            return
        row.facts = _DIRECTIVE


def _mark_first_rows(b: Builder, rows: list[Row]) -> None:
    _mark_directives(b, rows)
    if b.context.is_embedded and len(rows) == 1 and b.text[rows[0].start] in "<(":
        rows[0].facts = _ONLY_STATEMENT


def statement_row(b: Builder, node: Node, row: Row) -> Part:
    if row.facts is _DIRECTIVE:
        return [b.with_comments(node.operand, _directive(b, node.operand.text)), b.semicolon]
    if row.facts is _ONLY_STATEMENT and node.operand.kind == "jsx" and not node.commented:
        return b.doc(node.operand)
    is_exposed = (
        not b.semicolon and node.kind == "expression_statement" and row.facts is not GUARDED
    )
    if is_exposed and _could_continue_line(b, node.operand):
        return [";", b.doc(node)]
    if b.reader.comments or not b.takes_shortcuts:
        return b.doc(node)
    if node.kind == "if":
        flatten_conditions(b, node, row.room - len(LONGEST_HEAD))
    return on_one_line(b, node, row.room) or b.doc(node)


def _directive(b: Builder, literal: str) -> Part:
    """Only its quotes may change: an escape makes a different directive."""
    content = literal[1:-1]
    if "'" in content or '"' in content or b.options.quotes == "preserve":
        return text(literal)
    quote = "'" if b.options.quotes == "single" else '"'
    return text(quote + content + quote)


def _could_continue_line(b: Builder, node: Node) -> bool:
    """Whether, with no semicolon before it, it would be read as part of the statement above.

    a
    ;[b] = c
    """
    while node:
        kind = node.kind
        if kind in ("array", "array_pattern", "template", "regex", "jsx", "jsdoc_cast"):
            return True
        if kind == "type_assertion" or needs_parentheses(node):
            return True
        if kind == "arrow":
            return not has_bare_parameter(b, node)
        if kind == "unary":
            return node.text in "+-"
        node = first_operand(node)
    return False


def _expression_statement(b: Builder, node: Node) -> Part:
    return [b.doc(node.operand), b.semicolon]


def _variables(b: Builder, node: Node) -> Part:
    """With a value among several, each gets a line.

    let a, b;        let a = 1,
                       b;
    """
    first, *rest = b.docs(node.items)
    parent = node.parent
    in_head = parent.kind in ("for", "for_each") and parent.body is not node
    end = "" if in_head else b.semicolon
    if not rest and not node.items[0].commented:
        return [node.text + " ", first, end]
    initialised = not in_head and any(item.right for item in node.items)
    separator = hardline if initialised else line
    return group(node.text + " ", indent(first, [[",", separator, doc] for doc in rest]), end)


def _return(b: Builder, node: Node) -> Part:
    value = node.operand
    doc: Part = node.text
    if value:
        doc = b.doc(value)
        if starts_with_comment(value):
            doc = in_own_parentheses(b, value)
        elif value.kind in BINARY:
            doc = group(if_break("("), indent(softline, doc), softline, if_break(")"))
        doc = [node.text + " ", doc]
    if not node.dangling:
        return [doc, b.semicolon]
    if is_block(node.dangling[-1]):
        return [doc, " ", b.dangling(node), b.semicolon]
    return [doc, b.semicolon, " ", b.dangling(node)]


def _jump(b: Builder, node: Node) -> Part:
    return [node.text, [" ", b.doc(node.operand)] if node.operand else "", b.semicolon]


def _labeled(b: Builder, node: Node) -> Part:
    if node.body.kind == "empty":
        return [b.doc(node.key), ":", b.doc(node.body)]
    return [b.doc(node.key), ": ", b.doc(node.body)]


def _named_block(b: Builder, node: Node) -> Part:
    words = [node.text, *b.docs([child for child in (node.key, node.body) if child])]
    return [join(" ", words), "" if node.body else b.semicolon]


LAYOUTS: Layouts = {
    "block": block,
    "empty": lambda b, node: ";",
    "expression_statement": _expression_statement,
    "variables": _variables,
    "return": _return,
    "jump": _jump,
    "labeled": _labeled,
    "named_block": _named_block,
    "verbatim": Builder.as_written,
}
