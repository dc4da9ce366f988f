"""Code in the attributes and interpolations of HTML and Vue."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from softline.doc import Part, break_parent, group, indent, join, line, softline, text
from softline.engine.context import Context
from softline.engine.language import Form
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.building.layouts import LAYOUTS
from softline.languages.javascript.building.node import NONE, Node
from softline.languages.javascript.building.reading.rows import Row
from softline.languages.javascript.building.rows import build_rows
from softline.languages.javascript.building.statements.simple import statement_row
from softline.languages.shared.literals import requote
from softline.syntax.grammar import Grammar, Tree
from softline.syntax.positions import SourceError

_IN_ATTRIBUTE = {**LAYOUTS, "string": lambda b, node: text(requote(node.text, "'"))}
_BRACKETED = ("object", "array")


def forms(grammar: Grammar) -> dict[str, Form]:
    def form(frame: str, layout: Callable[[Builder, Node], Part], is_quoted: bool = True) -> Form:
        def build(syntax: Tree, context: Context) -> Part:
            root = Node("program", 0, len(syntax.text), NONE)
            root.rows = syntax.root.named_children
            layouts = _IN_ATTRIBUTE if is_quoted else LAYOUTS
            return layout(Builder(context, layouts, grammar, syntax.root), root)

        before, _, after = frame.partition("…")
        return Form(before, after, build)

    expression, parameters = "`${…\n}`", "function _(…\n) {}"
    return {
        "interpolation": form(expression, lambda b, it: _filtered(b, _expression(b, it)), False),
        "binding": form(expression, _binding),
        "directive": form(expression, _directive),
        "loop source": form(expression, lambda b, it: group(_bare(b, _expression(b, it)))),
        "handler": form("…", partial(_statements, is_vue=False)),
        "listener": form("…", partial(_statements, is_vue=True)),
        "parameters": form(parameters, lambda b, it: _listed(b, _statement(b, it))),
        "loop variables": form(parameters, _loop_variables),
        "type parameters": form("type _<…\n> = 0", _type_parameters),
    }


def _statement(b: Builder, root: Node) -> Node:
    node = b.read(root.rows, 0, root.end, root) if len(root.rows) == 1 else NONE
    if not node or node.kind == "verbatim":
        raise SourceError(0, "not one piece of code")
    return node


def _expression(b: Builder, root: Node) -> Node:
    template = _statement(b, root).operand
    if template.kind != "template" or len(template.items) != 1 or template.items[0].commented:
        raise SourceError(0, "not one expression")
    if template.items[0].end != template.end - 1:  # Its own `}` has ended the frame's `${`.
        raise SourceError(0, "not one expression")
    return template.items[0].operand


def _bare(b: Builder, node: Node) -> Part:
    """An assignment needs no parentheses here."""
    return b.with_comments(node, b.bare(node)) if node.kind == "assignment" else b.doc(node)


def _on_own_lines(doc: Part) -> Part:
    return [indent(softline, group(doc)), softline]


def _directive(b: Builder, root: Node) -> Part:
    """Brackets stay beside the quotes.

    v-a="{          v-a="
      b: 1,           b &&
    }"                c
                    "
    """
    node = _expression(b, root)
    if node.kind == "binary" and node.text == "|":  # Indented, as a filter would be.
        node.parent.kind = "directive"
    doc = _bare(b, node)
    return doc if node.kind in _BRACKETED and not node.commented else _on_own_lines(doc)


def _binding(b: Builder, root: Node) -> Part:
    node = _expression(b, root)
    doc = _filtered(b, node)
    hugs = (node.kind in _BRACKETED or node.kind in ("string", "template")) and not node.commented
    return doc if hugs else _on_own_lines(doc)


def _filtered(b: Builder, node: Node) -> Part:
    """In Vue 2, `|` outside all brackets applies a filter.

    price
      | rounded(2)
      | currency
    """
    if node.kind == "binary" and node.text == "|" and node.parenthesized:
        return ["(", indent(b.doc(node)), ")"]
    filters: list[Part] = []
    while node.kind == "binary" and node.text == "|" and not (node.parenthesized or node.commented):
        filters.append([line, "| ", b.doc(node.right)])
        node = node.left
    if not filters:
        return group(_bare(b, node))
    is_enclosed = node.kind == "binary" and node.text == "|" and node.parenthesized
    first = ["(", b.doc(node), ")"] if is_enclosed else b.doc(node)
    return group(group(first), indent(filters[::-1]))


def _statements(b: Builder, root: Node, is_vue: bool) -> Part:
    """A lone expression has no semicolon, unless that makes Vue run it rather than call it.

    onclick="save()"        @click="save"        @click="save;"
    """
    kinds = [raw.type for raw in root.rows if not raw.is_extra]
    if not root.rows:
        raise SourceError(0, "no code")

    def lone(b: Builder, statement: Node, row: Row) -> Part:
        value = statement.operand
        is_named = value.kind in ("name", "member", "arrow", "function")
        return b.with_comments(statement, [b.doc(value), ";" if is_vue and is_named else ""])

    is_lone = kinds == ["expression_statement"]
    doc = build_rows(b, root, lone if is_lone else statement_row)
    ends_line = bool(kinds) and b.text.startswith("//", root.rows[-1].start_byte)
    return _on_own_lines([doc, break_parent if ends_line else ""])


def _listed(b: Builder, holder: Node) -> Part:
    if not holder.items or holder.dangling:
        raise SourceError(0, "no parameters")
    return group(join([",", line], b.docs(holder.items)))


def _loop_variables(b: Builder, root: Node) -> Part:
    function = _statement(b, root)
    listed = _listed(b, function)
    return ["(", indent(softline, listed), softline, ")"] if len(function.items) > 1 else listed


def _type_parameters(b: Builder, root: Node) -> Part:
    items = _statement(b, root).generics.items
    return [indent(softline, join([",", line], b.docs(items))), softline]
