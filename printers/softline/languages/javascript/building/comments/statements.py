"""Where comments go in statements, imports and exports."""

from __future__ import annotations

from softline.languages.javascript.building.comments.placement import (
    Place,
    Rules,
    Spot,
    goes_above,
    in_kept_parentheses,
    into,
)


def _if(spot: Spot) -> Place:
    node = spot.node
    if spot.is_in_brackets():
        return (spot.before, "trailing") if spot.before else None
    if spot.before is node.body and spot.after and not spot.follows("else"):
        if node.body.kind != "block" and not spot.own_line:
            return node.body, "trailing"
        return node, "dangling"
    return (spot.after, "leading") if spot.after else None


def _loop(spot: Spot) -> Place:
    if spot.next_character() == ")" and spot.before and spot.node.kind in ("while", "with"):
        return spot.before, "trailing"
    if spot.node.kind == "for_each" and spot.after is spot.node.right:
        return (spot.after, "leading") if spot.follows(spot.node.text) else None
    if spot.after is spot.node.body and (spot.follows(")") or not spot.before):
        return spot.after, "leading"
    return None


def _switch(spot: Spot) -> Place:
    if spot.after is not spot.node.body:
        return None
    if spot.own_line and spot.follows(")") and spot.after.rows:
        return into(spot.after)
    return spot.before, "trailing"


def _named_block(spot: Spot) -> Place:
    is_inside = spot.at_line_break or spot.node.text == "static"
    return into(spot.after) if spot.after is spot.node.body and is_inside else None


def _case(spot: Spot) -> Place:
    if spot.before:
        return spot.before, "trailing"
    return None if spot.node.test else (spot.node, "leading")


def _try(spot: Spot) -> Place:
    if not spot.at_line_break or not spot.after:
        return None
    if spot.node.kind == "catch" and spot.before:
        return spot.before, "trailing"
    if spot.after.kind == "catch":
        return into(spot.after.body)
    return into(spot.after) if spot.after.kind == "block" else None


def _module_link(spot: Spot) -> Place:
    if spot.after is spot.node.right and spot.precedes_comment() and not spot.is_in_brackets():
        return spot.after, "leading"
    follows_last = spot.before.kind == "specifier" and spot.after.kind != "specifier"
    precedes_attributes = bool(spot.after) and spot.after is spot.node.body
    if precedes_attributes or (follows_last and (spot.at_line_break or spot.is_in_brackets())):
        return spot.before, "trailing"
    return None


def _statement(spot: Spot) -> Place:
    """A comment after the last expression of a statement goes after the semicolon."""
    if spot.node.kind == "return":
        return in_kept_parentheses(spot, spot.node.operand)
    return (spot.node, "trailing") if spot.before and not spot.after else None


def _after_statement(spot: Spot) -> Place:
    return None if spot.before or spot.after else (spot.node, "trailing")


RULES: Rules = {
    "if": _if,
    **dict.fromkeys(("while", "with", "for", "for_each"), _loop),
    "switch": _switch,
    "case": _case,
    **dict.fromkeys(("try", "catch"), _try),
    "named_block": _named_block,
    "module_link": _module_link,
    **dict.fromkeys(("specifier", "labeled"), goes_above),
    **dict.fromkeys(("expression_statement", "return"), _statement),
    "jump": _after_statement,
}
