"""Which parentheses of Sass have one item a line, and which keep a last comma."""

from __future__ import annotations

from softline.languages.css.building.spacing import Position
from softline.languages.css.building.terms import CALL, COLON, COMMENT, Items, Term


def is_exploded(term: Term, position: Position) -> bool:
    """A map is, however short. So are a list in a map and, in a variable, a call with keywords."""
    #   $a: f($size: 1);      →  $a: f(⏎ $size: 1,⏎);
    #   $a: (sizes: (1, 2));  →  $a: (⏎ sizes: (⏎ 1,⏎ 2,⏎ ),⏎);
    if not position.style.dialect.is_sass or position.is_copied:
        return False
    in_definition = position.owner in ("$", "@use", "@forward")
    if term.kind == CALL:
        return position.owner == "$" and is_entry(term.items[0])
    if term.follows_key and not position.among_entries:
        return False
    if is_entry(term.items[0]):
        return position.is_nested or in_definition
    is_list = term.follows_key and len(term.items) > 1
    return is_list and (in_definition or position.owner == "@include")


def is_entry(terms: list[Term]) -> bool:
    code = [term for term in terms if term.kind != COMMENT]
    return len(code) > 1 and code[1].kind == COLON


def without_last_comma(items: Items, is_call: bool) -> tuple[Items, list[Term]]:
    """The items of Sass or Less, and the comments after the last."""
    last = items[-1]
    count = next((at for at, term in enumerate(reversed(last)) if not term.ends_line), len(last))
    if last and all(term.kind == COMMENT for term in last):
        count = len(last)
    if count == len(last) and len(items) == 1:
        return items, []
    code, comments = last[: len(last) - count], last[len(last) - count :]
    # `(a,)` is a list of one item, and `(a)` is no list.
    is_needed = len(items) == 2 and not (is_call or is_entry(items[0]))
    return ([*items[:-1], code] if code or is_needed else items[:-1]), comments
