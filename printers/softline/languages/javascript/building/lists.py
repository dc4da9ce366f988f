"""What comma-separated lists share."""

from __future__ import annotations

import re

from softline.doc import Part, if_break
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.parsing.trivia import TO_BLANK_LINE

_COMMA_IF_BROKEN = if_break(",")
_BLANK_LINE_AFTER = re.compile(r"\)*" + TO_BLANK_LINE)
_BLANK_LINE_AFTER_COMMA = re.compile(r"(?:[\s)]|//.*\n|/\*(?:(?!\*/)[\s\S])*\*/)*," + TO_BLANK_LINE)


def last_comma(b: Builder) -> Part:
    """After the last item of a broken list, where ES5 allows one."""
    return "" if b.options.trailing_comma == "none" else _COMMA_IF_BROKEN


def last_argument_comma(b: Builder) -> Part:
    return _COMMA_IF_BROKEN if b.options.trailing_comma == "all" else ""


def blank_line_after(b: Builder, item: Node) -> bool:
    return _BLANK_LINE_AFTER.match(b.text, item.end) is not None


def blank_line_after_comma(b: Builder, item: Node) -> bool:
    return _BLANK_LINE_AFTER_COMMA.match(b.text, item.end) is not None
