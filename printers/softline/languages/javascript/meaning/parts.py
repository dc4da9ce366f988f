"""Taking a node apart, for the outlines."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeAlias

from tree_sitter import Node

from softline.languages.javascript.parsing.trivia import UNICODE_SPACES

Meaning: TypeAlias = tuple[object, Sequence[Node]]
Outlines: TypeAlias = dict[str, Callable[[Node, str, list[Node]], Meaning]]

_PUNCTUATION = str.maketrans("", "", " \t\n\r\f\v\u2028\u2029,;()" + UNICODE_SPACES)


def code_in(node: Node, comments: list[Node]) -> list[Node]:
    """The named children, less the comments, which are added to `comments`."""
    code: list[Node] = []
    for child in node.named_children:
        (comments if child.is_extra else code).append(child)
    return code


def split(node: Node, text: str, comments: list[Node]) -> tuple[str, list[Node]]:
    """The keywords and operators between the children, and the children."""
    position, end = node.byte_range
    between = ""
    code: list[Node] = []
    for child in node.named_children:
        start, stop = child.byte_range
        between += text[position:start]
        position = stop
        (comments if child.is_extra else code).append(child)
    return (between + text[position:end]).translate(_PUNCTUATION), code


def plain(node: Node, text: str, comments: list[Node]) -> Meaning:
    between, code = split(node, text, comments)
    return (node.type, between), code


def only_children(node: Node, text: str, comments: list[Node]) -> Meaning:
    """For a kind with no keywords or operators that could vary."""
    return node.type, code_in(node, comments)


def signs(source: str) -> str:
    """Without whitespace, separators and parentheses."""
    return source.translate(_PUNCTUATION)


def written(node: Node, text: str) -> str:
    start, end = node.byte_range
    return text[start:end]
