"""Recognising a compound statement whose every line is tidy, and stands where it should."""

from __future__ import annotations

import re

from softline.doc.indentation import Indentation
from softline.languages.python.building.style import Style
from softline.languages.python.building.tidy.lines import LONGEST_TIDY, is_tidy, matcher, tidied

_TEXT = r"""[^][(){}"'#\n]++|"[^"\n]*+"|'[^'\n]*+'"""
_INNER_PAIR = rf"[(\[{{](?>{_TEXT})*+[])}}]"
_PAIR = rf"[(\[{{](?>{_TEXT}|[(\[{{](?>{_TEXT}|{_INNER_PAIR})*+[])}}])*+[])}}]"
# These have blank lines of their own, or may be docstrings or stubs.
_SET_APART = r"""(?:async|class|def|from|import)\b|r?["']|[@.]"""
_KEYWORD = re.compile(r"(?:(?:def|elif|else|except|finally|for|if|try|while|with)\b)?")
_CONTINUATIONS = frozenset({"elif", "else", "except", "finally"})


def tidied_block(source: str, margin: Indentation, style: Style) -> str | None:
    """`source` must have no pragmas, and have been written at this margin."""
    if len(source) > LONGEST_TIDY or not matcher(_whole_lines)(source):
        return None
    rows: list[str] = []
    headers: list[tuple[str, Indentation]] = []
    is_bound = True  # To the line before, which is a header or a comment.
    for row in (margin.text + source).split("\n"):
        if not row:
            if is_bound:
                return None
            rows.append(row)
            continue
        code, closed = row.lstrip(" "), ""
        while len(row) - len(code) != len(margin.text):
            if is_bound or not headers or closed == "try":
                return None
            closed, margin = headers.pop()
        found = _KEYWORD.match(code)
        assert found is not None
        keyword, line = found[0], _tidied_line(code, margin, style)
        is_comment = code.startswith("#")
        if line is None or bool(keyword) != (not is_comment and line.split("  #")[0][-1] == ":"):
            return None
        if keyword in _CONTINUATIONS and not (closed and rows[-1]):
            return None
        if closed == "try" and keyword not in ("except", "finally"):
            return None
        rows.append(margin.text + line if rows else line)
        is_bound = bool(keyword) or is_comment
        if keyword:
            headers.append((keyword, margin))
            margin = margin.indented()
    return None if is_bound or "try" in dict(headers) else "\n".join(rows)


def _whole_lines() -> str:
    return rf"(?>{_TEXT}|{_PAIR}|#.*+|\n\n?+ ++(?!{_SET_APART}))++"


def _tidied_line(code: str, margin: Indentation, style: Style) -> str | None:
    if code.startswith("#"):
        return code if is_tidy("a  " + code) else None
    return tidied(code, margin, style)
