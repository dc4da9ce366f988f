"""What a paragraph is made of, and how its runs of `*` and `_` pair up into emphasis."""

from __future__ import annotations

import string
from typing import TypeAlias
from unicodedata import category

from softline.languages.markdown.parsing.targets import Target
from softline.syntax.positions import MAX_NESTING, too_deep

# Kinds of inline. Plain text is a `str`, with its escapes as written.
EMPHASIS, STRONG, LINK, IMAGE, CODE, BREAK, BARE_URL, VERBATIM, DELIMITER = range(9)

Content: TypeAlias = "list[Inline | str]"


class Inline:
    __slots__ = ("children", "depth", "kind", "label", "target", "text")

    def __init__(self, kind: int, text: str, children: Content | None = None) -> None:
        self.kind = kind
        self.text = text
        """Its marker if it is emphasis, the text in its brackets if it is a link, else all."""
        self.children = children or []
        self.target: Target | None = None
        self.label: str | None = None
        """The second brackets of a reference, if it has them."""
        self.depth = 0
        if children:
            self.depth = 1 + max(0 if isinstance(it, str) else it.depth for it in children)
            if self.depth > MAX_NESTING:
                raise too_deep(0)


class Delimiter(Inline):
    """A run of `*` or `_`; `text` is the part not yet used."""

    __slots__ = ("can_close", "can_open", "length")

    def __init__(self, run: str, before: str, after: str) -> None:
        super().__init__(DELIMITER, run)
        self.length = len(run)
        self.can_open, self.can_close = flanking(run[0], before, after)


def flanking(mark: str, before: str, after: str) -> tuple[bool, bool]:
    """Whether a run of `mark` between two characters can open emphasis, and can close it."""
    left, right = _character_class(before), _character_class(after)
    opens = right == _LETTER or (right == _PUNCTUATION and left != _LETTER)
    closes = left == _LETTER or (left == _PUNCTUATION and right != _LETTER)
    if mark == "_":
        return opens and left != _LETTER, closes and right != _LETTER
    return opens, closes


_SPACE, _PUNCTUATION, _LETTER = range(3)


def _character_class(character: str) -> int:
    if character in " \t\n\f":  # Also the empty string, at either end.
        return _SPACE
    if character.isascii():
        return _PUNCTUATION if character in string.punctuation else _LETTER
    kind = category(character)
    return _SPACE if kind == "Zs" else _PUNCTUATION if kind[0] in "PS" else _LETTER


def resolve_emphasis(tokens: Content) -> Content:
    """Delimiters paired up, and the unpaired ones joined to the text around them."""
    out: Content = []
    waiting: list[tuple[Delimiter, int]] = []
    # For each class of closer, how many waiting openers are known not to suit it.
    floors: dict[tuple[str, bool, int], int] = {}
    for token in tokens:
        if not isinstance(token, Delimiter):
            out.append(token)
            continue
        key = (token.text[0], token.can_open, token.length % 3)
        while token.can_close and token.text:
            index = len(waiting) - 1
            while index >= floors.get(key, 0) and not _pairs(waiting[index][0], token):
                index -= 1
            if index < floors.get(key, 0):
                floors[key] = len(waiting)
                break
            opener, position = waiting[index]
            size = 2 if len(opener.text) > 1 and len(token.text) > 1 else 1
            kind = STRONG if size == 2 else EMPHASIS
            out[position + 1 :] = [Inline(kind, token.text[:size], _joined(out[position + 1 :]))]
            opener.text, token.text = opener.text[size:], token.text[size:]
            del waiting[index + bool(opener.text) :]
            floors = {kind: min(floor, len(waiting)) for kind, floor in floors.items()}
        if token.text and token.can_open:
            waiting.append((token, len(out)))
        out.append(token)
    return _joined(out)


def _pairs(opener: Delimiter, closer: Delimiter) -> bool:
    if opener.text[0] != closer.text[0]:
        return False
    is_ambiguous = opener.can_close or closer.can_open
    return not (is_ambiguous and (opener.length + closer.length) % 3 == 0 and closer.length % 3)


def _joined(tokens: Content) -> Content:
    content: Content = []
    pieces: list[str] = []
    for token in tokens:
        if isinstance(token, str):
            pieces.append(token)
        elif token.kind == DELIMITER:
            pieces.append(token.text)
        else:
            if text := "".join(pieces):
                content.append(text)
            content.append(token)
            pieces = []
    if text := "".join(pieces):
        content.append(text)
    return content
