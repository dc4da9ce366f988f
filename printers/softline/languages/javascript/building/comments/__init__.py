"""Which node each comment in a unit belongs to."""

from __future__ import annotations

from collections.abc import Sequence

from softline.languages.javascript.building.comments import declarations, expressions, statements
from softline.languages.javascript.building.comments.placement import CommentSite, Placement, Rules
from softline.languages.javascript.building.comments.pragmas import hold_on_line, place_pragma
from softline.languages.javascript.building.comments.settling import is_settled
from softline.languages.javascript.building.node import NONE, Node
from softline.languages.javascript.parsing.pragmas import Reach, reach_of
from softline.languages.javascript.parsing.trivia import add_comment
from softline.languages.shared.slash_comments import is_ignore
from softline.syntax.comments import Comment, attach_comments
from softline.syntax.positions import Span

_RULES: Rules = {**declarations.RULES, **expressions.RULES, **statements.RULES}


def attach(source: str, spans: Sequence[Span], root: Node) -> bool:
    """Returns whether every comment is sure to be printed where it would be attached again."""

    def place(comment: Comment[Node]) -> Placement:
        site = CommentSite(source, comment)
        rule = _RULES.get(site.enclosing.kind)
        reach = reach_of(comment.text)
        found = None if reach is Reach.NOTHING else place_pragma(site, reach)
        found = found or expressions.before_cast(site) or declarations.around_annotation(site)
        if found is None and rule is not None:
            found = rule(site)
        return found if found and found[0] else None

    merged: list[Span] = []
    for span in spans:
        add_comment(source, merged, span)
    holder = Node("", -1, len(source) + 1, NONE)
    holder.body = root
    settled = True
    for comment, owner, role in attach_comments(source, merged, holder, _owners_in, place):
        may_sink = role != "trailing" and reach_of(comment.text) is Reach.OWN_LINE
        if may_sink and hold_on_line(source, comment, owner, role):
            settled = False
            continue
        _give(comment, owner, role)
        settled = settled and is_settled(source, comment, owner, role)
    return settled


def _give(comment: Comment[Node], owner: Node, role: str) -> None:
    if owner.kind == "substitution":
        owner = owner.operand
    elif owner.kind == "union" and role == "leading" and _leads_first_member(comment):
        owner = owner.items[0]
    elif role == "dangling" and owner.parent.type is owner and comment.end <= owner.start:
        role = "before_sign"
    setattr(owner, role, [*getattr(owner, role), comment])
    owner.commented, owner.doc = True, None


def _leads_first_member(comment: Comment[Node]) -> bool:
    return is_ignore(comment) or not (comment.ends_line or "\n" in comment.text)


def _owners_in(node: Node) -> list[Node]:
    """The children that have somewhere to print a comment."""
    return [
        child
        for child in node.children()
        if child.kind not in ("hole", "jsx_text") and (child.kind != "star" or child.right)
    ]
