"""The meaning of JSX text and attributes."""

from __future__ import annotations

import re

from tree_sitter import Node

from softline.languages.javascript.meaning.parts import Meaning, Outlines, code_in, written

_SPACES = re.compile(r"[ \t\r\n]+")
_WRITTEN_SPACE = re.compile(r"""\{[\s(]*(?:" "|' ')[\s)]*\}""")


def _element(node: Node, text: str, comments: list[Node]) -> Meaning:
    """The text between children, as JSX trims it, with each run of spaces as one."""
    texts, code = [""], []
    position = node.start_byte
    for child in node.named_children:
        if child.type in ("jsx_text", "html_character_reference") or child.is_extra:
            continue
        texts[-1] += _trimmed(text[position : child.start_byte])
        position = child.end_byte
        if _WRITTEN_SPACE.fullmatch(text, child.start_byte, position):
            texts[-1] += " "
        else:
            texts.append("")
            code.append(child)
    return [_SPACES.sub(" ", words) for words in texts], code


def _trimmed(words: str) -> str:
    first, *rest = words.split("\n")
    if not rest:
        return words
    middle = [row.strip(" \t") for row in rest[:-1]]
    return " ".join(filter(None, [first.rstrip(" \t"), *middle, rest[-1].lstrip(" \t")]))


def _attribute(node: Node, text: str, comments: list[Node]) -> Meaning:
    """Its strings know entities, and no escapes."""
    code = code_in(node, comments)
    if code[-1].type != "string":
        return "attribute", code
    value = written(code.pop(), text)[1:-1]
    return ("attribute", value.replace("&apos;", "'").replace("&quot;", '"')), code


OUTLINES: Outlines = {"jsx_element": _element, "jsx_attribute": _attribute}
