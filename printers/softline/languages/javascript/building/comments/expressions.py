"""Where comments go in expressions."""

from __future__ import annotations

import re

from softline.languages.javascript.building.comments.placement import (
    CommentSite,
    Placement,
    Rules,
    in_kept_parentheses,
)
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.parentheses import needs_parentheses
from softline.languages.javascript.building.predicates import first_operand
from softline.languages.javascript.parsing.pragmas import Reach, is_cast_comment, reach_of
from softline.languages.javascript.parsing.trivia import skip_trivia
from softline.languages.shared.slash_comments import is_block

_BIG_VALUES = ("object", "array", "template", "tagged", "object_type")
_COMMENTED_SIGN = re.compile(r"[?:][ \t]*(/[/*].*)")
_COMMENTED_VALUE = re.compile(r"=\s*(//.*)")
_SPANS_LINES = re.compile(r"/\*(?:(?!\*/).)*\n")


def before_cast(site: CommentSite) -> Placement:
    """`/** @type {T} */ (a).b` keeps its comment, and any after it, against the parentheses."""
    node = site.following
    is_enclosed = False
    while node and node.kind != "jsdoc_cast":
        is_enclosed = is_enclosed or needs_parentheses(node)
        node = first_operand(node)
    comment = site.comment
    is_cast = is_cast_comment(comment.text)
    is_before = bool(node) and skip_trivia(site.source, comment.end) == node.start
    if is_before and (is_cast or "/**" not in site.source[comment.end : node.start]):
        return (node if is_enclosed else site.following), "leading"
    return (site.following, "leading") if is_cast and site.ends_code_line else None


def _call(site: CommentSite) -> Placement:
    node = site.enclosing
    if site.is_in_brackets():
        if not node.items:
            return node, "dangling"
        return (site.following, "leading") if site.following is node.items[0] else None
    return None


def _member(site: CommentSite) -> Placement:
    """Above a dot, it rises to the top of the path, unless the path is a chain of calls.

    a               // b
      // b          a.c
      .c
    """
    if site.own_line and site.following.kind == "name":
        first = member = site.enclosing
        while inner := first_operand(first):
            first = inner
        parts_cast = first.kind == "jsdoc_cast" and not (member.computed or starts_step(member))
        return member, "dangling" if parts_cast else "leading"
    return None


def is_in_chain(member: Node) -> bool:
    """Whether it is, or leads up to, a method that is called."""
    while member.parent.left is member and member.parent.kind in ("member", "non_null"):
        member = member.parent
    return member.parent.kind == "call" and member.parent.left is member


def starts_step(member: Node) -> bool:
    """Whether it would start a line in a chain of calls, which keeps comments above it anyway."""
    if not is_in_chain(member):
        return False
    inner = member.left
    while inner.kind == "non_null" or (inner.kind == "member" and inner.right.kind == "number"):
        inner = inner.left
    if inner.kind == "call":
        return True
    while inner.kind in ("member", "non_null"):
        inner = inner.left
    return member.parent.kind == "call" and inner.kind != "call"


def _ternary(site: CommentSite) -> Placement:
    """It goes after the sign, unless a comment that speaks of the sign's line is there.

    a               a               a
      // b            ? // b          // b
      ? c               c             ? // eslint-disable-line
    """
    sign = _COMMENTED_SIGN.match(site.source, skip_trivia(site.source, site.comment.end))
    if sign and site.preceding and reach_of(sign[1].rstrip()) is Reach.OWN_LINE:
        return site.preceding, "trailing"
    on_new_line = "\n" in site.source[site.preceding.end : site.comment.start]
    return (
        (site.following, "leading")
        if site.following and site.at_line_break and on_new_line
        else None
    )


def _property(site: CommentSite) -> Placement:
    """After a key, it rises above the key.

    a: // b         // b
      c             a: c
    """
    return (
        (site.enclosing, "leading")
        if site.ends_code_line and site.preceding is site.enclosing.key
        else None
    )


def _assignment(site: CommentSite) -> Placement:
    """After the `=`, it leads a value that is likely to span lines.

    a = // b        a =
      { c }           // b
                      { c }
    """
    node, value = site.enclosing, site.enclosing.right
    if not value or site.following is not value:
        return in_kept_parentheses(site, value)
    if node.kind == "type_alias":
        return (value, "leading") if site.at_line_break or site.follows("=") else None
    if site.ends_code_line and (value.kind in _BIG_VALUES or is_block(site.comment)):
        return value, "leading"
    return None


def _default(site: CommentSite) -> Placement:
    """Before the `=`, it rises too if it would end up behind one that speaks of the value."""
    sign = skip_trivia(site.source, site.comment.end)
    other = _COMMENTED_VALUE.match(site.source, sign) if site.ends_code_line else None
    is_crowded = other is not None and reach_of(other[1].rstrip()) is Reach.NEXT_LINE
    return (site.enclosing, "leading") if site.own_line or is_crowded else None


def _cast(site: CommentSite) -> Placement:
    if not site.following or not (site.at_line_break or "\n" in site.comment.text):
        return None
    if site.following.text == "const":
        return site.enclosing, "trailing"
    is_target = (
        site.enclosing.parent.kind == "assignment" and site.enclosing.parent.left is site.enclosing
    )
    # After a target, it would meet the value's. At the end of the line, it might be inside another.
    spans_lines = _SPANS_LINES.search(site.source, site.preceding.end, site.following.start)
    stays = is_target or spans_lines is not None
    return (site.following, "leading") if stays and site.preceding else None


def _jsx_attribute(site: CommentSite) -> Placement:
    """A line comment before the value would land inside it, or in the next comment.

    <a b= // c        <a
      "d" /* e */       // c
    """
    node, source = site.enclosing, site.source
    stretch = source[node.right.start : skip_trivia(source, node.end)].rstrip()
    is_crowded = site.own_line or "\n" in stretch or len(stretch) > node.end - node.right.start
    return (
        (node, "leading") if site.following and is_crowded and not is_block(site.comment) else None
    )


def _tagged(site: CommentSite) -> Placement:
    return (site.following, "leading") if site.following is site.enclosing.right else None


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
