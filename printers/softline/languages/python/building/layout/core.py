"""From terms to a doc: operators become groups by their rank, and brackets hold them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from itertools import takewhile
from operator import attrgetter

from softline.doc import Doc, Part, group, hardline, if_break, if_fits, indent, join, softline, text
from softline.languages.python.building.layout.pieces import (
    AT_COMMA,
    COMMA,
    DOT,
    Break,
    Piece,
    break_at,
    comment_doc,
    is_own_line,
    top_rank,
)
from softline.languages.python.building.style import Style
from softline.languages.python.building.terms.term import (
    ARGUMENTS,
    BRACKETS,
    COMMENTED,
    GROUPING,
    HUGGED,
    INDEX,
    LISTS,
    LONE_COMMA,
    MAGIC,
    MAGIC_COMMA,
    MULTILINE,
    OPERATORS,
    OPTIONAL,
    PARAMETERS,
    STRING,
    TARGETS,
    TEMPLATE,
    TYPE_PARAMETERS,
    Comment,
    Term,
)

_BREAKING = MAGIC | COMMENTED | MULTILINE
_TRAILING_COMMA = if_break(",")
_OPENING, _CLOSING = if_break("("), if_break(")")


class Layout(ABC):
    """Lays out one logical line. What the two styles do differently is abstract here."""

    def __init__(self, style: Style, room: int, source: str, root: Term) -> None:
        """`room` is the width to the right of the statement's indentation."""
        self.style = style
        self.rules = style.rules
        self.room = room
        self.width = style.width
        self.source = source
        """The text that the terms were read from."""
        self.has_comments = bool(root.flags & COMMENTED)
        self.may_change_again = bool(root.flags & (COMMENTED | MULTILINE))
        """Whether commas that it adds, or comments that it moves, could alter its choices."""
        self.has_powers = bool(root.flags & HUGGED)
        self._bodies: dict[Term, Part] = {}
        join_short_items(root, room, style)

    @abstractmethod
    def statement(self, term: Term) -> Part:
        """The whole logical line."""

    @abstractmethod
    def run(self, pieces: list[Piece], forced: bool) -> Part:
        """A stretch that can only break at its brackets."""

    def row(self, pieces: list[Piece]) -> Part:
        """A stretch that takes a line of its own, or more."""
        return self.split(pieces, False)

    def add_part(self, parent: Term, index: int, out: list[Piece], breaks: bool) -> None:
        self.add(parent.parts[index], out, breaks)

    def add(self, term: Term, out: list[Piece], breaks: bool) -> None:
        """`breaks` says that the term is in brackets, where its operators can start a line."""
        if not (term.flags if breaks else term.flags & ~OPERATORS):
            if term.text:
                out.append(term.text)
        elif term.kind >= GROUPING or term.kind == STRING:
            out.append(term)
        else:
            self.add_inside(term, out, breaks)

    def add_inside(self, term: Term, out: list[Piece], breaks: bool) -> None:
        """The parts and what is between them; of brackets, not the brackets themselves."""
        last, comments = len(term.parts), term.comments
        is_bracket = term.kind >= GROUPING
        if term.kind == TARGETS and not (term.comments and self.rules.comments_break_lines):
            breaks = False
        for gap, joint in enumerate(term.joints):
            place = None
            if gap == 0 or gap == last:
                joint = "" if is_bracket else joint
            elif breaks and joint:
                place = break_at(term, gap, not self.rules.nests_operands)
            if comments is not None and gap in comments:
                self.add_commented_joint(term, gap, joint, place, out)
            elif place is COMMA:
                out += (",", COMMA)
            elif place is not None:
                out.append(place)
            elif joint:
                out.append(joint)
            if gap < last:
                self.add_part(term, gap, out, breaks)

    def add_commented_joint(
        self, term: Term, gap: int, joint: str, place: Break | None, out: list[Piece]
    ) -> None:
        assert term.comments is not None
        comments = term.comments[gap]
        if term.kind >= GROUPING and not gap:
            comments = comments[len(opening_comments(term)) :]
        # A comment at the end of a line stays there when the operator before it moves down.
        has_own_line = False
        early: list[Piece] = []
        late: list[Piece] = []
        for comment in comments:
            moves_up = place and comment.waits and not (has_own_line or comment.ends_line)
            (late if comment.is_late and not moves_up else early).append(comment)
            has_own_line = has_own_line or not comment.waits
        if place is DOT and any(map(is_own_line, early)) and not self.rules.nests_operands:
            place = None
        if joint == "lambda: " and early:
            out += ("lambda", *early, ": ", *late)
        elif place is COMMA:
            out += (*early, ",", *[it for it in late if not is_own_line(it)], COMMA)
            out += filter(is_own_line, late)
        else:
            out += (*early, *[place or joint] * bool(joint), *late)

    def split(self, pieces: list[Piece], forced: bool, comma: Part = "") -> Part:
        """A group that breaks at the highest-ranking places. `comma` may follow the last item."""
        rank = top_rank(pieces)
        if not rank:
            return self.lines(pieces) if self.has_own_lines(pieces) else self.run(pieces, forced)
        return group(self.divided(pieces, rank, comma), broken=forced)

    def divided(self, pieces: list[Piece], rank: int, comma: Part) -> list[Part]:
        parts: list[Part] = []
        row: list[Piece] = []
        for piece in pieces:
            if type(piece) is Break and piece.rank == rank:
                if len(row) == 2 and isinstance(row[0], str) and isinstance(row[1], str):
                    parts += (row[0] + row[1], piece.doc)
                else:
                    parts += (self.between_breaks(row), piece.doc)
                row = [piece.operator] if piece.operator else []
            else:
                row.append(piece)
        parts.append(self.with_comma(row, comma if rank == AT_COMMA else ""))
        return parts

    def with_comma(self, pieces: list[Piece], comma: Part) -> Part:
        """The comma goes before any comments that follow on lines of their own."""
        end = len(pieces)
        while comma and end and is_own_line(last := pieces[end - 1]):
            assert isinstance(last, Comment)
            if last.is_code:
                return self.between_breaks(pieces)
            end -= 1
        below = [(hardline, self.plain(comment)) for comment in pieces[end:]]
        return [self.between_breaks(pieces[:end]), comma, below]

    def between_breaks(self, pieces: list[Piece]) -> Part:
        return self.lines(pieces) if self.has_own_lines(pieces) else self.row(pieces)

    def has_own_lines(self, pieces: list[Piece]) -> bool:
        return self.has_comments and any(
            type(it) is Comment and (it.ends_line or not it.waits) for it in pieces
        )

    def lines(self, pieces: list[Piece]) -> Part:
        """Comments that end a line or have one of their own, and the stretches between them."""
        rows: list[Part] = []
        row: list[Piece] = []
        for piece in pieces:
            if type(piece) is not Comment or not (piece.ends_line or not piece.waits):
                if not row and rows and isinstance(piece, Break | str):
                    piece = (piece if isinstance(piece, str) else piece.text).lstrip(" ")
                row += [piece] * (piece != "")
                continue
            if row and isinstance(last := row[-1], str):
                row[-1] = last.rstrip(" ")
            elif row and isinstance(last, Break):
                row[-1] = last.at_line_end()
            if piece.waits and (row or not rows):
                rows.append([self.row(row), self.plain(piece)])
            elif piece.waits:
                rows[-1] = [rows[-1], self.plain(piece)]
            else:
                rows += [self.row(row), self.plain(piece)] if any(row) else [self.plain(piece)]
            row = []
        return join(hardline, [*rows, self.row(row)] if row else rows)

    def plain(self, piece: Piece) -> Part:
        """A piece where the line is not split by rank."""
        if isinstance(piece, Term):
            return self.bracket(piece) if piece.kind >= GROUPING else text(piece.text)
        if isinstance(piece, Break):
            return piece.text
        if isinstance(piece, Comment):
            return comment_doc(piece, self.style)
        return piece

    def bracket(self, term: Term, forced: bool = False, tail: Part = "") -> Doc:
        """`tail` must fit on the line too, or the brackets break."""
        opening: Part = term.joints[0][:1]
        closing: Part = term.joints[-1][-1:]
        if term.kind == OPTIONAL:
            opening, closing = _OPENING, _CLOSING
        if term.comments is not None:
            opening = [opening, *map(self.plain, opening_comments(term))]
        body = self.body(term)
        inside = [indent(softline, body), softline] if body else softline
        return group(opening, inside, closing, tail, broken=forced or bool(term.flags & MAGIC))

    def body(self, term: Term) -> Part:
        body = self._bodies.get(term)
        if body is None:
            pieces: list[Piece] = []
            self.add_inside(term, pieces, True)
            body = self._bodies[term] = self.items(term, pieces) if term.parts else self.void(term)
        return body

    def void(self, term: Term) -> Part:
        """Empty brackets that hold comments."""
        comments = (term.comments or {}).get(0, [])[len(opening_comments(term)) :]
        rows = [(hardline, text(comment.text)) for comment in comments]
        return [part for row in rows for part in row][1:] + ([group(broken=True)] if rows else [])

    def items(self, term: Term, pieces: list[Piece]) -> Part:
        kind, traits = term.kind, term.traits
        if len(term.parts) == 1 and top_rank(pieces) != AT_COMMA:
            if traits & (LONE_COMMA | MAGIC_COMMA):
                return self.lone_item(pieces, ",")
            if traits & LISTS or self.ends_lone_item_in_comma(term):
                return self.lone_item(pieces, _TRAILING_COMMA)
            return self.contents(pieces, "", False)
        comma = _TRAILING_COMMA if traits & MAGIC_COMMA or self.takes_comma(term, pieces) else ""
        # The items of a collection never share a line with each other but not with its brackets.
        is_call = kind in (ARGUMENTS, PARAMETERS, INDEX)
        if not (is_call or (kind == TYPE_PARAMETERS and not self.rules.adds_commas_freely)):
            return self.divided(pieces, AT_COMMA, comma)
        return self.contents(pieces, comma, bool(traits & MAGIC_COMMA))

    def lone_item(self, pieces: list[Piece], comma: Part) -> Part:
        return self.with_comma(pieces, comma)

    def contents(self, pieces: list[Piece], comma: Part, forced: bool) -> Part:
        return self.split(pieces, forced, comma)

    def ends_lone_item_in_comma(self, term: Term) -> bool:
        return term.kind == PARAMETERS

    def takes_comma(self, term: Term, pieces: list[Piece]) -> bool:
        return True


def opening_comments(term: Term) -> list[Comment]:
    """Those that share the line of an opening bracket."""
    return list(takewhile(attrgetter("waits"), (term.comments or {}).get(0, ())))


def join_short_items(term: Term, room: int, style: Style) -> None:
    """An item that fits on its line, however deep that is, needs no place to break."""
    is_bracket = term.kind >= GROUPING
    room -= style.indent_width * is_bracket
    comments = term.comments or {}
    for index, part in enumerate(term.parts):
        flags = part.flags
        if not flags or part.kind == TEMPLATE:
            continue
        is_item = is_bracket and term.kind != OPTIONAL and not flags & _BREAKING
        if (
            is_item
            and style.width(part.text) < room
            and not (index in comments or index + 1 in comments)
        ):
            part.flags = 0
        elif flags & BRACKETS:
            join_short_items(part, room, style)


def value_first(flat_target: Part, bare: Part, wrapped: Part, otherwise: Part) -> Doc:
    """A target that fits on its line is not split, even if the value then needs parentheses.

    table[key] = (
        value
    )
    """
    doc = if_fits([flat_target, wrapped], otherwise, "first")
    return if_fits([flat_target, bare], doc, "first")
