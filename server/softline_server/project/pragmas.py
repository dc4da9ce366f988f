"""Prettier's pragmas: a first comment that asks for formatting, or declines it."""

from __future__ import annotations

import re
from collections.abc import Sequence

from softline.engine.edits import Edit, apply_edits
from softline.languages import REGISTRY

_PRELUDES = {
    "#": r"\ufeff?",
    "/*": r"\ufeff?(?:#!.*\n|@charset .*\n|---\r?\n(?:.*\n)*?---\r?\n)?",
    "<!--": r"\ufeff?(?:(---|\+\+\+)\r?\n(?:.*\n)*?\1\r?\n)?",
}
_FIRST_COMMENTS = {
    "#": r"\s*#(.*)",
    "/*": r"\s*/\*\*?([\s\S]*?)\*/",
    "<!--": r"\s*<!--([\s\S]*?)-->",
}
# Prettier merges its pragma into these too, which would hide them from their readers.
_READ_BY_TOOLS = r"!|\s*(?:[#@]__|@ts-|globals?\b|exported\b|\w*lint\b|\w+[- ](?:ignore|disable))"
_PRAGMAS = {"#": "# @format", "/*": "/** @format */", "<!--": "<!-- @format -->"}


def has_pragma(text: str, language: str, prefix: str = "") -> bool:
    """Whether it opens with `@format` or `@prettier`; with the prefix `no`, their opposites."""
    comment = REGISTRY[language].comment
    if not comment:  # JSON cannot ask, so Prettier always formats it.
        return not prefix
    _, first = _first_comment(text, comment)
    pragma = rf"(?m)^[ \t*]*@{prefix}(?:format|prettier)(?!\S)"
    return first is not None and re.search(pragma, first[1]) is not None


def pragma_insertion(text: str, language: str) -> Edit | None:
    if has_pragma(text, language):
        return None
    comment = REGISTRY[language].comment
    start, first = _first_comment(text, comment)
    end, pragma = start, _PRAGMAS[comment]
    if comment == "/*" and first and not re.match(_READ_BY_TOOLS, first[1]):
        end, pragma = first.end(), _with_pragma(first[1])
    is_glued = comment == "#" and text.startswith("---", end)
    before = "\n" if text[:start].endswith(("---\n", "---\r\n", "+++\n")) else ""
    ending = "\r\n" if text.partition("\n")[0].endswith("\r") else "\n"
    after = "\n" if is_glued else "\n\n"
    return Edit(start, end, (before + pragma + after).replace("\n", ending))


def combined(first: Edit, between: str, later: Sequence[Edit]) -> list[Edit]:
    """The edits of the original, given `first` and the `later` edits of its result, `between`."""
    end = first.start + len(first.new_text)
    growth = end - first.end
    count = sum(edit.start <= end for edit in later)
    end = max(end, later[count - 1].end) if count else end
    head = Edit(0, end - growth, apply_edits(between[:end], later[:count]))
    return [head, *(Edit(it.start - growth, it.end - growth, it.new_text) for it in later[count:])]


def _first_comment(text: str, comment: str) -> tuple[int, re.Match[str] | None]:
    prelude = re.match(_PRELUDES[comment], text)
    start = prelude.end() if prelude else 0
    return start, re.compile(_FIRST_COMMENTS[comment]).match(text, start)


def _with_pragma(body: str) -> str:
    """`/* Hi */` becomes a block of `Hi`, a blank line, `@format`, and then any other tags."""
    rows = [re.sub(r"^\s*\*? ?", "", row).rstrip() for row in body.splitlines()]
    cut = next((index for index, row in enumerate(rows) if row.startswith("@")), len(rows))
    prose = "\n".join(rows[:cut]).strip().splitlines()
    tags = "\n".join(rows[cut:]).strip().splitlines()
    rows = [*prose, *[""] * bool(prose), "@format", *tags]
    return "/**\n" + "".join(f" * {row}".rstrip() + "\n" for row in rows) + " */"
