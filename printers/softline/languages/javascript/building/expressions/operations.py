"""Unary and binary operators, casts and sequences."""

from __future__ import annotations

from softline.doc import (
    Part,
    alternatives,
    group,
    hardline,
    if_break,
    indent,
    indent_if_break,
    join,
    line,
    softline,
)
from softline.languages.javascript.building.builder import Builder, Layouts
from softline.languages.javascript.building.declarations.generics import annotation
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.predicates import (
    BINARY,
    CALLS,
    ends_with_line_comment,
    first_operand,
    hugs_right_side,
    starts_below_comment,
    starts_with_comment,
)
from softline.languages.javascript.parsing.operators import form_a_run
from softline.languages.shared.slash_comments import leading_comments, trailing_comments

_CONDITION_HOLDERS = ("if", "while", "switch", "do")
_ASSIGNERS = ("assignment", "declarator", "field", "property")


def _binary(b: Builder, node: Node) -> Part:
    """Later lines are indented under the first, unless what holds the run has seen to that.

    f(            x =           if (          (
      a &&          a &&          a &&          a &&
        b,          b;            b             b
    );                          )             ).c;
    """
    parent = node.parent
    kind = parent.kind
    if kind in _CONDITION_HOLDERS:
        return _run(b, node, in_condition=True)
    parts = _run(b, node, in_condition=False)
    if (kind == "unary" and not node.commented) or (
        parent.left is node and (kind in CALLS or (kind == "member" and not parent.computed))
    ):
        return group(indent(softline, parts), softline)
    hugs = hugs_right_side(node)
    if hugs:
        left = node.left
        flush = not (left.kind in BINARY and form_a_run(left.text, node.text))
    else:
        flush = kind in _ASSIGNERS
    if flush or _is_indented_by_parent(node, parent):
        return group(parts)
    if node.right.kind != "jsx":
        return group(parts[0], indent(parts[1:]))
    chain = group(parts[0], indent(parts[1:-1]), key=node)
    return group(chain, indent_if_break(parts[-1], key=node))


def _is_indented_by_parent(node: Node, parent: Node) -> bool:
    """Whether the parent starts it on a fresh, indented line when it breaks.

    return (        (x) =>        Boolean(
      a &&            a &&          a &&
      b               b;            b,
    """
    kind = parent.kind
    if kind == "ternary":
        return parent.parent.kind not in ("return", "call", "new")
    if kind == "call":
        return _is_boolean_coercion(parent)
    if kind == "jsx_container":
        return parent.parent.kind == "jsx_attribute"
    return kind in ("return", "arrow", "for", "substitution", "unary")


def _is_boolean_coercion(call: Node) -> bool:
    return call.left.text == "Boolean" and len(call.items) == 1 and not call.mark


def _run(b: Builder, node: Node, in_condition: bool) -> list[Part]:
    """The first operand, then one part for each operator of a run with its right operand.

    A lone operator breaks only if its own operand does not fit; those of a run break together.

    f(                      f(
      a,                      a +
    ) + b;                      b +
                                c,
    """
    spine = [node]
    while (left := spine[-1].left).kind in BINARY and form_a_run(left.text, spine[-1].text):
        spine.append(left)
    first = b.doc(left)
    parts: list[Part] = [first if type(first) is str else group(first)]
    for step in reversed(spine):
        gap = " " if hugs_right_side(step) and not starts_below_comment(step.right) else line
        rest: Part = [step.text, gap, b.doc(step.right)]
        must_break = ends_with_line_comment(step.left)
        kind = step.kind
        if must_break or (
            not (in_condition and kind == "logical")
            and kind not in (step.parent.kind, step.left.kind, step.right.kind)
        ):
            rest = group(rest, broken=must_break)
        parts.append([" ", rest])
        if step.commented and step is not node:
            parts[0] = [leading_comments(b.text, step.leading), parts[0]]
            parts[-1] = [parts[-1], trailing_comments(b.text, step.trailing)]
    return parts


def _unary(b: Builder, node: Node) -> Part:
    operator, doc = node.text, b.doc(node.operand)
    if operator[0].isalpha():
        operator += " "
    if node.operand.commented:
        return [operator, group("(", indent(softline, doc), softline, ")")]
    return operator + doc if type(doc) is str else [operator, doc]


def _update(b: Builder, node: Node) -> Part:
    return [b.doc(node.left), node.text] if node.left else [node.text, b.doc(node.operand)]


def _is_accessed(node: Node) -> bool:
    return node.parent.left is node and node.parent.kind in ("call", "new", "member")


def _await(b: Builder, node: Node) -> Part:
    """An awaited value that is then accessed breaks inside its parentheses.

    (
      await load(path)
    ).text;
    """
    keyword = node.text.replace(" ", "")
    if not node.operand:
        return keyword
    if node.kind == "yield" and starts_with_comment(node.operand):
        return [keyword + " ", in_own_parentheses(b, node.operand)]
    doc: Part = [keyword + " ", b.doc(node.operand)]
    if node.kind == "yield" or not _is_accessed(node):
        return doc
    doc = [indent(softline, doc), softline]
    outermost = node
    while first_operand(outermost.parent) is outermost:
        outermost = outermost.parent
    # In `await (await a).b` the two break together.
    return doc if outermost.parent.kind == "await" else group(doc)


def in_own_parentheses(b: Builder, value: Node) -> Part:
    """An operand below the line of its keyword."""
    doc = b.doc(value)
    if value.kind in ("sequence", "assignment"):  # One pair of parentheses will do.
        bare = group(join([",", line], b.docs(value.items))) if value.items else b.bare(value)
        doc = b.with_comments(value, bare)
    return ["(", indent(hardline, doc), hardline, ")"]


def _cast(b: Builder, node: Node) -> Part:
    target = b.doc(node.right)
    if node.right.kind != "union" and any(
        "\n" in it.text and it.breaks_after for it in node.right.leading
    ):
        target = indent(hardline, target)
    doc = [b.doc(node.left), f" {node.text} ", target]
    return group(indent(softline, doc), softline) if _is_accessed(node) else doc


def _type_assertion(b: Builder, node: Node) -> Part:
    """An operand that has to break gets parentheses to break in.

    <Point>(
      find(name)
    );
    """
    cast = group("<", indent(softline, b.doc(node.type)), softline, ">")
    operand = b.doc(node.operand)
    if node.operand.kind in ("array", "object"):
        return group(cast, operand)
    if b.may_expand_object(node.operand.start, node.end, operand):
        b.context.unsettle()  # With the object expanded, it might need no parentheses.
    wrapped = group(if_break("("), indent(softline, operand), softline, if_break(")"), broken=True)
    return alternatives([[cast, operand], [cast, wrapped], [cast, operand]])


def _jsdoc_cast(b: Builder, node: Node) -> Part:
    operand = node.operand
    if operand.kind in ("object", "array") and not operand.commented:
        return ["(", b.doc(operand), ")"]
    return group("(", indent(softline, b.doc(operand)), softline, ")")


def _sequence(b: Builder, node: Node) -> Part:
    first, *rest = docs = b.docs(node.items)
    if node.parent.kind in ("expression_statement", "for"):
        return group(first, [[",", indent(line, doc)] for doc in rest])
    listed = join([",", line], docs)
    if node.parent.kind in ("return", "arrow"):
        return group(indent(softline, listed), softline)
    return group(listed)


def _spread(b: Builder, node: Node) -> Part:
    return ["...", b.doc(node.operand), node.mark, annotation(b, node)]


LAYOUTS: Layouts = {
    "binary": _binary,
    "logical": _binary,
    "unary": _unary,
    "update": _update,
    "await": _await,
    "yield": _await,
    "cast": _cast,
    "type_assertion": _type_assertion,
    "jsdoc_cast": _jsdoc_cast,
    "sequence": _sequence,
    "spread": _spread,
    "rest": _spread,
    "rest_type": _spread,
    "non_null": lambda b, node: [b.doc(node.left), "!"],
    "instantiation": lambda b, node: [b.doc(node.left), b.doc(node.generics)],
    "default": lambda b, node: [b.doc(node.left), " = ", b.doc(node.right)],
}
