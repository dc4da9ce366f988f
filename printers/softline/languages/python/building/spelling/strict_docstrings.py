"""Docstrings in Ruff's style."""

from __future__ import annotations

import re

from softline.doc.indentation import Indentation
from softline.languages.python.building.spelling.literals import ends_with_backslash, spell_prefix
from softline.languages.python.building.spelling.quotes import chosen_quote, requoted
from softline.languages.python.building.style import Style
from softline.languages.python.parsing.fields import split_string

_CONTINUED_LINE = re.compile(r"\\[ \t\f]*\n")
_TAB_IN_A_LINE = re.compile(r"\S.*\t")
_TAB_STOP = 8


def spell_strict_docstring(source: str, margin: Indentation, style: Style) -> str:
    literal = split_string(source)
    prefix = spell_prefix(literal.prefix)
    preferred = style.long_quote if len(literal.quote) == 3 else '"'
    quote = chosen_quote(literal, preferred) if style.quote else literal.quote
    body = requoted(literal.pieces[0], prefix, quote)
    # A doctest counts a tab by its column.
    has_tabbed_test = ">>>" in body and "\t" in body and _TAB_IN_A_LINE.search(body)
    if not body or has_tabbed_test or ("\\" in body and _CONTINUED_LINE.search(body)):
        return prefix + quote + body + quote
    first, *rest = body.split("\n")
    first = first.strip()
    if any(map(str.strip, rest)):
        lines = _dedented(rest, margin)
        if style.examples is not None:
            from softline.languages.python.building.spelling.examples import with_formatted_examples

            lines = with_formatted_examples(
                [first, *lines], int(margin.width), quote, style.examples
            )[1:]
        *middle, last = lines
        first = "\n".join([first, *[it and margin.text + it for it in middle], margin.text + last])
    if first.startswith(quote[0]):
        first = " " + first
    is_crowded = first.endswith(quote[0]) and not ends_with_backslash(first[:-1])
    if is_crowded or ends_with_backslash(first) or not first:
        first += " "
    return prefix + quote + first + quote


def _dedented(lines: list[str], margin: Indentation) -> list[str]:
    """Without trailing spaces, but for those that a doctest expects."""
    rows: list[tuple[str, str]] = []
    is_expected = False
    for line in lines:
        words = line.lstrip()
        is_prompt = words.startswith((">>>", "... "))
        is_expected = bool(words) and (is_expected or words.startswith(">>>"))
        rows.append(
            (
                line[: len(line) - len(words)],
                words if is_expected and not is_prompt else words.rstrip(),
            )
        )
    rows[-1] = rows[-1][0], rows[-1][1].rstrip()
    indents = [indent for indent, words in rows if words]
    # Tabs that are the only indentation stay tabs in a file that is indented with them.
    if not (
        margin.tabs
        and all(not indent.lstrip("\t").strip(" ") for indent in indents)
        and _share_tabs(indents)
    ):
        rows = [(" " * len(indent.expandtabs(_TAB_STOP)), words) for indent, words in rows]
    common = min(len(indent) for indent, words in rows if words)
    return [words and indent[common:] + words for indent, words in rows]


def _share_tabs(indents: list[str]) -> bool:
    """Whether the least of them is the start of all."""
    least = min(indents, key=lambda indent: len(indent.expandtabs(_TAB_STOP)))
    return all(indent.startswith(least) for indent in indents)
