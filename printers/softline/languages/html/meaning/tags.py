"""Text as a template engine reads it."""

from __future__ import annotations

import re

from softline.languages.html.parsing.nodes import Dialect
from softline.languages.html.parsing.templates import MESSAGES, find_tags, tag_parts


def words(text: str) -> list[str]:
    return re.findall(r"[^ \t\n\f]+", text)


def tag_meaning(source: str, dialect: Dialect, alone: bool = False) -> object:
    """The exact text, and each tag without the space inside its delimiters."""
    if alone:
        return _tag(source, dialect)
    if dialect not in ("django", "jinja") or "{" not in source:
        return source
    found: list[object] = []
    at = 0
    for tag in find_tags(source, dialect):
        found.append(source[at : tag.start])
        at = tag.end
        if tag.inner is None:
            written = source[tag.start : at]
            found.append(_tag(written, dialect) if tag.name else written)
            continue
        low, high = tag.inner
        opening, body = _tag(source[tag.start : low], dialect), source[low:high]
        if tag.name in MESSAGES and "trimmed" in opening[1].split():
            body = repr(tag_meaning(re.sub(r"\s*\n\s*", " ", body.strip()), dialect))
        found += (opening, body, _tag(source[high:at], dialect))
    return [*found, source[at:]]


def _tag(source: str, dialect: Dialect) -> tuple[str, str, str]:
    opener, inside, closer = tag_parts(source, dialect)
    return opener, inside if opener[1] == "#" else inside.strip(), closer
