"""Chains of method calls: on one line, or one call a line."""

from __future__ import annotations

import re

from softline.doc import (
    Part,
    alternatives,
    break_parent,
    concat,
    group,
    hardline,
    indent,
    softline,
    will_break,
)
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.building.expressions.arguments import arguments
from softline.languages.javascript.building.expressions.simplicity import is_simple
from softline.languages.javascript.building.lists import blank_line_after
from softline.languages.javascript.building.node import NONE, Node
from softline.languages.javascript.building.parentheses import needs_parentheses
from softline.languages.javascript.building.predicates import (
    FUNCTIONS,
    is_curried,
    is_dynamic_import,
)
from softline.languages.shared.slash_comments import leading_comments

_NAMESPACE = re.compile(r"[A-Z]|[$_]+$")
# A chain is cut into lines by its spelling, which has a sign for each link after the first:
#   .  a property     0  a number as index     #  the same, with a comment
#   (  a call         !  an assertion          /  follows a link that a comment trails
_HEAD_AFTER_CALL = re.compile(r"[(!0#]*")  # f()[0]()
_HEAD = re.compile(r"[(!0#]*(?:[.0#]*(?=[.0#]))?")  # this.a.b, up to the property that is called
_STEP = re.compile(r"[.0#!]*\([(!0]*|[.0#!]+")  # .a.b()[0]
_MOST_CALLS_WITH_ANY_ARGUMENTS = 2


def lookup(b: Builder, member: Node) -> Part:
    """`.name` or `[index]`."""
    key = member.right
    doc = b.doc(key)
    if not member.computed:
        dot = member.mark or "."
        if member.dangling:
            return indent(hardline, leading_comments(b.text, member.dangling), dot, doc)
        return dot + doc if type(doc) is str else [dot, doc]
    if key.kind == "number":
        return f"{member.mark}[{doc}]" if type(doc) is str else [member.mark, "[", doc, "]"]
    return group(member.mark + "[", indent(softline, doc), softline, "]")


def call_suffix(b: Builder, call: Node) -> Part:
    if call.generics or call.mark:
        return [call.mark, b.doc(call.generics) if call.generics else "", arguments(b, call)]
    return arguments(b, call)


def _is_access(node: Node) -> bool:
    while node.kind == "non_null":
        node = node.left
    return node.kind == "member"


def starts_chain(call: Node) -> bool:
    callee = call.left
    return (
        call.kind == "call"
        and _is_access(callee)
        and not (callee.parenthesized and needs_parentheses(callee))
        and not is_dynamic_import(call)
    )


def _links(call: Node) -> list[Node]:
    """What the chain starts from, then each access, call and `!`."""
    links = [call]
    node = call.left
    while not (node.parenthesized and needs_parentheses(node)):
        if node.kind == "call":
            if not (_is_access(node.left) or node.left.kind == "call") or is_dynamic_import(node):
                break
        elif node.kind not in ("member", "non_null"):
            break
        links.append(node)
        node = node.left
    links.append(node)
    links.reverse()
    return links


def _sign(link: Node) -> str:
    if link.kind != "member":
        return "(" if link.kind == "call" else "!"
    return "." if link.right.kind != "number" else "#" if link.commented else "0"


def _lines(links: list[Node]) -> list[list[Node]]:
    """The links that would share a line, if the chain were broken: its head, then each step.

    this.store
      .items.filter(a)[0]
    """
    head = _HEAD_AFTER_CALL if links[0].kind == "call" else _HEAD
    signs = list(map(_sign, links[1:]))
    match = head.match("".join(signs))
    start = 1 + (match.end() if match else 0)
    lines = [links[:start]]
    rest = zip(signs[start - 1 :], links[start:], strict=True)
    spelling = "".join([sign + "/" * bool(link.trailing) for sign, link in rest])
    for step in _STEP.findall(spelling.replace("/!", "!")):  # No line may start with `!`.
        lines.append(links[start : start + len(step)])
        start += len(step)
    return lines


def _is_slight(b: Builder, call: Node, head: list[Node], following: Node) -> bool:
    """Whether the head says too little to have a line to itself.

    this.load()      Object.keys(a)      app.$.get()      rows[key].trim()      z.string()
      .then(f)         .map(f)             .then(f)         .split(a)             .min(1);
    """
    end = head[-1]
    if following.leading or end.trailing:
        return False
    name = end if len(head) == 1 else end.right if end.kind == "member" else NONE
    if name.kind != "name":
        return len(head) == 1 and end.kind == "this"
    starts_statement = name is end and call.parent.kind == "expression_statement"
    fits_in_indentation = starts_statement and len(name.text) <= b.context.indent_width
    return fits_in_indentation or following.computed or _NAMESPACE.match(name.text) is not None


def chain(b: Builder, call: Node) -> Part:
    links = _links(call)
    if (
        b.takes_shortcuts
        and not b.reader.comments
        and "call" not in [it.kind for it in links[1:-1]]
    ):
        return _short_chain(call, [b.doc(links[0]), _step(b, call, links[1:])])
    head, *steps = lines = _lines(links)
    docs: list[Part] = [[b.doc(links[0]), _step(b, call, head[1:])]]
    docs += [_step(b, call, step) for step in steps]
    on_first_line = 2 if steps and _is_slight(b, call, head, steps[0][0]) else 1
    ends = [line[-1] for line in lines]
    spaced = [link.kind == "call" and blank_line_after(b, link) for link in ends[:-1]]
    commented = _has_inner_comments(links)
    if len(steps) <= on_first_line and not commented and not any(spaced[1:]):
        return _short_chain(call, docs)
    call.is_long_chain = True
    docs = [concat(doc) for doc in docs]
    expanded = _one_step_a_line(b, docs, ends, on_first_line)
    if commented or any(spaced) or _is_crowded(b, links, docs):
        return group(expanded)
    if will_break(docs[-1]):
        return [break_parent, alternatives([docs, expanded])]
    if b.may_expand_object(ends[-2].end, call.end, docs[-1]):
        b.context.unsettle()  # With the object expanded, the chain might fit on one line.
    return alternatives([docs, expanded])


def _short_chain(call: Node, docs: list[Part]) -> Part:
    """With so few steps, only the arguments may break."""
    return docs if is_curried(call) else group(docs)


def _one_step_a_line(b: Builder, docs: list[Part], ends: list[Node], on_first_line: int) -> Part:
    """A blank line is kept after the first line, and after any call."""
    rest: list[Part] = []
    for end, doc in zip(ends[on_first_line - 1 :], docs[on_first_line:], strict=False):
        is_spaced = (end.kind == "call" or not rest) and blank_line_after(b, end)
        rest += (hardline, hardline if is_spaced else "", doc)
    return [docs[:on_first_line], indent(rest)]


def _is_crowded(b: Builder, links: list[Node], docs: list[Part]) -> bool:
    """Whether each step gets a line, even if they would fit on one.

    a.b().c().d(e + f)                 three calls, and an argument that is not simple
    a.b((c) => c).d(() => { e; })      a function before the block that ends the chain
    """
    if any(map(will_break, docs[:-1])):
        return True
    *earlier, last = [link.items for link in links if link.kind == "call"]
    before = [argument for arguments in earlier for argument in arguments]
    if will_break(docs[-1]) and any(argument.kind in FUNCTIONS for argument in before):
        return True
    is_long = len(earlier) >= _MOST_CALLS_WITH_ANY_ARGUMENTS
    return is_long and not all(is_simple(b, argument) for argument in (*before, *last))


def _step(b: Builder, call: Node, links: list[Node]) -> Part:
    parts: list[Part] = []
    for link in links:
        kind = link.kind
        doc = (
            lookup(b, link) if kind == "member" else call_suffix(b, link) if kind == "call" else "!"
        )
        parts.append(b.with_comments(link, doc) if link.commented and link is not call else doc)
    return parts


def _has_inner_comments(links: list[Node]) -> bool:
    return any(
        link.commented and (link.trailing or (link.leading and link is not links[0]))
        for link in links[:-1]
    )
