"""Whether a comment will be attached to the same node once it has been printed.

One in an unusual place may not be, and then the engine formats the output again. That costs
time, so the usual places are told apart here.
"""

from __future__ import annotations

from softline.languages.javascript.node import Node, words
from softline.languages.shared.slash_comments import is_block
from softline.syntax.comments import Comment

# A comment that ends a line puts each of their items on a line of its own.
_LISTS = words("""object array object_type call new function function_declaration method arrow""")


def is_settled(source: str, comment: Comment[Node], owner: Node, role: str) -> bool:
    parent = owner.parent
    if role == "dangling":
        return owner.kind == "jsx_container" or (owner.kind == "if" and comment.own_line)
    if not (comment.ends_line or comment.own_line or "\n" in comment.text):
        is_close = role == "leading" and source[comment.end : owner.start] in ("", " ")
        return is_close and not parent.computed
    if not comment.breaks_after:
        return False
    stands_above = comment.own_line and role == "leading"
    if is_block(comment) and not (stands_above and owner.kind != "number"):
        return False
    if comment.enclosing is not parent:
        return False
    if parent.kind == "logical":
        return stands_above or not (comment.own_line or role == "leading")
    if parent.kind not in _LISTS or not _is_item(owner, parent):
        return False
    low, high = parent.brackets
    return low < comment.start < high or parent.kind in ("object", "array", "object_type")


def _is_item(node: Node, parent: Node) -> bool:
    return bool(parent.items) and parent.items[0].start <= node.start <= parent.items[-1].start
