"""Reading the text of a paragraph, heading or cell into inlines."""

from __future__ import annotations

import re
from collections.abc import Container
from functools import cache

from softline.languages.markdown.parsing.inlines import (
    BARE_URL,
    BREAK,
    CODE,
    IMAGE,
    LINK,
    VERBATIM,
    Content,
    Delimiter,
    Inline,
    resolve_emphasis,
)
from softline.languages.markdown.parsing.openers import TAG_PATTERN
from softline.languages.markdown.parsing.targets import (
    LABEL,
    PUNCTUATION_PATTERN,
    label_key,
    read_inline_target,
)

_SPECIAL = re.compile(
    r"(?=[\\`*_!\[\]<${ \thHwW])"
    rf"(?:\\(?:{PUNCTUATION_PATTERN}|\n)|`+|\*+|(?<!\w)_+|(?<=\\_)_+|(?<!_)_++(?!\w)"
    r"|!?\[|[\]<]|\$\$+|\{[{%]|(?<![ \t])[ \t]++(?<=  )\n"
    r"|(?<![a-zA-Z])(?i:https?://)|(?<![^\s(*_\[\]~])(?i:www\.))"
)
_WIKI_LINK = re.compile(r"\[\[[^\n\]]{1,999}+\]\]")
_URL = re.compile(r"(?>[^\s<\]]|\](?![\s(\[]|\Z))*+")
_DOMAIN = re.compile(r"[^\W_][\w.-]*")
_TRAILING_ENTITY = re.compile(r"&[a-zA-Z]{1,31};\Z")
_MARKUP_CLOSERS = (("<!--", "-->", 2), ("<?", "?>", 2), ("<![CDATA[", "]]>", 9))
_LONGEST_URL = 4000
_LONGEST_LABEL = 999


@cache
def _tag_or_autolink() -> re.Pattern[str]:
    return re.compile(
        rf"{TAG_PATTERN}|<[a-zA-Z][a-zA-Z0-9+.-]{{1,31}}:[^\x00- <>]*+>"
        r"|(?a:<[\w.!#$%&'*+/=?^`{|}~-]++@[a-zA-Z0-9][a-zA-Z0-9.-]*+>)"
    )


def parse_inlines(text: str, labels: Container[str]) -> Content:
    return _Parser(text, labels).content() if _SPECIAL.search(text) else [text] if text else []


class _Parser:
    def __init__(self, text: str, labels: Container[str]) -> None:
        self._text = text
        self._labels = labels
        self._tokens: Content = []
        self._brackets: list[tuple[int, int]] = []
        """For each open bracket, its place among the tokens and the offset after it."""
        self._last_link = -1
        """Links do not nest, so a bracket that opened before this offset makes none."""
        self._absent: set[str] = set()
        """Closers that the rest of the text lacks. Searching again would be quadratic."""

    def content(self) -> Content:
        text, tokens = self._text, self._tokens
        at = 0
        while special := _SPECIAL.search(text, at):
            start, end = special.span()
            tokens.append(text[at:start])
            token, at = self._token(special[0], start, end)
            tokens.append(token)
        tokens.append(text[at:])
        return resolve_emphasis(tokens)

    def _token(self, mark: str, start: int, end: int) -> tuple[Inline | str, int]:
        text, first = self._text, mark[0]
        if first in "*_":
            return Delimiter(mark, text[start - 1] if start else "", text[end : end + 1]), end
        if first == "]":
            return self._close_bracket(start) if self._brackets else (mark, end)
        if mark[-1] == "\n":
            return Inline(BREAK, mark), end
        kind, stop = VERBATIM, 0
        if first in "`$":
            kind, stop = CODE if first == "`" else VERBATIM, self._end_of_span(mark, end)
        elif first in "![":
            stop = self._end_of_bracketed_word(end - 1)
            if not stop:
                self._brackets.append((len(self._tokens), end))
        elif first == "<":
            stop = self._end_of_markup(start)
        elif first == "{":
            stop = self._end_of("}}" if mark == "{{" else "%}", end)
        elif first != "\\" and not self._brackets:
            kind, stop = BARE_URL, _end_of_url(text, start if mark[-1] == "." else end)
        return (Inline(kind, text[start:stop]), stop) if stop else (mark, end)

    def _end_of(self, closer: str, at: int) -> int:
        """The offset after the next `closer`, or zero."""
        found = -1 if closer in self._absent else self._text.find(closer, at)
        if found < 0:
            self._absent.add(closer)
            return 0
        return found + len(closer)

    def _end_of_span(self, run: str, at: int) -> int:
        """The offset after the next run of just the same length, or zero."""
        text = self._text
        while at := self._end_of(run, at):
            if not text.startswith(run[0], at):
                return at
            while text.startswith(run[0], at):
                at += 1
        return 0

    def _end_of_bracketed_word(self, at: int) -> int:
        """The end of a wiki link or of a reference to a footnote, or zero."""
        text = self._text
        if text.startswith("[^", at):
            label = LABEL.match(text, at)
            return label.end() if label and label_key(label[1]) in self._labels else 0
        wiki_link = _WIKI_LINK.match(text, at)
        return wiki_link.end() if wiki_link else 0

    def _end_of_markup(self, at: int) -> int:
        text = self._text
        for opener, closer, shortest in _MARKUP_CLOSERS:
            if text.startswith(opener, at):
                return self._end_of(closer, at + shortest)
        if text.startswith("<!", at) and text[at + 2 : at + 3].isalpha():
            return self._end_of(">", at)
        tag = _tag_or_autolink().match(text, at)
        return tag.end() if tag else 0

    def _close_bracket(self, at: int) -> tuple[Inline | str, int]:
        text, tokens = self._text, self._tokens
        index, opened = self._brackets.pop()
        kind = IMAGE if tokens[index] == "![" else LINK
        end, target, label = at + 1, None, None
        if kind == LINK and opened <= self._last_link:
            return "]", end
        if text.startswith("(", end) and (found := read_inline_target(text, end + 1)):
            target, end = found
        else:
            second = LABEL.match(text, end)
            if second:
                label, end = second[1], second.end()
            name = label or (text[opened:at] if at - opened <= _LONGEST_LABEL else "")
            if label_key(name) not in self._labels:
                return "]", at + 1
        link = Inline(kind, text[opened:at], resolve_emphasis(tokens[index + 1 :]))
        link.target, link.label = target, label
        del tokens[index:]
        if kind == LINK:
            self._last_link = opened
        return link, end


def _end_of_url(text: str, at: int) -> int:
    """Where GitHub ends an address whose domain starts at `at`, or zero if it makes no link."""
    if not _DOMAIN.match(text, at, at + 1):
        return 0
    end = _URL.match(text, at, at + _LONGEST_URL).end()  # type: ignore[union-attr]
    surplus = text.count(")", at, end) - text.count("(", at, end)
    while True:
        last = text[end - 1]
        if last == ";" and (entity := _TRAILING_ENTITY.search(text, max(at, end - 33), end)):
            end = entity.start()
        elif last in "!\"',.:;?_~*" or (last == ")" and surplus > 0):
            surplus -= last == ")"
            end -= 1
        else:
            break
    domain = _DOMAIN.match(text, at, end)
    return end if domain and "_" not in "".join(domain[0].split(".")[-2:]) else 0
