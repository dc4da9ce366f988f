"""CSS in templates, laid out by its own builders."""

from __future__ import annotations

import re
from collections.abc import Mapping

from softline.doc import (
    Doc,
    Part,
    concat,
    fill_pairs,
    group,
    hardline,
    if_break,
    indent,
    line_suffix,
)
from softline.doc.node import FILL, FORCED, GROUP, IF_BREAK, LINE_SUFFIX, TEXT, sequence
from softline.doc.rewrite import Tags, rewrite
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.parsing.styles import DIALECT, PLACEHOLDER, with_placeholders

_NUMBERED = re.compile(PLACEHOLDER + r"(\d+)")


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
    docs = {str(number): doc for number, doc in enumerate(substitutions)}
    is_clear = _NUMBERED.findall(code) == list(docs)  # Not so in `${a}0`.
    doc = b.context.guests.doc(b.context, code, DIALECT) if is_clear else None
    if doc is None or not code.strip():
        template.holds_css = False
        return "" if doc is None else "``"
    return ["`", indent(hardline, _filled_in(doc, docs) if docs else doc), hardline, "`"]


def _filled_in(doc: Doc, substitutions: Mapping[str, Part]) -> Doc:
    def filled(part: Doc | str) -> Doc | str:
        if not isinstance(part, str) or PLACEHOLDER not in part:
            return part
        pieces = _NUMBERED.split(part)
        return concat([substitutions[it] if at % 2 else it for at, it in enumerate(pieces)])

    def remake(doc: Doc, given: list[Doc | str], _: Tags) -> Doc:
        if doc.kind == TEXT:
            return concat(filled(doc.flat)) if doc.flat and PLACEHOLDER in doc.flat else doc
        parts = list(map(filled, given))
        if all(new is old for new, old in zip(parts, doc.parts, strict=True)):
            return doc
        if doc.kind == GROUP:
            return group(parts, broken=bool(doc.flags & FORCED), key=doc.arg)
        if doc.kind == IF_BREAK:
            return if_break(parts[0], parts[1], key=doc.arg)
        if doc.kind == LINE_SUFFIX:
            return line_suffix(parts)
        return fill_pairs(parts) if doc.kind == FILL else sequence(doc.kind, parts, doc.arg)

    return rewrite(doc, lambda doc: doc.parts, remake)
