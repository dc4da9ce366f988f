"""The renderer's steps through a `fill_pairs`, and the trimming of line ends."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from softline.doc.builders import line
from softline.doc.fits import FILLING, UNKNOWN, Frame, State, fits
from softline.doc.node import DYNAMIC, ENDS_LINE, OPENS_BROKEN, Doc
from softline.doc.width import Width, display_width


def fill_words(frame: Frame, out: list[Any], limit: Width, column: Width) -> tuple[Frame, Width]:
    """Writes a fill's plain words at once, which is most of most fills."""
    parts, index, mode, indentation, trail = frame
    while index + 2 < len(parts) and parts[index + 1] is line:
        word, following = parts[index], parts[index + 2]
        if type(word) is not str or type(following) is not str:
            break
        out.append(word)
        column += display_width(word) + 1
        if column + display_width(following) <= limit:
            out.append(" ")
        else:
            trim(out)
            out.append("\n" + indentation.text)
            column = indentation.width
        index += 2
    return (parts, index, mode, indentation, trail), column


def schedule_pair(frame: Frame, stack: list[Frame], room: Width, state: State) -> None:
    """Decides a fill's next content and the separator after it."""
    parts, index, _, indentation, trail = frame
    if index == len(parts):
        return

    def mode_of(items: Sequence[Doc | str]) -> int:
        left = room
        for item in items:
            if isinstance(item, str):
                left -= display_width(item)
            elif state.suffixes or item.flags & (DYNAMIC | ENDS_LINE | OPENS_BROKEN):
                return fits(items, room, None, state)
            else:
                left -= item.width
        return left >= 0

    content = parts[index : index + 1]
    content_mode = separator_mode = mode_of(content)
    if index + 2 < len(parts):
        stack.append((parts, index + 2, FILLING, indentation, trail))
        separator_mode = mode_of(parts[index : index + 3])
    if index + 1 < len(parts):
        stack.append((parts[index + 1 : index + 2], 0, separator_mode, indentation, UNKNOWN))
    stack.append((content, 0, content_mode, indentation, UNKNOWN))


def trim(out: list[Any]) -> None:
    """Drops the spaces and tabs at the end of the pieces."""
    while out and type(last := out[-1]) is str and last[-1:] in " \t":
        if kept := last.rstrip(" \t"):
            out[-1] = kept
            return
        out.pop()
