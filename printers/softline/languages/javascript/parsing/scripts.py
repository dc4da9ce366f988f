"""Scripts, in which `await` is a plain name outside an `async` function."""

from __future__ import annotations

import re

from tree_sitter import Node, Parser

from softline.languages.javascript.parsing.trivia import skip_trivia
from softline.syntax.grammar import Grammar, Tree, first_error

_AWAIT = r"await(?<![\w$.#]await)(?![\w$])"
_SPELLINGS = ("await", "void", "identifier")  # The mask may have made it `void`.
_FUNCTION = re.compile("function|method_definition")


def parse_script(grammar: Grammar, text: str, previous: Tree | None) -> Tree:
    """Parses twice if there is an `await` that only a module would take for the operator.

    await (a)      a call in a script
    await - 1      a subtraction
    """
    tree = grammar.parse_leniently(text, previous)
    masked = bytearray(tree.masked)
    for match in re.finditer(_AWAIT, text):
        following = skip_trivia(text, match.end())
        could_be_name = text.startswith(tuple("([`+-/"), following)
        if could_be_name or "\n" in text[match.end() : following]:
            token = tree.root.descendant_for_byte_range(match.start(), match.start() + 1)
            if token is not None and token.type in _SPELLINGS and not _is_async(token):
                masked[match.start() : match.end()] = b"Qwait"
    if masked != tree.masked:
        tree = Tree(text, bytes(masked), Parser(grammar.native).parse(bytes(masked)))
    if tree.root.has_error:
        raise first_error(tree)
    return tree


def _is_async(node: Node | None) -> bool:
    while node is not None and not (node.is_named and _FUNCTION.search(node.type)):
        node = node.parent
    return node is not None and any(child.type == "async" for child in node.children)
