"""Conditions, loops, `switch` and `try`."""

from __future__ import annotations

from collections.abc import Sequence

from softline.doc import Part, group, hardline, indent, line, softline, suffix_boundary
from softline.languages.javascript.building.builder import Builder, Layouts
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.predicates import ends_with_line_comment
from softline.languages.javascript.building.reading.rows import Row, split_rows
from softline.languages.javascript.building.rows import (
    braced,
    build_batches,
    build_rows,
    opening_brace,
)
from softline.languages.javascript.building.statements.simple import statement_row
from softline.languages.shared.slash_comments import comment_doc, comment_text, is_block
from softline.syntax.comments import Comment
from softline.syntax.positions import blank_line_precedes, ends_line, starts_line


def _clause(b: Builder, body: Node, stays_on_line: bool = False) -> Part:
    """The body of an `if` or a loop. Without braces, it moves down only if it must.

    if (a) b();        if (a)
                         b(c);
    """
    doc = b.doc(body)
    if body.kind == "empty":
        return [" ", doc] if body.leading else doc
    if body.leading and (body.leading[0].own_line or "\n" in body.leading[0].text):
        return [hardline, doc] if body.kind == "block" else indent(hardline, doc)
    if body.kind == "block" or stays_on_line:
        return [" ", doc]
    return indent(line, doc)


def _condition(b: Builder, test: Node) -> Part:
    doc = b.doc(test)
    return doc if _is_negated_logic(test) else group(indent(softline, doc), softline)


def _is_negated_logic(test: Node) -> bool:
    """`!(a && b)` breaks inside its own parentheses."""
    if test.commented or test.text != "!" or test.kind != "unary":
        return False
    operand = test.operand
    if operand.kind == "unary" and operand.text == "!":
        operand = operand.operand
    return operand.kind == "logical"


def _if(b: Builder, node: Node) -> Part:
    parts: list[Part] = []
    while True:
        if node.test.fits and node.body.kind == "block":
            parts += (f"if ({node.test.doc}) ", b.doc(node.body))
        else:
            parts.append(group("if (", _condition(b, node.test), ")", _clause(b, node.body)))
        other = node.otherwise
        if not other:
            return parts
        parts += (_before_else(b, node), "else")
        if other.kind != "if" or (other.commented and (other.leading or other.trailing)):
            clause = _clause(b, other, other.kind == "if")
            return [parts, clause if other.kind == "block" else group(clause)]
        parts.append(" ")
        node = other


def _before_else(b: Builder, node: Node) -> Part:
    after_block = node.body.kind == "block" and not ends_with_line_comment(node.body)
    return _before_clause(b, node.dangling, after_block)


def _before_clause(b: Builder, comments: Sequence[Comment[Node]], on_same_line: bool) -> Part:
    """What stands between a statement's last clause and the keyword of its next."""
    parts: list[Part] = []
    for comment in comments:
        if comment.own_line or not on_same_line:
            parts += (hardline, hardline if blank_line_precedes(b.text, comment.start) else "")
        else:
            parts.append(" ")
        parts.append(comment_doc(comment))
        on_same_line = is_block(comment) and not comment.breaks_after
    return [parts, " " if on_same_line else hardline]


def _while(b: Builder, node: Node) -> Part:
    return group(node.kind + " (", _condition(b, node.test), ")", _clause(b, node.body))


def _do(b: Builder, node: Node) -> Part:
    gap = " " if node.body.kind == "block" else hardline
    body = group("do", _clause(b, node.body))
    return [body, gap, "while (", _condition(b, node.test), ")", b.semicolon]


def _for(b: Builder, node: Node) -> Part:
    body = _clause(b, node.body)
    comments = [b.dangling(node), softline] if node.dangling else ""
    if not (node.left or node.test or node.right):
        return [comments, group("for (;;)", body)]
    start, test, step = (b.doc(it) if it else "" for it in (node.left, node.test, node.right))
    head = group(
        indent(softline, start, ";", line, test, ";", [line, step] if step else ""), softline
    )
    return [comments, group("for (", head, ")", body)]


def _for_each(b: Builder, node: Node) -> Part:
    head = [b.doc(node.left), f" {node.text} ", b.doc(node.right)]
    if node.body.leading:  # Two line comments must not end up on one line.
        head.append(suffix_boundary)
    return group(f"for {node.modifiers}(", head, ")", _clause(b, node.body))


def _try(b: Builder, node: Node) -> Part:
    parts: list[Part] = ["try ", b.doc(node.body)]
    previous = node.body
    for keyword, clause in (("", node.right), ("finally ", node.otherwise)):
        if clause:
            comments = [it for it in node.dangling if previous.end <= it.start < clause.start]
            parts += (_before_clause(b, comments, True), keyword, b.doc(clause))
            previous = clause
    return parts


def _catch(b: Builder, node: Node) -> Part:
    parameter = node.left
    if not parameter:
        return ["catch ", b.doc(node.body)]
    doc = b.doc(parameter)
    if any(it.breaks_after for it in parameter.leading) or any(
        it.own_line or not is_block(it) for it in parameter.trailing
    ):
        doc = [indent(softline, doc), softline]
    return ["catch (", doc, ") ", b.doc(node.body)]


def _switch(b: Builder, node: Node) -> Part:
    head = group("switch (", indent(softline, b.doc(node.test)), softline, ")")
    return [head, " ", b.doc(node.body)]


def _switch_body(b: Builder, node: Node) -> Part:
    opening = opening_brace(b, node)
    return braced(opening, build_batches(b, node, _case_row))


def _case_row(b: Builder, node: Node, row: Row) -> Part:
    """Comments after its last statement belong to the `switch`."""
    if node.kind != "case":
        return b.doc(node)
    body = node.body
    body.end = row.end
    body.rows = [raw for raw in body.rows if raw.start_byte < row.end]
    return b.doc(node)


def _case(b: Builder, node: Node) -> Part:
    body = node.body
    head = ["case ", b.doc(node.test), ":"] if node.test else "default:"
    rows, _ = split_rows(b.text, body)
    if len(rows) == 1 and rows[0].raws[0].type == "statement_block":
        return [head, _case_block(b, node, rows[0])]
    comments = _take_comments_after_colon(b, body)
    statements = build_rows(b, body, statement_row)
    return [head, comments, statements and indent(hardline, statements)]


def _take_comments_after_colon(b: Builder, body: Node) -> Part:
    parts: list[Part] = []
    while body.rows and (raw := body.rows[0]).is_extra:
        start, end = raw.byte_range
        if "\n" in b.text[body.start : end] or not ends_line(b.text, end):
            break
        parts += (suffix_boundary, " ", b.text[start:end].rstrip())
        body.rows = body.rows[1:]
    return parts


def _case_block(b: Builder, node: Node, row: Row) -> Part:
    """The brace of a lone block stays beside its `case`; a line comment there moves inside."""
    source = b.text
    if len(row.before) != 1 or starts_line(source, row.before[0][0]) or row.after:
        if row.before:
            b.context.unsettle()
        return [" ", build_rows(b, node.body, statement_row)]
    comment = source[slice(*row.before[0])]
    block = b.read(row.raws, row.start, row.end, node.body)
    if comment.startswith("/*"):
        return [" ", comment_text(comment), " ", b.doc(block)]
    block.rows = [node.body.rows[0], *block.rows]
    return [" ", b.doc(block)]


LAYOUTS: Layouts = {
    "if": _if,
    "while": _while,
    "with": _while,
    "do": _do,
    "for": _for,
    "for_each": _for_each,
    "try": _try,
    "catch": _catch,
    "switch": _switch,
    "switch_body": _switch_body,
    "case": _case,
}
