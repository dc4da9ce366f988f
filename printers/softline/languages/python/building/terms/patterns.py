"""The patterns of a `case`, in which the grammar leaves signs and keys without nodes."""

from __future__ import annotations

from tree_sitter import Node

from softline.languages.python.building.terms.reader import Reader, reads
from softline.languages.python.building.terms.term import (
    ARGUMENTS,
    CHAIN,
    COLLECTION,
    KEYWORD,
    OPERATION,
    OPERATORS,
    PAIR,
    UNARY,
    Term,
    infix,
    prefixed,
)


def _signed(reader: Reader, nodes: list[Node]) -> Term:
    term = reader.read(nodes[-1])
    return prefixed(UNARY, nodes[0].start_byte, "-", term) if len(nodes) > 1 else term


def _between(nodes: list[Node], separator: str) -> list[list[Node]]:
    runs: list[list[Node]] = [[]]
    for node in nodes:
        if node.type == separator:
            runs.append([])
        else:
            runs[-1].append(node)
    return [run for run in runs if run]


@reads("case_pattern")
def _pattern(reader: Reader, node: Node) -> Term:
    return _signed(reader, reader.children(node))


@reads("union_pattern")
def _alternatives(reader: Reader, node: Node) -> Term:
    parts = [_signed(reader, run) for run in _between(reader.children(node), "|")]
    return infix(OPERATION, parts, [" | "] * (len(parts) - 1), OPERATORS)


@reads("complex_pattern")
def _complex(reader: Reader, node: Node) -> Term:
    *real, sign, imaginary = reader.children(node)
    parts = [_signed(reader, real), reader.read(imaginary)]
    return infix(OPERATION, parts, [f" {sign.type} "], OPERATORS)


@reads("keyword_pattern")
def _keyword(reader: Reader, node: Node) -> Term:
    name, _, *value = reader.children(node)
    return infix(KEYWORD, (reader.read(name), _signed(reader, value)), ("=",))


@reads("dict_pattern")
def _dictionary(reader: Reader, node: Node) -> Term:
    children = reader.children(node)
    items = []
    for item in _between(children[1:-1], ","):
        parts = [_signed(reader, run) for run in _between(item, ":")]
        items.append(infix(PAIR, parts, (": ",)) if len(parts) > 1 else parts[0])
    return reader.bracketed(COLLECTION, children, items)


@reads("class_pattern")
def _class(reader: Reader, node: Node) -> Term:
    name, *arguments = reader.children(node)
    return infix(CHAIN, (reader.read(name), reader.bracketed(ARGUMENTS, arguments)), ("",))
