"""Statements cut out of their block, and whether the rest of the file depends on their change."""

from __future__ import annotations

import re
from collections.abc import Callable

from tree_sitter import Node

from softline.doc import Part
from softline.engine.context import Context
from softline.engine.reuse.excerpts import Excerpt, Excerpts, Surroundings
from softline.languages.python.building.blocks.compound import Builder, Facts
from softline.languages.python.building.blocks.shapes import edges
from softline.languages.python.building.pragmas import may_hold_pragma
from softline.languages.python.building.spelling.docstrings import is_docstring
from softline.languages.python.building.style import BLACK, Style
from softline.languages.python.building.versions import version_shown
from softline.languages.python.parsing.grammar import GRAMMAR, statements_of
from softline.languages.python.parsing.validity import margin_at, past_line_tail
from softline.syntax.grammar import Tree

_UP_TO_COMMENT = re.compile(r"[\s\\]*+(?=#)")
# A body of `...` joins its header, and alone, a `case` clause can read as an annotation.
_UNFIT_START = re.compile(r"[\s#]|\.\.\.|case\b")


class StatementExcerpts(Excerpts[Tree, Facts]):
    def __init__(self, style: Callable[[Context, Callable[[], int]], Style]) -> None:
        self._style = style

    def frame(self, code: str, margin: str, facts: Facts) -> tuple[str, str] | None:
        if margin.strip(" \t") or _UNFIT_START.match(code) or may_hold_pragma(code):
            return None
        return margin and "if 1:\n" + margin, "\n"

    def rebuild(
        self,
        before: Excerpt[Tree],
        after: Excerpt[Tree],
        facts: Facts,
        surroundings: Surroundings,
        context: Context,
    ) -> Part | None:
        version, docstring = facts.version, facts.docstring
        style = self._style(context, lambda: version)
        old, new = (statements_in(it, docstring is not None, style) for it in (before, after))
        if not old or not new or edges(old, before.text, style) != edges(new, after.text, style):
            return None
        margin = margin_at(after.text, after.start)
        if precedes_indented_comment(surroundings.text, surroundings.end, margin):
            return None
        is_inferred = context.options.target_version is None and style.rules is BLACK
        if is_inferred and not keeps_version(before, after, version):
            return None
        return Builder(context, style).neighbours(new, docstring)


def statements_in(excerpt: Excerpt[Tree], has_docstring: bool, style: Style) -> list[Node]:
    """Nothing, unless it starts and ends with statements of one block that can stand alone."""
    text, tree, start, end = excerpt.text, excerpt.syntax, excerpt.start, excerpt.end
    nodes = statements_of(tree.root)
    if start:
        block = nodes[0].child_by_field_name("consequence")
        nodes = statements_of(block) if block else []
    if not nodes or nodes[0].start_byte != start or past_line_tail(text, nodes[-1].end_byte) != end:
        return []
    # Whether a string is a docstring, and the space after one, depend on what precedes it.
    if is_docstring(nodes[0], text, style.rules) != has_docstring or (
        has_docstring and len(nodes) > 1
    ):
        return []
    GRAMMAR.check_nesting(tree, len(margin_at(text, start)))
    return nodes


def precedes_indented_comment(text: str, end: int, margin: str) -> bool:
    """If the statement that ends there has a block, the comment may belong to that."""
    gap = _UP_TO_COMMENT.match(text, end)
    return gap is not None and not margin.startswith(margin_at(text, gap.end()))


def keeps_version(before: Excerpt[Tree], after: Excerpt[Tree], version: int) -> bool:
    """Whether the file is sure to need the same version of Python as it did."""
    needed = version_shown(after.syntax)
    return needed == version or (needed < version and version_shown(before.syntax) < version)
