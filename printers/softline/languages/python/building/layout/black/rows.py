"""A line stays whole if it can, comments and all; otherwise it splits."""

from __future__ import annotations

from softline.doc import Part, if_fits
from softline.languages.python.building.layout.black.trailers import at_brackets, can_open
from softline.languages.python.building.layout.black.whole_lines import (
    comments_of,
    flags_of,
    is_pinned,
    may_stay_whole,
    one_line,
)
from softline.languages.python.building.layout.core import Layout, opening_comments
from softline.languages.python.building.layout.pieces import Break, Piece, top_rank
from softline.languages.python.building.terms.term import (
    ARGUMENTS,
    COMMENTED,
    LONE_COMMA,
    MAGIC,
    MAGIC_COMMA,
    MULTILINE,
    OPTIONAL,
    PARAMETERS,
    SIGNATURE,
    TYPE_PARAMETERS,
    Comment,
    Term,
)

_LINE_END = Comment("", 0, 0, False)
_LINE_END.ends_line, _LINE_END.measured = True, ""


class BlackLayout(Layout):
    depth = 0
    """How many brackets are around what is being laid out."""
    is_plain = True
    """Whether the statement has neither comments nor strings of several lines."""

    def statement(self, term: Term) -> Part:
        self.is_plain = not term.flags & (COMMENTED | MULTILINE)
        pieces: list[Piece] = []
        self.add_inside(term, pieces, False)
        if term.kind != SIGNATURE or (term.joints[-2] == " -> " and term.parts[-1].flags & MAGIC):
            return self.row(pieces)
        return self._unless_whole(pieces, self._signature(pieces, not self.is_plain))

    def _signature(self, pieces: list[Piece], forced: bool) -> Part:
        """It breaks at its first parentheses that hold something, or else its type parameters."""
        brackets = [
            (at, it) for at, it in enumerate(pieces) if isinstance(it, Term) and can_open(it)
        ]
        if not brackets:
            return self.run(pieces, forced)
        at, bracket = min(brackets, key=lambda found: found[1].kind == TYPE_PARAMETERS)
        self.may_change_again |= bracket.kind != PARAMETERS or at < brackets[-1][0]
        tail = self.row(pieces[at + 1 :])
        if at == brackets[0][0]:
            return [self.row(pieces[:at]), self.bracket(bracket, forced, tail)]
        broken = [self.row(pieces[:at]), self.bracket(bracket, True, tail)]
        return (
            broken
            if forced or flags_of(pieces) & MAGIC
            else if_fits(one_line(pieces, self.width), broken)
        )

    def row(self, pieces: list[Piece]) -> Part:
        return self.contents(pieces, "", False)

    def contents(self, pieces: list[Piece], comma: Part, forced: bool) -> Part:
        if self.is_plain or not flags_of(pieces) & (COMMENTED | MULTILINE):
            return self.split(pieces, forced, comma)
        broken = self.split(pieces, True, comma)
        return broken if forced else self._unless_whole(pieces, broken)

    def _unless_whole(self, pieces: list[Piece], broken: Part) -> Part:
        if self.is_plain or not may_stay_whole(pieces):
            return broken
        whole = one_line(pieces, self.width)
        return whole if is_pinned(pieces, self.source) else if_fits(whole, broken)

    def split(self, pieces: list[Piece], forced: bool, comma: Part = "") -> Part:
        is_dissolved = self.has_comments and self.depth and not top_rank(pieces)
        if is_dissolved and any(comment.is_shielded for comment in comments_of(pieces)):
            pieces = self._dissolved(pieces, False)
        return super().split(pieces, forced, comma)

    def _dissolved(self, pieces: list[Piece], is_inside: bool) -> list[Piece]:
        """A comment among a loop's targets splits the line there, whatever brackets are open.

        [x for
        # comment
        x in y]
        """
        result: list[Piece] = []
        for piece in pieces:
            comments = [comment for comment in comments_of([piece]) if not comment.waits]
            is_open = comments and (is_inside or any(comment.is_shielded for comment in comments))
            if not isinstance(piece, Term) or not is_open:
                result.append(piece.text if isinstance(piece, Break) else piece)
                continue
            inside: list[Piece] = [*opening_comments(piece)]
            self.add_inside(piece, inside, False)
            result += (
                piece.joints[0][:1],
                *self._dissolved(inside, is_inside or piece.kind != OPTIONAL),
            )
            if piece.traits & (LONE_COMMA | MAGIC_COMMA):
                at = max(at for at, it in enumerate(result) if type(it) is not Comment)
                result.insert(at + 1, ",")
                result += [_LINE_END] * (type(result[-1]) is not Comment)
            result.append(piece.joints[-1][-1:])
        return result

    def run(self, pieces: list[Piece], forced: bool) -> Part:
        return at_brackets(self, pieces, forced)

    def body(self, term: Term) -> Part:
        self.room, self.depth = self.room - self.style.indent_width, self.depth + 1
        body = super().body(term)
        self.room, self.depth = self.room + self.style.indent_width, self.depth - 1
        return body

    def lone_item(self, pieces: list[Piece], comma: Part) -> Part:
        """Its comma only parts it from comments that follow."""
        if not self.has_own_lines(pieces[-1:]):
            return [self.row(pieces), comma]
        return self.with_comma(pieces, comma)

    def ends_lone_item_in_comma(self, term: Term) -> bool:
        """`def f(a=(1, 2))` gets none."""
        parameter = term.parts[0]
        has_default = len(parameter.joints) > 2 and "=" in parameter.joints[-2]
        return term.kind == PARAMETERS and not (has_default and _has_comma(parameter.parts[-1]))

    def takes_comma(self, term: Term, pieces: list[Piece]) -> bool:
        """Old versions allow none after `*args` or `**kwargs`."""
        if pieces[-1] == ",":
            return False
        needed = 6 if term.kind == PARAMETERS else 5 if term.kind == ARGUMENTS else 0
        has_star = needed and any(part.text.startswith("*") for part in term.parts)
        return not has_star or self.style.version() >= needed


def _has_comma(term: Term) -> bool:
    return any("," in joint for joint in term.joints) or any(map(_has_comma, term.parts))
