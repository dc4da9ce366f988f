"""The tags of Django and Jinja, which the engine finds before a browser sees any markup."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator

from softline.languages.html.parsing.elements import words
from softline.languages.html.parsing.nodes import ALONE, CLOSES, CONTINUES, OPENS, Dialect
from softline.syntax.positions import SourceError, line_end

MASK = "\0"
"""In the masked text, a tag is this and then filler. No text that we format holds one."""
PAIRED_FILLER, FILLER = "\1", "\2"

_STRING = r""""(?>[^"\\]|\\.)*+"|'(?>[^'\\]|\\.)*+'"""
_PLAIN = r"""[^{}"']"""
_BRACES = rf"\{{(?>{_STRING}|{_PLAIN})*+\}}"
_BRACES = rf"\{{(?>{_STRING}|{_BRACES}|{_PLAIN})*+\}}"
_BRACES = rf"\{{(?>{_STRING}|{_BRACES}|{_PLAIN})*+\}}"
_TAGS = {
    "django": r"\{%.*?%\}|\{\{.*?\}\}|\{#.*?#\}",
    "jinja": rf"""(?s)\{{%(?>{_STRING}|[^%"']|%(?!\}}))*+%\}}"""
    rf"|\{{\{{(?>{_STRING}|{_BRACES}|{_PLAIN})*+\}}\}}|\{{#.*?#\}}",
}
# To Django this is text, which joining its lines would turn into a tag.
_BROKEN_TAG = r"\{%[^{}]*%\}|\{\{[^{}]*\}\}|\{#[^{}]*#\}|\{[{%#]"
_OPENER = re.compile(r"\{[{%#]")
_NAMES = {
    "django": re.compile(r"\{%[-+]?\s*(?:([\w.:-]*\w)(?=\s|[-+]?%\}))?"),  # A whole word.
    "jinja": re.compile(r"\{%[-+]?\s*([\w.:-]*\w)?"),
}
_PARTS = re.compile(r"(\{.[-+]?)(.*?)([-+]?.\})", re.DOTALL)

MESSAGES = words("blocktrans blocktranslate trans")
_UNREAD = {"django": words("verbatim comment"), "jinja": words("raw")}
_BRANCHES = words("else elif elseif empty plural pluralize")


class Tag:
    """`{{ a }}`, `{# a #}` or `{% a %}`; or a whole block whose body the engine takes as it is."""

    __slots__ = ("end", "following", "inner", "last", "name", "role", "start")

    def __init__(self, start: int, end: int, name: str) -> None:
        self.start = start
        self.end = end
        self.name = name
        """`{{`, `{#`, a statement's first word, or empty for what only looks like a tag."""
        self.role = ALONE
        self.following = self
        """The next tag of its block."""
        self.last = self
        """The end tag of its block."""
        self.inner: tuple[int, int] | None = None
        """The body, if it is a whole block."""


def find_tags(text: str, dialect: Dialect) -> Iterator[Tag]:
    pattern = re.compile(_TAGS[dialect])
    at = 0
    unclosed_until: dict[str, int] = {}  # So that a long line is searched only once for each.
    while opener := _OPENER.search(text, at):
        start = opener.start()
        may_close = start >= unclosed_until.get(opener[0], 0)
        match = pattern.match(text, start) if may_close else None
        if _runs_into_next(match[0]) if match else dialect == "jinja":
            raise SourceError(start, f"syntax error: this `{opener[0]}` is never closed")
        if match is None:
            if may_close:
                unclosed_until[opener[0]] = line_end(text, start)
            at = _end_of_lookalike(text, start, pattern)
            yield Tag(start, at, "")
            continue
        named = _NAMES[dialect].match(text, start)
        tag = Tag(start, match.end(), named[1] or "%" if named else opener[0])
        if tag.name in _UNREAD[dialect] or (tag.name in MESSAGES and _has_body(tag, dialect)):
            _take_body(text, tag)
        at = tag.end
        yield tag


def _runs_into_next(tag: str) -> bool:
    """As in `{% endif % {% if a %}`, which no engine compiles."""
    return tag[1] == "%" and "{%" in tag[2:-2] and "{%" in re.sub(_STRING, "", tag[2:-2])


def _end_of_lookalike(text: str, start: int, tags: re.Pattern[str]) -> int:
    if tags.match(text, start + 1):
        return start + 1
    return re.compile(_BROKEN_TAG).match(text, start).end()  # type: ignore[union-attr]


def _has_body(tag: Tag, dialect: Dialect) -> bool:
    return (tag.name == "trans") == (dialect == "jinja")


def _take_body(text: str, tag: Tag) -> None:
    words = text[tag.start + 2 : tag.end - 2].split()
    label = "".join(rf"\s+{re.escape(word)}" for word in words[1:] if tag.name == "verbatim")
    end = re.compile(rf"\{{%[-+]?\s*end{tag.name}{label}\s*[-+]?%\}}").search(text, tag.end)
    if end is None:
        raise SourceError(tag.start, f"syntax error: this `{tag.name}` is never closed")
    tag.inner = tag.end, end.start()
    tag.end = end.end()


def respaced(source: str, dialect: Dialect) -> str:
    """With one space inside the delimiters of each tag: `{{a}}` becomes `{{ a }}`."""
    pieces: list[str] = []
    at = 0
    for tag in find_tags(source, dialect):
        pieces.append(source[at : tag.start])
        at = tag.end
        if tag.inner is not None:
            low, high = tag.inner
            opening, closing = source[tag.start : low], source[high:at]
            pieces += (respaced_tag(opening, dialect), source[low:high])
            pieces.append(respaced_tag(closing, dialect))
        else:
            written = source[tag.start : at]
            pieces.append(respaced_tag(written, dialect) if tag.name else written)
    return "".join(pieces) + source[at:]


def respaced_tag(tag: str, dialect: Dialect) -> str:
    """A comment stays as it is, and so does a line break beside a delimiter."""
    opener, inside, closer = tag_parts(tag, dialect)
    code = inside.strip(" \t")
    is_malformed = dialect == "django" and "{%" in code
    if opener[1] == "#" or not code.strip() or is_malformed:
        return tag
    before = inside[: len(inside) - len(inside.lstrip())]
    after = inside[len(inside.rstrip()) :]
    before, after = (gap if "\n" in gap else " " for gap in (before, after))
    return opener + before + code.strip() + after + closer


def tag_parts(tag: str, dialect: Dialect) -> tuple[str, str, str]:
    """The delimiters, with Jinja's white-space marks, and what is between them."""
    if dialect == "jinja" and (parts := _PARTS.fullmatch(tag)):
        return parts[1], parts[2], parts[3]
    return tag[:2], tag[2:-2], tag[-2:]


class Template:
    """A text's tags, paired up. `masked` is the text with each tag made one meaningless word."""

    def __init__(self, text: str, dialect: Dialect) -> None:
        self.tags = list(find_tags(text, dialect))
        self.at = {tag.start: tag for tag in self.tags}
        self._starts = list(self.at)
        statements = [tag for tag in self.tags if tag.name[:1] != "{" and tag.inner is None]
        _pair(text, statements)
        self.pairing = [(tag.name, tag.role) for tag in statements if tag.role != ALONE]
        self.unpaired = [tag.name for tag in statements if tag.role == ALONE]
        pieces: list[str] = []
        at = 0
        for tag in self.tags:
            filler = FILLER if tag.role == ALONE else PAIRED_FILLER
            pieces += (text[at : tag.start], MASK, filler * (tag.end - tag.start - 1))
            at = tag.end
        self.masked = "".join(pieces) + text[at:]

    def past_open_blocks(self, start: int, end: int) -> int:
        """`end`, or further if a block that has a tag between the two goes on."""
        index = bisect_left(self._starts, start)
        while index < len(self.tags) and self.tags[index].start < end:
            end = max(end, self.tags[index].last.end)
            index += 1
        return end


def _pair(text: str, statements: list[Tag]) -> None:
    """Any tag has a body if an `end…` of its name follows, so libraries' tags need no list."""
    pending: list[Tag] = []
    waiting: dict[str, int] = {}
    for tag in statements:
        name = tag.name.removeprefix("end").lstrip("_-")
        if not tag.name.startswith("end") or not waiting.get(name):
            if tag.name in ("endif", "endfor", "endblock"):
                raise SourceError(tag.start, f"syntax error: unexpected `{tag.name}`")
            if not _stands_alone(text, tag):
                pending.append(tag)
                waiting[tag.name] = waiting.get(tag.name, 0) + 1
            continue
        following = tag.last = tag
        tag.role = CLOSES
        while following.role != OPENS:
            earlier = pending.pop()
            waiting[earlier.name] -= 1
            if earlier.name == name or earlier.name in _BRANCHES:
                earlier.role = OPENS if earlier.name == name else CONTINUES
                earlier.following, earlier.last = following, tag
                following = earlier
            else:
                _needs_no_end(earlier)
    for tag in pending:
        _needs_no_end(tag)


def may_pair(name: str, following: str) -> bool:
    """Whether a statement that stands alone might be part of a block, with other text around it."""
    if name in _BRANCHES or name.startswith("end"):
        return True
    return re.search(rf"end[_-]*{re.escape(name)}", following) is not None


def _needs_no_end(tag: Tag) -> None:
    if tag.name in ("if", "for", "block"):
        raise SourceError(tag.start, f"syntax error: this `{tag.name}` is never closed")


def _stands_alone(text: str, tag: Tag) -> bool:
    """`{% set a = 1 %}` and `{% card / %}`, whose names have bodies elsewhere."""
    code = text[tag.start + 2 : tag.end - 2].strip("-+ \t\n")
    return code.endswith(" /") or (tag.name == "set" and "=" in code.partition("|")[0])
