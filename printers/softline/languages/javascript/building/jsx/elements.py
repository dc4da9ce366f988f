"""JSX elements, tags and attributes."""

from __future__ import annotations

from softline.doc import (
    Part,
    alternatives,
    group,
    hardline,
    if_break,
    indent,
    line,
    softline,
    suffix_boundary,
    text,
    will_break,
)
from softline.languages.javascript.building.builder import Builder, Layouts
from softline.languages.javascript.building.declarations.generics import generics_of
from softline.languages.javascript.building.jsx.children import (
    Children,
    has_fragile_text,
    is_significant,
    on_written_lines,
)
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.parentheses import needs_parentheses
from softline.languages.javascript.building.predicates import BINARY, has_line_comment
from softline.languages.javascript.parsing.kinds import words
from softline.languages.shared.slash_comments import is_block
from softline.syntax.positions import blank_line_precedes

_NEVER_WRAPPED_IN = words(
    """jsx array jsx_attribute jsx_container expression_statement call new ternary"""
)
_TEMPLATES = ("template", "tagged")
_HUGGED = frozenset({"array", "object", "arrow", "function", "call", "template", "tagged"})


def _element(b: Builder, node: Node) -> Part:
    """On several lines it gets parentheses. So it does on one, if a callback in JSX returns it.

    {items.map((item) => (
      <Item />
    ))}
    """
    doc = b.with_comments(node, _tags_and_children(b, node))
    parent = node.parent
    if parent.kind in _NEVER_WRAPPED_IN:
        return doc
    call = parent.parent
    is_mapped = (
        parent.kind == "arrow" and call.kind == "call" and call.parent.kind == "jsx_container"
    )
    opening, closing = ("", "") if needs_parentheses(node) else (if_break("("), if_break(")"))
    return group(opening, indent(softline, doc), softline, closing, broken=is_mapped)


def _tags_and_children(b: Builder, node: Node) -> Part:
    opening = b.doc(node.left)
    if not node.right:
        return opening
    closing, items = b.doc(node.right), node.items
    if not items or (
        len(items) == 1 and items[0].kind == "jsx_text" and not is_significant(items[0].text)
    ):
        return [opening, closing]
    if len(items) == 1 and items[0].kind == "jsx_container" and items[0].operand.kind in _TEMPLATES:
        return [opening, b.doc(items[0]), closing]
    if has_fragile_text(b, node):
        return [opening, on_written_lines(b, node)]
    children = Children(b, node)
    expanded = group(opening, indent(hardline, children.on_own_lines()), hardline, closing)
    if len(node.left.items) > 1 or will_break(opening) or children.must_break():
        return expanded
    return alternatives([group(opening, children.parts, closing), expanded])


def _opening(b: Builder, tag: Node) -> Part:
    if not tag.key:
        return ["<", _fragment_comments(b, tag), ">"]
    name = ["< " if tag.key.leading else "<", b.doc(tag.key), generics_of(b, tag)]
    attributes, is_whole = tag.items, not tag.parent.right
    docs = b.docs(attributes)
    name_commented = tag.key.commented or tag.generics.commented
    end = " />" if is_whole else ">"
    if not name_commented:
        if not attributes:
            return [name, end]
        if len(docs) == 1 and _is_plain_string_attribute(attributes[0]):
            return group(name, " ", docs, end)
    gap = hardline if b.options.single_attribute_per_line and len(docs) > 1 else line
    listed: list[Part] = []
    for attribute, doc in zip(attributes, docs, strict=True):
        spaced = listed and blank_line_precedes(
            b.text, attribute.leading[0].start if attribute.leading else attribute.start
        )
        listed += (hardline, hardline, doc) if spaced else (gap, doc)
    same_line = b.options.bracket_same_line and bool(attributes) and not attributes[-1].trailing
    closer: Part = [line, "/>"] if is_whole else ">" if same_line else [softline, ">"]
    return group(name, indent(listed), closer)


def _is_plain_string_attribute(attribute: Node) -> bool:
    """A line comment in it would land after the tag, among the children."""
    value = attribute.right
    if value.kind != "jsx_string" or "\n" in value.text or attribute.commented:
        return False
    element = attribute.parent.parent
    return not (has_line_comment(attribute.key) and (element.items or element.parent.kind == "jsx"))


def _closing(b: Builder, tag: Node) -> Part:
    if not tag.key:
        return ["</", _fragment_comments(b, tag), ">"]
    name = b.doc(tag.key)
    # After the tag, a comment would become text of the element around it.
    may_escape = tag.parent.parent.kind == "jsx" and any(it.own_line for it in tag.key.trailing)
    if may_escape or has_line_comment(tag.key):
        return ["</", indent(hardline, name), hardline, ">"]
    return ["</", " " if tag.key.leading else "", name, ">"]


def _fragment_comments(b: Builder, tag: Node) -> Part:
    if has_line_comment(tag):
        return [indent(hardline, b.dangling(tag)), hardline]
    return [" " if tag.dangling and tag.kind == "jsx_closing" else "", b.dangling(tag)]


def _attribute(b: Builder, node: Node) -> Part:
    return [b.doc(node.key), "=", b.doc(node.right)] if node.right else b.doc(node.key)


def _string(b: Builder, node: Node) -> Part:
    content = node.text[1:-1].replace("&apos;", "'").replace("&quot;", '"')
    quote, other = "'\"" if b.options.jsx_quotes == "single" else "\"'"
    if content.count(quote) > content.count(other):
        quote = other
    literal = quote + content.replace(quote, "&quot;" if quote == '"' else "&apos;") + quote
    return text(literal) if "\n" in literal else literal


def _container(b: Builder, node: Node) -> Part:
    value = node.operand
    if not value:
        if all(map(is_block, node.dangling)):
            return ["{", b.dangling(node), "}"]
        return ["{", indent(hardline, b.dangling(node)), hardline, "}"]
    doc = b.doc(value)
    if _is_hugged(value, node.parent):
        return group("{", doc, suffix_boundary, "}")
    return group("{", indent(softline, doc), softline, suffix_boundary, "}")


def _is_hugged(value: Node, holder: Node) -> bool:
    """Whether the value breaks inside itself, with the braces against it.

    <a b={f(          <a b={
      c,                c &&
    )} />               d
                      } />
    """
    if value.commented and (value.leading or value.trailing):
        return False
    if value.kind == "await":
        return value.operand.kind == "jsx" or _is_hugged(value.operand, value)
    if value.kind == "non_null":
        return value.left.kind == "call"
    is_operation = value.kind == "ternary" or value.kind in BINARY
    return value.kind in _HUGGED or (holder.kind == "jsx" and is_operation)


def _spread(b: Builder, node: Node) -> Part:
    value = node.operand
    if not (value.leading or value.trailing):
        return ["{...", b.doc(value), "}"]
    bare = b.bare(value)
    doc = b.with_comments(value, ["...", ["(", bare, ")"] if needs_parentheses(value) else bare])
    return ["{", indent(softline, doc), softline, suffix_boundary, "}"]


LAYOUTS: Layouts = {
    "jsx": _element,
    "jsx_opening": _opening,
    "jsx_closing": _closing,
    "jsx_attribute": _attribute,
    "jsx_string": _string,
    "jsx_container": _container,
    "jsx_spread": _spread,
}
