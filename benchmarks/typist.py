"""One-line edits of five kinds, for a text that is formatted already."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

_numbers = count(1)


class Typing(NamedTuple):
    """At a line and column, `typed` takes the place of `removed`."""

    line: int
    column: int
    removed: str
    typed: str

    def undone(self) -> Typing:
        return self._replace(removed=self.typed, typed=self.removed)


class Habits(NamedTuple):
    """Where to type in a language, and what; `N` becomes a number that has not been typed before.

    `statement` and `header` match up to the place of typing. A statement's group is its margin.
    """

    statement: str
    in_statement: str
    header: str
    in_header: str
    new_line: str
    comment: str
    half_typed: str
    longest_line: int = 59


_PYTHON = Habits(
    r"( +)(?:return|const \w+ =|\w+ =) (?=[\w.]+(?:[(;]|$))",
    "N  +  ",
    r"\s*(?:def |function |if \(?)(?=\w+[.(])",
    " nN",
    "n  =  N",
    "# N ",
    "nN = f(1,",
)
_SCRIPT = _PYTHON._replace(comment="// N ")
_STYLES = Habits(
    r"( *)\$?[\w-]+: (?=.*;$)", "Npx  ", r" *(?=\..* \{$)", ".nN  ", "n:N;", "/* N */ ", "nN: f(1,"
)
_MARKUP = Habits(
    r"( +)(?=<\w|\{\{)",
    "<b >N</b>",
    r" *<(?:div|ul|li|p|template)(?=[ >])",
    "  nN",
    "<i >N</i>",
    "<!-- N --> ",
    "<div nN",
    80,  # Most lines are indented far.
)
HABITS = {
    "python": _PYTHON,
    "javascript": _SCRIPT,
    "typescript": _SCRIPT,
    "css": _STYLES,
    "scss": _STYLES._replace(new_line="$n:N;"),
    "json": Habits(
        r'( +)"\w+": (?=".*",$)',
        '"N","nN":',
        r' +(?="\w+": \{$)',
        '"nN":1,',
        '"n":N,',
        "// N ",
        '"nN": [',
    ),
    "yaml": Habits(r"( +)\w+: (?=\w)", "  N ", r" +\w+(?=:$)", "N ", "nN:   1", " # N", "nN: [1,"),
    "markdown": Habits(r"()(?=\w+ \w)", "*N*  ", "#+ ", " N ", "*N*", "<!-- N -->\n\n", ""),
    "html": _MARKUP,
    "vue": _MARKUP,
}


def typings(text: str, language: str) -> dict[str, list[Typing]]:
    """By kind. Whatever is typed is untidy, and has not been seen before."""
    kinds: dict[str, list[Typing]] = {}
    for kind, typing in _all_typings(text.split("\n"), HABITS[language]):
        number = str(next(_numbers))
        kinds.setdefault(kind, []).append(typing._replace(typed=typing.typed.replace("N", number)))
    return kinds


def half_typings(text: str, language: str) -> list[Typing]:
    """New lines that are not finished, and so are syntax errors."""
    habits = HABITS[language]
    return [
        typing._replace(typed=f"{margin}{habits.half_typed.replace('N', str(next(_numbers)))}\n")
        for typing in typings(text, language)["new line"]
        for margin in [typing.typed[: -len(typing.typed.lstrip())]]
    ]


def _all_typings(rows: list[str], habits: Habits) -> Iterator[tuple[str, Typing]]:
    is_quoted = False
    for line, row in enumerate(rows):
        is_quoted ^= row.count('"""') % 2 == 1 or row.lstrip().startswith("```")
        if is_quoted or (len(row) > habits.longest_line and habits.half_typed):
            continue
        if header := re.match(habits.header, row):
            yield "header", Typing(line, header.end(), "", habits.in_header)
        elif statement := re.match(habits.statement, row):
            margin = statement[1]
            yield "statement", Typing(line, statement.end(), "", habits.in_statement)
            if not re.match(r"\s*else\b(?!:)", rows[line + 1]):  # A body with no braces.
                yield "new line", Typing(line, 0, "", f"{margin}{habits.new_line}\n")
            yield "new comment", Typing(line, 0, "", f"{margin}{habits.comment}\n")
            is_followed = re.match(rf'{margin}[\w"$<]' if margin else ".?", rows[line + 1])
            if is_followed and not row.endswith(("(", "[", "{", "|", ">-")):
                yield "removed line", Typing(line, 0, f"{row}\n", "")
