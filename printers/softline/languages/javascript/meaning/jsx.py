"""The meaning of JSX text and attributes."""

from __future__ import annotations

import re

from tree_sitter import Node

from softline.languages.javascript.meaning.parts import Meaning, Outlines, code_in, written
from softline.languages.javascript.parsing.jsx_text import (
    ALL_BLANKS,
    BLANKS,
    has_wide_space,
    is_preformatted,
    trimmed,
)

_SPACES = re.compile(r"[ \t\r\n]+")
_STARTS_WITH_COMMENT = re.compile(r"\{\s*/[/*]")
_WRITTEN_SPACE = re.compile(r"""\{[\s(]*(?:" "|' ')[\s)]*\}""")


def _element(node: Node, text: str, comments: list[Node]) -> Meaning:
    """The text between children, as each compiler trims it and a browser shows it."""
    texts, code = _contents(node, text, BLANKS)
    if not all(map(str.isascii, texts)):
        texts += _contents(node, text, ALL_BLANKS)[0]
    if any(map(has_wide_space, texts)) and not _is_in_preformatted(node, text):
        texts = [_SPACES.sub(" ", words) for words in texts]
    for child in code:  # The lines around `{/* … */}` may change while it does not.
        passed: list[Node] = []
        if _STARTS_WITH_COMMENT.match(text, child.start_byte) and not code_in(child, passed):
            comments += passed
    return texts, code


def _contents(node: Node, text: str, blanks: str) -> tuple[list[str], list[Node]]:
    texts, code = [""], []
    position = node.start_byte
    for child in node.named_children:
        if child.type in ("jsx_text", "html_character_reference") or child.is_extra:
            continue
        texts[-1] += trimmed(text[position : child.start_byte], blanks)
        position = child.end_byte
        if _WRITTEN_SPACE.fullmatch(text, child.start_byte, position):
            texts[-1] += " "
        else:
            texts.append("")
            code.append(child)
    return texts, code


def _is_in_preformatted(node: Node | None, text: str) -> bool:
    while node is not None and node.type != "jsx_attribute":
        if node.type == "jsx_element" and is_preformatted(written(node.children[0], text)):
            return True
        node = node.parent
    return False


def _attribute(node: Node, text: str, comments: list[Node]) -> Meaning:
    """Its strings know entities, and no escapes."""
    code = code_in(node, comments)
    if code[-1].type != "string":
        return "attribute", code
    value = written(code.pop(), text)[1:-1]
    return ("attribute", value.replace("&apos;", "'").replace("&quot;", '"')), code


OUTLINES: Outlines = {"jsx_element": _element, "jsx_attribute": _attribute}
