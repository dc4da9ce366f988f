"""Which of a line's brackets Black's style breaks, and when its optional parentheses appear."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from softline.doc import Part, can_break, concat, if_fits, text
from softline.languages.python.building.layout.black.whole_lines import (
    code_of,
    comments_of,
    flags_of,
    is_pinned,
    may_stay_whole,
    one_line,
    reads_as_one_line,
)
from softline.languages.python.building.layout.core import opening_comments, value_first
from softline.languages.python.building.layout.operators import (
    loosest_operators,
    unbracketed_comments,
)
from softline.languages.python.building.layout.pieces import AT_COMMA, AT_DOT, Piece
from softline.languages.python.building.spelling.comments import is_type_ignore
from softline.languages.python.building.style import BLACK
from softline.languages.python.building.terms.term import (
    CHAIN,
    COMMENTED,
    GROUPING,
    INDEX,
    LISTS,
    MAGIC,
    MAGIC_COMMA,
    MULTILINE,
    OPTIONAL,
    PATTERN,
    STRING,
    Comment,
    Term,
    is_dotted_name,
    is_long_string,
)

if TYPE_CHECKING:
    from softline.languages.python.building.layout.black.rows import BlackLayout

_MOST_WEIGHED = 40
_HUGGED_POWER = re.compile(r"(?<=\w)\*\*(?=[\w~+-])")


def at_brackets(layout: BlackLayout, pieces: list[Piece], forced: bool) -> Part:
    """`forced` says that the line may not stay whole."""
    places = [at for at, piece in enumerate(pieces) if can_open(piece)]
    if not places:
        return one_line(pieces, layout.width)
    at = places[-1]
    last = _bracket(pieces, at)
    if len(places) > _MOST_WEIGHED:
        return _in_stretches(layout, pieces, places)
    if last.kind != OPTIONAL or not _may_go_bare(layout, pieces, last):
        if len(places) == 1:
            return _broken_at(layout, pieces, at, one_line(pieces[:at], layout.width), forced)
        return _without_optional(layout, pieces, forced)
    is_chain = pieces.count(" = ") > 1 and not flags_of(pieces[:at]) & (COMMENTED | MULTILINE)
    if is_chain:
        doc = _chain_of_targets(layout, pieces, at)
    else:
        doc = _without_optional(layout, pieces, forced)
    # A `# type: ignore` covers its line, so its code gains no parentheses that would move it.
    ignores = [comment for comment in comments_of(pieces) if is_type_ignore(comment.text)]
    is_held = any(comment.follows_opening for comment in ignores)
    doc = concat(doc)
    is_short = (
        not layout.depth and doc.lead < layout.room and can_break(doc) and not layout.has_comments
    )
    if not (is_short or is_held or flags_of(pieces) & MULTILINE):
        # Parentheses that make everything fit beat a first line that is too long.
        doc = if_fits(doc, _from_the_last(layout, pieces, places, True, doc), "first")
    return doc if ignores else _sparing_the_target(layout, pieces, at, doc, forced)


def _in_stretches(layout: BlackLayout, pieces: list[Piece], places: list[int]) -> Part:
    """Weighing each pair takes quadratic time, and after a few lines all of them break anyway."""
    if pieces.count(" = ") > 1 and not flags_of(pieces[: places[-1]]) & (COMMENTED | MULTILINE):
        return _chain_of_targets(layout, pieces, places[-1])
    end = places[_MOST_WEIGHED // 2]
    rest = [
        layout.bracket(it, True) if isinstance(it, Term) and can_open(it) else layout.plain(it)
        for it in pieces[end:]
    ]
    return [layout.row(pieces[:end]), rest]


def can_open(piece: Piece) -> bool:
    if type(piece) is not Term or piece.kind < GROUPING:
        return False
    return bool(piece.parts) or len((piece.comments or {}).get(0, ())) > len(
        opening_comments(piece)
    )


def _bracket(pieces: list[Piece], at: int) -> Term:
    bracket = pieces[at]
    assert isinstance(bracket, Term)
    return bracket


def _broken_at(layout: BlackLayout, pieces: list[Piece], at: int, head: Part, forced: bool) -> Part:
    tail = layout.row(pieces[at + 1 :]) if at + 1 < len(pieces) else ""
    return [head, layout.bracket(_bracket(pieces, at), forced, tail)]


def _sparing_the_target(
    layout: BlackLayout, pieces: list[Piece], at: int, otherwise: Part, forced: bool
) -> Part:
    """An assignment's value breaks before its target does, if that has anywhere to break."""
    target = pieces[:at]
    code = code_of(target)
    has_brackets = any(map(can_open, target)) or "(" in code or "[" in code
    if not (code.endswith(" = ") and has_brackets and may_stay_whole(target)):
        return otherwise
    head, wrapped = one_line(target, layout.width), _broken_at(layout, pieces, at, "", forced)
    inside = _inside(layout, _bracket(pieces, at))
    first = next((index for index, piece in enumerate(inside) if can_open(piece)), None)
    if first is None:
        # table[row][
        #     column
        # ] = value
        is_nested = _closes_before_last_pair(target)
        return otherwise if is_nested else if_fits([head, wrapped], otherwise, "first")
    bare = _without_optional(layout, pieces[at:], forced)
    # Parentheses are of no use if a later pair of the value's brackets has to break anyway.
    rest = [*inside[first + 1 :], *pieces[at + 1 :]]
    is_long = layout.width(code_of(rest)) >= layout.room or flags_of(rest) & (MAGIC | COMMENTED)
    if is_long and any(map(can_open, rest)):
        return if_fits([head, bare], otherwise, "first")
    return value_first(head, bare, wrapped, otherwise)


def _closes_before_last_pair(target: list[Piece]) -> bool:
    """Whether the only target has brackets before its last ones."""
    places = [at for at, piece in enumerate(target) if can_open(piece)]
    if not places or target.count(" = ") > 1 or _bracket(target, places[-1]).kind == OPTIONAL:
        return False
    return len(places) > 1 or "()" in code_of(target[: places[-1]])


def _chain_of_targets(layout: BlackLayout, pieces: list[Piece], at: int) -> Part:
    """A line takes as many as fit, and parentheses around the next carry it on.

    a = b = (
        c
    ) = d
    """
    parts: list[Part] = []
    for index, piece in enumerate(pieces[: at + 1]):
        row = pieces[index:] if index == at else [piece]
        if not isinstance(piece, Term) or piece.kind != OPTIONAL:
            parts.append(layout.plain(piece))
            continue
        wrapped = _broken_at(layout, row, 0, "", False)
        if _may_go_bare(layout, pieces, piece) and any(map(can_open, _inside(layout, piece))):
            bare = _without_optional(layout, row, False)
            wrapped = bare if index == at else if_fits(bare, wrapped, "first")
        elif (
            index == at
            and len(code_of(pieces[at - 2 : at])) > layout.room
            and not _gains_from_parentheses(layout, row, piece)
        ):
            wrapped = one_line(row, layout.width)
        parts.append(wrapped)
    return parts


def _inside(layout: BlackLayout, optional: Term) -> list[Piece]:
    inside: list[Piece] = [*opening_comments(optional)]
    layout.add_inside(optional, inside, False)
    return inside


def _without_optional(layout: BlackLayout, pieces: list[Piece], forced: bool) -> Part:
    """The optional parentheses that can go are gone, so that the brackets in them can break.

    Of those with no brackets inside, the first still can if nothing before it does:

    assert (
        value
    ), "message"
    """
    opened: list[Piece] = []
    places: list[int] = []
    pending = pieces[::-1]
    while pending:
        piece = pending.pop()
        if type(piece) is Term and piece.kind == OPTIONAL and _may_go_bare(layout, pieces, piece):
            inside = _inside(layout, piece)
            if any(map(can_open, inside)):
                pending += reversed(inside)
                continue
            is_target = bool(places) and opened[-1] == " = " == (pending or [""])[-1]
            if is_target or (not places and _gains_from_parentheses(layout, pieces, piece)):
                places.append(len(opened))
        elif can_open(piece):
            places.append(len(opened))
        opened.append(piece)
    return _from_the_last(layout, opened, places, forced)


def _gains_from_parentheses(layout: BlackLayout, pieces: list[Piece], optional: Term) -> bool:
    """One name or literal only does if it then fits."""
    term = optional.parts[0]
    if optional.traits & PATTERN:
        return True
    if flags_of([it for it in pieces if it is not optional]) & MULTILINE:
        return False
    is_string_method = term.kind == CHAIN and term.parts[0].kind == STRING
    is_token = not term.joints and not is_dotted_name(term)
    if len(optional.parts) > 1 or not (is_token or is_string_method):
        return True
    line = "  ".join([term.text, *[comment.text for comment in comments_of([optional])]])
    first, *later = line.split("\n")
    is_short = all(layout.width(last) <= layout.style.line_width for last in later[-1:])
    return is_short and layout.width(first) <= layout.room - layout.style.indent_width


def _from_the_last(
    layout: BlackLayout, pieces: list[Piece], places: list[int], forced: bool, otherwise: Part = ""
) -> Part:
    """The last pair that has room for what precedes it, and for what follows it on one line.

    a.b(c).d(        a.b(
        e                c
    )                ).d(e)

    If there is none, the last breaks, and what precedes it is a line of its own. With an
    `otherwise`, that takes the place of any layout in which some line is too long.
    """
    if not places:
        return one_line(pieces, layout.width)
    last = places[-1]
    head, bracket = pieces[:last], _bracket(pieces, last)
    options: list[Part] = []
    if not any(map(can_open, head)) or _is_held(layout, head, bracket):
        doc = _broken_at(layout, pieces, last, one_line(head, layout.width), forced)
    else:
        layout.may_change_again = True
        doc = _broken_at(layout, pieces, last, layout.row(head), True)
        if not flags_of(pieces) & MAGIC and may_stay_whole(head):
            options += [one_line(pieces, layout.width)] * (layout.has_powers and not forced)
            options.append(_broken_at(layout, pieces, last, _measured(layout, head), forced))
        options += _earlier_cuts(layout, pieces, places)
    if otherwise:
        doc = if_fits(doc, otherwise)
    for option in reversed(options):
        doc = if_fits(option, doc, "all" if otherwise else "outer")
    return doc


def _is_held(layout: BlackLayout, head: list[Piece], bracket: Term) -> bool:
    """Whether a `# type: ignore` after the opening bracket keeps its line whole."""
    opening: list[Piece] = [*head, bracket.joints[0], *opening_comments(bracket)]
    return layout.has_comments and reads_as_one_line(head) and is_pinned(opening, layout.source)


def _earlier_cuts(layout: BlackLayout, pieces: list[Piece], places: list[int]) -> Iterator[Part]:
    """At each pair but the last, from the right, while what follows can be one plain line."""
    last = places[-1]
    for later, at in pairwise(reversed(places)):
        head, tail = pieces[:at], pieces[at + 1 :]
        if flags_of(tail) & (MAGIC | COMMENTED | MULTILINE) or len(code_of(tail)) > layout.room:
            return
        if _bracket(pieces, later).kind == OPTIONAL and (later != last or flags_of(pieces) & MAGIC):
            return
        if (passed := _bracket(pieces, last)).kind == OPTIONAL:
            tail[last - at - 1] = f"({passed.text})"  # They stay, having been tried.
        rest = [layout.bracket(_bracket(pieces, at), True), _measured(layout, tail)]
        if may_stay_whole(head):
            yield [_measured(layout, head), rest]
        elif not flags_of(head) & MULTILINE and layout.width(code_of(head)) + 1 < layout.room:
            yield [layout.row(head), rest]


def _measured(layout: BlackLayout, pieces: list[Piece]) -> Part:
    """On one line. While a pair is being chosen, `a**b` takes the room of `a ** b`."""
    if layout.has_powers and not flags_of(pieces) & (COMMENTED | MULTILINE):
        code = code_of(pieces)
        return text(code, layout.width(code) + 2 * len(_HUGGED_POWER.findall(code)))
    return one_line(pieces, layout.width)


def _may_go_bare(layout: BlackLayout, pieces: list[Piece], optional: Term) -> bool:
    """Whether the contents of optional parentheses would read well, split at their own brackets.

    They have one of their loosest operators at most, with brackets on one side of it:

    if name in (
        a, b
    ):
    """
    if optional.traits & LISTS or opening_comments(optional):
        return False
    if optional.flags & COMMENTED and any(
        not it.waits for it in unbracketed_comments(optional, BLACK)
    ):
        return False
    rank, count = loosest_operators(optional, BLACK)
    count += rank == AT_COMMA and bool(optional.traits & MAGIC_COMMA)
    if count != 1 or rank == AT_DOT:
        return count <= 1
    if rank == AT_COMMA and str(pieces[0]).endswith("with "):
        return False
    inside = [piece for piece in _inside(layout, optional) if type(piece) is not Comment]
    return _starts_with_brackets(layout, inside) or _ends_with_brackets(layout, inside)


def _starts_with_brackets(layout: BlackLayout, inside: list[Piece]) -> bool:
    """And what follows them fits, up to the next pair."""
    if not can_open(inside[0]) or flags_of(inside) & MULTILINE:
        return False
    rest = next((at for at in range(1, len(inside)) if can_open(inside[at])), len(inside))
    code = code_of(inside[1:rest])
    empty = re.search(r"\(\)|\[\]|\{\}", code)
    width = 1 + (empty.start() + 1 if empty else len(code) + (rest < len(inside)))
    return width <= layout.room - layout.style.indent_width


def _ends_with_brackets(layout: BlackLayout, inside: list[Piece]) -> bool:
    """And what precedes them fits, or has brackets too."""
    *before, last = inside
    if not can_open(last) or _bracket(inside, -1).kind == INDEX:
        return False
    if before and type(first := before[0]) is Term and is_long_string(first):
        return True
    code = code_of(before)
    if "\n" in code:
        return False
    has_brackets = any(can_open(it) or it in ("()", "[]", "{}") for it in before)
    return has_brackets or len(code) + 1 <= layout.room - layout.style.indent_width
