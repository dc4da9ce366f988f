"""Whether a template writes markup, or text that may land in an attribute, a title or a script.

A block is often filled in another file than the one that places it, so only its look can tell.
"""

from __future__ import annotations

import re

from softline.languages.html.parsing.nodes import COMMENT, ELEMENT, TAG, Node
from softline.languages.html.parsing.templates import Template

_IN_PLACE = ("if", "for", "with", "autoescape", "ifchanged", "spaceless", "cache", "language")
# Their bodies are data for a program, to which white space may matter.
_CAPTURES = (
    r"filter|set$|setvar|capture|.*(?:markdown|highlight|code|syntax|plaintext)|fragment|blockvar"
)
_TEXT_NAMES = r"(?i)title|class|attr|descr|keywords|subject|(?:\b|_)(?:id|url|href|lang|alt|name)\b"
_CODE_NAMES = r"(?i)script|js|style|css|json|ready"
_HEAD_NAMES = r"(?i)head|style|css|meta|js|script"
_METADATA = ("link", "meta", "script", "style")
_ELEMENT = re.compile(r"<(?:/?[a-zA-Z\0]|!)")
_TEXT = re.compile(r"[^\0-\2 \t\n\f]")


def is_markup(block: Node, body: str) -> bool:
    """`body` is masked.

    {% block title %}Home{% endblock %}        {% block content %}
    is not, and this is:                       <p>Home</p>{% endblock %}
    """
    if block.name in _IN_PLACE:
        return True
    if re.match(_CAPTURES, block.name):
        return False
    label = _label(block)
    if re.search(_CODE_NAMES, label) and (first := _TEXT.search(body)):
        return first[0] == "<"
    if _ELEMENT.search(body):
        return True
    is_named = block.name in ("block", "macro")
    if is_named and (_TEXT.search(body) or re.search(_TEXT_NAMES, label)):
        return False
    return body.lstrip(" \t").startswith("\n")


def fills_head(block: Node, body: Node) -> bool:
    """As `{% block extrahead %}{{ block.super }}<link …>{% endblock %}` does."""
    if block.name != "block" or not re.search(_HEAD_NAMES, _label(block)):
        return False
    kinds = {it.name if it.kind == ELEMENT else it.kind for it in body.children}
    return not kinds.isdisjoint(_METADATA) and kinds <= {*_METADATA, TAG, COMMENT}


def is_told_by_its_body(block: Node) -> bool:
    """Whether its kind takes more from its body than that there is an element in it."""
    label = "" if block.name in _IN_PLACE else _label(block)
    return bool(re.search(_CODE_NAMES, label) or re.search(_HEAD_NAMES, label))


def _label(block: Node) -> str:
    return "".join(block.opening[2:-2].partition("(")[0].strip("-+").split()[1:2])


def is_markup_file(masked: str, template: Template) -> bool:
    """A file with no element, such as a mail or a list of attributes, is not."""
    if _ELEMENT.search(masked):
        return True
    names = {tag.name for tag in template.tags}
    return "extends" in names or (bool(names) and not _TEXT.search(masked) and "{{" not in names)
