"""Documents, objects and arrays."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from tree_sitter import Node

from softline.doc import (
    Part,
    fill_pairs,
    group,
    hardline,
    if_break,
    indent,
    line,
    softline,
    text,
    will_break,
)
from softline.engine.context import Context
from softline.languages.json.building import scalars
from softline.languages.shared.slash_comments import (
    dangling_comments,
    is_block,
    is_ignore,
    leading_comments,
    trailing_comments,
)
from softline.syntax.comments import Comment, Role, attach_comments
from softline.syntax.positions import SourceError

_BLANK_LINE_AFTER = re.compile(r"(?:[ \t,]|/\*.*?\*/)*(?://.*)?\n[ \t]*\n")
_BLANK_LINE_AFTER_COMMA = re.compile(r"\s*," + _BLANK_LINE_AFTER.pattern)
# Every member is a unit only where that speeds up saves: each costs time and memory.
_SHORTEST_UNIT = 60
_LONGEST_FINELY_CUT = 500_000


class Dialect(NamedTuple):
    trailing_commas: bool = False
    always_expands: bool = False
    """As package managers write their files: one item a line, and numbers as they are."""
    is_json5: bool = False
    """Keys and strings follow the quote options, as in JavaScript."""


class Container(NamedTuple):
    is_object: bool
    is_expanded: bool
    quotes_keys: bool | None = True
    """`None` leaves them as written."""


Facts: TypeAlias = tuple[Container, str]
"""What an item is in, and the comma after it."""


class Builder:
    """Builds the doc of one JSON text."""

    def __init__(self, context: Context, dialect: Dialect, piece: str | None = None) -> None:
        """With `piece`, the nodes are of that text and not the context's, and none is a unit."""
        options = context.options
        self._context = context
        self._text = context.text if piece is None else piece
        self._makes_units = piece is None
        self._always_expand = dialect.always_expands
        self._spelling = scalars.Spelling(not dialect.always_expands)
        self._quote_props = options.quote_props if dialect.is_json5 else None
        if dialect.is_json5 and options.quotes == "single":
            self._spelling = scalars.Spelling(True, "'", avoids_escapes=True)
        elif dialect.is_json5:
            self._spelling = scalars.Spelling(True, '"', options.quote_props != "preserve")
        has_last_comma = dialect.trailing_commas and options.trailing_comma != "none"
        self._last_comma = "," if has_last_comma else ""
        self._padding = line if options.bracket_spacing else softline
        self._keeps_expanded = options.object_wrap == "preserve"
        self._comments: dict[tuple[Node, Role], list[Comment[Node]]] = {}

    def document(self, root: Node) -> Part:
        values = self._children(root)
        if len(values) > 1:
            raise scalars.not_json(values[1], self._source(values[1]))
        if not values:
            comments = self._comments.get((root, "dangling"))
            return [dangling_comments(comments), hardline] if comments else ""
        return [self._commented(values[0], self._value(values[0])), hardline]

    def _value(self, node: Node, quotes_keys: bool | None = True) -> Part:
        kind = node.type
        if kind == "pair":
            return self._pair(node, quotes_keys)
        if kind == "object":
            return self._object(node)
        if kind == "array":
            return self._array(node)
        if kind == "expression_statement" and node.child_count == 1:
            return self._value(node.children[0])
        return self._spelling.scalar(node, self._source(node))

    def _pair(self, node: Node, is_quoted: bool | None) -> Part:
        key, value = self._children(node)
        name = self._spelling.key(key, self._source(key), is_quoted)
        if not self._comments:
            return [name, ": ", self._value(value)]
        key_doc, value_doc = self._commented(key, name), self._commented(value, self._value(value))
        if any(comment.ends_line for comment in self._comments.get((value, "leading"), ())):
            return group(key_doc, ":", indent(line, value_doc))
        return [key_doc, ": ", value_doc]

    def _object(self, node: Node) -> Part:
        members = self._children(node)
        if not members:
            return self._empty(node, "{", "}")
        for member in members:
            if member.type != "pair":
                raise scalars.not_json(member, self._source(member))
        starts_expanded = self._text.find("\n", node.start_byte, members[0].start_byte) >= 0
        broken = self._always_expand or (self._keeps_expanded and starts_expanded)
        items = self._items(members, Container(True, broken, self._quotes_keys(members)))
        return group("{", indent(self._padding, items), self._padding, "}", broken=broken)

    def _quotes_keys(self, members: Sequence[Node]) -> bool | None:
        if self._quote_props == "consistent":
            return scalars.needs_quotes([self._source(it.children[0]) for it in members])
        return None if self._quote_props == "preserve" else self._quote_props is None

    def _array(self, node: Node) -> Part:
        elements = self._children(node)
        if not elements:
            return self._empty(node, "[", "]")
        broken = self._always_expand or self._is_table(elements)
        if not broken and len(elements) > 1 and all(map(self._is_packable, elements)):
            key = object()
            last_comma = if_break(self._last_comma, key=key) if self._last_comma else ""
            return group(
                "[", indent(softline, self._packed(elements), last_comma), softline, "]", key=key
            )
        items = self._items(elements, Container(False, broken))
        return group("[", indent(softline, items), softline, "]", broken=broken)

    def rows(self, items: Sequence[Node], is_object: bool) -> Part:
        return group(self._items(items, Container(is_object, True)), broken=True)

    def _items(self, items: Sequence[Node], container: Container) -> list[Part]:
        parts: list[Part] = []
        source, context, last = self._text, self._context, items[-1]
        blank_line = _BLANK_LINE_AFTER if container.is_object else _BLANK_LINE_AFTER_COMMA
        # So many items cannot share a line, whatever they are.
        broken = container.is_expanded or len(items) > context.line_width // 2
        is_fine = context.wants_units and len(source) < _LONGEST_FINELY_CUT
        shortest_unit = (
            (0 if is_fine else _SHORTEST_UNIT) if broken and self._makes_units else len(source)
        )
        for item in items:
            start, end = item.byte_range
            comma = self._last_comma if item is last else ","
            has_comma = source[end] == ","
            if (context.stands_alone is not None and context.stands_alone(start)) or (
                end - start >= shortest_unit
                and (has_comma or item is last)
                and not (self._comments and self._has_comments(item))
            ):
                facts = container, comma if has_comma or item is last else ""
                unit = context.unit(start, end + has_comma, self._unit, (item, facts), facts)
                parts += (self._commented(item, unit), "" if facts[1] else comma)
            else:
                doc = self._commented(item, self._value(item, container.quotes_keys))
                parts += (doc, if_break(comma) if comma and item is last else comma)
            if item is not last:
                parts.append(line)
                if not self._always_expand and blank_line.match(source, end):
                    parts.append(hardline if container.is_object else softline)
        return parts

    def _unit(self, subject: tuple[Node, Facts]) -> Part:
        item, (container, comma) = subject
        return [self._value(item, container.quotes_keys), comma]

    def _packed(self, numbers: Sequence[Node]) -> Part:
        """As many numbers on each line as fit."""
        parts: list[Part] = []
        for number, following in zip(numbers, numbers[1:], strict=False):  # noqa: RUF007
            doc = self._commented(number, self._value(number))
            parts.append(doc + "," if isinstance(doc, str) else [doc, ","])
            if _BLANK_LINE_AFTER_COMMA.match(self._text, number.end_byte):
                parts.append([hardline, hardline])
            elif self._comments and will_break(self._leading(following)):
                parts.append(hardline)
            else:
                parts.append(line)
        return fill_pairs([*parts, self._commented(numbers[-1], self._value(numbers[-1]))])

    def _is_packable(self, element: Node) -> bool:
        if element.child_count > 2 or not scalars.is_number(self._source(element)):
            return False
        trailing = self._comments.get((element, "trailing"), ()) if self._comments else ()
        return all(is_block(comment) or comment.own_line for comment in trailing)

    def _is_table(self, elements: Sequence[Node]) -> bool:
        """Several objects, or several arrays, each with several items."""
        kind = elements[0].type
        return (
            len(elements) > 1
            and kind in ("object", "array")
            and all(element.type == kind and _has_several(element) for element in elements)
        )

    def _empty(self, node: Node, opening: str, closing: str) -> Part:
        comments = self._comments.get((node, "dangling"))
        if not comments:
            return opening + closing
        return group(opening, indent(softline, dangling_comments(comments)), softline, closing)

    def _children(self, node: Node) -> list[Node]:
        """The values in a node. Comments among them are attached on the way."""
        children = node.named_children
        values = [child for child in children if not child.is_extra]
        if node.child_count - len(children) > max(len(values) + 1, 2):
            self._check_commas(node)
        if len(values) < len(children):
            spans = [child.byte_range for child in children if child.is_extra]
            for comment, owner, role in attach_comments(
                self._text, spans, node, lambda _: values, _place_in_pair
            ):
                self._comments.setdefault((owner, role), []).append(comment)
                if is_block(comment) or node.type == "pair":  # It may move past a `,` or `:`.
                    self._context.unsettle()
        return values

    def _check_commas(self, node: Node) -> None:
        previous = ""
        for child in node.children:
            if child.type == "," and previous in ("[", "{", ","):
                raise SourceError(child.start_byte, "syntax error: expected a value before `,`")
            previous = previous if child.is_extra else child.type

    def _has_comments(self, node: Node) -> bool:
        return (node, "leading") in self._comments or (node, "trailing") in self._comments

    def _leading(self, node: Node) -> Part:
        return leading_comments(self._text, self._comments.get((node, "leading"), ()))

    def _commented(self, node: Node, doc: Part) -> Part:
        if not self._comments or not self._has_comments(node):
            return doc
        if any(map(is_ignore, self._comments.get((node, "leading"), ()))):
            doc = text(self._source(node))
        trailing = trailing_comments(self._text, self._comments.get((node, "trailing"), ()))
        return [self._leading(node), doc, trailing]

    def _source(self, node: Node) -> str:
        return self._text[node.start_byte : node.end_byte]


def _place_in_pair(comment: Comment[Node]) -> tuple[Node, Role] | None:
    """A comment that ends the line of a key goes above the pair."""
    ends_key_line = comment.ends_line and not comment.own_line
    if comment.enclosing.type == "pair" and ends_key_line and comment.preceding is not None:
        return comment.preceding, "leading"
    return None


def _has_several(container: Node) -> bool:
    values = (child for child in container.named_children if not child.is_extra)
    return next(values, None) is not None and next(values, None) is not None
