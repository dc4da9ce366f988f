"""Parsing TOML. The grammar knows 1.0, so what 1.1 adds is respelled for it."""

from __future__ import annotations

import re

from tree_sitter import Node

from softline.syntax.grammar import Grammar, Tree, from_wheel

# Only a text with errors needs these, so they are compiled on first use.
_TOKEN = rb"""(?xs)
    (?P<escaped> \"{3} (?>[^"\\]|\\.|"(?!""))*+ \"{3,5} | " (?>[^"\\\n]|\\[^\n])*+ " )
  | '{3} .*? '{3,5} | '[^'\n]*'
  | (?P<time> (?:\d{4}-\d\d-\d\d[Tt ] (?:[01]\d|2[0-3]):[0-5]\d (?:[Zz]|[+-]\d\d:\d\d)?
                | (?:[01]\d|2[0-3]):[0-5]\d) (?![\w:.+-]) )
  | [\w:.+-]+ (?:\ \d\d:[\w:.+-]+)?
  | (?P<space> \#[^\n]* | \n )
  | \S
"""
_ESCAPE = rb"(?s)\\(?:(e|x[0-9A-Fa-f]{2}|[ \t]+(?=\n))|.)"


def _mask(text: str) -> bytes:
    """`?` stands for each character beyond ASCII, as a letter would make a bare key of it."""
    return text.encode("ascii", "replace")


def _as_version_1_0(tree: Tree) -> bytes:
    """Inline tables on one line with no last comma, and no new escapes or short times."""
    masked = bytearray(tree.masked)
    brackets: list[bytes] = []
    previous, previous_start, after_value = b"", 0, False
    for token in re.finditer(_TOKEN, tree.masked):
        word, (start, end) = token[0], token.span()
        if token.lastgroup == "space":
            if brackets[-1:] == [b"{"]:
                masked[start:end] = b" " * len(word)
            continue
        if token.lastgroup == "escaped":
            masked[start:end] = re.sub(_ESCAPE, _old_escape, word)
        elif token.lastgroup == "time":
            masked[start:end] = b"1" * len(word)
        elif word in (b'"', b"'"):
            break  # An unclosed string must keep the line break that shows it.
        elif word in (b"[", b"{"):
            brackets.append(word)
        elif word in (b"]", b"}"):
            del brackets[-1:]
            if word == b"}" and previous == b"," and after_value:
                masked[previous_start] = ord(" ")
        after_value = previous not in (b"{", b",")
        previous, previous_start = word, start
    return bytes(masked)


def _old_escape(escape: re.Match[bytes]) -> bytes:
    return b"Q" * len(escape[0]) if escape[1] else escape[0]


def members(node: Node) -> list[Node]:
    """A node's named children, without comments."""
    return [child for child in node.named_children if not child.is_extra]


GRAMMAR = Grammar(
    from_wheel("tree_sitter_toml"),
    "toml",
    frozenset({"array", "inline_table"}),
    _mask,
    _as_version_1_0,
)
