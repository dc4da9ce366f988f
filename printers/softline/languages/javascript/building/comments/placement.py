"""A comment and its surroundings, as the rules that place it see them."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

from softline.languages.javascript.building.node import NONE, Node
from softline.languages.javascript.parsing.trivia import skip_trivia, without_comments
from softline.syntax.comments import Comment, Role

Placement: TypeAlias = tuple[Node, Role] | None
"""An owner and a role, or `None` to leave the comment with its nearest neighbour."""
Rules: TypeAlias = dict[str, Callable[["CommentSite"], Placement]]
"""By the kind of the smallest node around the comment."""


class CommentSite:
    def __init__(self, source: str, comment: Comment[Node]) -> None:
        self.source = source
        self.comment = comment
        self.enclosing = comment.enclosing
        self.preceding = comment.preceding or NONE
        self.following = comment.following or NONE
        self.own_line = comment.own_line
        self.ends_code_line = comment.ends_line and not comment.own_line
        self.at_line_break = comment.own_line or comment.ends_line

    def next_character(self) -> str:
        offset = skip_trivia(self.source, self.comment.end)
        return self.source[offset : offset + 1]

    def precedes_comment(self) -> bool:
        return "/" in self.source[self.comment.end : skip_trivia(self.source, self.comment.end)]

    def is_in_brackets(self) -> bool:
        return self.enclosing.brackets[0] < self.comment.start < self.enclosing.brackets[1]

    def follows(self, word: str) -> bool:
        """Whether a keyword or sign stands between the node before and the comment."""
        start = self.preceding.end or self.enclosing.start
        return word in without_comments(self.source[start : self.comment.start])


def into(block: Node) -> Placement:
    """As the first comment inside braces."""
    return (block, "dangling") if block.kind.endswith(("block", "_body")) else (block, "leading")


def goes_above(site: CommentSite) -> Placement:
    return (site.enclosing, "leading") if site.at_line_break else None


def in_kept_parentheses(site: CommentSite, value: Node) -> Placement:
    """`(a, b /* c */)`."""
    if site.preceding is not value or site.next_character() != ")" or site.own_line:
        return None
    if value.kind == "sequence":
        return value.items[-1], "trailing"
    return (
        (value.right, "trailing")
        if value.kind == "assignment" and site.enclosing.kind != "assignment"
        else None
    )
