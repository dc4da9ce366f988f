"""Where a large document may be sliced: between tables, entries and the items of an array."""

from __future__ import annotations

import re
from collections.abc import Iterator

from softline.engine.slices import Seam
from softline.languages.shared.seams import DOUBLE_QUOTED, Brackets

_STRING = rf'''"""(?>[^\\]|\\[\s\S])*?"{{3,5}}|'{{3}}[\s\S]*?'{{3,5}}|{DOUBLE_QUOTED}|'[^'\n]*\''''
_TOKEN = re.compile(rf"[][{{}},]|{_STRING}|#.*|\n(?=[ \t]*+[^\s#])")
_HEADER = re.compile(r"""[ \t]*(\[\[?)\s*([^\]\n]*)""")
_TRAILING_COMMENT = re.compile(r"""[\w"'\]},][ \t]*#""")


def seams(text: str) -> Iterator[Seam]:
    # Comments line up with each other, however far apart they are in a table.
    splits_tables = _TRAILING_COMMENT.search(text) is None
    brackets = Brackets()
    entries, array = 1, None
    for token in _TOKEN.finditer(text):
        mark, end = token[0][0], token.end()
        if mark != "\n":
            yield from brackets.read(mark, end, splits_tables and mark == "[")
        elif brackets:
            continue
        elif header := _HEADER.match(text, end):
            # `[a.b]` needs the `[[a]]` above it.
            if array is None or not header[2].startswith(array):
                array = header[2].rstrip() + "." if header[1] == "[[" else None
                yield 0, end
            entries = header.end()
        elif splits_tables:
            yield entries, end
