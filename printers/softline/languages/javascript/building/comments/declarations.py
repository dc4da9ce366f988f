"""Where comments go in functions, classes and types."""

from __future__ import annotations

from softline.languages.javascript.building.comments.placement import (
    CommentSite,
    Placement,
    Rules,
    in_kept_parentheses,
    into,
)
from softline.languages.javascript.parsing.kinds import words
from softline.languages.shared.slash_comments import is_block, is_ignore

_NOT_ANNOTATED = ("type_parameter", "infer", "type_assertion")
_LISTS = ("union", "intersection")
_FUNCTIONS = words("function function_declaration method arrow function_type call_signature")


def around_annotation(site: CommentSite) -> Placement:
    """Comments near the `:` of an annotation stay on their side of it."""
    node, before = site.enclosing, site.preceding
    if not site.following or site.following is not node.type or node.kind in _NOT_ANNOTATED:
        return None
    if site.comment.start < node.brackets[1]:
        if node.kind not in ("object_pattern", "array_pattern"):
            return None
        return (before, "trailing") if before else (node, "dangling")
    if site.next_character() not in ":=?!]":
        stays_on_line = node.kind == "property_signature" and node.type.kind not in _LISTS
        is_alone = not site.source[site.comment.end : node.type.start].strip()
        if stays_on_line and is_alone and site.ends_code_line and not is_block(site.comment):
            return before, "trailing"
        return node.type, "leading"
    is_keyed = node.kind in ("property_signature", "mapped_type") or site.next_character() in "?!]"
    if before and (is_keyed or (site.ends_code_line and is_block(site.comment))):
        return before, "trailing"
    return node.type, "leading" if node.mark == "?" else "dangling"  # The grammar needs `?:` whole.


def _function(site: CommentSite) -> Placement:
    """A comment stays on its side of each parenthesis; one before the body moves inside.

    function f(a /* b */) // c        function f(a /* b */) {
    {}                                  // c
    """
    node, before, after = site.enclosing, site.preceding, site.following
    if site.is_in_brackets():
        if not node.items:
            return node, "dangling"
        if site.next_character() == ")":
            return before, "trailing"
        keeps_line = bool(before) and before is node.generics and not (node.key or site.own_line)
        return None if keeps_line or before in node.items else (after, "leading")
    if site.comment.start < node.brackets[0]:
        return _before_parameters(site)
    if not after:
        return in_kept_parentheses(site, node.body) if node.kind == "arrow" else (node, "trailing")
    if node.kind == "arrow":
        if site.follows("=>") or site.at_line_break:
            return into(after) if site.ends_code_line else (after, "leading")
        return (before, "trailing") if before and before is node.type else (node, "dangling")
    if after is not node.body:
        return after, "leading"
    if not is_block(site.comment):
        return into(after)
    return (before, "trailing") if before and site.ends_code_line else (after, "leading")


def _before_parameters(site: CommentSite) -> Placement:
    node, before, after = site.enclosing, site.preceding, site.following
    if before.kind == "decorator":
        return (before, "trailing") if site.at_line_break else None
    if before and after in (node.body, node.type):
        return before, "trailing"
    if before is node.key and before and site.next_character() in "(?" and not site.own_line:
        return before, "trailing"
    return None if before or after else (node, "leading")


def _class(site: CommentSite) -> Placement:
    """One that ends a line stays with the part before it, or moves into the body.

    class A // b          class A // b
      extends C {}        {}
    """
    node, before, after = site.enclosing, site.preceding, site.following
    if before.kind == "decorator" and site.at_line_break:
        return before, "trailing"
    if not site.at_line_break or not after:
        return None
    if after is node.body:
        return into(after)
    if after is node.left and before:
        return before, "trailing"
    if node.items and after is node.items[0]:
        is_after_keyword = site.follows("extends" if node.kind == "interface" else "implements")
        stays_below = site.own_line and is_after_keyword
        return (before, "trailing") if before and not stays_below else (after, "leading")
    return None


def _decorated(site: CommentSite) -> Placement:
    if site.preceding.kind == "decorator" and site.at_line_break:
        return site.preceding, "trailing"
    return None


def _union(site: CommentSite) -> Placement:
    """Between members, a comment stays above the next `|`.

    | A
    // b
    | B
    """
    if is_ignore(site.comment) and site.following and site.own_line:
        site.following.ignored = site.following.commented = True
        site.following.doc = None
    return (site.preceding, "trailing") if site.at_line_break and site.preceding else None


def _mapped_type(site: CommentSite) -> Placement:
    node = site.enclosing
    if site.following is node.key and (is_ignore(site.comment) or not site.follows("[")):
        return node, "dangling"
    return None


RULES: Rules = {
    **dict.fromkeys(_FUNCTIONS, _function),
    **dict.fromkeys(("class", "class_declaration", "interface"), _class),
    **dict.fromkeys(("field", "modified_parameter", "export"), _decorated),
    "union": _union,
    "mapped_type": _mapped_type,
}
