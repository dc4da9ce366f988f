"""Where the lines of a paragraph end."""

from __future__ import annotations

import re
from functools import cache

from softline.doc import display_width
from softline.languages.markdown.openers import opens_block

GAP = "\r"
"""Stands for a space where a line may end. No source text holds this character."""

_BLANKS = re.compile(r"[ \t\n]{2,}|\t")
_MARKER_AHEAD = r"(?=>|(?:[-+*]|#{1,6}|[0-9]+[.)])(?![^ \n\r]))"
_NEWLINE_BEFORE_MARKER = re.compile(rf"\n{_MARKER_AHEAD}")
_GAP_BEFORE_BLOCK = re.compile(
    rf"\r(?:{_MARKER_AHEAD}|(?=```|~~~|\$\$|\[\^\S+\]:|[-=*_|:]+(?![^ \n\r])))|(?<=\\)\r"
)
_ALERT = re.compile(r"\A(\[![a-zA-Z]+\])\n")


def tidy_spaces(text: str) -> str:
    """Single spaces and bare newlines, with none before a word that would start a block."""
    if "  " in text or "\t" in text or " \n" in text or "\n " in text:
        text = _BLANKS.sub(lambda blanks: "\n" if "\n" in blanks[0] else " ", text)
    return _NEWLINE_BEFORE_MARKER.sub(" ", text) if "\n" in text else text


@cache
def _loose_space() -> re.Pattern[str]:
    """Beside Chinese or Japanese, a space and a line end may not stand for each other."""
    unspaced = (
        "\u2e80-\u312f\u3190-\u9fff\uf900-\ufaff\ufe30-\ufe4f\uff00-\uffef\U00020000-\U0003ffff"
    )
    hangul = "\u1100-\u11ff\u3130-\u318f\uac00-\ud7af"
    return re.compile(
        rf"(?<![{unspaced}])[ \n](?![{unspaced}])|(?<=[{hangul}])[ \n]|[ \n](?=[{hangul}])"
    )


def loosen(text: str, opens_paragraph: bool) -> str:
    """Tidy text with a `GAP` for each space or newline that is free to become the other."""
    if opens_paragraph and (alert := _ALERT.match(text)):
        return alert[0] + loosen(text[alert.end() :], False)
    if text.isascii():
        return text.replace(" ", GAP).replace("\n", GAP)
    return _loose_space().sub(GAP, text)


def wrap(text: str, margin: str, width: int, first_column: int) -> str:
    """Each gap as a space, or as a line end if the word after it would not fit."""
    first, *words = _GAP_BEFORE_BLOCK.sub(" ", text).split(GAP)
    pieces = [first]
    column = _column_after(first, first_column)
    for word in words:
        fits = column + 1 + display_width(word.partition("\n")[0]) <= width
        if fits or (word.startswith("<") and opens_block(word, in_paragraph=True)):
            pieces += (" ", word)
            column = _column_after(word, column + 1)
        else:
            pieces += ("\n", margin, word)
            column = _column_after(word, len(margin))
    return "".join(pieces)


def _column_after(text: str, column: int) -> int:
    _, newline, last_line = text.rpartition("\n")
    return display_width(last_line) + (0 if newline else column)
