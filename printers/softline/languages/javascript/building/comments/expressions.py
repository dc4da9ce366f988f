"""Where comments go in expressions."""

from __future__ import annotations

from softline.languages.javascript.building.comments.placement import (
    Place,
    Rules,
    Spot,
    in_kept_parentheses,
)
from softline.languages.javascript.building.parentheses import needs_parentheses
from softline.languages.javascript.building.predicates import first_operand
from softline.languages.javascript.parsing.pragmas import is_cast_comment
from softline.languages.javascript.parsing.trivia import skip_trivia
from softline.languages.shared.slash_comments import is_block

_BIG_VALUES = ("object", "array", "template", "tagged", "object_type")


def before_cast(spot: Spot) -> Place:
    """`/** @type {T} */ (a).b` keeps its comment against the parentheses."""
    node = spot.after
    if not node or not is_cast_comment(spot.comment.text):
        return None
    while node and node.kind != "commented_cast":
        node = first_operand(node)
    if node and not spot.source[spot.comment.end : node.start].strip():
        return (node if needs_parentheses(spot.after) else spot.after), "leading"
    return (spot.after, "leading") if spot.ends_code_line else None


def _call(spot: Spot) -> Place:
    node = spot.node
    if spot.is_in_brackets():
        if not node.items:
            return node, "dangling"
        return (spot.after, "leading") if spot.after is node.items[0] else None
    return None


def _member(spot: Spot) -> Place:
    if spot.own_line and spot.after.kind == "name":
        return spot.node, "leading"
    return None


def _ternary(spot: Spot) -> Place:
    on_new_line = "\n" in spot.source[spot.before.end : spot.comment.start]
    return (spot.after, "leading") if spot.after and spot.at_line_break and on_new_line else None


def _property(spot: Spot) -> Place:
    return (spot.node, "leading") if spot.ends_code_line and spot.before is spot.node.key else None


def _assignment(spot: Spot) -> Place:
    node, value = spot.node, spot.node.right
    if not value or spot.after is not value:
        return in_kept_parentheses(spot, value)
    if node.kind == "type_alias":
        return (value, "leading") if spot.at_line_break or spot.follows("=") else None
    if spot.ends_code_line and (value.kind in _BIG_VALUES or is_block(spot.comment)):
        return value, "leading"
    return None


def _default(spot: Spot) -> Place:
    return (spot.node, "leading") if spot.own_line else None


def _cast(spot: Spot) -> Place:
    if not spot.after or not (spot.at_line_break or "\n" in spot.comment.text):
        return None
    if spot.after.text == "const":
        return spot.node, "trailing"
    is_target = spot.node.parent.kind == "assignment" and spot.node.parent.left is spot.node
    stays = is_target or "\n" in spot.comment.text  # After a target, it would meet the value's.
    return (spot.after, "leading") if stays and spot.before else None


def _jsx_attribute(spot: Spot) -> Place:
    """A line comment before the value would land inside it, or in the next comment."""
    node, source = spot.node, spot.source
    stretch = source[node.right.start : skip_trivia(source, node.end)].rstrip()
    is_crowded = "\n" in stretch or len(stretch) > node.end - node.right.start
    return (node, "leading") if spot.after and is_crowded and not is_block(spot.comment) else None


def _tagged(spot: Spot) -> Place:
    return (spot.after, "leading") if spot.after is spot.node.right else None


RULES: Rules = {
    **dict.fromkeys(("call", "new"), _call),
    "member": _member,
    **dict.fromkeys(("ternary", "conditional_type"), _ternary),
    "property": _property,
    **dict.fromkeys(("assignment", "declarator", "type_alias"), _assignment),
    "default": _default,
    "cast": _cast,
    "tagged": _tagged,
    "jsx_attribute": _jsx_attribute,
}
