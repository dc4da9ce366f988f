"""Where a comment that a tool reads goes, if an ordinary one would be parted from its code."""

from __future__ import annotations

from softline.languages.javascript.building.comments.expressions import is_in_chain, starts_step
from softline.languages.javascript.building.comments.placement import CommentSite, Placement
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.parentheses import needs_parentheses
from softline.languages.javascript.building.predicates import POSTFIX, first_operand
from softline.languages.javascript.parsing.pragmas import Reach
from softline.languages.javascript.parsing.trivia import without_comments
from softline.languages.shared.slash_comments import is_block
from softline.syntax.comments import Comment

_KEEP_LEADING_COMMENTS_IN_LINE = ("ternary", "conditional_type", "case", "labeled", "substitution")


def place_pragma(site: CommentSite, reach: Reach) -> Placement:
    """`None` where the rules for ordinary comments do no harm."""
    node, after = site.enclosing, site.following
    if reach is Reach.OWN_LINE or not after:
        return None
    if node.kind == "try" and site.preceding and site.at_line_break and not site.follows("finally"):
        return node, "dangling"
    if node.kind == "member" and not node.computed:
        would_slide = reach is Reach.NEXT_LINE and site.ends_code_line and _is_in_head(node)
        is_above = (site.own_line or would_slide) and not starts_step(node)
        return (
            (node, "dangling")
            if is_above and reach is not Reach.PARENTHESES
            else _lead(site, reach)
        )
    return _lead(site, reach)


def _lead(site: CommentSite, reach: Reach) -> Placement:
    after = site.following
    between = without_comments(site.source[site.comment.end : after.start])
    if between.strip(" \t\n("):
        return None
    if reach is Reach.CALL:
        return _annotated(after, is_outside="(" in between), "leading"
    if reach is Reach.PARENTHESES:
        # `/** @type {T} */ a && b || c` must not become `/** @type {T} */ (a && b) || c`.
        inner = _inside_new_parentheses(after)
        is_bare = site.next_character() != "(" and inner is not after
        return (inner, "leading") if is_bare else None
    is_hint_above = reach is Reach.NEXT_CODE and site.ends_code_line and is_block(site.comment)
    kind = site.enclosing.kind
    is_value = site.at_line_break and (
        kind in ("default", "property_signature") or site.enclosing.computed
    )
    return (after, "leading") if is_hint_above or is_value else None


def _is_in_head(member: Node) -> bool:
    """Of a chain of calls. A comment there would slide to the end of the head."""
    inner = member
    while inner.kind in ("member", "non_null"):
        inner = inner.left
    return inner.kind != "call" and is_in_chain(member)


def _inside_new_parentheses(node: Node) -> Node:
    """The node that starts where this one does, inside any parentheses that will stand there."""
    found = node
    while inner := first_operand(node):
        if needs_parentheses(node):
            found = inner
        if inner.parenthesized:
            break
        node = inner
    return found


def _annotated(node: Node, is_outside: bool) -> Node:
    """The owner of `@__PURE__`. Parentheses that bound its reach are marked to stay.

    (/* @__PURE__ */ a()).b()    without them, `b()` could be deleted
    /* @__PURE__ */ (a() || b)   without them, `a()` could be
    """
    owner = operand = node
    if not is_outside:
        while operand.kind not in POSTFIX and (inner := first_operand(operand)):
            owner = inner if needs_parentheses(operand) else owner
            operand = inner
            if is_outside := inner.parenthesized:
                break
    if is_outside:
        operand.keeps_parentheses = operand.kind not in POSTFIX and bool(first_operand(operand))
    elif operand.parent.left is operand and operand.parent.kind in POSTFIX:
        operand.keeps_parentheses = operand.encloses_comments = True
    return owner


def hold_on_line(source: str, comment: Comment[Node], owner: Node, role: str) -> bool:
    """Makes a comment after an opening bracket or sign wait there for the end of its line.

    f( // eslint-disable-line        f(a); // eslint-disable-line
      a)
    """
    node, before = comment.enclosing, comment.preceding
    if comment.own_line or not comment.breaks_after or node.kind in _KEEP_LEADING_COMMENTS_IN_LINE:
        return False
    code = without_comments(source[before.end if before else node.start : comment.start]).rstrip()
    is_annotation = owner is node.type and code.endswith(":")
    if is_annotation or (owner.kind == "block" and role == "leading"):
        return False  # It is printed after its code as it is.
    if not code.endswith(tuple("{[(<>)=:")) and not owner.kind.endswith("_body"):
        return False
    if before is None:
        node.suffix_before = [*node.suffix_before, comment]
    else:
        node = before
        node.suffix_after = [*node.suffix_after, comment]
    node.commented, node.doc = True, None
    return True
