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
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.parentheses import needs_parentheses
from softline.languages.javascript.building.predicates import (
    FUNCTIONS,
    is_curried,
    is_dynamic_import,
)
from softline.languages.shared.slash_comments import leading_comments

_FACTORY_NAME = re.compile(r"[A-Z]|[$_]+$")
_CHAINED = "chained"
"""The `text` of a call that ends a chain long enough to be broken before each dot."""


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


def is_laid_out_as_chain(b: Builder, call: Node) -> bool:
    if call.text == "" and call.doc is None and call.parent.left is not call:
        b.doc(call)
    return call.text == _CHAINED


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


def _is_numeric_index(node: Node) -> bool:
    return node.kind == "member" and node.right.kind == "number"


def _head_length(links: list[Node]) -> int:
    """How many links always share the first line: `a()[0]`, `this.a.b`."""
    count = 1
    while count < len(links) and (
        links[count].kind in ("call", "non_null") or _is_numeric_index(links[count])
    ):
        count += 1
    if links[0].kind != "call":
        while count + 1 < len(links) and links[count].kind == links[count + 1].kind == "member":
            count += 1
    return count


def _steps(links: list[Node]) -> list[list[Node]]:
    """What would share a line each, if the chain were broken: accesses, then their calls."""
    steps: list[list[Node]] = [[]]
    called = False
    for link in links:
        if called and link.kind == "member":
            if _is_numeric_index(link) and not link.commented:
                steps[-1].append(link)
                continue
            steps.append([])
            called = False
        called = called or link.kind == "call"
        steps[-1].append(link)
        if link.trailing:
            steps.append([])
            called = False
    return [step for step in steps if step]


def _keeps_first_step(b: Builder, call: Node, head: list[Node], step: list[Node]) -> bool:
    """After `this`, `z` or `Object`, a first call is better left on the first line."""
    if step[0].leading or head[-1].trailing:
        return False
    indexed, last = step[0].computed, head[-1]
    if len(head) > 1:
        is_named = last.kind == "member" and last.right.kind == "name"
        return is_named and (indexed or _FACTORY_NAME.match(last.right.text) is not None)
    if last.kind != "name":
        return last.kind == "this"
    is_short = (
        call.parent.kind == "expression_statement" and len(last.text) <= b.context.indent_width
    )
    return is_short or indexed or _FACTORY_NAME.match(last.text) is not None


def chain(b: Builder, call: Node) -> Part:
    links = _links(call)
    if not b.reader.comments and "call" not in [link.kind for link in links[1:-1]]:
        only_step = [b.doc(links[0]), _step(b, call, links[1:])]
        return only_step if is_curried(call) else group(only_step)
    count = _head_length(links)
    head, steps = links[:count], _steps(links[count:])
    docs: list[Part] = [[b.doc(links[0]), _step(b, call, head[1:])]]
    docs += [_step(b, call, step) for step in steps]
    on_first_line = 2 if steps and _keeps_first_step(b, call, head, steps[0]) else 1
    ends = [head[-1], *(step[-1] for step in steps)]
    spaced = [link.kind == "call" and blank_line_after(b, link) for link in ends[:-1]]
    commented = _has_inner_comments(links)
    if len(steps) <= on_first_line and not commented and not any(spaced[1:]):
        return docs if is_curried(call) else group(docs)
    call.text = _CHAINED
    docs = [concat(doc) for doc in docs]
    expanded = _one_step_a_line(b, docs, ends, on_first_line)
    calls = [link for link in links if link.kind == "call"]
    if commented or any(spaced) or any(map(will_break, docs[:-1])) or _is_complex(b, calls):
        return group(expanded)
    if will_break(docs[-1]):
        if _takes_function(calls[:-1]):
            return group(expanded)
        return [break_parent, alternatives([docs, expanded])]
    if b.may_expand_object(ends[-2].end, call.end, docs[-1]):
        b.context.unsettle()  # With the object expanded, the chain might fit on one line.
    return alternatives([docs, expanded])


def _one_step_a_line(b: Builder, docs: list[Part], ends: list[Node], on_first_line: int) -> Part:
    """A blank line is kept after the first line, and after any call."""
    rest: list[Part] = []
    for end, doc in zip(ends[on_first_line - 1 :], docs[on_first_line:], strict=False):
        is_spaced = (end.kind == "call" or not rest) and blank_line_after(b, end)
        rest += (hardline, hardline if is_spaced else "", doc)
    return [docs[:on_first_line], indent(rest)]


def _is_complex(b: Builder, calls: list[Node]) -> bool:
    return len(calls) > 2 and not all(is_simple(b, item) for call in calls for item in call.items)


def _takes_function(calls: list[Node]) -> bool:
    return any(item.kind in FUNCTIONS for call in calls for item in call.items)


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
