"""Where a large module may be sliced: between statements, and between items in brackets."""

from __future__ import annotations

import re
from collections.abc import Iterator

from softline.engine.slices import Seam
from softline.languages.python.parsing.lexical import string_end
from softline.languages.shared.seams import Brackets, Margins

_TOKEN = re.compile(r"""#.*|\\\n|[][(){},'"]|\n([ \t]*+)(?=[^\s#])""")
_CLAUSE = re.compile(r"(?:else|elif|except|finally)\b")
_REACHES_FAR = re.compile(r"#\s*(?:fmt|yapf):")


def seams(text: str) -> Iterator[Seam]:
    if _REACHES_FAR.search(text):
        return
    brackets, margins = Brackets(), Margins()
    position, follows_decorator = 0, False
    while token := _TOKEN.search(text, position):
        start, position = token.span()
        mark = text[start]
        if mark in "'\"":
            position = string_end(text, start)
        elif mark != "\n":
            yield from brackets.read(mark, position)
        elif not brackets:
            run = margins.run_of(start + 1, len(token[1].expandtabs()))
            if not follows_decorator and not _CLAUSE.match(text, position):
                yield run, start + 1
            follows_decorator = text[position] == "@"
