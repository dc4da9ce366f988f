"""Formatting as the user types, which may change only white space before the cursor."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from softline.engine.edits import Edit
from softline.engine.language import Language


def spacing_edits(
    language: Language[Any], syntax: Any, text: str, edits: list[Edit], cursor: int
) -> Iterator[Edit]:
    for start, end, new_text in edits:
        old_text = text[start:end]
        if start >= cursor or end > cursor or old_text.strip():
            continue
        if language.is_inside_token(syntax, start) or language.is_inside_token(syntax, end):
            continue
        # A separator that the formatter would add is left out, and the line break after it is not.
        spaces = re.sub("[,;]", "", new_text)
        if spaces != old_text and not spaces.strip():
            yield Edit(start, end, spaces)
