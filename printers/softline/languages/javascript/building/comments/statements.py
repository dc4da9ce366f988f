"""Where comments go in statements, imports and exports."""

from __future__ import annotations

from softline.languages.javascript.building.comments.placement import (
    CommentSite,
    Placement,
    Rules,
    goes_above,
    in_kept_parentheses,
    into,
)


def _if(site: CommentSite) -> Placement:
    """Before `else`, a comment stays between the branches.

    if (a) {}
    // b
    else {}
    """
    node = site.enclosing
    if site.is_in_brackets():
        return (site.preceding, "trailing") if site.preceding else None
    if site.preceding is node.body and site.following and not site.follows("else"):
        if node.body.kind != "block" and not site.own_line:
            return node.body, "trailing"
        return node, "dangling"
    return (site.following, "leading") if site.following else None


def _loop(site: CommentSite) -> Placement:
    if site.next_character() == ")" and site.preceding and site.enclosing.kind in ("while", "with"):
        return site.preceding, "trailing"
    if site.enclosing.kind == "for_each" and site.following is site.enclosing.right:
        return (site.following, "leading") if site.follows(site.enclosing.text) else None
    if site.following is site.enclosing.body and (site.follows(")") or not site.preceding):
        return site.following, "leading"
    return None


def _switch(site: CommentSite) -> Placement:
    if site.following is not site.enclosing.body:
        return None
    if site.own_line and site.follows(")") and site.following.rows:
        return into(site.following)
    return site.preceding, "trailing"


def _named_block(site: CommentSite) -> Placement:
    is_inside = site.at_line_break or site.enclosing.text == "static"
    return into(site.following) if site.following is site.enclosing.body and is_inside else None


def _case(site: CommentSite) -> Placement:
    if site.preceding:
        return site.preceding, "trailing"
    return None if site.enclosing.test else (site.enclosing, "leading")


def _try(site: CommentSite) -> Placement:
    """Between clauses, a comment moves into the next one.

    try {}            try {
    // a              } catch {
    catch {}            // a
    """
    if not site.at_line_break or not site.following:
        return None
    if site.enclosing.kind == "catch" and site.preceding:
        return site.preceding, "trailing"
    if site.following.kind == "catch":
        return into(site.following.body)
    return into(site.following) if site.following.kind == "block" else None


def _module_declaration(site: CommentSite) -> Placement:
    if (
        site.following is site.enclosing.right
        and site.precedes_comment()
        and not site.is_in_brackets()
    ):
        return site.following, "leading"
    follows_last = site.preceding.kind == "specifier" and site.following.kind != "specifier"
    precedes_attributes = bool(site.following) and site.following is site.enclosing.body
    if precedes_attributes or (follows_last and (site.at_line_break or site.is_in_brackets())):
        return site.preceding, "trailing"
    return None


def _statement(site: CommentSite) -> Placement:
    """A comment after the last expression of a statement goes after the semicolon."""
    if site.enclosing.kind == "return":
        return in_kept_parentheses(site, site.enclosing.operand)
    return (site.enclosing, "trailing") if site.preceding and not site.following else None


def _after_statement(site: CommentSite) -> Placement:
    return None if site.preceding or site.following else (site.enclosing, "trailing")


RULES: Rules = {
    "if": _if,
    **dict.fromkeys(("while", "with", "for", "for_each"), _loop),
    "switch": _switch,
    "case": _case,
    **dict.fromkeys(("try", "catch"), _try),
    "named_block": _named_block,
    "module_declaration": _module_declaration,
    **dict.fromkeys(("specifier", "labeled"), goes_above),
    **dict.fromkeys(("expression_statement", "return"), _statement),
    "jump": _after_statement,
}
