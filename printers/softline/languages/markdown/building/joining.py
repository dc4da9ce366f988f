"""Whether a blank line stands between two blocks, and which blocks are to be left alone."""

from __future__ import annotations

import re

from softline.languages.markdown.parsing.blocks import (
    DEFINITION,
    FOOTNOTE,
    FRONT_MATTER,
    HEADING,
    HTML,
    LIST,
    MATH,
    PARAGRAPH,
    QUOTE,
    RULE,
    TABLE,
    TEMPLATE_TAG,
    Block,
)
from softline.languages.markdown.parsing.openers import opens_block

_HUGGED_BY_LISTS = (LIST, HEADING, QUOTE, TABLE, RULE, MATH, FOOTNOTE)
_IGNORE = re.compile(r"\s*<!--\s*(prettier-ignore(?:-start|-end)?)\s*-->\s*")


def directive(block: Block) -> str:
    """`prettier-ignore`, or its `-start` or `-end` form, if the block is such a comment."""
    match = _IGNORE.fullmatch(block.lines[0]) if block.kind == HTML else None
    return match[1] if match else ""


# Blocks are parted, but for HTML under text, template tags, definitions and nested lists.
#     # a         →  # a
#     b
#     <!-- c -->     b
#                    <!-- c -->
def wants_blank(previous: Block, block: Block, in_item: bool = False) -> bool:
    kinds = previous.kind, block.kind
    if in_item and block.kind == LIST:
        return block.after_blank and previous.kind not in _HUGGED_BY_LISTS
    if kinds == (DEFINITION, DEFINITION) or directive(previous) == "prettier-ignore":
        return False
    if block.after_blank or previous.kind == FRONT_MATTER:
        return True
    if TEMPLATE_TAG in kinds:
        return False
    if block.kind == HTML:
        return previous.kind not in (HTML, PARAGRAPH)
    return not (previous.kind == DEFINITION and _leans_on_definition(block))


# After a blank line, this text would be a list:
#     [a]: b  →  [a]: b
#     2. c       2. c
def _leans_on_definition(block: Block) -> bool:
    if block.kind == PARAGRAPH:
        return opens_block(block.lines[0], in_paragraph=False)
    return block.kind == HEADING and block.marker[0] != "#"
