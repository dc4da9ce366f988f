"""Where a large stream may be sliced: between documents, entries, and items in brackets."""

from __future__ import annotations

import re
from collections.abc import Generator, Iterator

from softline.engine.slices import Seam
from softline.languages.shared.seams import Brackets, Margins
from softline.syntax.positions import line_end

_QUOTED = r""""(?>[^"\\]++|\\[\s\S])*+"|'[^']*+'"""
_LINE = re.compile(
    rf"""^(?P<margin>[ ]*+)(?=[^\s\#])(?P<dashes>(?>-(?:[ ]++|$))*+)
    (?P<key>(?:{_QUOTED}|[^\s\[{{\#?:|>"'].*?):(?:[ ]++|$))?
    (?>[&!]\S*+[ ]*+)*+(?P<value>{_QUOTED}|.?)""",
    re.MULTILINE | re.VERBOSE,
)
_FLOW_TOKEN = re.compile(rf"[][{{}},]|(?<![\w'\"])(?:{_QUOTED})|(?<!\S)#.*")
_REACHES_FAR = re.compile(r"prettier-ignore|^%|^\.\.\.", re.MULTILINE)


def seams(text: str) -> Iterator[Seam]:
    if _REACHES_FAR.search(text):
        return
    margins, position = Margins(), 0
    while line := _LINE.search(text, position):
        start, position = line.start(), line.end()
        margin, dashes = len(line["margin"]), len(line["dashes"])
        if text.startswith(("---\n", "--- "), start):
            margins = Margins()
            yield -1, start
        elif dashes or line["key"]:
            # A sequence may stand at the margin of its key, so its items count as further in.
            yield margins.run_of(start, 2 * margin + bool(dashes)), start
        if line["value"] in ("[", "{"):
            position = yield from _flow_seams(text, position - 1)
        elif line["value"] in ("|", ">"):
            position = _scalar_end(text, position, margin + dashes if line["key"] else margin)
        position = line_end(text, position)


def _flow_seams(text: str, start: int) -> Generator[Seam, None, int]:
    """Returns where the collection ends."""
    brackets = Brackets()
    for token in _FLOW_TOKEN.finditer(text, start):
        yield from brackets.read(token[0][0], token.end())
        if not brackets:
            return token.end()
    return len(text)


def _scalar_end(text: str, start: int, margin: int) -> int:
    following = re.compile(rf"\n {{0,{margin}}}\S").search(text, start)
    return following.start() if following else len(text)
