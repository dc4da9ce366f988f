"""Where a large page may be sliced: before a block element, among its siblings."""

from __future__ import annotations

import re
from collections.abc import Iterator

from softline.engine.slices import Seam
from softline.languages.html.parsing.elements import BLOCKS, CLOSED_BY, RAW, VOID

_TAG = re.compile(r"""<!--[\s\S]*?-->|<(/?)([a-zA-Z][^\s/>]*+)(?>[^"'>]++|"[^"]*+"|'[^']*+')*+>""")
_SPEAKS_OF_NEXT = re.compile(r"prettier-ignore|<!--\s*display:")


def seams(text: str) -> Iterator[Seam]:
    if _SPEAKS_OF_NEXT.search(text):
        return
    names, runs, position = [""], [0], 0
    while tag := _TAG.search(text, position):
        position, name = tag.end(), (tag[2] or "").lower()
        if not name:
            continue
        if tag[1]:
            while name in names:
                runs.pop()
                if names.pop() == name:
                    break
            continue
        while name in CLOSED_BY.get(names[-1], ()):
            del names[-1], runs[-1]
        if name in BLOCKS:
            yield runs[-1], tag.start()
        if name in RAW:
            end = re.compile(f"</{name}", re.IGNORECASE).search(text, position)
            position = end.end() if end else len(text)
        elif name not in VOID and not tag[0].endswith("/>"):
            names.append(name)
            runs.append(position)
