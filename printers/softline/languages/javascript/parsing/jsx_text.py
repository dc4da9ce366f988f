"""What the text of a JSX element means to the compilers, and where its spaces matter."""

from __future__ import annotations

import re

from softline.languages.javascript.parsing.trivia import UNICODE_SPACES

BLANKS = " \t"
"""What Babel trims from the ends of a line."""
ALL_BLANKS = BLANKS + UNICODE_SPACES
"""What TypeScript and esbuild trim."""
_PREFORMATTED = r"""(?ix)<\s*(?:[\w$]+\.)*(?:pre|code|textarea)(?![\w$.:-])
    | [\s\S]*?white-?space\W+(?:pre(?!-line)|break-spaces)"""


def is_preformatted(opening_tag: str) -> bool:
    """Whether a browser shows each space inside it: `<pre>`, `<p style={{whiteSpace: "pre"}}>`."""
    return re.match(_PREFORMATTED, opening_tag) is not None


def trimmed(text: str, blanks: str = BLANKS) -> str:
    """Its lines joined by single spaces, without the blanks at each line break."""
    first, *rest = text.split("\n")
    if not rest:
        return text
    middle = [row.strip(blanks) for row in rest[:-1]]
    return " ".join(filter(None, [first.rstrip(blanks), *middle, rest[-1].lstrip(blanks)]))


def has_wide_space(text: str) -> bool:
    return "  " in text or "\t" in text
