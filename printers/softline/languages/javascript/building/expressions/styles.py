"""CSS in templates, laid out by its own builders."""

from __future__ import annotations

import re

from softline.doc import (
    Part,
    hardline,
    indent,
)
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.parsing.styles import DIALECT, PLACEHOLDER, with_placeholders
from softline.languages.shared.substitution import substitute

_NUMBERED = PLACEHOLDER + r"\d+"


def styles(b: Builder, template: Node, substitutions: list[Part]) -> Part:
    """Nothing if it is not valid, or embedded code is not to be formatted.

    css`color:${c}`        css`
                             color: ${c};
                           `
    """
    edges = [template.start + 1]
    edges += [at for slot in template.items for at in (slot.start, slot.end)] + [template.end - 1]
    pieces = [b.text[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)]
    code = with_placeholders(pieces)
    docs = {f"{PLACEHOLDER}{number}": doc for number, doc in enumerate(substitutions)}
    is_clear = re.findall(_NUMBERED, code) == list(docs)  # Not so in `${a}0`.
    doc = b.context.guests.doc(b.context, code, DIALECT) if is_clear else None
    if doc is None or not code.strip():
        template.holds_css = False
        return "" if doc is None else "``"
    if docs:
        doc = substitute(doc, _NUMBERED, docs.__getitem__)
    return ["`", indent(hardline, doc), hardline, "`"]
