"""Comparing the meaning of two syntax trees."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from typing import TypeAlias

from tree_sitter import Node

from softline.syntax.grammar import Tree

Outline: TypeAlias = Callable[[Node, str, list[Node]], tuple[object, Sequence[Node]]]
"""One level of a node's meaning: `outline(node, text, comments)` gives a label and children.

The label holds all that the children do not: the kind, operators, a literal's decoded value.
What formatting may change (parentheses, separators) is left out or looked through. Every
comment that is passed over, and is not inside a returned child, is appended to `comments`.
"""


def comment_words(comment: str) -> str:
    """A comment without its whitespace, which formatting may change."""
    return "".join(comment.split())


def tree_differences(
    before: Tree,
    after: Tree,
    outline: Outline,
    comment_key: Callable[[str], str] = comment_words,
    is_respaced: Callable[[str, str, str], bool] | None = None,
    moved: Callable[[Tree, list[Node], Tree, list[Node]], list[int]] | None = None,
) -> list[int]:
    """Offsets in `before` where the trees differ in outline or in comments.

    Nodes with the same kind, size and text are not entered, so the cost follows the change.
    Neither are those for which `is_respaced(kind, old, new)` vouches. `moved` is shown the comments
    of both trees that were passed over, and gives those that no longer stand by their code.
    """
    old_text, new_text = before.text, after.text
    old_comments: list[Node] = []
    new_comments: list[Node] = []
    differences = []
    # Where each pair's comments begin, to tell which node gained one.
    gained_at: list[tuple[int, int]] = []
    stack = [(before.root, after.root)]
    while stack:
        old, new = stack.pop()
        seen = len(new_comments)
        old_label, old_children = outline(old, old_text, old_comments)
        new_label, new_children = outline(new, new_text, new_comments)
        if len(new_comments) > seen:
            gained_at += [(i, old.start_byte) for i in range(seen, len(new_comments))]
        if old_label != new_label or len(old_children) != len(new_children):
            differences.append(first_mismatch(old, old_children, new_children, before, after))
            continue
        for pair in zip(old_children, new_children, strict=True):
            old, new = pair
            start, end = old.byte_range
            new_start, new_end = new.byte_range
            old_code, new_code = old_text[start:end], new_text[new_start:new_end]
            if old_code == new_code:
                is_same = old.descendant_count == new.descendant_count
            else:
                is_same = is_respaced is not None and is_respaced(old.type, old_code, new_code)
            if not is_same or old.kind_id != new.kind_id:
                stack.append(pair)
    if differences:
        return differences
    old_keys = [comment_key(before.text_of(node)) for node in old_comments]
    new_keys = [comment_key(after.text_of(node)) for node in new_comments]
    old_count, new_count = Counter(old_keys), Counter(new_keys)
    pairs = zip(old_comments, old_keys, strict=True)
    lost = [node.start_byte for node, key in pairs if old_count[key] > new_count[key]]
    gained = [at for i, at in gained_at if new_count[new_keys[i]] > old_count[new_keys[i]]]
    return lost or gained or (moved(before, old_comments, after, new_comments) if moved else [])


def first_mismatch(
    parent: Node, old: Sequence[Node], new: Sequence[Node], before: Tree, after: Tree
) -> int:
    """Where a child went missing or appeared, so that the blame falls on a small unit."""
    if len(old) != len(new):
        for index, child in enumerate(old):
            if index == len(new) or _letters(before, child) != _letters(after, new[index]):
                return child.start_byte
    return parent.start_byte


def _letters(tree: Tree, node: Node) -> str:
    return "".join(filter(str.isalnum, tree.text_of(node))).lower()
