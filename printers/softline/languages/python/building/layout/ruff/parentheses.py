"""When optional parentheses appear."""

from __future__ import annotations

from typing import TYPE_CHECKING

from softline.doc import Doc, Part, concat, if_fits
from softline.languages.python.building.layout.pieces import Piece
from softline.languages.python.building.layout.ruff.breadth import (
    ENCLOSED,
    LOOSE,
    PLAIN,
    breadth,
    holds_comments,
    is_call,
    may_go_bare,
    needs_room,
)
from softline.languages.python.building.terms.term import (
    ALIAS,
    EAGER,
    GROUPING,
    HOLDS_COMMENTS,
    HUGGED,
    INDEX,
    LAMBDA,
    LISTS,
    MAGIC_COMMA,
    OPERATION,
    OPTIONAL,
    PARAMETERS,
    PATTERN,
    RELUCTANT,
    STRING,
    TEMPLATE,
    Term,
    own_comments,
)

if TYPE_CHECKING:
    from softline.languages.python.building.layout.ruff.rows import RuffLayout


def optional_parentheses(layout: RuffLayout, optional: Term, breaks: bool) -> Doc | str:
    """`breaks` says that they stand inside other brackets."""
    term, traits = optional.parts[0], optional.traits
    if (optional.comments if breaks else holds_comments(optional)) or traits & MAGIC_COMMA:
        return layout.bracket(optional, True)
    if len(optional.parts) > 1 or traits & LISTS:
        return wrapped(layout, optional, bool(traits & PATTERN) and not needs_room(optional))
    if breaks:
        return layout.bracket(optional) if traits & EAGER else layout.closed(term, True)
    shape = breadth(term)
    if shape == LOOSE or (shape == PLAIN and traits & EAGER):
        return wrapped(layout, optional, may_go_bare(term.parts[0] if term.kind == ALIAS else term))
    bare = _bare(layout, optional)
    if shape == ENCLOSED or traits & RELUCTANT:
        return bare
    if term.kind == STRING and term.flags:  # Continued with backslashes.
        return if_fits(bare, layout.bracket(optional, True), "first")
    # Parentheses that do not make it fit are left out.
    return if_fits(bare, if_fits(layout.bracket(optional, True), bare), "outer")


def wrapped(layout: RuffLayout, optional: Term, may_be_bare: bool) -> Doc:
    """In parentheses unless it fits, or may be bare and fits but for what its brackets hold."""
    if not may_be_bare:
        return layout.bracket(optional)
    bare = _bare(layout, optional)
    if len(optional.parts) == 1:
        _loosen_powers(optional.parts[0])
    return if_fits(bare, layout.bracket(optional, True), "outer")


def _bare(layout: RuffLayout, optional: Term) -> Doc:
    pieces: list[Piece] = []
    layout.add_inside(optional, pieces, False)
    return concat(layout.run(pieces, False))


def _loosen_powers(term: Term) -> None:
    """In parentheses that it could have done without, Ruff writes `a** b`."""
    if term.flags & HUGGED and term.kind < GROUPING and term.kind not in (LAMBDA, TEMPLATE):
        if term.kind == OPERATION:
            term.joints = ["** " if joint == "**" else joint for joint in term.joints]
        for part in term.parts:
            _loosen_powers(part)


def lambda_body(layout: RuffLayout, optional: Term) -> Doc | str:
    """A call needs no parentheses if it can start on the lambda's line."""
    term = optional.parts[0]
    if optional.comments:
        return layout.bracket(optional, True)
    if term.kind >= GROUPING:
        return layout.closed(term, True)
    if not is_call(term) or holds_comments(optional):
        return layout.bracket(optional)
    bare = layout.closed(term, False)
    otherwise = layout.bracket(optional, True)
    # Only an assigned lambda counts on these parentheses while what precedes it is laid out.
    if not optional.traits & EAGER:
        otherwise = if_fits(otherwise, bare, "first")
    return if_fits(bare, otherwise, "first")


def signature(layout: RuffLayout, term: Term) -> Part:
    """The parameters break before the return annotation does."""
    at = next(index for index, part in enumerate(term.parts) if part.kind == PARAMETERS)
    head = [term.joints[0], *[layout.closed(part, False) for part in term.parts[:at]]]
    parameters = term.parts[at]
    returns = [[" -> ", _returned(layout, it, parameters)] for it in term.parts[at + 1 :]]
    doc = layout.bracket(parameters, tail=returns) if parameters.flags else ["()", returns]
    return [head, doc, term.joints[-1], [layout.plain(comment) for comment in own_comments(term)]]


def _returned(layout: RuffLayout, annotation: Term, parameters: Term) -> Part:
    """After parameters, a subscript breaks at its own brackets, however long its first line."""
    if annotation.kind != OPTIONAL:
        return layout.closed(annotation, False)
    inside = annotation.parts[0]
    annotation.traits |= HOLDS_COMMENTS if parameters.flags else HOLDS_COMMENTS | EAGER
    is_subscript = is_call(inside) and inside.parts[-1].kind == INDEX
    if is_subscript and parameters.flags and not holds_comments(annotation):
        return layout.closed(inside, False)
    return optional_parentheses(layout, annotation, False)
