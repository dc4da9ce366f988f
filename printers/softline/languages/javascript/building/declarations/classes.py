"""Classes, interfaces and class members."""

from __future__ import annotations

import re
from itertools import zip_longest

from softline.doc import Part, group, hardline, if_break, indent, join, line, softline
from softline.languages.javascript.building.builder import Builder, Layouts
from softline.languages.javascript.building.declarations.functions import member_decorators
from softline.languages.javascript.building.declarations.generics import annotation
from softline.languages.javascript.building.expressions.assignments import assign
from softline.languages.javascript.building.expressions.keys import key_of
from softline.languages.javascript.building.expressions.objects import MAY_END_LINE, member_rows
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.reading.rows import Row
from softline.languages.shared.slash_comments import leading_comments, trailing_comments

_FIELDS = ("field_definition", "public_field_definition")
_CONTINUES_FIELD = re.compile(r"""[\[*]|(?:in|instanceof)(?![\w$])|(["'])(?:in|instanceof)\1""")
_HAVE_BODIES = ("method_definition", "class_static_block")


def _class(b: Builder, node: Node) -> Part:
    head = [" " if node.key else "", _head_part(b, node.key), _head_part(b, node.generics)]
    clauses = _heritage(b, node)
    body = b.doc(node.body)
    if not _breaks_before_clauses(node):
        return [_decorators(b, node), node.text, head, [[" ", it] for it in clauses], " ", body]
    heading = group(head, indent([[line, clause] for clause in clauses]), key=node)
    own_line = node.kind != "interface" and any(not raw.is_extra for raw in node.body.rows)
    gap = if_break(hardline, " ", key=node) if own_line else " "
    return [_decorators(b, node), node.text, heading, gap, body]


def _head_part(b: Builder, node: Node) -> Part:
    """Comments after it line up with the clauses."""
    if not node.trailing:
        return b.doc(node) if node else ""
    trailing = trailing_comments(b.text, node.trailing)
    return [leading_comments(b.text, node.leading), b.bare(node), indent(trailing)]


def _decorators(b: Builder, node: Node) -> Part:
    if not node.decorators:
        return ""
    decorators = join(hardline, b.docs(node.decorators))
    return [hardline if node.parent.kind == "export" else "", decorators, hardline]


def _heritage(b: Builder, node: Node) -> list[Part]:
    """In an assignment, a superclass that does not fit breaks inside parentheses.

    a.b = class extends (
      c.d
    ) {};
    """
    clauses: list[Part] = []
    if base := node.left:
        doc: Part = [b.doc(base), b.doc(node.right) if node.right else ""]
        if node.parent.kind == "assignment":
            doc = group(if_break(["(", indent(softline, doc), softline, ")"], doc))
        clauses.append(["extends ", doc])
    if node.items:
        keyword = "extends" if node.kind == "interface" else "implements"
        listed = join([",", line], b.docs(node.items))
        if len(node.items) + bool(base) > 1 or node.items[0].leading:
            clauses.append([keyword, group(indent(line, listed))])
        else:
            clauses.append([keyword + " ", listed])
    return clauses


def _breaks_before_clauses(node: Node) -> bool:
    """Otherwise a long heading breaks inside its type parameters or arguments.

    class A                class A extends B<
      extends B              C
      implements C         > {}
    {
    """
    base = node.left
    if (
        node.key.trailing
        or node.generics.trailing
        or base.commented
        or (node.items and node.items[0].leading)
    ):
        return True
    if len(node.items) + bool(base) > 1:
        return True
    if base:
        while base.kind == "non_null":
            base = base.left
        return base.kind == "member" and not node.right and node.parent.kind != "assignment"
    return bool(node.items) and node.items[0].kind == "qualified_name"


def _class_body(b: Builder, node: Node) -> Part:
    return member_rows(b, node, _add_semicolons)


def _add_semicolons(b: Builder, rows: list[Row]) -> None:
    for row, following in zip_longest(rows, rows[1:]):
        kind = row.raws[-1].type
        if kind not in _HAVE_BODIES:
            is_needed = kind in _FIELDS and not b.semicolon and _runs_on(b, row, following)
            row.separator = ";" if is_needed else b.semicolon


def _runs_on(b: Builder, field: Row, following: Row | None) -> bool:
    """Whether, with no semicolon, a field would take in the member after it.

    a = 1;          static;
    [b] = 2         c() {}
    """
    is_bare = not any(map(field.raws[-1].child_by_field_name, ("type", "value")))
    if is_bare and b.text[field.start : field.end].split()[-1].strip("'\"") in MAY_END_LINE:
        return True
    return following is not None and _CONTINUES_FIELD.match(b.text, following.start) is not None


def _field(b: Builder, node: Node) -> Part:
    name = [member_decorators(b, node), node.modifiers, key_of(b, node), node.mark]
    target = [name, annotation(b, node)]
    return assign(b, node, target, " =") if node.right else group(target)


LAYOUTS: Layouts = {
    "class": _class,
    "class_declaration": _class,
    "interface": _class,
    "class_body": _class_body,
    "field": _field,
}
