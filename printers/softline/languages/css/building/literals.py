"""The spelling of numbers, units, colours and strings."""

from __future__ import annotations

import re

from softline.doc import Part, display_width
from softline.doc.node import TEXT, node
from softline.languages.css.parsing.dialects import BLOCK_COMMENT, PLAIN_STRING
from softline.languages.shared.literals import requote

NUMBER_PATTERN = r"[+-]?(?:[0-9]*\.[0-9]+|[0-9]+)(?:[eE][+-]?[0-9]+)?"

_DIMENSION = re.compile(r"([+-]?)([0-9]*)(?:\.([0-9]+))?(?:[eE]([+-]?)([0-9]+))?(.*)", re.DOTALL)
_HEX_COLOUR = re.compile(r"#(?:[0-9a-fA-F]{3,4}|[0-9a-fA-F]{6}|[0-9a-fA-F]{8})")
_LOOKS_LIKE_MORE_NUMBER = re.compile(r"\.|[eE][+-]?[0-9]|--")
_OPEN_ESCAPE = re.compile(r"\\(?:[0-9a-fA-F]{1,6}\s?|\s)\Z")
_OWN_NAME = re.compile(r"^--|[$@#(]|[^\0-\x7f]|[a-z][A-Z]")
_QUOTED_IN_INTERPOLATION = re.compile(r"""#\{[^}]*["']""")
_LITERAL = re.compile(
    rf"(?P<string>{PLAIN_STRING})|{BLOCK_COMMENT}|(?i:url)\([^)]*|\\[\s\S]"
    rf"|(?P<number>{NUMBER_PATTERN}[\w-]*)|[\w$@#.-]+"
)
_WIDE_KEYWORDS = frozenset({"initial", "inherit", "unset", "revert"})
_UNIT_NAMES = """em rem ex rex cap rcap ch rch ic ric lh rlh cm mm Q in pt pc px deg grad rad turn
    s ms Hz kHz dpi dpcm dppx x fr"""
_UNITS = {unit.lower(): unit for unit in _UNIT_NAMES.split()} | {
    box + axis: box + axis
    for box in ("v", "sv", "lv", "dv", "cq")
    for axis in ("w", "h", "i", "b", "min", "max")
}


def tidy_dimension(literal: str) -> str:
    """`+.50E+03PX` becomes `+0.5e3px`. An unknown unit keeps its case."""
    match = _DIMENSION.fullmatch(literal)
    assert match is not None
    sign, whole, fraction, exponent_sign, exponent, unit = match.groups("")
    if unit == "...":
        return tidy_dimension(literal[:-3]) + unit
    if _LOOKS_LIKE_MORE_NUMBER.match(unit):
        return literal
    number = sign + (whole or "0")
    if fraction := fraction.rstrip("0"):
        number += "." + fraction
    if exponent := exponent.lstrip("0"):
        number += "e" + exponent_sign.strip("+") + exponent
    return number + _UNITS.get(unit.lower(), unit)


def tidy_literals(source: str, quotes: str) -> str:
    """Code that otherwise stays as written, with its numbers and strings respelled."""

    def respell(match: re.Match[str]) -> str:
        if match["string"]:
            return tidy_string(match[0], quotes)
        return tidy_dimension(match[0]) if match["number"] else match[0]

    return _LITERAL.sub(respell, source)


def tidy_word(word: str) -> str:
    lower = word.lower()
    if lower != word and (lower in _WIDE_KEYWORDS or _HEX_COLOUR.fullmatch(word)):
        return lower
    return word


def tidy_name(name: str) -> str:
    """Lower case, unless it is one of the author's own, where case counts."""
    # No standard name has a hump, but those of toolkits and plug-ins do:
    #   COLOR  Margin-Top  darkMode  -GtkWidget-focus-padding
    #   color  margin-top  darkMode  -GtkWidget-focus-padding
    lower = name.lower()
    return name if lower == name or _OWN_NAME.search(name) else lower


def tidy_string(literal: str, quotes: str) -> str:
    """Between the preferred quotes, unless the other kind needs fewer escapes."""
    if literal[0] == "~":
        return "~" + tidy_string(literal[1:], quotes)
    if quotes == "preserve" or literal[0] == "`":
        return literal
    preferred, other = ('"', "'") if quotes == "double" else ("'", '"')
    content = literal[1:-1]
    if "#{" in content and _QUOTED_IN_INTERPOLATION.search(content):
        # The strings inside change with the one around them, if all have the same quotes:
        #   'a #{f('b')}'   'a #{f("b")}'
        #   "a #{f("b")}"   'a #{f("b")}'
        return (
            literal
            if preferred in literal or "\\" in literal
            else literal.replace(other, preferred)
        )
    return requote(literal, other if content.count(preferred) > content.count(other) else preferred)


def ends_in_escape(text: str) -> bool:
    """Whether a line break after it would join the escape, or trim the space that ends it."""
    return "\\" in text and _OPEN_ESCAPE.search(text) is not None


def verbatim(source: str) -> Part:
    """Text as written. All its lines count against the line where it starts, as in Prettier."""
    if "\n" not in source:
        return source
    width = display_width(source.replace("\n", "").replace("\t", ""))
    return node(TEXT, 0, width, width, source)
