"""Where a large text may be sliced: between members, and between elements."""

from __future__ import annotations

import re
from collections.abc import Iterator

from softline.engine.slices import Seam
from softline.languages.shared.seams import (
    DOUBLE_QUOTED,
    SINGLE_QUOTED,
    SLASH_COMMENT,
    Brackets,
    only_starts_with_numbers,
)

_TOKEN = re.compile(rf"[][{{}},]|{DOUBLE_QUOTED}|{SINGLE_QUOTED}|{SLASH_COMMENT}")


def seams(text: str) -> Iterator[Seam]:
    if "prettier-ignore" in text:
        return
    brackets = Brackets()
    for token in _TOKEN.finditer(text):
        mark, end = token[0][0], token.end()
        yield from brackets.read(mark, end, mark != "[" or not only_starts_with_numbers(text, end))
