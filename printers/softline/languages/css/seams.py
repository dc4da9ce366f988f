"""Where a large style sheet may be sliced: between the statements of a block."""

from __future__ import annotations

import re
from collections.abc import Iterator

from softline.engine.slices import Seam
from softline.languages.css.parsing.dialects import Dialect
from softline.languages.shared.seams import Brackets


def seams(text: str, dialect: Dialect) -> Iterator[Seam]:
    if "prettier-ignore" in text:
        return
    goes_on = re.compile(rf"(?>\s|{dialect.comment})*+(?:@else|;)")
    interpolation = re.compile(dialect.interpolation)
    brackets = Brackets()
    brackets.open(0)
    position = 0
    while (plain := dialect.plain_run.match(text, position)) and plain.end() < len(text):
        start = plain.end()
        if inserted := interpolation.match(text, max(start - 1, position)):
            position = inserted.end()
            continue
        mark, position = text[start], start + 1
        yield from brackets.read(mark, position, is_run=mark == "{")
        if mark in ";}" and not goes_on.match(text, position):
            yield from brackets.seam(position)
