"""Whether two pages show the same: elements, attributes, words and the spaces between them."""

from __future__ import annotations

import re

from softline.engine.context import Context
from softline.languages.html.meaning.attributes import same_attributes
from softline.languages.html.meaning.code import Guests, same_raw_content
from softline.languages.html.meaning.spacing import Flow, changed_gap
from softline.languages.html.meaning.tags import tag_meaning, words
from softline.languages.html.parsing.code import script_language
from softline.languages.html.parsing.nodes import (
    BLOCK,
    BRANCH,
    CONDITIONAL,
    DOCTYPE,
    ELEMENT,
    FRONT_MATTER,
    INTERPOLATION,
    KEPT,
    TAG,
    TEXT,
    Dialect,
    Node,
)
from softline.languages.shared.front_matter import same_front_matter


def differences(before: Node, after: Node, context: Context, dialect: Dialect) -> list[int]:
    """Nodes with the same text are not entered, so the cost follows the change."""
    guests = Guests(context, dialect, script_language(before) if dialect == "vue" else None)
    if before.is_raw or after.is_raw:
        return (
            [] if tag_meaning(before.source, dialect) == tag_meaning(after.source, dialect) else [0]
        )
    found: list[int] = []
    sensitivity = context.options.html_whitespace_sensitivity
    stack = [(0, Flow(before, sensitivity, guests.is_template), after)]
    while stack:
        base, flow, new = stack.pop()
        old = flow.node
        if len(old.children) != len(new.children):
            found.append(base + _first_mismatch(old, new))
            continue
        if (gap := changed_gap(flow, new)) is not None:
            found.append(base + (old.offsets[gap] if 0 < gap < len(old.offsets) else 0))
        for index, (child, twin) in enumerate(zip(old.children, new.children, strict=True)):
            if child.source == twin.source and child.kind == twin.kind:
                continue
            start = base + old.offsets[index]
            if not _same_label(child, twin, guests):
                found.append(start)
            elif child.kind in (ELEMENT, BLOCK, BRANCH, CONDITIONAL) and not child.is_raw:
                stack.append((start, flow.inside(index), twin))
    return found


def _first_mismatch(old: Node, new: Node) -> int:
    for offset, child, twin in zip(old.offsets, old.children, new.children, strict=False):
        if (child.kind, child.name) != (twin.kind, twin.name):
            return offset
    return 0


def _same_label(old: Node, new: Node, guests: Guests) -> bool:
    """All but the children."""
    kind, dialect = old.kind, guests.dialect
    if (kind, old.is_void, old.is_raw) != (new.kind, new.is_void, new.is_raw):
        return False
    if "".join(old.condition.split()) != "".join(new.condition.split()):
        return False
    if kind == TEXT:
        return words(old.source) == words(new.source)
    if kind == ELEMENT:
        if tag_meaning(old.name, dialect) != tag_meaning(new.name, dialect):
            return False
        if guests.is_template and bool(old.closing) != bool(new.closing):
            return False
        return same_attributes(old, new, guests) and same_raw_content(old, new, guests)
    if kind == INTERPOLATION:
        return guests.same_expression(old, new)
    if kind in (TAG, KEPT):
        return tag_meaning(old.source, dialect) == tag_meaning(new.source, dialect)
    if kind in (BLOCK, BRANCH):
        tags = [tag_meaning(it.closing or it.opening, dialect, alone=True) for it in (old, new)]
        return tags[0] == tags[1]
    if kind == CONDITIONAL:
        return "".join(old.opening.split()) == "".join(new.opening.split())
    if kind == DOCTYPE:
        return re.findall(r"[^\s>]+", old.source.lower()) == re.findall(
            r"[^\s>]+", new.source.lower()
        )
    return kind == FRONT_MATTER and same_front_matter(
        old.source, new.source, guests.context.guests.text
    )
