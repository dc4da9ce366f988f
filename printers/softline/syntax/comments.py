"""Deciding which node each comment belongs to."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from contextvars import ContextVar
from typing import Any, Generic, Literal, Protocol, TypeAlias, TypeVar

from softline.syntax.positions import Span, blank_line_precedes, ends_line, starts_line


class Spanned(Protocol):
    """A tree-sitter node, or any hashable node with the same two offsets."""

    @property
    def start_byte(self) -> int: ...
    @property
    def end_byte(self) -> int: ...


N = TypeVar("N", bound=Spanned)
Role: TypeAlias = Literal["leading", "trailing", "dangling"]


class Comment(Generic[N]):
    """A comment, the smallest node around it, and that node's children on either side."""

    __slots__ = (
        "after_blank_line",
        "breaks_after",
        "enclosing",
        "end",
        "ends_line",
        "following",
        "own_line",
        "preceding",
        "start",
        "text",
    )

    def __init__(self, source: str, span: Span, enclosing: N) -> None:
        self.start, self.end = span
        self.text = source[self.start : self.end]
        self.own_line = starts_line(source, self.start)
        self.breaks_after = self.ends_line = ends_line(source, self.end)
        """`ends_line` also holds if nothing but other comments follow on its line."""
        self.after_blank_line = self.own_line and blank_line_precedes(source, self.start)
        self.enclosing = enclosing
        self.preceding: N | None = None
        self.following: N | None = None


watcher: ContextVar[list[tuple[Comment[Any], Any, Role]] | None] = ContextVar(
    "watcher", default=None
)
"""Set to a list to be told of every attachment, whichever builder asks for it."""


def attach_comments(
    source: str,
    spans: Iterable[Span],
    root: N,
    children_of: Callable[[N], Sequence[N]],
    place: Callable[[Comment[N]], tuple[N, Role] | None] | None = None,
) -> list[tuple[Comment[N], N, Role]]:
    """Each comment, in order, with its owner and role. `place` may overrule the default.

    `children_of` lists, in source order, the children that can own comments.
    """
    known_children: dict[N, tuple[Sequence[N], list[int]]] = {}
    comments = []
    for span in spans:
        comment = Comment(source, span, root)
        while True:
            node = comment.enclosing
            if node not in known_children:
                children = children_of(node)
                known_children[node] = children, [child.start_byte for child in children]
            children, starts = known_children[node]
            index = bisect_right(starts, comment.start)
            if not index or children[index - 1].end_byte < comment.end:
                break
            comment.enclosing = children[index - 1]
        comment.preceding = children[index - 1] if index else None
        comment.following = children[index] if index < len(children) else None
        comments.append(comment)

    # Comments that share a line form a run, which starts and ends its line as a whole.
    neighbours = [
        (first, second)
        for first, second in zip(comments, comments[1:], strict=False)  # noqa: RUF007
        if not source[first.end : second.start].strip(" \t")
    ]
    for first, second in neighbours:
        second.own_line = first.own_line
    for first, second in reversed(neighbours):
        first.ends_line = second.ends_line

    attached = []
    touching: tuple[N | None, int] = (None, 0)  # A node, and where its run of comments starts.
    for comment in reversed(comments):
        following = comment.following
        touches = False
        if following is not None:
            gap_end = touching[1] if touching[0] == following else following.start_byte
            touches = not source[comment.end : gap_end].strip(" \t(")
            if touches:
                touching = following, comment.start
        owner = (place and place(comment)) or _default_owner(comment, touches)
        attached.append((comment, *owner))
    if (seen := watcher.get()) is not None:
        seen += attached
    return attached[::-1]


def _default_owner(comment: Comment[N], touches_following: bool) -> tuple[N, Role]:
    leads = comment.own_line or (touches_following and not comment.ends_line)
    if comment.following is not None and (leads or comment.preceding is None):
        return comment.following, "leading"
    if comment.preceding is not None:
        return comment.preceding, "trailing"
    return comment.enclosing, "dangling"
