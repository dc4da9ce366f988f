"""Numbers and strings, and in Ruff's style the expressions in an f-string's fields."""

from __future__ import annotations

import re
from itertools import pairwise

from tree_sitter import Node

from softline.languages.python.building.spelling.literals import (
    is_valid_string,
    spell_escapes,
    spell_number,
    spell_prefix,
    spell_string,
)
from softline.languages.python.building.spelling.quotes import (
    joined,
    quote_for,
    requoted,
)
from softline.languages.python.building.terms.comments import attach_comments
from softline.languages.python.building.terms.reader import Reader, reads
from softline.languages.python.building.terms.term import (
    APART,
    BRACKETS,
    COMMENTED,
    FIELD,
    GROUPING,
    JOINED,
    MAGIC,
    MULTILINE,
    NAME,
    NEEDS_ITS_OWN_LINE,
    NUMBER,
    OPERATORS,
    STRING,
    STRINGS,
    TEMPLATE,
    Term,
    compound,
    infix,
)
from softline.languages.python.parsing.fields import (
    Field,
    Literal,
    parse_field,
    prefix_of,
    split_field,
    split_string,
)
from softline.languages.python.parsing.validity import syntax_error
from softline.syntax.positions import SourceError

_LINK_KINDS = frozenset({"attribute", "call", "subscript"})
_PLAIN_FIELD = re.compile(
    r"\{[A-Za-z_][\w.]*(?:\(\)|\([a-z_]\w*\)|\[\d\])?(?:![ars])?(?::[\w.,<>% ]*)?\}"
)


@reads("integer", "float")
def _number(reader: Reader, node: Node) -> Term:
    start, end = node.byte_range
    literal = reader.text[start:end]
    if literal.isdigit() and (literal[0] != "0" or len(literal) == 1):
        return Term(NUMBER, start, end, literal)
    if literal.isidentifier():  # A name that the mask respelled.
        return Term(NAME, start, end, literal)
    spelling = spell_number(literal)
    if spelling is None:
        raise reader.unexpected(node)
    return Term(NUMBER, start, end, spelling)


@reads("string")
def _string(reader: Reader, node: Node) -> Term:
    start, end = node.byte_range
    literal = reader.text[start:end]
    if "\\" not in literal and "\n" not in literal and reader.takes_double_quotes:
        if literal[0] == '"':
            return Term(STRING, start, end, literal)
        if literal[0] == "'" and '"' not in literal and literal.count("'") == 2:
            return Term(STRING, start, end, f'"{literal[1:-1]}"')
    if not is_valid_string(literal):
        raise reader.unexpected(node)
    if reader.rules.rewrites_strings:
        return _rewritten(reader, split_string(literal), (start, end), "")
    term = string_term(spell_string(literal, reader.style.quote), (start, end))
    if term.flags and _needs_its_own_line(node):
        term.traits = NEEDS_ITS_OWN_LINE
    return term


def _needs_its_own_line(string: Node) -> bool:
    """Whether it is a branch of a conditional, or the start of a larger dictionary value."""
    parent = string.parent
    if parent is None or parent.type == "pair":
        return False
    if parent.type == "conditional_expression":
        return True
    while parent.type in _LINK_KINDS and parent.parent and parent.parent.type in _LINK_KINDS:
        parent = parent.parent
    return parent.parent is not None and parent.parent.type == "pair"


def string_term(text: str, span: tuple[int, int]) -> Term:
    term = Term(STRING, span[0], span[1], text)
    if "\n" in text:
        term.flags = MULTILINE
    return term


@reads("concatenated_string")
def _strings(reader: Reader, node: Node) -> Term:
    parts = [_string(reader, child) for child in reader.children(node)]
    if len({"b" in prefix_of(part.text).lower() for part in parts}) > 1:
        raise syntax_error(node.start_byte, "cannot join bytes and text")
    term = infix(STRINGS, parts, [" "] * (len(parts) - 1), OPERATORS)
    if reader.rules.rewrites_strings and not term.flags & COMMENTED:
        reader.is_unsettled = True
        literals = [split_string(reader.text[part.start : part.end]) for part in parts]
        if found := joined(literals, reader.style.version()):
            term.text = _rewritten(reader, found[0], (term.start, term.end), found[1]).text
            term.traits = JOINED
        elif any("\n" in reader.text[a.end : b.start] for a, b in pairwise(parts)):
            term.traits, term.flags = APART, term.flags | MAGIC
    return term


def _rewritten(reader: Reader, literal: Literal, span: tuple[int, int], quote: str) -> Term:
    """`quote` is the one that it must have, if any."""
    style, outer = reader.style, reader.outer_quotes
    quote = quote or quote_for(literal, style, outer)
    prefix, pieces = spell_prefix(literal.prefix.replace("T", "t")), literal.pieces
    # Only an f-string that already has a line break in a field may break in its fields.
    may_break = any("\n" in field for field in pieces[1::2])
    parts: list[Term] = []
    joints = [prefix + quote + requoted(pieces[0], prefix, quote)]
    for index in range(1, len(pieces), 2):
        field = _field(reader, pieces[index], prefix, (*outer, quote), may_break)
        if isinstance(field, str):
            joints[-1] += field
        else:
            parts.append(field)
            joints.append("")
        joints[-1] += requoted(pieces[index + 1], prefix, quote)
    joints[-1] += quote
    if not parts:
        return string_term(joints[0], span)
    is_multiline = any("\n" in joint for joint in joints)
    return compound(TEMPLATE, span[0], span[1], parts, joints, MULTILINE * is_multiline)


def _field(
    reader: Reader, text: str, prefix: str, quotes: tuple[str, ...], may_break: bool
) -> Term | str:
    """A term if it may break, and its own text if it must stay as it is."""
    if "t" in prefix or (not may_break and _PLAIN_FIELD.fullmatch(text)):
        return text
    field = split_field(text)
    if field is None or field.echo:
        return text if field is None or field.spec is not None else _without_gap(text, field)
    holder = _expression(reader, field.expression, quotes)
    if holder is None or (field.spec is not None and holder.flags & COMMENTED):
        return text
    ending = field.conversion
    if field.spec is not None:
        ending += ":"
        for index, piece in enumerate(field.spec):
            inner = _field(reader, piece, prefix, quotes, False) if index % 2 else None
            ending += inner if isinstance(inner, str) else spell_escapes(piece, prefix)
    # f"{ {1} }" keeps the braces apart.
    space = " " if holder.parts[0].text.startswith("{") else ""
    joints = ("{" + space, (ending or space) + "}")
    term = compound(FIELD, holder.start, holder.end, holder.parts, joints, holder.flags | BRACKETS)
    term.comments = holder.comments
    if may_break:
        return term
    return text if term.flags & COMMENTED else term.text


def _without_gap(text: str, field: Field) -> str:
    """`{a = !r }` keeps all but its last space."""
    return "{" + field.expression + field.echo + field.conversion + "}"


def _expression(reader: Reader, source: str, quotes: tuple[str, ...]) -> Term | None:
    """Parentheses that hold the expression and its comments."""
    parsed = parse_field(source)
    if parsed is None:
        return None
    text, node = parsed
    inner = Reader(text, reader.style, True)
    inner.outer_quotes, inner.takes_double_quotes = quotes, False
    nodes = inner.children(node)[1:-1]
    try:
        if node.type == "generator_expression" or not nodes:
            return None
        term = inner.tuple_of(nodes) if node.type == "tuple" else inner.read(nodes[0])
    except SourceError:
        return None
    holder = compound(GROUPING, 0, len(text), (term,), ("(", ")"))
    if "#" in source:
        attach_comments(holder, text, len(text), reader.rules)
    return holder
