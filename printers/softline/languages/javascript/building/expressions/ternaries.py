"""Conditional expressions and conditional types."""

from __future__ import annotations

from softline.doc import Part, break_parent, dedent, group, if_break, indent, line, nest, softline
from softline.languages.javascript.building.builder import Builder, Layouts
from softline.languages.javascript.building.node import Node

_HEAD_OF_CHAIN_IN = ("assignment", "declarator", "return", "unary", "yield", "await")


def _is_branch(node: Node) -> bool:
    parent = node.parent
    return parent.kind == node.kind and (parent.body is node or parent.otherwise is node)


def _holds_jsx(node: Node) -> bool:
    waiting = [node]
    for current in waiting:
        for child in (current.test, current.body, current.otherwise):
            if child.kind == "jsx":
                return True
            if child.kind == "ternary":
                waiting.append(child)
    return False


def _ternary(b: Builder, node: Node) -> Part:
    """Lays out a whole chain, by a loop along its last branches, since there may be thousands."""
    parent, top = node.parent, node
    while _is_branch(top):
        top = top.parent
    as_markup = node.kind == "ternary" and _holds_jsx(top)
    chain = [node]
    while (last := chain[-1].otherwise).kind == node.kind and not (last.leading or last.trailing):
        chain.append(last)
    doc = b.doc(last)
    for link in reversed(chain):
        branches = _markup_branches(b, link, doc) if as_markup else _branches(b, link, doc)
        doc = [_test(b, link), branches, break_parent if _must_break(link) else ""]
    ends_chain = parent.kind == "member" and not parent.computed and not as_markup
    heads_chain = _heads_assigned_chain(node)
    if ends_chain and not heads_chain:
        doc = [doc, softline]
    if top is node:
        doc = group(doc)
    if heads_chain or (parent.kind == node.kind and top is node):
        return group(indent(softline, doc), softline)
    return doc


def _test(b: Builder, node: Node) -> Part:
    test = b.doc(node.test) if node.test else [b.doc(node.left), " extends ", b.doc(node.right)]
    return nest(2, test) if node.parent.otherwise is node and _is_branch(node) else test


def _branches(b: Builder, node: Node, otherwise: Part) -> Part:
    tabs = b.options.use_tabs
    then = b.doc(node.body)
    then = indent(then) if tabs else nest(2, then)
    if node.body.kind == node.kind:
        then = [if_break("", "("), then, if_break("", ")")]
    doc: Part = [line, "? ", then, line, ": ", indent(otherwise) if tabs else nest(2, otherwise)]
    if not _is_branch(node):
        return indent(doc)
    if node.parent.otherwise is node:
        return doc
    return dedent(indent(doc)) if tabs else nest(b.context.indent_width - 2, doc)


def _markup_branches(b: Builder, node: Node, otherwise: Part) -> Part:
    """If any branch is JSX, all break inside parentheses, but for `null` and `undefined`.

    ready ? (
      <List />
    ) : null
    """

    def wrapped(branch: Node, doc: Part) -> Part:
        if branch.kind in ("null", "name") and branch.text in ("null", "undefined"):
            return doc
        return [if_break("("), indent(softline, doc), softline, if_break(")")]

    if node.otherwise.kind != "ternary":
        otherwise = wrapped(node.otherwise, otherwise)
    return [" ? ", wrapped(node.body, b.doc(node.body)), " : ", otherwise]


def _must_break(node: Node) -> bool:
    branches = (node.body, node.otherwise)
    return any(
        "\n" in comment.text
        for child in (node.test, node.left, node.right, *branches)
        if child.commented
        for comment in (*child.leading, *child.trailing)
    )


def _heads_assigned_chain(node: Node) -> bool:
    """Such a conditional starts on a line of its own.

    size = (
      wide ? columns : rows
    ).count();
    """
    if node.kind != "ternary":
        return False
    chain = node
    while chain.parent.left is chain and chain.parent.kind in ("call", "member", "non_null"):
        chain = chain.parent
    if chain.parent.left is chain and chain.parent.kind in ("new", "cast"):
        chain = chain.parent
    holder = chain.parent
    return chain is not node and holder.kind in _HEAD_OF_CHAIN_IN and holder.left is not chain


LAYOUTS: Layouts = {"ternary": _ternary, "conditional_type": _ternary}
