"""Whether a line with comments or long strings may stay whole in Black's style."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from softline.doc import Part, line_suffix, text
from softline.languages.python.building.layout.core import opening_comments
from softline.languages.python.building.layout.pieces import COMMA, Break, Piece
from softline.languages.python.building.spelling.comments import is_type_comment, is_type_ignore
from softline.languages.python.building.terms.term import (
    COMMENTED,
    GROUPING,
    LONE_COMMA,
    MAGIC,
    MULTILINE,
    NEEDS_ITS_OWN_LINE,
    OPTIONAL,
    Comment,
    Term,
    is_long_string,
)


def flags_of(pieces: list[Piece]) -> int:
    flags = 0
    for piece in pieces:
        if type(piece) is Term:
            flags |= piece.flags
        elif type(piece) is Comment:
            flags |= COMMENTED
    return flags


def code_of(pieces: list[Piece]) -> str:
    code = ""
    for piece in pieces:
        if isinstance(piece, str):
            code += piece
        elif isinstance(piece, (Term, Break)):
            code += piece.text
    return code


def one_line(pieces: list[Piece], width: Callable[[str], int]) -> Part:
    """The comments gather at its end. `# type: ignore` only counts at the start of one."""
    code = code_of(pieces)
    doc = text(code) if "\n" in code else code
    if not flags_of(pieces) & COMMENTED:
        return doc
    comments = sorted(
        [it.text for it in comments_of(pieces)], key=lambda it: not is_type_ignore(it)
    )
    ending = "  ".join(["", *comments])
    # Parentheses that a comment follows only go once the line has fitted with them.
    kept = [
        it for it in pieces if isinstance(it, Term) and it.kind == OPTIONAL and opening_comments(it)
    ]
    return [doc, line_suffix(ending, width=width(ending) + 2 * len(kept))]


def comments_of(pieces: list[Piece]) -> Iterator[Comment]:
    for piece in pieces:
        if type(piece) is Comment:
            yield piece
        elif type(piece) is Term and piece.flags & COMMENTED:
            gaps = piece.comments or {}
            for gap in range(len(piece.joints)):
                yield from gaps.get(gap, ())
                yield from comments_of(list(piece.parts[gap : gap + 1]))


def may_stay_whole(pieces: list[Piece]) -> bool:
    flags = flags_of(pieces)
    return not flags & MAGIC and reads_as_one_line(pieces) and not _would_blur_comments(pieces)


def reads_as_one_line(pieces: list[Piece]) -> bool:
    if any(not comment.waits for comment in comments_of(pieces)):
        return False
    return not flags_of(pieces) & MULTILINE or _is_snug(pieces)


def _would_blur_comments(pieces: list[Piece]) -> bool:
    """Whether, at the end of the line, a comment would speak of something else."""
    comments = list(comments_of(pieces))
    for index, comment in enumerate(comments):
        if comment.is_among_strings and _holds_both_strings(pieces, comment):
            return True
        if is_type_comment(comment.text):
            is_early = not is_type_ignore(comment.text) and comment not in _last_comments(pieces)
            if index or is_early:
                return True
    return False


def _holds_both_strings(pieces: list[Piece], comment: Comment) -> bool:
    return comment not in pieces or any(
        type(it) is Break and it.text == " " and it is not COMMA for it in pieces
    )


def _last_comments(pieces: list[Piece]) -> list[Comment]:
    """Those that no code follows, but for a comma."""
    found: list[Comment] = []
    for piece in reversed(pieces):
        if isinstance(piece, Comment):
            found.append(piece)
        elif piece not in (",", ""):
            if isinstance(piece, Term) and piece.kind == OPTIONAL:
                found += (piece.comments or {}).get(len(piece.parts), [])
            break
    return found


def is_pinned(pieces: list[Piece], source: str) -> bool:
    """A `# type: ignore` covers its line, so what was written on one line stays so."""
    ignores = [comment for comment in _last_comments(pieces) if is_type_ignore(comment.text)]
    if not ignores:
        return False
    # The line as it was written must hold all of the code.
    start = ignores[0].start
    written = source[source.rfind("\n", 0, start) + 1 : start]
    return _letters(written).endswith(_letters(code_of(pieces)))


def _letters(code: str) -> str:
    return "".join(filter(str.isalnum, code)).lower()


def _is_snug(pieces: list[Piece]) -> bool:
    """Whether it has one long string at most, and no comma in the brackets around it."""
    terms = [piece for piece in pieces if isinstance(piece, Term)]
    paths = [path for term in terms for path in _paths_to_long_strings(term, [])]
    if not paths:
        return True
    if len(paths) > 1 or COMMA in pieces:
        return False
    *outer, string = paths[0]
    if string.traits & NEEDS_ITS_OWN_LINE:
        return False
    return not any(
        term.kind >= GROUPING and (len(term.parts) > 1 or term.traits & LONE_COMMA)
        for term in outer
    )


def _paths_to_long_strings(term: Term, path: list[Term]) -> Iterator[list[Term]]:
    if is_long_string(term):
        yield [*path, term]
    elif term.flags & MULTILINE:
        for part in term.parts:
            yield from _paths_to_long_strings(part, [*path, term])
