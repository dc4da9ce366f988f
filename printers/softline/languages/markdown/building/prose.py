"""Text and inlines. Words stay as written; markers and spaces are made uniform."""

from __future__ import annotations

import re
import string
from typing import NamedTuple
from unicodedata import category

from softline.languages.markdown.building import links
from softline.languages.markdown.building.wrapping import (
    GAP,
    escape_underlines,
    mark_gaps,
    tidy_spaces,
)
from softline.languages.markdown.meaning.dialects import reads_alike
from softline.languages.markdown.meaning.inlines import inline_meaning
from softline.languages.markdown.parsing.inline_parser import parse_inlines
from softline.languages.markdown.parsing.inlines import (
    BARE_URL,
    BREAK,
    CODE,
    IMAGE,
    LINK,
    STRONG,
    Content,
    Inline,
    flanking,
)
from softline.languages.markdown.parsing.openers import opens_block
from softline.languages.markdown.parsing.targets import Target, collapse

_BACKTICKS = re.compile(r"`+")
_LOOSE_DELIMITER = re.compile(r"\\+(?:\*+|_+|.)|(\*+|_+)", re.DOTALL)
_EMAIL = re.compile(r"[\w.+-]+@[\w-]+\.[\w.-]*[a-zA-Z]")


class InlineStyle(NamedTuple):
    labels: frozenset[str]
    quotes: str
    flavor: str
    keeps_markers: bool = False
    """Whether emphasis, code spans and escapes are spelled as they were."""
    rewraps: bool = False
    """Whether spaces and newlines come out as `GAP`."""
    margin: str = ""
    """What enclosing blocks put before each line."""
    hang: str = ""
    """Further indentation for lines that are free to have it."""
    in_table: bool = False


def one_line(source: str, style: InlineStyle) -> str:
    """The text of a heading or a cell, changed no more than every dialect allows."""
    text = prose(source, style)
    if reads_alike(source, text, style.flavor):
        return text
    text = prose(source, style._replace(keeps_markers=True))
    return text if reads_alike(source, text, style.flavor) else source


def prose(source: str, style: InlineStyle) -> str:
    content = parse_inlines(source.rstrip(" \t"), style.labels)
    writer = _InlineWriter(style)
    text = writer.content(content)
    if writer.is_risky and not _reads_the_same(content, style):
        text = _InlineWriter(style._replace(keeps_markers=True)).content(content)
    return text


def _reads_the_same(content: Content, style: InlineStyle) -> bool:
    """New markers can pair up differently, or with stray ones: `*a*_b_` is not `_a__b_`."""
    plain = style._replace(margin="", hang="")
    text = _InlineWriter(plain).content(content).replace(GAP, " ")
    return inline_meaning(parse_inlines(text, style.labels)) == inline_meaning(content)


def target_text(target: Target, style: InlineStyle, in_definition: bool = False) -> list[str]:
    """The destination, and the title if there is one."""
    parts = [links.destination(target.destination, in_definition)]
    if target.title:
        parts.append(_unindented(links.title(target.title, style.quotes), style.margin))
    return [part.replace("|", "\\|") for part in parts] if style.in_table else parts


#     - `a  →  - `a
#       b`     b`
def _unindented(text: str, margin: str) -> str:
    """Prettier starts the later lines of code spans and titles in column 0. So do we, if safe."""
    if not margin or "\n" not in text:
        return text
    first, *lines = text.split("\n")
    for index, line in enumerate(lines):
        if line[0] in " \t" or opens_block(line, in_paragraph=False):
            lines[index] = margin + line
    return "\n".join([first, *lines])


class _InlineWriter:
    def __init__(self, style: InlineStyle) -> None:
        self._style = style
        self._keeps_markers = style.keeps_markers
        self._newline = "\n" + style.margin + style.hang
        self._emphasis_depth = 0
        self._strong_depth = 0
        self._link_depth = 0
        self.is_risky = False
        """Whether a marker changed, or an escape was added."""

    def content(self, content: Content, after_marker: bool = False) -> str:
        pieces = []
        escapes = (self._emphasis_depth or self._strong_depth) and not self._keeps_markers
        for index, item in enumerate(content):
            if isinstance(item, str):
                if index and _is(content[index - 1], BREAK):
                    item = item.lstrip(" \t")
                if escapes:
                    item = self._escape_delimiters(item, after_marker and not index)
                pieces.append(self._text(item))
            elif item.kind <= STRONG:
                pieces.append(self._emphasis(item, content, index))
            else:
                pieces.append(self._inline(item))
        return "".join(pieces)

    def _text(self, text: str) -> str:
        if self._style.rewraps:
            text = mark_gaps(tidy_spaces(text))
            text = text.replace(GAP, " ") if self._link_depth else text
        else:
            text = tidy_spaces(escape_underlines(text) if "\n" in text else text)
        return text.replace("\n", self._newline)

    #     *a_ b*  →  _a\_ b_
    #     *a_b*      _a_b_
    def _escape_delimiters(self, text: str, follows_marker: bool) -> str:
        """A `*` or `_` inside emphasis is escaped wherever it might end that or start more."""
        if "*" not in text and "_" not in text:
            return text

        def escaped(match: re.Match[str]) -> str:
            start, end = match.span()
            if not match[1]:
                return match[0]
            if start and end < len(text):
                is_loose = any(flanking(text[start], text[start - 1], text[end]))
            else:
                is_loose = follows_marker and not start
            self.is_risky |= is_loose
            return "\\" + match[0] if is_loose else match[0]

        return _LOOSE_DELIMITER.sub(escaped, text)

    #     *a *b* c*  →  _a *b* c_
    #     d*e*          d*e*
    def _emphasis(self, item: Inline, siblings: Content, index: int) -> str:
        is_strong = item.kind == STRONG
        if self._keeps_markers or (not is_strong and _starts_with_address(item.children[0])):
            marker = item.text
        elif is_strong:
            marker = "**"
        else:
            marker = "*" if self._emphasis_depth or _touches_word(siblings, index) else "_"
        self.is_risky |= marker != item.text
        self._strong_depth += is_strong
        self._emphasis_depth += not is_strong
        text = self.content(item.children, after_marker=True)
        self._strong_depth -= is_strong
        self._emphasis_depth -= not is_strong
        return marker + text + marker

    def _inline(self, item: Inline) -> str:
        kind, text = item.kind, item.text
        if kind == CODE:
            if self._style.rewraps:
                text = text.replace("\n", " ")
            if not self._keeps_markers and (span := _code_span(text)) != text:
                text, self.is_risky = span, True
            return _unindented(text, self._style.margin)
        if kind in (LINK, IMAGE):
            return self._link(item)
        if kind == BREAK:
            return ("\\" if text[0] == "\\" else "  ") + self._newline
        return text.replace("\n", "\n" + self._style.margin)

    def _link(self, link: Inline) -> str:
        is_own_label = link.target is None and not link.label
        opener = "![" if link.kind == IMAGE else "["
        if is_own_label and "  \n" not in link.text and "\\\n" not in link.text:
            text = opener + (collapse(link.text) if link.kind == IMAGE else self._text(link.text))
        elif is_own_label or link.kind == IMAGE:
            text = opener + link.text.replace("\n", "\n" + self._style.margin)
        else:
            self._link_depth += link.target is not None
            text = opener + self.content(link.children)
            self._link_depth -= link.target is not None
        if link.target is not None:
            return f"{text}]({' '.join(target_text(link.target, self._style))})"
        return text + ("]" if link.label is None else f"][{collapse(link.label)}]")


def _is(item: Inline | str, kind: int) -> bool:
    return not isinstance(item, str) and item.kind == kind


def _starts_with_address(first: Inline | str) -> bool:
    """An underscore beside a bare address could be read as part of it."""
    return bool(_EMAIL.match(first)) if isinstance(first, str) else first.kind == BARE_URL


def _touches_word(siblings: Content, index: int) -> bool:
    """Underscores make no emphasis inside a word."""
    before = siblings[index - 1] if index else ""
    after = siblings[index + 1] if index + 1 < len(siblings) else ""
    return (isinstance(before, str) and _is_word_character(before[-1:])) or (
        isinstance(after, str) and _is_word_character(after[:1])
    )


def _is_word_character(character: str) -> bool:
    if character in " \t\n\u3000" or character in string.punctuation:
        return False
    return not category(character).startswith("P")


#     `` a ``      →  `a`
#     ``` `b` ```     `` `b` ``
def _code_span(written: str) -> str:
    """Between the fewest backticks that it can have."""
    if written[1] not in "` \n":
        return written
    code = written.strip("`")
    if _is_padded(code):
        code = code[1:-1]
    taken = set(_BACKTICKS.findall(code))
    fence = "`"
    while fence in taken:
        fence += "`"
    padding = " " if "`" in (code[0], code[-1]) or _is_padded(code) else ""
    return fence + padding + code + padding + fence


def _is_padded(code: str) -> bool:
    return code[0] in " \n" and code[-1] in " \n" and bool(code.strip(" \n"))
