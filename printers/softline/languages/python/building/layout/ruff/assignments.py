"""Assignments and `return`, whose value breaks before any target does."""

from __future__ import annotations

from typing import TYPE_CHECKING

from softline.doc import (
    Doc,
    Part,
    concat,
    flatten,
    group,
    hardline,
    if_fits,
    indent,
    text,
    will_break,
)
from softline.languages.python.building.layout.core import value_first
from softline.languages.python.building.layout.ruff.breadth import (
    PLAIN,
    breadth,
    holds_comments,
    may_go_bare,
)
from softline.languages.python.building.layout.ruff.parentheses import optional_parentheses, wrapped
from softline.languages.python.building.spelling.comments import is_type_ignore
from softline.languages.python.building.terms.term import (
    CHAIN,
    COMMENTED,
    EAGER,
    GROUPING,
    HOLDS_COMMENTS,
    JOINED,
    LAMBDA,
    MAGIC,
    MULTILINE,
    NAME,
    OPTIONAL,
    STRING,
    STRINGS,
    TEMPLATE,
    Comment,
    Term,
    is_dotted_name,
    own_comments,
)

if TYPE_CHECKING:
    from softline.languages.python.building.layout.ruff.rows import RuffLayout


def assignment(layout: RuffLayout, term: Term) -> Part:
    targets = [
        [_target(layout, term, at), term.joints[at + 1]] for at in range(len(term.parts) - 1)
    ]
    optional, target = term.parts[-1], concat(targets.pop() if targets else "")
    ending = [layout.plain(comment) for comment in own_comments(term)]
    if optional.kind != OPTIONAL or len(optional.parts) > 1:
        rest: Part = [target, layout.closed(optional, False), ending]
    elif not any(it.flags for it in term.parts[:-1]) and _is_short_call(
        layout, optional.parts[0], term.text[: -len(optional.text)]
    ):
        rest = [target, layout.closed(optional.parts[0], False)]
    elif (comments := _comments_for_token(term)) is not None:
        rest = _token(layout, optional.parts[0], target, comments, _is_target_weighed(term))
    else:
        rest = [_value(layout, optional, target, _is_target_weighed(term)), ending]
    return [term.joints[0], targets, rest]


def _target(layout: RuffLayout, term: Term, index: int) -> Part:
    """Or an annotation. One with no brackets to break at takes parentheses."""
    target = term.parts[index]
    if target.kind != OPTIONAL or len(target.parts) > 1:
        return layout.closed(target, False)
    inside = target.parts[0]
    target.traits |= HOLDS_COMMENTS
    if holds_comments(target):
        return layout.bracket(target, True)
    if _has_bracket_links(inside) or (term.joints[index] == ": " and not inside.flags):
        return layout.closed(inside, False)
    return wrapped(layout, target, may_go_bare(inside))


def _has_bracket_links(term: Term) -> bool:
    return any(link.kind >= GROUPING for link in (term.parts if term.kind == CHAIN else [term]))


def _is_target_weighed(term: Term) -> bool:
    """Whether the value takes parentheses to keep the last target, or the annotation, whole."""
    if len(term.parts) == 1:
        return False
    target = term.parts[-2]
    if len(term.parts) > 2:
        return term.joints[-3] != ": " or bool((target.parts or [target])[0].flags)
    return (target.parts[-1] if target.kind == CHAIN else target).kind > GROUPING


def _value(layout: RuffLayout, optional: Term, target: Doc, is_weighed: bool) -> Part:
    value = optional.parts[0]
    if holds_comments(optional):
        return [target, layout.bracket(optional, True)]
    if value.kind == LAMBDA:
        # Its body takes the parentheses, unless its parameters have to break.
        value.parts[-1].traits |= EAGER
        is_broken = len(value.parts) > 1 and value.parts[0].flags & COMMENTED
        return [target, wrapped(layout, optional, not is_broken)]
    is_chain = value.kind == CHAIN or is_dotted_name(value)
    if not (is_weighed and is_chain and breadth(value) == PLAIN):
        return [target, optional_parentheses(layout, optional, False)]
    bare = layout.closed(value, False)
    if will_break(target):
        return [target, bare]
    return value_first(flatten(target), bare, layout.bracket(optional, True), [target, bare])


def _is_short_call(layout: RuffLayout, value: Term, head: str) -> bool:
    """Whether it is one call whose first line is sure to fit, so that parentheses cannot help."""
    if value.kind != CHAIN or len(value.parts) != 2 or layout.has_comments:
        return False
    name, arguments = value.parts
    is_call = name.kind == NAME and bool(arguments.parts) and not value.flags & MULTILINE
    return is_call and layout.width(head + name.text) < layout.room


def _comments_for_token(term: Term) -> list[Comment] | None:
    """If the value can be one token, those that end its line and the statement's."""
    optional = term.parts[-1]
    value = optional.parts[0]
    if value.kind == STRINGS:
        is_token = bool(value.traits & JOINED) and not value.flags & COMMENTED
    elif value.kind == TEMPLATE:
        is_token = not value.flags & (COMMENTED | MAGIC | MULTILINE)
    else:
        is_token = value.kind <= STRING and not (value.flags or is_dotted_name(value))
    own, last = optional.comments or {}, own_comments(term)
    if not is_token or own.get(0):
        return None
    # A `# type: ignore` only counts at the start of a comment.
    inside = own.get(1, [])
    is_apart = inside and any(is_type_ignore(comment.text) for comment in last)
    return None if is_apart or any(it.is_own_line for it in inside) else [*inside, *last]


def _token(
    layout: RuffLayout, value: Term, target: Doc, comments: list[Comment], is_weighed: bool
) -> Part:
    """A name or literal, which takes the statement's comment into its parentheses.

    name = (
        value  # comment
    )
    """
    ending = [layout.plain(comment) for comment in comments]
    is_string = value.kind in (STRINGS, TEMPLATE)
    whole = concat(text(value.text) if is_string else layout.closed(value, False), ending)
    alone = _in_parentheses(whole)
    last: Part = [layout.closed(value, False), ending]
    if value.kind == STRINGS:
        last = [_in_parentheses(group(layout.strings(value), broken=True)), ending]
    by_fit = [target, if_fits(whole, if_fits(alone, last), "outer")]
    if not is_weighed or will_break(target):
        return by_fit if is_string or not is_weighed else [target, whole]
    flat = flatten(target)
    if not is_string:
        return value_first(flat, whole, alone, [target, whole])
    return if_fits([flat, whole], if_fits([flat, alone], if_fits([flat, last], by_fit, "first")))


def _in_parentheses(part: Part) -> Doc:
    return concat("(", indent(hardline, part), hardline, ")")
