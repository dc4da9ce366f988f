"""Finding strings, comments and brackets in text, without a tree."""

from __future__ import annotations

import re
from collections.abc import Iterator

from softline.syntax.positions import MAX_NESTING, Span, too_deep

KEYWORDS = frozenset(
    {
        *("False", "None", "True", "and", "as", "assert", "async", "await", "break", "class"),
        *("continue", "def", "del", "elif", "else", "except", "finally", "for", "from", "global"),
        *("if", "import", "in", "is", "lambda", "nonlocal", "not", "or", "pass", "raise"),
        *("return", "try", "while", "with", "yield"),
    }
)

_LANDMARK = re.compile(r"""#.*|\\\n|[][(){}\n'"]""")
_IN_FIELD = re.compile(r"""#.*|[][(){}:'"]""")
_IN_TEMPLATE = re.compile(r"""\\N\{|\\[^{}]|[{}\n'"]""")
_TEMPLATE_PREFIX = re.compile(r"(?<!\w)(?:[ft]r?|r[ft])\Z", re.IGNORECASE)
_REST_OF_STRING = {
    "'": re.compile(r"(?>[^'\\\n]++|\\.)*+'?", re.DOTALL),
    '"': re.compile(r'(?>[^"\\\n]++|\\.)*+"?', re.DOTALL),
    "'''": re.compile(r"(?>[^'\\]++|\\.|'(?!''))*+(?:''')?", re.DOTALL),
    '"""': re.compile(r'(?>[^"\\]++|\\.|"(?!""))*+(?:""")?', re.DOTALL),
}
# Passes over the plainest strings, which `string_end` need not see.
_UP_TO_COMMENT_OR_STRING = re.compile(
    r"""(?>[^#'"]++|(?<![fFtT])(?<![fFtT][rR])(?>'(?!'')[^'\\\n]*+'|"(?!"")[^"\\\n]*+"))*+"""
)


def landmarks(text: str, start: int, end: int) -> Iterator[tuple[str, int, int]]:
    """The first character and span of each string, comment, bracket and line end."""
    while found := _LANDMARK.search(text, start, end):
        position, start = found.span()
        mark = text[position]
        if mark in "'\"":
            start = string_end(text, position)
        yield mark, position, start


def comment_spans(text: str, start: int, end: int) -> Iterator[Span]:
    while text.find("#", start, end) >= 0:
        passed = _UP_TO_COMMENT_OR_STRING.match(text, start, end)
        assert passed is not None
        if (position := passed.end()) == end:
            return
        if text[position] == "#":
            start = text.find("\n", position, end)
            start = end if start < 0 else start
            yield position, start
        else:
            start = string_end(text, position)


def quote_at(text: str, offset: int) -> str:
    quote = text[offset]
    return quote * 3 if text.startswith(quote * 3, offset) else quote


def string_end(text: str, offset: int, fields: list[Span] | None = None, depth: int = 0) -> int:
    """Where the string whose quote is at `offset` ends. Its `{}` fields are added to `fields`."""
    quote = quote_at(text, offset)
    position = offset + len(quote)
    prefix = _TEMPLATE_PREFIX.search(text, max(offset - 2, 0), offset)
    if prefix is None:
        rest = _REST_OF_STRING[quote].match(text, position)
        assert rest is not None
        return rest.end()
    while found := _IN_TEMPLATE.search(text, position):
        mark, position = found[0], found.end()
        if mark == "{" and text.startswith("{", position):
            position += 1
        elif mark == "{" or (mark == "\\N{" and len(prefix[0]) == 2):
            opening, position = position - 1, field_end(text, position, depth + 1)
            if fields is not None:
                fields.append((opening, position))
        elif text.startswith(quote, found.start()):
            return found.start() + len(quote)
        elif mark == "\n" and len(quote) == 1:
            return found.start()
    return len(text)


def field_end(text: str, position: int, depth: int) -> int:
    if depth > MAX_NESTING:
        raise too_deep(position)
    brackets = 0
    while found := _IN_FIELD.search(text, position):
        mark, position = found[0], found.end()
        if mark in "'\"":
            position = string_end(text, found.start(), None, depth)
            if position == found.end() or text[position - 1] != mark:
                break
        elif mark in "([{":
            brackets += 1
        elif mark in ")]}":
            brackets -= 1
            if brackets < 0:
                return position
        elif mark == ":" and not brackets:
            return _format_spec_end(text, position, depth)
    return len(text)


def _format_spec_end(text: str, position: int, depth: int) -> int:
    while (closing := text.find("}", position)) >= 0:
        opening = text.find("{", position, closing)
        if opening < 0:
            return closing + 1
        position = field_end(text, opening + 1, depth + 1)
    return len(text)


def is_balanced(text: str, start: int, end: int) -> bool:
    """Whether each bracket in the stretch has its partner there."""
    depth = 0
    for mark, _, _ in landmarks(text, start, end):
        depth += (mark in "([{") - (mark in ")]}")
        if depth < 0:
            return False
    return not depth
