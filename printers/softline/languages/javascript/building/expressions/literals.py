"""Names, strings, numbers, regular expressions and templates."""

from __future__ import annotations

from softline.doc import (
    Part,
    at_root,
    flatten,
    group,
    hardline,
    indent,
    nest,
    softline,
    suffix_boundary,
    text,
    will_break,
)
from softline.languages.javascript.building.builder import Builder, Layouts
from softline.languages.javascript.building.declarations.generics import annotation
from softline.languages.javascript.building.expressions.markup import is_padded, markup
from softline.languages.javascript.building.expressions.styles import styles
from softline.languages.javascript.building.expressions.tables import each_table
from softline.languages.javascript.building.node import Node
from softline.languages.shared.literals import requote, tidy_number
from softline.syntax.positions import starts_line

_INDENTED_WHEN_BROKEN = ("name", "member", "ternary", "sequence", "cast", "binary", "logical")


def _name(b: Builder, node: Node) -> Part:
    name = node.text + node.mark
    return [name, annotation(b, node)] if node.type else name


def quoted(b: Builder, literal: str) -> str:
    """Between the quotes that need the fewest escapes."""
    style = b.options.quotes
    if style == "preserve":
        return literal
    wanted, other = "'\"" if style == "single" else "\"'"
    content = literal[1:-1]
    if wanted not in content and other not in content:
        return wanted + content + wanted
    return requote(literal, other if content.count(wanted) > content.count(other) else wanted)


def _string(b: Builder, node: Node) -> Part:
    literal = quoted(b, node.text)
    return text(literal) if "\n" in literal else literal


def _regex(b: Builder, node: Node) -> Part:
    pattern, _, flags = node.text.rpartition("/")
    return f"{pattern}/{''.join(sorted(flags))}"


def _template(b: Builder, node: Node) -> Part:
    if node.parent.kind == "tagged" and (table := each_table(b, node)):
        return table
    if node.holds_css or node.holds_html:
        slots: list[Part] = [
            group("${", _substitution(b, it), suffix_boundary, "}") for it in node.items
        ]
        if embedded := (styles if node.holds_css else markup)(b, node, slots):
            return embedded
    source = b.text
    parts: list[Part] = [suffix_boundary]
    position, margin = node.start, 0
    for slot in node.items:
        before = source[position : slot.start]
        if "\n" in before:
            last_line = before.rpartition("\n")[2]
            spaces = last_line[: len(last_line) - len(last_line.lstrip(" \t"))]
            margin = len(spaces.expandtabs(b.context.indent_width))
        doc = _at_margin(b, _substitution(b, slot), margin, before.endswith("\n"))
        parts += (_raw_text(before), group("${", doc, suffix_boundary, "}"))
        position = slot.end
    return [parts, _raw_text(source[position : node.end])]


def is_multiline_template(b: Builder, node: Node) -> bool:
    """A template that spans lines, and starts on the line of the code before it.

    f(`        () => css`
      a          b: c;
    `)         `
    """
    template = node.right if node.kind == "tagged" else node
    if template.kind != "template":
        return False
    b.doc(template)  # Which shows whether any CSS in it is valid.
    if template.holds_css or template.holds_html:
        return template.holds_css or is_padded(b, template)
    edges = [template.start, *(at for it in template.items for at in (it.start, it.end)), node.end]
    spans = zip(edges[::2], edges[1::2], strict=True)
    has_lines = any("\n" in b.text[low:high] for low, high in spans)
    return has_lines and not starts_line(b.text, node.start)


def _raw_text(source: str) -> Part:
    return text(source) if "\n" in source else source


def _substitution(b: Builder, slot: Node) -> Part:
    """It breaks only if it was written on several lines, or holds a block."""
    value = slot.operand
    doc = b.doc(value)
    if b.text.find("\n", slot.start, slot.end) < 0:
        if type(doc) is str:
            return doc
        if not will_break(doc):
            return flatten(doc)
    if value.commented or value.kind in _INDENTED_WHEN_BROKEN:
        return [indent(softline, doc), softline]
    return doc


def _at_margin(b: Builder, doc: Part, margin: int, starts_line: bool) -> Part:
    """Indents code as deep as the line of the template that it is on.

    `<ul>
        ${render(
          items,
        )}
    """
    if type(doc) is str or not (margin or starts_line):
        return doc
    levels, spaces = divmod(margin, b.context.indent_width)
    for _ in range(levels):
        doc = indent(doc)
    return at_root(nest(spaces, doc))


def _tagged(b: Builder, node: Node) -> Part:
    generics = b.doc(node.generics) if node.generics else ""
    template = node.right
    gap: Part = ""
    if template.leading:
        gap = hardline if template.leading[0].own_line else " "
    return [b.doc(node.left), node.mark, generics, gap, suffix_boundary, b.doc(template)]


def _word(b: Builder, node: Node) -> Part:
    return node.text


LAYOUTS: Layouts = {
    "name": _name,
    "this": _name,
    "type_name": _name,
    **dict.fromkeys(("super", "boolean", "null", "this_type", "keyword_type"), _word),
    "meta_property": _word,
    "string": _string,
    "number": lambda b, node: tidy_number(node.text),
    "regex": _regex,
    "template": _template,
    "template_type": _template,
    "tagged": _tagged,
}
