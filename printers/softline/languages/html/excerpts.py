"""Rows cut out of their parent, and long code cut out of its element."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.reuse.excerpts import Excerpt, Excerpts, Surroundings, units_in_frame
from softline.languages.html.building import long_code
from softline.languages.html.building.builder import Builder
from softline.languages.html.building.cuts import ends_in_text
from softline.languages.html.building.gaps import row_starts
from softline.languages.html.building.guests import Embedder
from softline.languages.html.building.leaves import speaks_of_next
from softline.languages.html.building.long_code import CodeFacts, Place
from softline.languages.html.building.setting import RowFacts, Setting
from softline.languages.html.parsing.code import language_inside
from softline.languages.html.parsing.elements import displays, is_block_output
from softline.languages.html.parsing.nodes import (
    BRANCH,
    COMMENT,
    DOCUMENT,
    ELEMENT,
    REGION,
    Dialect,
    Node,
    Page,
)
from softline.languages.html.parsing.templates import may_pair
from softline.syntax.positions import MAX_NESTING, SourceError

# The rows stand between two texts, which force no line break. So the rows are units only if they
# get their own lines beside any neighbours. A string left open in a tag takes in the second.
_ABOVE, _BELOW = "a", "a \"' }} %}"
_LINE_END = re.compile(r"[ \t]*+\n\s*+")
_BLANK = re.compile(r"\s*+")


class _Parent(NamedTuple):
    """In the frame."""

    node: Node
    start: int
    cut_out: Sequence[Node]


class MarkupExcerpts(Excerpts[Page, Any]):
    shows_errors = False  # An end tag may close any element around the frame.
    longest_parsed_afresh = 150

    def __init__(self, dialect: Dialect) -> None:
        self._dialect = dialect
        self._is_template = dialect in ("django", "jinja")

    def has_own_reuse(self, facts: Any) -> bool:
        return isinstance(facts, CodeFacts)

    def frame(self, code: str, margin: str, facts: Any) -> tuple[str, str] | None:
        if facts is None or facts.setting.enclosure:
            return None
        if isinstance(facts, CodeFacts):
            before, after = ("", "") if facts.is_at_top else _file_around(facts.setting)
            return f"{before}{facts.opening}\n{margin}", f"\n{facts.closing}{after}"
        setting = facts.setting
        if facts.bond or setting.is_bound or setting.scope == "text" or speaks_of_next(code):
            return None
        before, after = _parent_around(setting)
        return f"{before}{_ABOVE}\n{margin}", f"\n{_BELOW}{after}"

    def rebuild(
        self,
        before: Excerpt[Page],
        after: Excerpt[Page],
        facts: Any,
        surroundings: Surroundings,
        context: Context,
    ) -> Part | None:
        if after.syntax.looks_ahead:
            return None
        if isinstance(facts, CodeFacts):
            return self._code(after, facts, context)
        return self._rows(before, after, facts, surroundings, context)

    def _code(self, excerpt: Excerpt[Page], facts: CodeFacts, context: Context) -> Part | None:
        root = excerpt.syntax.root
        node, start = _innermost(root, excerpt.start)
        if not node.is_raw or len(node.content) != excerpt.end + 1 - start - len(node.opening):
            return None
        guests = Embedder(context, self._dialect, root)
        language = None if long_code.holds_tags(guests, node) else language_inside(node)
        if not language or not long_code.is_long_code(guests, node, language):
            return None
        place = Place(start, facts.setting, context.indentation)
        unit = long_code.code_unit(guests, node, language, place)
        return units_in_frame([unit], excerpt) if unit else None

    def _rows(
        self,
        before: Excerpt[Page],
        after: Excerpt[Page],
        facts: RowFacts,
        surroundings: Surroundings,
        context: Context,
    ) -> Part | None:
        text, start, end = surroundings
        setting, gap = facts.setting, _LINE_END.match(text, end)
        if gap is None or _BLANK.fullmatch(text, 0, start) or not (new := _parent(after)):
            return None
        builder = Builder(context, self._dialect, after.syntax.root)
        body = builder.body(new.node, new.start, setting)
        cuts = row_starts(body.gaps)
        last = len(new.node.children) - 1
        if last - len(new.cut_out) not in cuts or last not in cuts:
            return None
        is_at_end = setting.kind == ELEMENT and text.startswith("</", gap.end())
        # If it is all of the content, the parent must still be broken by it.
        if is_at_end and len(cuts) <= 2 and len(new.cut_out) > 1:
            return None
        if not (old := _parent(before)):
            return None
        if not all(_nests(it.cut_out, MAX_NESTING - setting.depth) for it in (old, new)):
            return None
        if self._is_template:
            names = {*before.syntax.unpaired, *after.syntax.unpaired} - {"extends"}
            pairs_outside = any(may_pair(it, text[end:]) for it in names)
            if pairs_outside or "extends" in before.code + after.code:
                return None
            sensitivity = body.gaps.sensitivity
            if setting.kind != ELEMENT and not _write_alike(old, new, setting, sensitivity):
                return None
        if is_at_end and not _end_alike(old.cut_out[-1], new.cut_out[-1]):
            return None
        return units_in_frame(builder.rows(body), after)


def _nests(nodes: Sequence[Node], levels: int) -> bool:
    """Whether they hold no region, and are within the limit on depth."""
    return levels > 1 and all(
        node.kind != REGION and (not node.children or _nests(node.children, levels - 1))
        for node in nodes
    )


def _file_around(setting: Setting) -> tuple[str, str]:
    if setting.script is None:
        return "", ""
    script = '<script lang="ts"></script>' if setting.script == "typescript" else ""
    return f"{script}<template>", "</template>"


def _parent_around(setting: Setting) -> tuple[str, str]:
    if setting.kind == DOCUMENT:
        return "{% extends a %}" if setting.name else "", ""
    before, after = _file_around(setting)
    if setting.scope == "svg":
        before, after = before + "<svg>", "</svg>" + after
    if setting.kind == BRANCH:
        return before + "{% if a %}", "{% endif %}" + after
    return f"{before}<{setting.name}>", f"</{setting.name}>{after}"


def _innermost(root: Node, offset: int) -> tuple[Node, int]:
    """The deepest of the last descendants that starts before an offset, and its start."""
    node, start = root, 0
    while node.offsets and start + node.offsets[-1] < offset:
        node, start = node.children[-1], start + node.offsets[-1]
    return node, start


def _parent(excerpt: Excerpt[Page]) -> _Parent | None:
    """If the excerpt is a run of its children, with just the frame's texts around them."""
    try:
        node, start = _innermost(excerpt.syntax.root, excerpt.start)
    except SourceError:
        return None
    skipped = 1 if node.children and node.children[0].name == "extends" else 0
    children = node.children[skipped:]
    if len(children) < 3 or (children[0].source, children[-1].source) != (_ABOVE, _BELOW):
        return None
    is_whole = start + node.offsets[skipped + 1] == excerpt.start
    return _Parent(node, start, children[1:-1]) if is_whole else None


def _end_alike(old: Node, new: Node) -> bool:
    """Whether the end tags after them are laid out in the same way."""
    may_hug = new.kind == COMMENT and "\n" in new.source
    return not may_hug and ends_in_text(old) == ends_in_text(new)


def _write_alike(old: _Parent, new: _Parent, setting: Setting, sensitivity: str) -> bool:
    """Whether a template's block is still markup, and holds only blocks just if it did."""
    if not all(any(map(_holds_element, it.cut_out)) for it in (old, new)):
        return False
    if setting.name not in ("if", "for", "with"):
        return True
    return _are_blocks(old, sensitivity) == _are_blocks(new, sensitivity)


def _holds_element(node: Node) -> bool:
    return node.kind == ELEMENT or any(map(_holds_element, node.children))


def _are_blocks(parent: _Parent, sensitivity: str) -> bool:
    shown = displays(parent.node, sensitivity)[-1 - len(parent.cut_out) : -1]
    pairs = zip(parent.cut_out, shown, strict=True)
    return all(is_block_output(node, display, sensitivity) for node, display in pairs)
