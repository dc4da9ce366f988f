"""Where comments go in functions, classes and types."""

from __future__ import annotations

from softline.languages.javascript.building.comments.placement import (
    Place,
    Rules,
    Spot,
    in_kept_parentheses,
    into,
)
from softline.languages.javascript.parsing.kinds import words
from softline.languages.shared.slash_comments import is_block, is_ignore

_NOT_ANNOTATED = ("type_parameter", "infer", "type_assertion")
_LISTS = ("union", "intersection")
_FUNCTIONS = words("function function_declaration method arrow function_type call_signature")


def around_annotation(spot: Spot) -> Place:
    """Comments near the `:` of an annotation stay on their side of it."""
    node, before = spot.node, spot.before
    if not spot.after or spot.after is not node.type or node.kind in _NOT_ANNOTATED:
        return None
    if spot.comment.start < node.brackets[1]:
        if node.kind not in ("object_pattern", "array_pattern"):
            return None
        return (before, "trailing") if before else (node, "dangling")
    if spot.next_character() not in ":=?!]":
        stays_on_line = node.kind == "property_signature" and node.type.kind not in _LISTS
        is_alone = not spot.source[spot.comment.end : node.type.start].strip()
        if stays_on_line and is_alone and spot.ends_code_line and not is_block(spot.comment):
            return before, "trailing"
        return node.type, "leading"
    is_keyed = node.kind in ("property_signature", "mapped_type") or spot.next_character() in "?!]"
    if before and (is_keyed or (spot.ends_code_line and is_block(spot.comment))):
        return before, "trailing"
    return node.type, "leading" if node.mark == "?" else "dangling"  # The grammar needs `?:` whole.


def _function(spot: Spot) -> Place:
    node, before, after = spot.node, spot.before, spot.after
    if spot.is_in_brackets():
        if not node.items:
            return node, "dangling"
        if spot.next_character() == ")":
            return before, "trailing"
        keeps_line = bool(before) and before is node.generics and not (node.key or spot.own_line)
        return None if keeps_line or before in node.items else (after, "leading")
    if spot.comment.start < node.brackets[0]:
        return _before_parameters(spot)
    if not after:
        return in_kept_parentheses(spot, node.body) if node.kind == "arrow" else (node, "trailing")
    if node.kind == "arrow":
        if spot.follows("=>") or spot.at_line_break:
            return into(after) if spot.ends_code_line else (after, "leading")
        return (before, "trailing") if before and before is node.type else (node, "dangling")
    if after is not node.body:
        return after, "leading"
    if not is_block(spot.comment):
        return into(after)
    return (before, "trailing") if before and spot.ends_code_line else (after, "leading")


def _before_parameters(spot: Spot) -> Place:
    node, before, after = spot.node, spot.before, spot.after
    if before.kind == "decorator":
        return (before, "trailing") if spot.at_line_break else None
    if before and after in (node.body, node.type):
        return before, "trailing"
    if before is node.key and before and spot.next_character() in "(?" and not spot.own_line:
        return before, "trailing"
    return None if before or after else (node, "leading")


def _class(spot: Spot) -> Place:
    node, before, after = spot.node, spot.before, spot.after
    if before.kind == "decorator" and spot.at_line_break:
        return before, "trailing"
    if not spot.at_line_break or not after:
        return None
    if after is node.body:
        return into(after)
    if after is node.left and before:
        return before, "trailing"
    if node.items and after is node.items[0]:
        return (
            (before, "trailing")
            if before and not spot.follows("implements" if node.kind != "interface" else "extends")
            else (after, "leading")
        )
    return None


def _decorated(spot: Spot) -> Place:
    if spot.before.kind == "decorator" and spot.at_line_break:
        return spot.before, "trailing"
    return None


def _union(spot: Spot) -> Place:
    if is_ignore(spot.comment) and spot.after and spot.own_line:
        spot.after.ignored = spot.after.commented = True
        spot.after.doc = None
    return (spot.before, "trailing") if spot.at_line_break and spot.before else None


def _mapped_type(spot: Spot) -> Place:
    node = spot.node
    if spot.after is node.key and (is_ignore(spot.comment) or not spot.follows("[")):
        return node, "dangling"
    return None


RULES: Rules = {
    **dict.fromkeys(_FUNCTIONS, _function),
    **dict.fromkeys(("class", "class_declaration", "interface"), _class),
    **dict.fromkeys(("field", "modified_parameter", "export"), _decorated),
    "union": _union,
    "mapped_type": _mapped_type,
}
