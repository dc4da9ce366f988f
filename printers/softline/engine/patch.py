"""Redoing a few edited units in place, without building what is around them.

A plain run builds every unit around an edit, at a cost for each of their children. Where a
language can tell that those would come out the same, the last run's output is patched instead.
"""

from __future__ import annotations

from bisect import bisect_right
from operator import itemgetter
from typing import Any, NamedTuple

from softline.engine.cache import Rendered
from softline.engine.context import Context
from softline.engine.language import Language
from softline.engine.render import Renderer
from softline.syntax.positions import common_length

_MOST_PATCHES = 4


class Run(NamedTuple):
    """A whole run in which no unit was kept as written or unsettled."""

    text: str
    syntax: Any
    rendered: Rendered


def patched(
    last: Run, language: Language[Any], syntax: Any, context: Context, renderer: Renderer
) -> Rendered | None:
    """What a plain run would render, if the text differs only inside replaceable units."""
    old, new, root = last.text, context.text, last.rendered
    position = shift = 0  # `root` has the new text's offsets up to `position + shift`.
    for _ in range(_MOST_PATCHES + 1):
        position += common_length(old, position, new, position + shift)
        if position == len(old) and position + shift == len(new):
            return root
        path, start, end, leaf = _innermost(root, position + shift)
        if leaf.children or leaf.key is None:
            return None
        _, margin, column, facts = leaf.key
        was = (start - shift, end - shift)
        unit = language.replacement(last.syntax, was, facts, syntax, start, context)
        if unit is None:
            return None
        key = (new[start : unit.end], margin, column, unit.facts)
        root = renderer.render_unit(unit, leaf.indentation, column, key)
        if root.key is None or root.unsettled:  # Its builder failed, or it needs another round.
            return None
        for parent, index in reversed(path):
            root = _with_child(parent, index, root, unit.end - end)
        position, shift = was[1], shift + unit.end - end
    return None


def _innermost(
    root: Rendered, offset: int
) -> tuple[list[tuple[Rendered, int]], int, int, Rendered]:
    """The way to the innermost unit that holds or ends at an offset; its span; and that unit."""
    path = []
    start = end = 0
    while (index := bisect_right(root.children, offset - start, key=itemgetter(0)) - 1) >= 0:
        low, high, _, child = root.children[index]
        if offset > start + high:
            break
        path.append((root, index))
        start, end, root = start + low, start + high, child
    return path, start, end, root


def _with_child(parent: Rendered, index: int, child: Rendered, growth: int) -> Rendered:
    start, end, at, old = parent.children[index]
    gained = len(child.text) - len(old.text)
    later = [
        (a + growth, b + growth, c + gained, it) for a, b, c, it in parent.children[index + 1 :]
    ]
    text = "".join((parent.text[:at], child.text, parent.text[at + len(old.text) :]))
    return Rendered(text, [*parent.children[:index], (start, end + growth, at, child), *later])
