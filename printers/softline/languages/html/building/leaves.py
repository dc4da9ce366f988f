"""Text, comments and the other nodes that hold no markup."""

from __future__ import annotations

import re

from softline.doc import Part, text
from softline.engine.context import Context
from softline.languages.html.building.templates import kept_block
from softline.languages.html.parsing.nodes import (
    COMMENT,
    DOCTYPE,
    FRONT_MATTER,
    KEPT,
    TAG,
    Dialect,
    Node,
)
from softline.languages.html.parsing.templates import respaced_tag
from softline.languages.shared.front_matter import format_front_matter

_WORD = re.compile(r"[^ \t\n\f]+")
# A page with no `{% %}` may still be a Django template, whose tags cannot span lines.
_VARIABLE = r"""\{\{ *[\w.]+(?>\|\w+(?::(?:"[^"\n]*"|'[^'\n]*'|[\w.]+))?)* *\}\}|\{#[^\n]*?#\}"""
_WORD_WITH_VARIABLES = rf"(?>{_VARIABLE}|[^ \t\n\f])+"
_DISPLAY = r"<!--\s*display:"
_IGNORE = r"<!--\s*(?:prettier|softline)-ignore\s*-->|\{#\s*(?:prettier|softline)-ignore\s*#\}"


def is_ignore(node: Node) -> bool:
    """Whether it is a comment that keeps the next node as written."""
    if node.kind not in (COMMENT, TAG) or "-ignore" not in node.source:
        return False
    return re.fullmatch(_IGNORE, node.source) is not None


def speaks_of_next(source: str) -> bool:
    """Whether it may hold a comment that changes how the node after it is laid out."""
    return "-ignore" in source or ("display:" in source and bool(re.search(_DISPLAY, source)))


def words_of(node: Node, carried: tuple[str, str]) -> list[Part]:
    source = node.source
    if node.is_raw and "\n" in source:
        return [text(carried[0] + source + carried[1])]
    if "{{" in source or "{#" in source:
        words = [
            " ".join(_WORD.findall(it)) if '"' not in it and "'" not in it else it
            for it in re.findall(_WORD_WITH_VARIABLES, source)
        ]
    else:
        words = _WORD.findall(source)
    words[0] = carried[0] + words[0]
    words[-1] += carried[1]
    return list(words)


def leaf(node: Node, dialect: Dialect, context: Context) -> Part:
    source = node.source
    if node.kind == KEPT:
        return kept_block(node, dialect)
    if node.kind == TAG and node.name:
        source = respaced_tag(source, dialect)
    elif node.kind == FRONT_MATTER and dialect in ("html", "vue"):
        source = format_front_matter(source, context.guests.text)
    elif node.kind == DOCTYPE and "{" not in source and source[9].isspace():
        source = _doctype(source, is_page=dialect != "vue" and not context.is_embedded)
    return text(source)


def _doctype(source: str, is_page: bool) -> str:
    """Only the modern one gets lower case: `<!doctype html>`."""
    value = re.sub(r"(?i)^html\b", "html", " ".join(_WORD.findall(source[9:-1])))
    return f"{'<!doctype' if is_page and value == 'html' else source[:9]} {value}>"
