"""The YAML or TOML block that may open a style sheet or a Markdown page."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TypeAlias

Embed: TypeAlias = Callable[[str, str, int], str | None]
"""`Guests.text`."""

_OPENING = r"(?P<language>[^\n]*)\n(?P<code>(?:[^\n]*+\n)*?)"
_LINE_END = r"(?=[ \t]*(?:\n|\Z))"
_FORMS = (
    rf"(?P<mark>---|\+\+\+){_OPENING}(?P<closer>(?P=mark)){_LINE_END}",
    rf"(?P<mark>---){_OPENING}(?P<closer>\.\.\.){_LINE_END}",
)


def _match(text: str) -> re.Match[str] | None:
    if not text.startswith(("---", "+++")):
        return None
    return re.match(_FORMS[0], text) or re.match(_FORMS[1], text)


def front_matter_length(text: str) -> int:
    """Zero if the text has none."""
    match = _match(text)
    return match.end() if match else 0


def format_front_matter(source: str, embed: Embed) -> str:
    """With its code formatted, or as written if that cannot be done."""
    match = _match(source)
    assert match is not None
    language = match["language"].strip()
    if language not in ("", "yaml", "toml"):
        return source
    code = embed(match["code"], language or ("yaml" if match["mark"] == "---" else "toml"), 0)
    return source if code is None else f"{match['mark']}{language}\n{code}{match['closer']}"


def same_front_matter(before: str, after: str, embed: Embed) -> bool:
    """New code is accepted only if it is what its own, verified, formatter gives."""
    return after in (before, format_front_matter(before, embed))
