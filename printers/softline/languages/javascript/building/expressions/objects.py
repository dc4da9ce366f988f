"""Objects, object patterns, and the member lists of types and enums."""

from __future__ import annotations

from itertools import pairwise

from softline.doc import Part, group, hardline, if_break, indent, line
from softline.languages.javascript.building.builder import Builder, Layouts
from softline.languages.javascript.building.declarations.functions import hugs_only_parameter
from softline.languages.javascript.building.declarations.generics import annotation
from softline.languages.javascript.building.expressions.assignments import assign
from softline.languages.javascript.building.expressions.keys import (
    key_of,
    quotes_all,
    respelled_key,
)
from softline.languages.javascript.building.lists import blank_line_after, last_comma
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.reading.rows import Row
from softline.languages.javascript.building.rows import (
    Prepare,
    braced,
    build_batches,
    build_rows,
    opening_brace,
)
from softline.languages.javascript.parsing.trivia import skip_trivia

_SEMICOLON_IF_FLAT = if_break("", ";")
_SEMICOLON_IF_BROKEN = if_break(";")
_KINDS_THAT_MAY_NEED_QUOTES = {
    "public_field_definition": "field",
    "method_signature": "method",
    "abstract_method_signature": "method",
}
MAY_END_LINE = ("get", "set", "static")  # As modifiers.
_FUNCTIONS = ("function", "function_declaration", "method", "arrow")


def _object(b: Builder, node: Node) -> Part:
    if node.rows:
        return member_rows(b, node, _add_commas)
    suffix = [node.mark, annotation(b, node)] if node.type or node.mark else ""
    if not node.items:
        braces = b.empty(node, "{", "}")
        return [braces, suffix] if suffix else braces
    if b.options.quote_props == "consistent":
        keys = [
            (it.key.text, it.kind)
            for it in node.items
            if it.key.kind == "string" and not it.computed
        ]
        node.quotes_keys = quotes_all(b, keys)
    content: Part = ["{", indent(b.padding, _members(b, node)), b.padding, "}", suffix]
    broken = _stays_expanded(b, node)
    if _breaks_with_parent(node, broken):
        return content
    return group(content, broken=broken)


def _members(b: Builder, node: Node) -> list[Part]:
    is_type = node.kind == "object_type"
    separator: Part = ","
    if is_type:
        separator = b.semicolon or _SEMICOLON_IF_FLAT
    last = node.items[-1]
    parts: list[Part] = []
    for item in node.items:
        parts.append(b.doc(item))
        if item is not last:
            parts += (";" if is_type and _runs_on(b, item) else separator, line)
            if blank_line_after(b, item):
                parts.append(hardline)
    if is_type:
        parts.append(b.semicolon and _SEMICOLON_IF_BROKEN)
    elif last.kind != "rest":
        parts.append(last_comma(b))
    return parts


def _runs_on(b: Builder, member: Node) -> bool:
    """Whether, with no semicolon, a bare property would be part of the member after it."""
    if b.semicolon or member.kind != "property_signature" or member.type:
        return False
    following = b.text[skip_trivia(b.text, skip_trivia(b.text, member.end) + 1)]
    return following in "(<" or member.key.text in MAY_END_LINE


def _stays_expanded(b: Builder, node: Node) -> bool:
    """An object does if a line break follows its `{`; a pattern, if it holds another.

    a = {               const {
      b };                a: { b },
                        } = c;
    """
    if node.kind != "object_pattern":
        keeps = b.options.object_wrap == "preserve"
        return keeps and b.text.find("\n", node.start, node.items[0].start) >= 0
    holder = node.parent
    if (holder.kind in _FUNCTIONS and holder.body) or holder.kind in ("default", "catch"):
        return False
    return any(
        item.kind == "property" and item.right.kind in ("object_pattern", "array_pattern")
        for item in node.items
    )


def _breaks_with_parent(node: Node, broken: bool) -> bool:
    """A pattern or type that is all of a parameter list, or a target, has no group of its own.

    function f({        const {
      a,                  a,
    }) {}               } = value;
    """
    parent = node.parent
    if node.kind == "object_type":
        function = parent.parent
        return parent.type is node and hugs_only_parameter(function) and function.items[0] is parent
    if node.kind != "object_pattern":
        return False
    if parent.kind in ("assignment", "declarator"):
        return parent.left is node and not broken
    return hugs_only_parameter(parent) and parent.items[0] is node


def member_rows(b: Builder, node: Node, prepare: Prepare) -> Part:
    """Braces around members that are one to a line."""

    def prepare_keys(b: Builder, rows: list[Row]) -> None:
        prepare(b, rows)
        if b.options.quote_props == "consistent":
            node.quotes_keys = quotes_all(b, _quoted_keys(b, rows))

    options = b.options
    are_independent = (
        options.semicolons
        and options.trailing_comma != "none"
        and options.quote_props != "consistent"
    )
    opening = opening_brace(b, node)
    body = (build_batches if are_independent else build_rows)(b, node, _member_row, prepare_keys)
    return braced(opening, body) if body or opening != "{" else "{}"


def _quoted_keys(b: Builder, rows: list[Row]) -> list[tuple[str, str]]:
    keys = []
    for row in rows:
        raw = row.raws[-1]
        key = next(filter(None, map(raw.child_by_field_name, ("key", "name", "property"))), raw)
        if key.type == "string":
            kind = _KINDS_THAT_MAY_NEED_QUOTES.get(raw.type, "")
            keys.append((b.text[key.start_byte : key.end_byte], kind))
    return keys


def _member_row(b: Builder, node: Node, row: Row) -> Part:
    if node.parent.kind == "enum_body" and node.kind in ("name", "string"):
        return respelled_key(b, node, node)
    return b.doc(node)


def _add_commas(b: Builder, rows: list[Row]) -> None:
    for row in rows:
        row.separator = ","
    if b.options.trailing_comma == "none":
        rows[-1].separator = ""


def _add_semicolons(b: Builder, rows: list[Row]) -> None:
    for row in rows:
        row.separator = b.semicolon
    if not b.semicolon:
        for row, following in pairwise(rows):
            raw = row.raws[-1]
            if raw.type == "property_signature" and raw.child_by_field_name("type") is None:
                is_modifier = b.text[row.start : row.end].strip("'\"") in MAY_END_LINE
                row.separator = ";" if is_modifier or b.text[following.start] in "(<" else ""


def _property(b: Builder, node: Node) -> Part:
    return assign(b, node, key_of(b, node), ":")


def _property_signature(b: Builder, node: Node) -> Part:
    return group(node.modifiers, key_of(b, node), node.mark, annotation(b, node))


def _enum_member(b: Builder, node: Node) -> Part:
    return [key_of(b, node), " = ", b.doc(node.right)]


LAYOUTS: Layouts = {
    "object": _object,
    "object_pattern": _object,
    "object_type": _object,
    "interface_body": lambda b, node: member_rows(b, node, _add_semicolons),
    "enum_body": lambda b, node: member_rows(b, node, _add_commas),
    "property": _property,
    "property_signature": _property_signature,
    "enum_member": _enum_member,
}
