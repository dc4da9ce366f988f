"""The YAML or TOML block that may open a style sheet or a Markdown page."""

from __future__ import annotations

import re

from softline.engine.context import Embed

_FRONT_MATTER = re.compile(
    r"(?P<mark>---|\+\+\+)(?P<language>[^\n]*)\n"
    r"(?P<code>(?:[^\n]*+\n)*?)(?P<closer>(?P=mark)|\.\.\.)(?=[ \t]*(?:\n|\Z))"
)


def front_matter_length(text: str) -> int:
    """Zero if the text has none."""
    match = _FRONT_MATTER.match(text)
    return match.end() if match else 0


def format_front_matter(source: str, embed: Embed) -> str:
    """With its code formatted, or as written if that cannot be done."""
    match = _FRONT_MATTER.match(source)
    assert match is not None
    language = match["language"].strip()
    if language not in ("", "yaml", "toml"):
        return source
    code = embed(match["code"], language or ("yaml" if match["mark"] == "---" else "toml"), 0)
    return source if code is None else f"{match['mark']}{language}\n{code}{match['closer']}"


def same_front_matter(before: str, after: str, embed: Embed) -> bool:
    """New code is accepted only if it is what its own, verified, formatter gives."""
    return after in (before, format_front_matter(before, embed))
