"""What the code in a fence may become."""

from __future__ import annotations

import re

from softline.engine.context import Context
from softline.languages.markdown.parsing.blocks import Block

# A line that a site generator replaces: `--8<-- "a.yml"`, `{!a.yml!}`, `{% include a %}`
_INCLUSION = re.compile(r"\n[ \t]*+\{[!*%{]")
# Lines named by number: `hl_lines="2"`, `{1,3-4}`
_LINE_NUMBERS = re.compile(r"hl_lines|emphasize-lines|\{[ \d,-]*\d[ ,]*\}")


def formatted_code(fence: Block, column: int, context: Context) -> list[str]:
    """Its lines as their own, verified, formatter gives them, or else as they are."""
    code = fence.text
    includes = "-8<-" in code or _INCLUSION.search("\n" + code)
    if not fence.info or includes or _LINE_NUMBERS.search(fence.info):
        return fence.lines
    formatted = context.guests.text(code + "\n", fence.info.split()[0], column)
    return fence.lines if formatted is None else formatted.removesuffix("\n").split("\n")
