"""Plain top-level blocks cut out of a page, between blank lines."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import Any

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.reuse.excerpts import Excerpt, Excerpts, Surroundings, units_in_frame
from softline.languages.markdown.building.surroundings import Surroundings as Around
from softline.languages.markdown.building.top_level import build_tree
from softline.languages.markdown.parsing.blocks import FRONT_MATTER, LIST, Block
from softline.languages.markdown.parsing.targets import label_key
from softline.languages.markdown.parsing.tree import MarkdownTree
from softline.languages.markdown.parsing.verbatim import verbatim_ranges

_LABEL = re.compile(r"\[([^\[\]\n\\]*+)(.?)", re.DOTALL)
_REACHES_OUT = re.compile(r"(?m)\A\s|^(?:---|\+\+\+|\.\.\.)|prettier-ignore| markdown[>=]")
_UNRELATED_BLOCK = re.compile(r"\n\n[^\s<:~]")


class BlockExcerpts(Excerpts[MarkdownTree, Any]):
    def frame(self, code: str, margin: str, facts: Any) -> tuple[str, str] | None:
        """Between two paragraphs, and with a definition for each label that it may refer to."""
        if facts is None or facts[0] == FRONT_MATTER or facts[1] != Around():
            return None
        brackets = _LABEL.findall(code) if facts[2] else []
        if _REACHES_OUT.search(code) or any(end in ("\n", "\\") for _, end in brackets):
            return None
        labels = {key for it, _ in brackets for key in (label_key(it), "^" + label_key(it[1:]))}
        return "a\n\n", "\n\nz\n" + "".join(f"\n[{it}]: z\n" for it in sorted(labels & facts[2]))

    def rebuild(
        self,
        before: Excerpt[MarkdownTree],
        after: Excerpt[MarkdownTree],
        facts: Any,
        surroundings: Surroundings,
        context: Context,
    ) -> Part | None:
        text, start, end = surroundings
        if not text.endswith("\n\n", 0, start) or not _UNRELATED_BLOCK.match(text, end):
            return None
        old, new = (_plain_blocks(it, context.options.flavor) for it in (before, after))
        if not old or not new or _edges(old) != _edges(new):
            return None
        return units_in_frame(build_tree(after.syntax._replace(labels=facts[2]), context), after)


def _plain_blocks(excerpt: Excerpt[MarkdownTree], flavor: str) -> list[Block]:
    """Nothing if one defines a label, belongs to another dialect or may pair with a far one."""
    tree = excerpt.syntax
    tops = [top for top in tree.blocks if excerpt.start <= top.start < excerpt.end]
    if verbatim_ranges(tree, flavor) or any(
        it.labels or it.signs.tags or it.signs.elements for it in tops
    ):
        return []
    blocks = [top.block for top in tops]
    return [] if any(a.kind == b.kind == LIST for a, b in pairwise(blocks)) else blocks


def _edges(blocks: list[Block]) -> list[object]:
    """All that the blocks on either side can tell of these."""
    ends = blocks[0], blocks[-1]
    return [(it.kind, it.kind == LIST and (it.is_ordered, it.marker)) for it in ends]
