"""Recognising the plainest statements of several lines, which are already formatted.

Each line that opens a bracket holds little else, so there is no other place to split it:

    name = call(
        key=[
            one_item,
        ],
        other=call(
            all_arguments, too_long_for_the_line_above
        ),
    )

Such brackets are joined from the inside out, and then the whole must be a tidy line.
"""

from __future__ import annotations

import re

from softline.doc.indentation import Indentation
from softline.languages.python.building.style import Style
from softline.languages.python.building.tidy import LONGEST_TIDY, is_tidy

_HEAD = (
    r"(?:(?:assert|class|def|async def|elif|if|raise|return) |[\w.]+ \+?= |\w+=|\"\w*\": |@)?"
    r"(?:await )?(?:[\w.]*\(|[\[{])|from [\w.]+ import \("
)
_SPLIT = re.compile(
    rf"^( *+)({_HEAD})\n((?>\1 +\S.*(?<![(\[{{])\n)++)\1([)\]}}](?:[,:]| -> .*)?)$", re.MULTILINE
)
_ENCLOSING = frozenset('"()[]{}')
_ENCLOSED = re.compile(r'"[^"]*"|[(\[{][^][(){}"]*[)\]}]')


class _Untidy(Exception):
    pass


def stays(source: str, margin: Indentation, style: Style) -> bool:
    """Whether a statement or header, of one line or several, is sure to be formatted already."""
    if style.quote == "'" and '"' in source:
        return False
    if "\n" in source:
        return not margin.tabs and _is_tidy_split(source, margin.text, style)
    return len(source) + margin.width <= style.line_width and is_tidy(source)


def _is_tidy_split(source: str, margin: str, style: Style) -> bool:
    code = margin + source
    if len(code) > LONGEST_TIDY or "#" in code or not style.magic_comma:
        return False
    if max(map(len, code.split("\n"))) > style.line_width:
        return False
    count = 1
    try:
        while count and "\n" in code:
            code, count = _SPLIT.subn(lambda split: _joined(split, style), code)
    except _Untidy:
        return False
    return bool(count) and is_tidy(code[len(margin) :])


def _joined(split: re.Match[str], style: Style) -> str:
    margin, head, body, tail = split.groups()
    inner_margin = margin + " " * style.indent_width
    rows = body[len(inner_margin) : -1].split("\n" + inner_margin)
    if not body.startswith(inner_margin) or body.count("\n") != len(rows):
        raise _Untidy
    is_call = head[-1] == "(" and head[-2:-1] not in " ="
    if all(map(_is_item, rows)):
        items = " ".join(rows)[:-1]
        if head.endswith(" import ("):
            return margin + head[:-1] + items
        if len(rows) > 1 or is_call or head[-1] != "(":  # The comma of `(a,)` asks for nothing.
            return margin + head + items + tail
    elif len(rows) == 1 and rows[0][-1] != ",":
        line = margin + head + rows[0] + tail
        # A lone parameter takes a comma, and the items of a collection take a line each.
        is_signature = head.startswith(("def ", "async def "))
        has_comma = "," in _outside_brackets(rows[0])
        is_fit = has_comma == is_signature or (is_call and not is_signature)
        if is_fit and len(line) > style.line_width:
            return line
    raise _Untidy


def _is_item(row: str) -> bool:
    bare = _outside_brackets(row)
    return len(bare) > 1 and bare.find(",") == len(bare) - 1 and " for " not in bare


def _outside_brackets(row: str) -> str:
    """Without its strings and its brackets, which must all end on it."""
    while not _ENCLOSING.isdisjoint(row):
        row, count = _ENCLOSED.subn("_", row)
        if not count:
            raise _Untidy
    return row
