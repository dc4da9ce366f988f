"""The lines that open a block, matched after their indentation."""

from __future__ import annotations

import re
from functools import cache

_ATTRIBUTE = r"""[a-zA-Z_:][\w:.-]*+(?:\s*+=\s*+(?:[^\s"'=<>`]++|'[^']*+'|"[^"]*+"))?"""
TAG_PATTERN = (
    rf"(?a:<[a-zA-Z][a-zA-Z0-9-]*+(?>\s++{_ATTRIBUTE})*+\s*+/?>|</[a-zA-Z][a-zA-Z0-9-]*+\s*+>)"
)

FIRST_CHARACTERS = frozenset("-+*_=#>`~$<[{|:0123456789")
"""No other character can open a block or underline one."""

_ITEM = re.compile(r"(?:[-+*]|[0-9]{1,9}[.)])(?=[ \t]|$)")
RULE = re.compile(r"([-*_])(?>[ \t]*+\1){2,}+[ \t]*$")
HASHES = re.compile(r"#{1,6}(?=[ \t]|$)")
UNDERLINE = re.compile(r"(?:=++|-++)[ \t]*$")
FENCE = re.compile(r"`{3,}+(?!.*`)|~{3,}|\${2,}+(?!.*\$)")
FOOTNOTE = re.compile(r"\[\^((?:[^\s\[\]\\]|\\\S){1,999})\]:[ \t]*")
TEMPLATE_TAG = re.compile(r"(?>\{\{.*?\}\}|\{%.*?%\})[ \t]*$")

_DELIMITER_ROW = re.compile(r"\|?[ \t]*:?-++:?(?>[ \t]*+\|[ \t]*+:?-++:?)*+[ \t]*+\|?[ \t]*$")
# On GitHub, any backslash before a pipe keeps it in the cell, even an escaped backslash.
_CELL = re.compile(r"((?>[^|]++|(?<=\\)\|)*+)(?:\||$)")
_TAG_NAME = re.compile(r"<(/?)([a-zA-Z][a-zA-Z0-9]*)(?:[ \t>]|/>|$)")
_RAW_TAGS = ("pre", "script", "style", "textarea")
_BLOCK_TAGS = """address article aside base basefont blockquote body caption center col colgroup dd
    details dialog dir div dl dt fieldset figcaption figure footer form frame frameset h1 h2 h3 h4
    h5 h6 head header hr html iframe legend li link main menu menuitem nav noframes ol optgroup
    option p param search section summary table tbody td tfoot th thead title tr track ul"""
_BLOCK_TAG_SET = frozenset(_BLOCK_TAGS.split())
_MARKUP_CLOSERS = (("<!--", ("-->",)), ("<?", ("?>",)), ("<![CDATA[", ("]]>",)))


@cache
def _lone_tag() -> re.Pattern[str]:
    return re.compile(TAG_PATTERN + r"[ \t]*$")


def item_marker(line: str, in_paragraph: bool) -> str:
    """The bullet or number, if any. Only a first item with some text interrupts a paragraph."""
    match = _ITEM.match(line)
    if match is None:
        return ""
    marker = match[0]
    is_first = len(marker) == 1 or int(marker[:-1]) == 1
    return marker if not in_paragraph or (is_first and line[len(marker) :].strip(" \t")) else ""


def is_lone_tag(line: str) -> bool:
    return line.startswith("<") and _lone_tag().match(line) is not None


def html_closers(line: str, in_paragraph: bool) -> tuple[str, ...] | None:
    """What ends the HTML block that a line opens: any of these, or with none, a blank line."""
    if tag := _TAG_NAME.match(line):
        name = tag[2].lower()
        if name in _RAW_TAGS and not tag[1] and not tag[0].endswith("/>"):
            return tuple(f"</{raw}>" for raw in _RAW_TAGS)
        if name in _BLOCK_TAG_SET:
            return ()
    for opener, closers in _MARKUP_CLOSERS:
        if line.startswith(opener):
            return closers
    if line.startswith("<!") and line[2:3].isalpha() and line[2].isascii():
        return (">",)
    return () if not in_paragraph and is_lone_tag(line) else None


def cells(row: str) -> list[str]:
    found = _CELL.findall(row.strip(" \t").removeprefix("|"))[:-1]
    return [cell.strip(" \t") for cell in found] or [""]


def underlines(above: str, line: str) -> bool:
    """Whether a line makes a heading, or the head of a table, of the text above it."""
    if UNDERLINE.match(line):
        return True
    if not ("|" in line or ":" in line) or not _DELIMITER_ROW.match(line) or _ITEM.match(line):
        return False
    head = above.rpartition("\n")[2]
    return len(cells(head)) == len(cells(line)) and head.strip() != "|"


def opens_block(line: str, in_paragraph: bool) -> bool:
    """Whether an unindented line might be read as anything but a paragraph's text."""
    if line[:1] not in FIRST_CHARACTERS:
        return False
    if line[0] == "<":
        return html_closers(line, in_paragraph) is not None
    if line[0] == ">" or item_marker(line, in_paragraph):
        return True
    patterns = (RULE, HASHES, FENCE, FOOTNOTE, TEMPLATE_TAG)
    return any(pattern.match(line) for pattern in patterns)
