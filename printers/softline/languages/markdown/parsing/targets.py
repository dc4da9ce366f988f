"""Reading labels, destinations and titles, in links and in definitions."""

from __future__ import annotations

import re
from typing import NamedTuple

LABEL = re.compile(r"\[((?>[^\[\]\\]|\\[\s\S]){0,999}+)\]")
PUNCTUATION_PATTERN = r"[!-/:-@\[-`{-~]"
ENTITY_PATTERN = r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[a-zA-Z][a-zA-Z0-9]{1,31});"

_BLANKS = re.compile(r"[ \t\n]*")
_WHITESPACE = re.compile(r"[ \t\n]+")
_BRACKETED = re.compile(r"<((?>[^<>\n\\]|\\.)*+)>")
_BARE_RUN = re.compile(r"(?>[^\x00- \x7f()\\]++|\\[()\\]?)*+")
_TITLE = re.compile(
    r"""[ \t\n]++(?:"((?>[^"\\]|\\[\s\S])*+)"|'((?>[^'\\]|\\[\s\S])*+)'"""
    r"|\(((?>[^()\\]|\\[\s\S])*+)\))"
)
_LINE_END = re.compile(r"[ \t]*(?=\n|\Z)")
_CLOSING = re.compile(r"[ \t\n]*\)")
_ENCODED = re.compile(rf"\\{PUNCTUATION_PATTERN}|{ENTITY_PATTERN}|\n[ \t]+")
_MOST_NESTED_PARENTHESES = 32


class Target(NamedTuple):
    """As written, without the brackets or quotes around them."""

    destination: str
    title: str


def collapse(text: str) -> str:
    return _WHITESPACE.sub(" ", text)


def label_key(label: str) -> str:
    return collapse(label).strip(" ").casefold()


def decode(text: str) -> str:
    """With its escapes and character references resolved."""
    return _ENCODED.sub(_decoded, text)


def _decoded(match: re.Match[str]) -> str:
    written = match[0]
    if written[0] != "&":
        return written[1] if written[0] == "\\" else "\n"
    if written[1] == "#":
        code = int(written[3:-1], 16) if written[2] in "xX" else int(written[2:-1])
        return chr(code) if 0 < code <= 0x10FFFF and not 0xD800 <= code <= 0xDFFF else "\ufffd"
    from html.entities import html5  # Slow to import, and seldom needed.

    return html5.get(written[1:], written)


def read_inline_target(text: str, at: int) -> tuple[Target, int] | None:
    """What follows `](`, through its `)`."""
    found = _destination(text, at)
    if found is None:
        return None
    destination, at = found
    title = _TITLE.match(text, at)
    closing = _CLOSING.match(text, title.end() if title else at)
    return closing and (Target(destination, _title_text(title)), closing.end())


def read_definition(text: str, at: int = 0) -> tuple[str, Target, int] | None:
    """The label, target and end of `[label]: destination "title"`."""
    label = LABEL.match(text, _skip_blanks(text, at))
    if label is None or not text.startswith(":", label.end()) or not label_key(label[1]):
        return None
    found = _destination(text, label.end() + 1)
    if found is None or not (found[0] or text[found[1] - 1] == ">"):
        return None
    destination, at = found
    title = _TITLE.match(text, at)
    if title and (end := _LINE_END.match(text, title.end())):
        return label[1], Target(destination, _title_text(title)), end.end()
    end = _LINE_END.match(text, at)
    return end and (label[1], Target(destination, ""), end.end())


def _skip_blanks(text: str, at: int) -> int:
    return _BLANKS.match(text, at).end()  # type: ignore[union-attr]


def _title_text(title: re.Match[str] | None) -> str:
    return title[title.lastindex or 0] if title else ""


def _destination(text: str, at: int) -> tuple[str, int] | None:
    start = at = _skip_blanks(text, at)
    if text.startswith("<", at):
        bracketed = _BRACKETED.match(text, at)
        return bracketed and (bracketed[1], bracketed.end())
    depth = 0
    while depth <= _MOST_NESTED_PARENTHESES:
        at = _BARE_RUN.match(text, at).end()  # type: ignore[union-attr]
        if text.startswith("(", at):
            depth += 1
        elif depth and text.startswith(")", at):
            depth -= 1
        else:
            return None if depth else (text[start:at], at)
        at += 1
    return None
