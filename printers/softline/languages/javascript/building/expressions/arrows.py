"""Arrow functions, and chains of them."""

from __future__ import annotations

from softline.doc import (
    Part,
    flatten,
    group,
    if_break,
    indent,
    indent_if_break,
    join,
    line,
    softline,
)
from softline.languages.javascript.building.builder import Builder, Layouts
from softline.languages.javascript.building.declarations.functions import (
    has_bare_parameter,
    parameters,
)
from softline.languages.javascript.building.declarations.generics import annotation, generics_of
from softline.languages.javascript.building.expressions.literals import is_multiline_template
from softline.languages.javascript.building.lists import last_argument_comma
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.predicates import (
    BINARY,
    CALLS,
    first_operand,
    starts_below_comment,
)
from softline.languages.shared.slash_comments import (
    comment_doc,
    leading_comments,
    trailing_comments,
)

_OPEN_ON_SAME_LINE = ("array", "object", "block", "jsx", "sequence", "arrow")
_ASSIGNERS = ("assignment", "declarator", "field", "property")


def arrow(b: Builder, node: Node, hugged: str = "", ends_chain: bool = False) -> Part:
    """`hugged` is "first" or "last" for an argument that shares its call's first line.

    `ends_chain` is for the value of `a = b = c = …`.
    """
    chain = [node]
    while chain[-1].body.kind == "arrow" and hugged != "last":
        chain.append(chain[-1].body)
    body = chain[-1].body
    same_line = not starts_below_comment(body) and (
        body.kind in _OPEN_ON_SAME_LINE or _gets_parentheses(body) or is_multiline_template(b, body)
    )
    tail = _body(b, node, body, same_line, hugged == "last")
    if len(chain) == 1:
        return group(group(_head(b, node, bool(hugged))), " =>", group(tail))
    parent = node.parent
    is_callee = parent.kind in CALLS and parent.left is node
    is_value = parent.kind in _ASSIGNERS and parent.right is node
    heads = _heads(b, chain, bool(hugged), is_callee or is_value)
    if is_callee or is_value:
        heads = indent("" if node.commented else softline, heads)
    key = object()
    trailing = [trailing_comments(b.text, link.trailing) for link in reversed(chain[1:])]
    return group(
        group(heads, broken=ends_chain or (is_callee and not same_line), key=key),
        " =>",
        indent_if_break(tail, trailing, key=key),
        if_break(softline, key=key) if is_callee else "",
    )


def _head(b: Builder, node: Node, on_one_line: bool) -> Part:
    comments = [it for it in node.dangling if it.start >= node.brackets[1]]
    if has_bare_parameter(b, node):
        return [node.modifiers, b.doc(node.items[0])]
    generics, result = generics_of(b, node), annotation(b, node)
    if on_one_line and (generics or result):
        generics, result = flatten(generics), result and group(flatten(result))
    listed = [generics, parameters(b, node, on_one_line)]
    after = [[" ", comment_doc(comment)] for comment in comments]
    return [node.modifiers, group(listed, result), after]


def _heads(b: Builder, chain: list[Node], hugged: bool, indented: bool) -> Part:
    """The heads of a chain line up after `=`, and are indented after the first elsewhere.

    const f =           use(
      (a) =>              (a) =>
      (b) => {…};           (b) => {…},
    """
    first = chain[0]
    heads = [_head(b, first, hugged)]
    heads += [[leading_comments(b.text, it.leading), _head(b, it, hugged)] for it in chain[1:]]
    broken = any(map(_has_complex_head, chain))
    parent = first.parent
    separator: Part = [" =>", line]
    if indented:
        return group(join(separator, heads), broken=broken)
    if parent.kind in CALLS or parent.kind in BINARY or parent.kind == "cast":
        return group(heads[0], " =>", indent(line, join(separator, heads[1:])), broken=broken)
    return group(indent(join(separator, heads)), broken=broken)


def _has_complex_head(node: Node) -> bool:
    """One such head puts each of a chain's on a line, even if all would fit on one.

    ({ a }) => (b) => c        <T>(a) => (b) => c        (a): T => (b) => c
    """
    if node.generics or (node.type and node.items):
        return True
    return any(parameter.kind != "name" for parameter in node.items)


def _gets_parentheses(body: Node) -> bool:
    """`x => (a ? b : c)` on one line, so that it is not mistaken for `x <= a ? b : c`."""
    if body.kind != "ternary":
        return False
    while operand := first_operand(body):
        body = operand
    return body.kind != "object"


def _body(b: Builder, node: Node, body: Node, same_line: bool, is_last_argument: bool) -> Part:
    """After a last argument's body, the call's closing parenthesis starts a line.

    items.map((item) =>
      describe(item),
    );
    """
    doc = b.finish(body, arrow(b, body, "last")) if body.kind == "arrow" else b.doc(body)
    closing: list[Part] = [last_argument_comma(b)] if is_last_argument else []
    if (is_last_argument or node.parent.kind == "jsx_container") and not node.commented:
        closing.append(softline)
    if not same_line:
        return [indent(line, doc), closing]
    if _gets_parentheses(body):
        return [" ", group(if_break("", "("), indent(softline, doc), if_break("", ")"), closing)]
    return [" ", doc]


LAYOUTS: Layouts = {"arrow": arrow}
