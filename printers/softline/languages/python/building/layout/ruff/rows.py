"""Each expression is a group of its own, and each pair of brackets decides for itself."""

from __future__ import annotations

from itertools import takewhile

from softline.doc import (
    Doc,
    Part,
    break_parent,
    concat,
    group,
    hardline,
    if_break,
    indent,
    join,
    line,
    softline,
    suffix_boundary,
    text,
)
from softline.languages.python.building.layout.core import Layout, opening_comments
from softline.languages.python.building.layout.pieces import (
    AT_CLAUSE,
    AT_COMPARISON,
    AT_STRING,
    Break,
    Piece,
    is_own_line,
    top_rank,
)
from softline.languages.python.building.layout.ruff.assignments import assignment
from softline.languages.python.building.layout.ruff.parentheses import (
    lambda_body,
    optional_parentheses,
    signature,
)
from softline.languages.python.building.terms.term import (
    APART,
    ARGUMENTS,
    ASSIGNMENT,
    COMMENTED,
    COMPREHENSION,
    CONDITIONAL,
    DECLARATION,
    GROUPING,
    INDEX,
    JOINED,
    LAMBDA,
    MAGIC,
    MULTILINE,
    OPERATION,
    OPTIONAL,
    SIGNATURE,
    STARRED,
    STRING,
    STRINGS,
    TARGETS,
    TEMPLATE,
    WALRUS,
    Comment,
    Term,
)


class RuffLayout(Layout):
    def statement(self, term: Term) -> Part:
        if term.kind == ASSIGNMENT:
            return assignment(self, term)
        if term.kind == SIGNATURE:
            return signature(self, term)
        if term.kind == DECLARATION and not term.flags:
            names = join([",", if_break(" \\"), line], [part.text for part in term.parts])
            return group(term.joints[0].rstrip(), indent(if_break(" \\"), line, names))
        return self.closed(term, False)

    def run(self, pieces: list[Piece], forced: bool) -> Part:
        return [piece if type(piece) is str else self.plain(piece) for piece in pieces]

    def add_part(self, parent: Term, index: int, out: list[Piece], breaks: bool) -> None:
        part = parent.parts[index]
        kind = part.kind
        if not part.flags:
            out.append(part.text)
        elif parent.kind == LAMBDA:
            out.append(self._in_lambda(part, breaks))
        elif kind == OPTIONAL:
            out.append(optional_parentheses(self, part, breaks))
        elif kind == STRINGS and parent.kind == OPERATION and breaks:
            out.append(part)
        elif kind == COMPREHENSION or _continues(parent, index):
            self.add(part, out, breaks)
        else:
            out.append(self.closed(part, breaks))

    def closed(self, term: Term, breaks: bool) -> Doc | str:
        """An expression whose operators break apart from those around it."""
        if not term.flags:
            return term.text
        if term.kind >= GROUPING:
            return self._hugged(term) or self.bracket(term)
        if term.kind == TEMPLATE:
            return self._template(term)
        if term.kind == STRINGS:
            return group(self.strings(term)) if breaks else text(term.text)
        if term.kind == WALRUS and breaks and not term.comments:
            name, value = term.parts
            return concat(group(name.text, line), ":= ", self.closed(value, True))
        pieces: list[Piece] = []
        self.add(term, pieces, breaks)
        if term.kind == OPERATION and top_rank(pieces) > AT_COMPARISON:
            pieces = [concat(self.plain(it)) if _is_strings(it) else it for it in pieces]
        return concat(self.row(pieces))

    def _in_lambda(self, part: Term, breaks: bool) -> Doc | str:
        if part.kind == OPTIONAL:
            return lambda_body(self, part)
        # Parameters stay on one line.
        is_flat = part.kind == TARGETS and not part.flags & (COMMENTED | MULTILINE | MAGIC)
        return part.text if is_flat else self.closed(part, breaks)

    def row(self, pieces: list[Piece]) -> Part:
        """Comments before and after an expression do not break it."""
        if not self.has_comments:
            return self._operands(pieces)
        is_operator = bool(pieces) and type(pieces[0]) is str and pieces[0].endswith(" ")
        start, end = int(is_operator), len(pieces)
        while start < end and type(pieces[start]) is Comment:
            start += 1
        while end > start and type(pieces[end - 1]) is Comment:
            end -= 1
        if (start == is_operator and end == len(pieces)) or top_rank(pieces) == AT_CLAUSE:
            return self._operands(pieces)
        inside = [concat(self._operands(pieces[start:end]))] if start < end else []
        return self.split([*pieces[:start], *inside, *pieces[end:]], False)

    def between_breaks(self, pieces: list[Piece]) -> Part:
        return self.row(pieces)

    def _operands(self, pieces: list[Piece]) -> Part:
        """Strings written side by side break before the operators around them do."""
        if not any(map(_is_strings, pieces)):
            return self.split(pieces, False)
        parts: list[Part] = []
        start = 0
        for at, piece in enumerate(pieces):
            if isinstance(piece, Term) and piece.kind == STRINGS:
                parts += (
                    self._beside_strings(pieces[start:at], start > 0, True),
                    self.strings(piece),
                )
                start = at + 1
                # Unless the strings come first, a comment after them ends their line at once.
                for comment in pieces[start : start + 1] if at else ():
                    if isinstance(comment, Comment) and not comment.is_own_line:
                        parts += (self.plain(comment), hardline)
                        start += 1
        return group(parts, self._beside_strings(pieces[start:], True, False))

    def _beside_strings(self, pieces: list[Piece], follows: bool, precedes: bool) -> Part:
        """What stands between two runs of strings, with the operators that touch them."""
        places = [(at, piece) for at, piece in enumerate(pieces) if isinstance(piece, Break)]
        if not places:
            return self.split(pieces, False)
        before: list[Part] = []
        inside: list[Part] = []
        after: Part = ""
        start, end = 0, len(pieces)
        if follows:
            at, place = places.pop(0)
            before, space = [*map(self.plain, pieces[:at])], place.doc
            leading = list(takewhile(lambda it: isinstance(it, Comment), pieces[at + 1 :]))
            ending, below = self._after_operator(place, leading)
            inside, start = [space, ending], at + 1 + len(leading)
            if leading:
                before += (" " if space and is_own_line(leading[0]) else space, ending, below)
                inside = []
        if precedes and places:
            end, place = places[-1]
            ending, after = self._after_operator(place, pieces[end + 1 :])
        middle = pieces[start:end]
        rank = top_rank(middle)
        inside.append(self.divided(middle, rank, "") if rank else self.row(middle))
        return [before, group(inside, (place.doc, ending) if end < len(pieces) else ""), after]

    def _after_operator(self, place: Break, comments: list[Piece]) -> tuple[Part, Part]:
        """The operator with the comment that ends its line, and the comments below it."""
        if not comments:
            return place.operator, ""
        beside = [self.plain(it) for it in comments if not is_own_line(it)]
        below = [[hardline, self.plain(it)] for it in comments if is_own_line(it)]
        return [place.operator.rstrip(), beside], [below, hardline]

    def strings(self, term: Term) -> Part:
        """With lines that belong to the group around them."""
        pieces: list[Piece] = []
        self.add_inside(term, pieces, True)
        apart = self.divided(pieces, AT_STRING, "")
        if not term.traits & JOINED or term.flags & COMMENTED:
            return [apart, break_parent] if term.traits & APART else apart
        return if_break(apart, text(term.text))

    def plain(self, piece: Piece) -> Part:
        if type(piece) is Term and piece.kind == STRINGS:
            return group(self.strings(piece))
        if type(piece) is Term and piece.kind == STRING:
            return [suffix_boundary, text(piece.text)]  # A comment must not land inside it.
        return super().plain(piece)

    def _template(self, term: Term) -> Doc:
        parts: list[Part] = [text(term.joints[0])]
        for field, joint in zip(term.parts, term.joints[1:], strict=True):
            parts += (self._field(field), text(joint))
        return concat(parts)

    def _field(self, field: Term) -> Doc:
        opening, closing = field.joints
        space = line if opening.endswith(" ") else softline
        ending = closing[:-1].lstrip(" ")
        # A line break after a format spec would be part of it.
        last = "" if ":" in ending else softline if ending else space
        comments = [self.plain(comment) for comment in opening_comments(field)]
        return group("{", comments, indent(space, self.body(field), text(ending)), last, "}")

    def _hugged(self, term: Term) -> Doc | None:
        """A call whose one argument is a string of several lines, if it was written so."""
        if term.kind != ARGUMENTS or len(term.parts) != 1 or term.flags & MULTILINE == 0:
            return None
        argument = term.parts[0]
        string = argument.parts[0] if argument.kind == STARRED else argument
        if string.kind not in (STRING, TEMPLATE) or term.flags & COMMENTED or term.traits:
            return None
        if (
            not string.text.endswith(('"""', "'''"))
            or "\n" in self.source[term.start : string.start]
        ):
            return None
        return concat("(", self.closed(argument, True), ")")

    def items(self, term: Term, pieces: list[Piece]) -> Part:
        """Comments around the items of a subscript do not part them."""
        if term.kind != INDEX or len(term.parts) < 2 or not term.comments or term.traits:
            return super().items(term, pieces)
        code = [at for at, piece in enumerate(pieces) if type(piece) is not Comment]
        start, end = code[0], code[-1] + 1
        inside = concat(super().items(term, pieces[start:end]))
        return self.split([*pieces[:start], inside, *pieces[end:]], False)

    def contents(self, pieces: list[Piece], comma: Part, forced: bool) -> Part:
        return self.split(pieces, forced, comma) if comma else self.row(pieces)


def _is_strings(piece: Piece) -> bool:
    return type(piece) is Term and piece.kind == STRINGS


def _continues(parent: Term, index: int) -> bool:
    """Whether a part breaks together with its parent, as the `else` of a conditional does."""
    kind = parent.parts[index].kind
    return kind == parent.kind and (kind == OPERATION or (kind == CONDITIONAL and index == 2))
