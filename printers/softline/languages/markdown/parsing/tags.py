"""Tags that pair up across blocks, around text that may not be Markdown."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

# What a tag does. Text after `OPENS_MARKDOWN` is Markdown, and so is not held by the pair.
OPENS, OPENS_MARKDOWN, OPENS_TO_END, CLOSES, TOGGLES = range(5)


class Tag(NamedTuple):
    name: str
    """What its partner has too."""
    role: int


_MAY_HOLD_TAG = re.compile(r"\{[{%#:]|[}%#]\}|<%|%>|\\(?:[\[\]()]|begin|end)")
_TEMPLATE_PAIRS = (
    (r"\{%[-+]?\s*+(?!end)([\w-]++)(?!\()", r"\{%[-+]?\s*+(?:end_?|/)([\w-]+)"),  # Liquid, Jinja
    (r"\{%-?\s*+\w++\(()", r"\{%-?\s*+end\b()"),  # Zola
    (r"\{\{[<%#]\s*+(\w[\w./-]*+)", r"\{\{[<%]?\s*+/\s*+(\w[\w./-]*+)"),  # Hugo, Handlebars
    (r"\{\{-?\s*+(?:if|range|with|define|block)\s()", r"\{\{-?\s*+end\b()"),  # Go
    (r"\{::\w[^{}\n]*+(?<!/)\}()", r"\{:/()"),  # kramdown
    (r"\\begin\{([\w*]++)\}", r"\\end\{([\w*]++)\}"),
    # One tag, or one formula, of several lines.
    (r"\{\{(?!.{0,999}?\}\})()", r"\}\}()"),
    (r"\{%(?!.{0,999}?%\})()", r"%\}()"),
    (r"\{#-?(?=\s)()", r"#\}()"),
    (r"<%(?!.{0,999}?%>)()", r"%>()"),
    (r"(?m)(?:^[ \t]*+\\\[(?!.*\\\])|\\\[$)()", r"\\\]()"),
    (r"(?s)\\\((?!.{0,999}?\\\))()", r"\\\)()"),
)
_FENCE_LINE = r"(?m)^[ \t]*+(::++|///++|@@@++|%%++(?=[ \t]*$)|-++8<-++(?=[ \t]*$))[ \t]*+(.*)"
_HOLDS_MARKDOWN = (
    r"(?i)\{\s*[.#]|\{?(?:admonition|attention|callout|caption|card|caution|code-group|danger"
    r"|details|dropdown|error|example|grid|hint|important|info|note|seealso|success|tabs?|tip"
    r"|warning)\b"
)

_ELEMENT = r"(?s)<!--.*?(?:-->|\Z)|<(/?)([a-zA-Z][a-zA-Z0-9]*+)(?=[\s>])(?![^<>]*+(?<=/)>)"
_RAW_ELEMENTS = """address article aside blockquote body canvas center colgroup details div dl
    fieldset figcaption figure footer form group h1 h2 h3 h4 h5 h6 header hgroup html iframe legend
    main map math menu nav noscript object ol output pre progress script section style summary
    table textarea ul video"""
_RAW = frozenset(_RAW_ELEMENTS.split())
_RAW_IF_OUTERMOST = frozenset(("dd", "dt", "li", "option", "p", "tbody", "td", "th", "thead", "tr"))


def template_tags(text: str) -> list[Tag]:
    """In the order of the text."""
    has_mark = "{" in text or "}" in text or "%" in text or "\\" in text
    if not (has_mark and _MAY_HOLD_TAG.search(text)):
        return []
    found = [
        (match.start(), Tag(f"{family} {match[1]}", role))
        for family, pair in enumerate(_TEMPLATE_PAIRS)
        for pattern, role in zip(pair, (OPENS, CLOSES), strict=True)
        for match in re.finditer(pattern, text)
    ]
    return [tag for _, tag in sorted(found)]


def fence_tags(text: str) -> Iterator[Tag]:
    """Lines such as `:::note` and `:::`."""
    for fence, info in re.findall(_FENCE_LINE, text):
        if fence[0] in "%-":
            role = TOGGLES
        elif not info:
            role = CLOSES
        elif re.match(_HOLDS_MARKDOWN, info):
            role = OPENS_MARKDOWN
        else:
            role = OPENS_TO_END if info[0] == "{" else OPENS
        yield Tag(fence[0], role)


def element_tags(text: str) -> Iterator[Tag]:
    """To Python-Markdown, an element that starts a line is raw HTML up to its end tag."""
    for match in re.finditer(_ELEMENT, text):
        name = (match[2] or "").lower()
        is_first = not text[text.rfind("\n", 0, match.start()) + 1 : match.start()].strip(" ")
        if name in _RAW or (name in _RAW_IF_OUTERMOST and (match[1] or match.start() < 4)):
            yield Tag(name, CLOSES if match[1] else OPENS_TO_END if is_first else OPENS)
