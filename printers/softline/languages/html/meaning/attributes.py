"""Attributes, as the browser, or Vue, reads them."""

from __future__ import annotations

import re

from softline.languages.html.meaning.code import Guests
from softline.languages.html.meaning.tags import tag_meaning, words
from softline.languages.html.parsing.code import code_in, unescaped
from softline.languages.html.parsing.nodes import ALONE, CLOSES, CONTINUES, OPENS, Attribute, Node


def same_attributes(old: Node, new: Node, guests: Guests) -> bool:
    if old.opening == new.opening:
        return True
    if old.attributes is None or new.attributes is None:
        tags = [it.opening[len(it.name) + 1 : -1].rstrip() for it in (old, new)]
        return tag_meaning(tags[0], guests.dialect) == tag_meaning(tags[1], guests.dialect)
    if len(old.attributes) != len(new.attributes):
        return False
    proven: set[int] = set()
    for index, (before, after) in enumerate(zip(old.attributes, new.attributes, strict=True)):
        if before.source != after.source and not _same(before, after, old, guests):
            return False
        if before.space and not after.space:
            return False
        if after.space and not before.space and not _parts_nothing(old, index, proven):
            return False
    return True


def _parts_nothing(element: Node, index: int, proven: set[int]) -> bool:
    """Whether a quote ends what is before, or white space starts all that can come after.

    If so, `proven` gains the later attributes of which the same search has shown it.
    """
    attributes = element.attributes or ()
    if index in proven or (index and attributes[index - 1].quote):
        return True
    depth, is_reached = 0, True
    for at in range(index, len(attributes)):
        attribute = attributes[at]
        if is_reached and not depth:
            proven.add(at)
        if attribute.space and not depth:
            return True
        is_reached = is_reached and not attribute.space
        if is_reached and attribute.role == ALONE:
            return False
        depth += (attribute.role == OPENS) - (attribute.role == CLOSES)
        if (attribute.role, depth) in ((CONTINUES, 1), (CLOSES, 0)):
            is_reached = True
    return True


def _same(old: Attribute, new: Attribute, element: Node, guests: Guests) -> bool:
    dialect = guests.dialect
    if old.has_tags or new.has_tags:
        if old.quote != new.quote and "{" in (old.value or ""):
            return False
        alone = old.role != ALONE
        same_name = tag_meaning(old.name, dialect, alone) == tag_meaning(new.name, dialect, alone)
        return same_name and tag_meaning(old.value or "", dialect) == tag_meaning(
            new.value or "", dialect
        )
    name = old.name if dialect == "vue" or element.scope else old.name.lower()
    if new.name not in (name, old.name) or (old.value is None) != (new.value is None):
        return False
    before, after = unescaped(old.value or ""), unescaped(new.value or "")
    if before == after:
        return True
    if code := code_in(old, element, guests.script):
        return guests.same_code(before, after, code)
    if name == "class":
        return words(before) == words(after)
    if name == "allow":
        return _policies(before) == _policies(after)
    return name == "srcset" and _images(before) == _images(after)


def _policies(value: str) -> list[list[str]]:
    return [words(policy) for policy in value.split(";") if words(policy)]


def _images(value: str) -> list[tuple[str, str]]:
    """An address runs to white space, and its descriptor to a comma."""
    found = re.findall(r"[\s,]*(?:(\S*[^\s,]),+(?=\s|\Z)|(\S+)([^,]*))", value)
    return [(bare or address, descriptor.strip()) for bare, address, descriptor in found]
