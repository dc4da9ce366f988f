"""Respelling valid code that a grammar lacks, once a parse has failed.

Each respelling keeps the length. Keywords and names are always read from the original text,
so nothing that is blanked or glued together here is lost.
"""

from __future__ import annotations

import re

from softline.languages.javascript.parsing.gaps import JAVASCRIPT_GAPS, TYPESCRIPT_GAPS, Gap
from softline.languages.javascript.parsing.masks import PARENTHESIZED
from softline.syntax.grammar import Tree, error_nodes

_AMPERSANDS = re.compile(rb"&++(?!#?\w+;)")
_ABOVE_BRACKET = re.compile(rb"(?: +(?://.*)?)?\n(?>\s|//.*\n|/\*[\s\S]*?\*/)*+[\[(`*]")
_MEMBER_START = (
    rb"""(?:\*\s*(?:[\w$#]+|"[^"\n]*"|'[^'\n]*')|(?:\*\s*)?\[[^\]\n]*\])\s*(?:<[^()]*>)?%b\s*[:{]"""
    rb"|\[(?:\s*[\w$]+\s*:|[^\]\n]*\][?!]?:)|(?:in|instanceof)\s*?[(<=:?!;}\n]" % PARENTHESIZED
)
_HOLD_BARE_NAMES = ("lexical_declaration", "variable_declaration", "class_body")
_TEXT_KINDS = ("comment", "string_fragment", "regex_pattern")


def repair_javascript(tree: Tree) -> bytes:
    respelled = _repair(tree, JAVASCRIPT_GAPS)
    return respelled if respelled != tree.masked else _separate_members(tree, _MEMBER_START)


def repair_typescript(tree: Tree) -> bytes:
    respelled = _repair(tree, TYPESCRIPT_GAPS)
    return respelled if respelled != tree.masked else _separate_members(tree, _MEMBER_START + b"|<")


def _repair(tree: Tree, gaps: list[Gap]) -> bytes:
    result = bytearray(tree.masked)
    for gap in gaps:
        for match in re.finditer(gap.pattern(), tree.masked):
            respelled = gap.respell(match[1])
            token = match.start(1) - (match[1][:1] in b" \t\n/")  # The one before a gap.
            if respelled != match[1] and _kind_at(tree, token) not in _TEXT_KINDS:
                result[match.start(1) : match.end(1)] = respelled
    for separator in re.finditer("[\u2028\u2029]", tree.text):  # In a string they end no line.
        result[separator.start()] = ord(" ")
    if result == tree.masked:
        _insert_semicolons(tree, result)
    return bytes(result) if result != tree.masked else _mask_ampersands(tree)


def _insert_semicolons(tree: Tree, result: bytearray) -> None:
    """The grammars infer none above a bracket, though it cannot continue `let a` or a field."""
    for node in error_nodes(tree.root):
        is_wanted = node.is_missing and node.type == ";"
        ends = [_before_line_comments(tree, node.start_byte)] if is_wanted else []
        if node.parent is not None and node.parent.type in _HOLD_BARE_NAMES:
            ends += [it.end_byte for it in node.children if it.type.endswith("identifier")]
        for end in ends:
            if _ABOVE_BRACKET.match(tree.masked, end) and tree.text[end].isspace():
                result[end] = ord(";")


def _before_line_comments(tree: Tree, end: int) -> int:
    """In the place of a comment's line break, a `;` would make the next line part of it."""
    while token := tree.root.descendant_for_byte_range(max(end - 1, 0), end):
        if token.type != "comment" or not tree.masked.startswith(b"//", token.start_byte):
            break
        end = token.start_byte
        while tree.masked[end - 1 : end].isspace():
            end -= 1
    return end


def _kind_at(tree: Tree, offset: int) -> str:
    node = tree.root.descendant_for_byte_range(offset, offset + 1)
    return "" if node is None else node.type


def _mask_ampersands(tree: Tree) -> bytes:
    """Those in the text of JSX that no pattern could be sure of."""
    result = bytearray(tree.masked)
    for node in error_nodes(tree.root):
        start, end = node.byte_range
        for match in _AMPERSANDS.finditer(tree.masked, start, end):
            if _follows_jsx(tree, match.start()):
                result[match.start() : match.end()] = b"Q" * len(match[0])
    return bytes(result)


def _follows_jsx(tree: Tree, offset: int) -> bool:
    """Whether only prose stands between it and the end of a tag or of an expression in JSX."""
    edge = max(tree.masked.rfind(sign, 0, offset) for sign in b"<>{}")
    prose = tree.masked[edge + 1 : offset]
    if edge < 0 or b"=" in prose or prose.count(b")") > prose.count(b"("):
        return False
    token = tree.root.descendant_for_byte_range(edge, edge + 1)
    holder = None if token is None else token.parent
    return holder is not None and holder.type.startswith("jsx_") and holder.end_byte == edge + 1


def _separate_members(tree: Tree, start: bytes) -> bytes:
    """Below a member with no `;`, the grammars take some others for its continuation.

    size: number          size: number         size
    <T>(item: T): T       *items() {}          in: Stream
    """
    result = bytearray(tree.masked)
    for match in re.finditer(rb"\n[ \t]*(?=%b)" % start, tree.masked):
        blank = match.end() - 1
        if _follows_member(tree, blank) and _is_in_damaged_list(tree, blank + 1):
            result[blank] = ord(";")
    return bytes(result)


def _follows_member(tree: Tree, offset: int) -> bool:
    """Whether the last token before an offset may end a member, and no comment runs up to it."""
    end = offset
    while end:
        token = tree.root.descendant_for_byte_range(end - 1, end)
        if token is not None and token.type == "comment":
            if end == offset:
                return False
            end = token.start_byte
        elif tree.masked[end - 1 : end].isspace():
            end -= 1
        else:
            return (
                tree.masked[end - 1] not in b";,{([<=:?|&" and tree.masked[end - 2 : end] != b"=>"
            )
    return False


def _is_in_damaged_list(tree: Tree, offset: int) -> bool:
    node = tree.root.descendant_for_byte_range(offset, offset + 1)
    while node is not None and not node.has_error:
        if (
            node.type.startswith("jsx")
            or node.type == "statement_block"
            or node.type in _TEXT_KINDS
        ):
            return False
        node = node.parent
    return node is not None and node.type != "program"
