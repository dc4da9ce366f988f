"""Statements cut out of their block, and whether the rest of the file depends on their change."""

from __future__ import annotations

import re

from tree_sitter import Node

from softline.engine.language import Excerpt
from softline.languages.python.docstrings import is_docstring
from softline.languages.python.grammar import GRAMMAR, statements_of
from softline.languages.python.pragmas import may_hold_pragma
from softline.languages.python.validity import margin_at, past_line_tail
from softline.languages.python.versions import version_shown

_UP_TO_COMMENT = re.compile(r"[\s\\]*+(?=#)")
# A body of `...` joins its header, and alone, a `case` clause can read as an annotation.
_UNFIT_START = re.compile(r"[\s#]|\.\.\.|case\b")


def frame(code: str, margin: str) -> tuple[str, str] | None:
    if margin.strip(" \t") or _UNFIT_START.match(code) or may_hold_pragma(code):
        return None
    return margin and "if 1:\n" + margin, "\n"


def statements_in(excerpt: Excerpt, has_docstring: bool) -> list[Node]:
    """Nothing, unless it starts and ends with statements of one block that can stand alone."""
    text, tree, start, end = excerpt
    nodes = statements_of(tree.root)
    if start:
        block = nodes[0].child_by_field_name("consequence")
        nodes = statements_of(block) if block else []
    if not nodes or nodes[0].start_byte != start or past_line_tail(text, nodes[-1].end_byte) != end:
        return []
    # Whether a string is a docstring, and the space after one, depend on what precedes it.
    if is_docstring(nodes[0], text) != has_docstring or (has_docstring and len(nodes) > 1):
        return []
    GRAMMAR.check_nesting(tree, len(margin_at(text, start)))
    return nodes


def precedes_indented_comment(text: str, end: int, margin: str) -> bool:
    """If the statement that ends there has a block, the comment may belong to that."""
    gap = _UP_TO_COMMENT.match(text, end)
    return gap is not None and not margin.startswith(margin_at(text, gap.end()))


def keeps_version(before: Excerpt, after: Excerpt, version: int) -> bool:
    """Whether the file is sure to need the same version of Python as it did."""
    needed = version_shown(after.syntax)
    return needed == version or (needed < version and version_shown(before.syntax) < version)
