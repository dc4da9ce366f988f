"""Respelling valid code that a grammar lacks, once a parse has failed.

Each respelling keeps the length. Keywords and names are always read from the original text,
so nothing that is blanked or glued together here is lost.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TypeAlias

from tree_sitter import Node

from softline.languages.javascript.masks import PARENTHESIZED
from softline.syntax.grammar import Tree, error_nodes

Respelling: TypeAlias = tuple[bytes, Callable[[bytes], bytes]]
"""A pattern, and what becomes of its first group."""


def _as(word: bytes) -> Callable[[bytes], bytes]:
    return lambda found: word.ljust(len(found))


def _glued(found: bytes) -> bytes:
    return b"Q" * len(found)


def _on_one_line(gap: bytes) -> bytes:
    """Whitespace and comments with no line break, at which the grammar would end a statement."""

    def as_block(comment: re.Match[bytes]) -> bytes:
        return b"/*" + b" " * (len(comment[0]) - 4) + b"*/"

    blocks = re.sub(rb"/\*[\s\S]*?\*/|//.{2,}", as_block, gap)
    return gap if re.search(rb"(?<!\*)//", blocks) else blocks.replace(b"\n", b" ")


def _decorator(found: bytes) -> bytes:
    is_plain = re.fullmatch(_PLAIN_DECORATOR, found[1:-1])
    return b" " + found[1:-1] + b" " if is_plain else _glued(found)


_MODIFIER = rb"(?:public|private|protected|static|abstract|override|readonly|declare|accessor)"
_RESERVED = b"|".join(
    b"""break case catch class const continue debugger default delete do else enum export extends
    false finally for function if import in instanceof new null return super switch this throw true
    try typeof var void while with""".split()
)
_STRING = rb"""(?:"[^"\n]*"|'[^'\n]*')"""
_GAP = rb"(?:\s|/\*.*?\*/|//.*\n)*+"
_PLAIN_DECORATOR = rb"\s*[\w$]+(?:\.[\w$]+)*(?:" + PARENTHESIZED + rb")?\s*"
_CAST = rb"[\w$.]+\s+(?:as|satisfies)\s+[\w$.]+"
_CLAUSE = rb"(?:type\s*)?(?:\{[^{}]*\}|\*\s*as\s+[\w$]+)\s*from\s*"
_SHARED: list[Respelling] = [
    (rb"(?m)^[ \t]*export(" + _GAP + rb")(?:default\b|type\b|[{*=])", _on_one_line),
    (rb"\}(" + _GAP + rb")from" + _GAP + _STRING, _on_one_line),
    (rb"\b(?:from|import)\s*" + _STRING + rb"(" + _GAP + rb")with" + _GAP + rb"\{", _on_one_line),
    (rb"@(" + PARENTHESIZED + rb")", _decorator),
    (rb"\b(abstract|accessor|declare|readonly|override|await)\s*[;),=]", _glued),
    (_STRING + rb"(?:[ \t]|/\*.*?\*/)*(assert)" + _GAP + rb"\{", _as(b"with")),
    (rb"\b(export)\s*" + _CLAUSE + _STRING + _GAP + rb"(?:with|assert)\b", _as(b"import")),
    (
        rb"\b(export\s*\*)\s*from\s*" + _STRING + _GAP + rb"(?:with|assert)\b",
        lambda found: b"import".ljust(len(found) - 1) + b"Q",
    ),
    (rb"\b(import)\s*\.\s*(?:source|defer)\b", _glued),
    (rb"\bimport\s+(defer)\s*\*", _as(b"")),
    (rb"\bimport\s+(source)\s+[\w$]+\s+from\s*[\"']", _as(b"")),
    (rb"\*\s*as\s+([a-z]+)\s+from\b", _glued),
    (
        rb"\b((?:await[ \t]+)?using)(?:[ \t]|/\*.*?\*/)+(?!(?:in|instanceof|as|satisfies)\b)[\w$]+"
        + _GAP
        + rb"(?:[=:]|of\b)",
        _as(b"let"),
    ),
    (rb"\b(using)(?:\s*[^\w\s$/\\]|\s+(?:in|instanceof|as|satisfies)\b)", _glued),
]
_JAVASCRIPT: list[Respelling] = [
    *_SHARED,
    # Reserved words, which are plain names in JSX and in imports and exports.
    (rb"\s(" + _RESERVED + rb")\s*=\s*[\"'{]", _glued),
    (rb"(?<!export)\s(default)(?:\s*/?>|\s+[\w-]+=|\s+\{\.\.\.)", _glued),
    (rb"</?(?:[\w$]+\.)*(var|switch|case|default|for|if|else|while|do)[\s/>]", _glued),
    (rb"\bas\s+(" + _RESERVED + rb")\s*[,}]", _glued),
    (rb"[{,]\s*(" + _RESERVED + rb")\s+as\s", _glued),
    (
        rb"\b(export)\s+(?!default\s+from\s*[^\"'\s])[\w$]+\s*(?:,[^;]*?|\s)from\s*[\"']",
        _as(b"import"),
    ),
    (rb"\b((?:static\s+)?accessor)[ \t]+[\w$#\[\"']", _as(b"static")),
]
_TYPESCRIPT: list[Respelling] = [
    *_SHARED,
    (
        rb"(?m)(?:[<,]|\*/|^)\s*(?:const\s+)?((?:(?:in|out)\s+)(?:(?:in|out|const)\s+)*)[\w$]+"
        + _GAP
        + rb"(?:[,>=]|extends\b)",
        _glued,
    ),
    (rb"\bimport\s+(type)\s*=", _glued),
    (rb"[(,]\s*(any|string|number|boolean|symbol|object)\s*(?:,[^()]*)?\)\s*=>", _glued),
    (
        rb"(?m)(?:^|[{};])[ \t]*(?:[\w$]+ +)*(?!return\b|throw\b|yield\b)\b[\w$]+("
        + _GAP
        + rb")\(",
        _on_one_line,
    ),
    (rb"\bexport\s+(type)\s*\*", _as(b"")),
    (rb"\b(?<!typeof )(import\s*" + PARENTHESIZED + rb")(?:\s*\.\s*[\w$]+)*\s*[<\[]", _glued),
    (rb"[:\[,]\s*(\(" + _CAST + rb"\))\s*=(?![=>])", _glued),
    (rb"[:\[,]\s*(" + _CAST + rb")\s*[\]}]\s*\)?\s*=(?![=>])", _glued),
    (rb"\b(static\s+(?:readonly\s+)?\[)\s*[\w$]+\s*:", _as(b"[")),
    (rb"\b(export\s+import)\s+(?:type\s+)?[\w$]+\s*=\s*require\b", _as(b"import")),
    (rb"(?m)(?<!declare\n)^[ \t]*(global)\s*\{", _as(b"QQQQQ:")),
    (rb"\b(" + _MODIFIER + rb"(?:[ \t]+" + _MODIFIER + rb")+)[ \t]+[\w$#\[\"']", _as(b"public")),
    (rb"\b(abstract|accessor)\s*[(<?:]", _glued),
]
_LONGEST_GAP = 200
_LINE_STARTS_WITH_ANGLE = re.compile(rb"\n[ \t]*<")


def repair_javascript(tree: Tree) -> bytes:
    return _repair(tree, _JAVASCRIPT)


def repair_typescript(tree: Tree) -> bytes:
    respelled = _repair(tree, _TYPESCRIPT)
    return respelled if respelled != tree.masked else _separate_signatures(tree)


def _repair(tree: Tree, respellings: list[Respelling]) -> bytes:
    result = bytearray(tree.masked)
    for pattern, respell in respellings:
        for match in re.finditer(pattern, tree.masked):
            result[match.start(1) : match.end(1)] = respell(match[1])
    for separator in re.finditer("[\u2028\u2029]", tree.text):  # In a string they end no line.
        result[separator.start()] = ord(" ")
    return bytes(result) if result != tree.masked else _mask_ampersands(tree)


def _mask_ampersands(tree: Tree) -> bytes:
    """A bare `&` in the text or attributes of JSX."""
    result = bytearray(tree.masked)
    for node in error_nodes(tree.root):
        at = tree.masked.find(b"&", node.start_byte, node.end_byte)
        parent = node.parent
        if at >= 0 and parent is not None and parent.type in ("jsx_element", "string"):
            result[at] = ord("Q")
    return bytes(result)


def _separate_signatures(tree: Tree) -> bytes:
    """`<T>(x: T): T` on the line after a member with no `;` is read as its type arguments."""
    result = bytearray(tree.masked)
    for match in _LINE_STARTS_WITH_ANGLE.finditer(tree.masked):
        blank = match.end() - 2
        node = tree.root.descendant_for_byte_range(blank + 1, blank + 2)
        if _ends_member(tree, blank) and _is_in_damaged_type(node):
            result[blank] = ord(";")
    return bytes(result)


def _ends_member(tree: Tree, end: int) -> bool:
    """Whether the last token before an offset may end a member, and no comment runs up to it."""
    limit = end
    while end := len(tree.masked[max(end - _LONGEST_GAP, 0) : end].rstrip()) + max(
        end - _LONGEST_GAP, 0
    ):
        token = tree.root.descendant_for_byte_range(end - 1, end)
        if token is None or token.type != "comment":
            return tree.masked[end - 1] not in b";,{(=:?|&"
        if end == limit:
            return False
        end = token.start_byte
    return False


def _is_in_damaged_type(node: Node | None) -> bool:
    while node is not None and not node.has_error:
        if node.type.startswith("jsx"):
            return False
        node = node.parent
    return node is not None and node.type != "program"
