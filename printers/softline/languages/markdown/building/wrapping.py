"""Where the lines of a paragraph end."""

from __future__ import annotations

import re
from functools import cache

from softline.doc import display_width
from softline.languages.markdown.parsing.openers import FIRST_CHARACTERS, opens_block, underlines

GAP = "\r"
"""Stands for a space where a line may end. No source text holds this character."""

_CONTINUATION = "    "
_BLANKS = re.compile(r"[ \t\n]{2,}|\t")
_MARKER_AHEAD = r"(?=>|(?:[-+*]|#{1,6}|[0-9]+[.)])(?![^ \n\r]))"
_NEWLINE_BEFORE_MARKER = re.compile(rf" ?\n{_MARKER_AHEAD}")
_GAP_BEFORE_BLOCK = re.compile(
    rf"\r(?:{_MARKER_AHEAD}|(?=```|~~~|\$\$|\[\^\S+\]:|(?:=+|[-*_]{{3,}})(?![^ \n\r])))|(?<=\\)\r"
)
_UNDERLINE_LINE = re.compile(r"\n[ \t]*(?=(?:=+|-+)(?:[ \t]*\n|\Z))")
_ALERT = re.compile(r"\A(\[![a-zA-Z]+\])\n")


#     a     →  a 2. b
#     2. b
def tidy_spaces(text: str) -> str:
    """Single spaces and bare newlines, with none before a word that would start a block."""
    if "  " in text or "\t" in text or " \n" in text or "\n " in text:
        text = _BLANKS.sub(_tidy_blanks, text)
    return _NEWLINE_BEFORE_MARKER.sub(" ", text) if "\n" in text else text


def _tidy_blanks(blanks: re.Match[str]) -> str:
    if "\n" not in blanks[0]:
        return " "
    start = before = blanks.start()
    while before and blanks.string[before - 1] == "\\":
        before -= 1
    return " \n" if (start - before) % 2 else "\n"  # A backslash before a newline is a hard break.


#     a        →  a
#         ===     \===
def escape_underlines(text: str) -> str:
    return _UNDERLINE_LINE.sub(r"\g<0>\\", text)


@cache
def _breakable_space() -> re.Pattern[str]:
    """Beside Chinese or Japanese, a space and a line end may not stand for each other."""
    unspaced = (
        "\u2e80-\u312f\u3190-\u9fff\uf900-\ufaff\ufe30-\ufe4f\uff00-\uffef\U00020000-\U0003ffff"
    )
    hangul = "\u1100-\u11ff\u3130-\u318f\uac00-\ud7af"
    return re.compile(
        rf"(?<![{unspaced}])[ \n](?![{unspaced}])|(?<=[{hangul}])[ \n]|[ \n](?=[{hangul}])"
    )


def mark_gaps(text: str) -> str:
    """Tidy text with a `GAP` for each space or newline that is free to become the other."""
    if alert := _ALERT.match(text):
        return alert[0] + mark_gaps(text[alert.end() :])
    text = text.replace(" \n", " ")
    if text.isascii():
        return text.replace(" ", GAP).replace("\n", GAP)
    return _breakable_space().sub(GAP, text)


def wrap(text: str, margin: str, width: int, first_column: int) -> str:
    """Each gap as a space, or as a line end if the word after it would not fit."""
    first, *words = _GAP_BEFORE_BLOCK.sub(" ", text).split(GAP)
    pieces = [first]
    column = _column_after(first, first_column)
    for word in words:
        fits = column + 1 + display_width(word.partition("\n")[0]) <= width
        if fits or _must_join(pieces, word):
            pieces += (" ", word)
            column = _column_after(word, column + 1)
        else:
            pieces += ("\n", margin, word)
            column = _column_after(word, len(margin))
    return "".join(pieces)


def _must_join(pieces: list[str], word: str) -> bool:
    """Whether a line end before the word would make a block of the first line, or of the next."""
    if len(pieces) == 1 and opens_block(pieces[0], in_paragraph=False):
        return True
    return word.startswith("<") and opens_block(word, in_paragraph=True)


def guard_lines(text: str, margin: str) -> str:
    """Indents each later line that would otherwise end the paragraph or make something of it."""
    lines = text.split("\n" + margin)
    for index in range(1, len(lines)):
        line = lines[index].partition("\n")[0]
        bare = line.lstrip(" \t")
        if bare[:1] not in FIRST_CHARACTERS or line.startswith(_CONTINUATION):
            continue
        if opens_block(bare, in_paragraph=True) or underlines(lines[index - 1], bare):
            lines[index] = _CONTINUATION + lines[index].lstrip(" \t")
    return f"\n{margin}".join(lines)


def _column_after(text: str, column: int) -> int:
    _, newline, last_line = text.rpartition("\n")
    return display_width(last_line) + (0 if newline else column)
