"""Whether a comment will be attached to the same node once it has been printed.

One in an unusual place may not be, and then the engine formats the output again. That costs
time, so the usual places are told apart here.
"""

from __future__ import annotations

from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.parentheses import needs_parentheses
from softline.languages.javascript.building.predicates import first_operand, hugs_right_side
from softline.languages.javascript.parsing.kinds import words
from softline.languages.shared.slash_comments import is_block
from softline.syntax.comments import Comment

# A comment that ends a line puts each of their items on a line of its own.
_LISTS = words("object array object_type object_pattern jsx_opening variables generics")
_BRACKETED_LISTS = words("call new function function_declaration method arrow module_declaration")
_LOSE_LEADING_COMMENTS = ("class_body", "decorator", "union", "conditional_type")
_ASSIGNERS = ("declarator", "assignment", "type_alias")


def is_settled(source: str, comment: Comment[Node], owner: Node, role: str) -> bool:
    if role == "dangling":
        return owner.kind == "jsx_container" or (owner.kind == "if" and comment.own_line)
    if not comment.ends_line:
        is_close = (
            role == "leading" and source[comment.start : owner.start].rstrip(" ") == comment.text
        )
        if not is_close or "\n" in comment.text or owner.parent.computed or owner.parent.decorators:
            return False
        is_loose = owner.kind in _LOSE_LEADING_COMMENTS or owner.parent.kind == "intersection"
        return not is_loose and not _follows_parenthesis(owner)
    if not comment.breaks_after:
        return False
    stands_above = comment.own_line and role == "leading"
    if comment.enclosing is owner:
        return stands_above and not is_block(comment) and _is_step_of_chain(owner)
    if comment.enclosing is not owner.parent:
        return False
    if owner.parent.kind in ("ternary", "conditional_type"):
        return _is_on_branch(comment, owner, role)
    if is_block(comment) and not stands_above:
        return False
    return _is_in_list(comment, owner) or _is_between_parts(comment, owner, role)


def _follows_parenthesis(node: Node) -> bool:
    """Whether it is printed straight after one, which a comment before it would then cross."""
    while not needs_parentheses(node):
        if first_operand(node.parent) is not node:
            return False
        node = node.parent
    return True


def _is_step_of_chain(node: Node) -> bool:
    is_called = node.parent.kind == "call" and node.parent.left is node
    return is_called and node.kind == "member" and node.left.kind == "call" and not node.computed


def _is_on_branch(comment: Comment[Node], owner: Node, role: str) -> bool:
    if role != "leading":
        return not (comment.own_line or is_block(comment)) and owner is owner.parent.body
    is_branch = owner in (owner.parent.body, owner.parent.otherwise)
    return is_branch and not (is_block(comment) and comment.own_line)


def _is_in_list(comment: Comment[Node], owner: Node) -> bool:
    parent = owner.parent
    items = parent.items
    if not items or not items[0].start <= owner.start <= items[-1].start:
        return False
    if parent.kind in _BRACKETED_LISTS:
        return parent.brackets[0] < comment.start < parent.brackets[1]
    if parent.kind == "variables":
        return items[0].start < comment.start < items[-1].start
    return parent.kind in _LISTS and not (owner.kind == "number" and is_block(comment))


def _is_between_parts(comment: Comment[Node], owner: Node, role: str) -> bool:
    parent = owner.parent
    kind = parent.kind
    if kind == "logical":
        return not hugs_right_side(parent) and (owner, role) == (
            (parent.right, "leading") if comment.own_line else (parent.left, "trailing")
        )
    if kind == "union":
        return role == "trailing" and owner is not parent.items[-1]
    if kind == "if":
        return not is_block(comment) and (role == "leading" or not comment.own_line)
    is_value = owner is (parent.right if kind in _ASSIGNERS else parent.body)
    stands_above = comment.own_line and role == "leading"
    has_value = kind in _ASSIGNERS or kind == "arrow"
    return stands_above and is_value and has_value and owner.kind != "block"
