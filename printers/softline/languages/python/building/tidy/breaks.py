"""Recognising the plainest statements of several lines, which both styles leave as they are.

Each broken pair of brackets ends a line that has no other, and starts a later one. It holds items
that each end in a comma, or else one row that would not fit between its brackets:

call(        call(
    a,           a, b
    b,       )
)
"""

from __future__ import annotations

import re

from softline.languages.python.building.style import Style

_STRING = r'"[^"]*+"'
_INNER_PAIR = rf'[(\[{{](?>[^][(){{}}"]++|{_STRING})*+[])}}]'
_PAIR = rf'[(\[{{](?>[^][(){{}}"]++|{_STRING}|{_INNER_PAIR})*+[])}}]'
_ITEM = rf'(?>[^][(){{}}",]++|{_STRING}|{_PAIR})++'
_ITEMS = re.compile(rf"{_ITEM}(?:,|(?P<more>(?>,{_ITEM})++))?")
_CALL = r"(?:super\(\)\.)?[A-Za-z_][\w.]*+\("
_FIRST_LINE = re.compile(
    rf"(?:(?P<signature>(?:async )?def )|raise |@)?{_CALL}"
    rf"|(?:return |[\w.]++ \+?= )(?:{_CALL}|[(\[{{])"
)
_OPENING_ITEM = re.compile(rf"(?:\w++=|{_STRING}: )?(?:{_CALL}|[(\[{{])")
_STRING_LINE = re.compile(r'f?"([^"]*+)"(,?)')


class BrokenLines:
    """Reads the lines of one statement. Their spacing is for the caller to check."""

    def __init__(self, source: str, margin: str, style: Style) -> None:
        self._unread = (margin + source).split("\n")[::-1]
        self._margin = margin
        self._indent = " " * style.indent_width
        self._line_width = style.line_width
        self._magic_commas = 0

    def joined(self) -> str | None:
        """The statement on one line, if its breaks are sure to stay."""
        if max(map(len, self._unread)) > self._line_width:
            return None
        first = _FIRST_LINE.fullmatch(self._next(self._margin))
        if first is None:
            return None
        head, is_signature = first[0], first["signature"] is not None
        code = self._pair(head, self._margin, is_signature)
        if code is None or self._unread:
            return None
        # On one line, these parentheses could go.
        return f"{head[:-1]}[{code[len(head) : -1]}]" if head.endswith(" (") else code

    def _next(self, margin: str) -> str:
        """The next line, if it stands at this margin."""
        line = self._unread[-1] if self._unread else ""
        if not line.startswith(margin) or line[len(margin) : len(margin) + 1] in " ":
            return ""
        return self._unread.pop()[len(margin) :]

    def _pair(self, head: str, margin: str, is_signature: bool = False) -> str | None:
        """From the line that opens a pair to the end of the one that closes it."""
        inner, commas_before = margin + self._indent, self._magic_commas
        rows: list[str] = []
        are_several = are_strings = False
        while line := self._next(inner):
            row: str | None = line
            if line[-1] in "([{":
                row = self._pair(line, inner) if _OPENING_ITEM.fullmatch(line) else None
            elif line[-1] == '"' and self._unread and self._unread[-1].startswith(inner):
                row, are_strings = self._strings(line, inner), True
            elif items := _ITEMS.fullmatch(line):
                are_several = items["more"] is not None
            else:
                return None
            if row is None or (rows and rows[-1][-1] != ","):
                return None
            rows.append(row)
        tail = self._next(margin)
        if not rows or not tail or not (is_signature or tail[1:] in ","):
            return None
        is_bracket, body = head[-2:-1] in " =", " ".join(rows)
        is_group = is_bracket and head[-1] == "(" and len(rows) == 1
        if body[-1] == ",":
            self._magic_commas += 1
            return None if is_group or " for " in rows[0] else head + body[:-1] + tail
        # A lone parameter gains a comma, and so do the items of a collection.
        gains_comma = not are_several if is_signature else are_several and is_bracket
        if len(rows) > 1 or gains_comma or (is_group and not are_strings):
            return None
        code = head + body + tail
        is_long = len(margin) + len(code) > self._line_width
        return code if is_long or self._magic_commas > commas_before else None

    def _strings(self, line: str, margin: str) -> str | None:
        """One to a line, and too long even as one string."""
        text = comma = ""
        while line:
            if (string := _STRING_LINE.fullmatch(line)) is None:
                return None
            text, comma = text + string[1], string[2]
            line = "" if comma else self._next(margin)
        code = f'"{text}"{comma}'
        return code if len(margin) + len(code) > self._line_width else None
