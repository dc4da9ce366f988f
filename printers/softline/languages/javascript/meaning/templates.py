"""The meaning of templates: their exact text, unless it is CSS, HTML or a table for Jest."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from tree_sitter import Node

from softline.languages.javascript.meaning.parts import Meaning, signs, written
from softline.languages.javascript.parsing.markup import holds_html, with_slots
from softline.languages.javascript.parsing.styles import DIALECT, holds_css, with_placeholders

if TYPE_CHECKING:
    from softline.engine.embedding import Guests

_SLOTS = ("template_substitution", "template_type")
_REACH_OF_TAG = 200
_OCTAL_ESCAPE = re.compile(r"(?<!\\)(?:\\\\)*\\[0-9]")
_ESCAPE = re.compile(r"\\([^ux])")
_CONTROLS = {"\n": "", "n": "\n", "r": "\r", "t": "\t", "f": "\f", "v": "\v", "b": "\b"}
_PART_OF_WORD = re.compile(r"[\w%#.@$-]")


def template(guests: Guests, node: Node, text: str, comments: list[Node]) -> Meaning:
    start, end = node.byte_range
    slots = [child for child in node.named_children if child.type in _SLOTS]
    edges = [start + 1, *(at for slot in slots for at in slot.byte_range), end - 1]
    pieces = [text[low:high] for low, high in zip(edges[::2], edges[1::2], strict=True)]
    if slots and "each" in text[max(start - _REACH_OF_TAG, 0) : start] and _is_table(node, text):
        return ["".join(piece.replace("|", "").split()) for piece in pieces], slots
    return _Text(guests, node, text, pieces), slots


def _is_table(template: Node, text: str) -> bool:
    """Jest trims the cells of such a one."""
    tag = template.prev_named_sibling
    while tag is not None and tag.is_extra:
        tag = tag.prev_named_sibling
    if tag is None or not signs(written(tag, text)).endswith(".each"):
        return False
    return template.parent is not None and template.parent.type == "call_expression"


class _Text:
    """The pieces of a template. Only if they differ is it asked whether they are CSS or HTML."""

    __hash__ = None  # type: ignore[assignment]

    def __init__(self, guests: Guests, node: Node, text: str, pieces: list[str]) -> None:
        self._guests = guests
        self._node = node
        self._text = text
        self._pieces = pieces

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _Text) or len(self._pieces) != len(other._pieces):
            return False
        if self._pieces == other._pieces:
            return True
        if holds_html(self._node, self._text):
            return _same_markup(self._guests, with_slots(self._pieces), with_slots(other._pieces))
        if not holds_css(self._node, self._text) or _joints(self._pieces) != _joints(other._pieces):
            return False
        readings = zip(_readings(self._pieces), _readings(other._pieces), strict=True)
        return all(self._guests.agree(*pair, DIALECT) for pair in set(readings))


def _same_markup(guests: Guests, old: str | None, new: str | None) -> bool:
    if old is None or new is None or old.count("\\") != new.count("\\"):
        return False
    return guests.agree(old, new, "html", "template")


def _readings(pieces: list[str]) -> tuple[str, str]:
    """A library takes the text as written, or with JavaScript's escapes undone, if it can be."""
    raw = with_placeholders(pieces)
    return raw, raw if _OCTAL_ESCAPE.search(raw) else _ESCAPE.sub(_unescaped, raw)


def _unescaped(escape: re.Match[str]) -> str:
    return _CONTROLS.get(escape[1], escape[1])


def _joints(pieces: list[str]) -> list[str]:
    """What each side of each substitution touches: `${a}px`, `${a}${b}`, `"${a}"`."""
    sides = [side for piece in pieces for side in (piece[:1], piece[-1:])][1:-1]
    joints = [
        "word" if not side or _PART_OF_WORD.match(side) else "quote" if side in "'\"" else ""
        for side in sides
    ]
    for end in (0, -1) if sides else ():
        joints[end] = joints[end] if sides[end] else ""  # It touches a backtick.
    return joints
