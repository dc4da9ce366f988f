"""Which templates hold HTML, and that HTML as a text of its own."""

from __future__ import annotations

import re
from collections.abc import Sequence

from tree_sitter import Node

from softline.languages.shared.template_tags import SLOT

_COMMENT = "/* HTML */"
_REACH_OF_COMMENT = 200
# An escape can pass for text, but not for white space, a quote or part of a script.
_ESCAPE_IN_SYNTAX = r"""\\[\s"'<>]"""
_CODE = r"(?i)<script|<style|\s(?:style|on\w+)\s*="


def holds_html(template: Node, text: str) -> bool:
    """html`…`, as in Lit, or /* HTML */ `…`."""
    start, holder = template.start_byte, template.parent
    if holder is not None and holder.type == "call_expression":
        tag = holder.children[0]
        return text[tag.start_byte : tag.end_byte] == "html"
    return text[max(start - _REACH_OF_COMMENT, 0) : start].rstrip().endswith(_COMMENT)


def with_slots(pieces: Sequence[str]) -> str | None:
    """The texts around the substitutions, joined; `None` if that would not read as they do."""
    first, *rest = pieces
    code = first + "".join(f"{SLOT}{number}_{piece}" for number, piece in enumerate(rest))
    if "\\" in code and (re.search(_ESCAPE_IN_SYNTAX, code) or re.search(_CODE, code)):
        return None
    return code if code.count(SLOT) == len(rest) else None
