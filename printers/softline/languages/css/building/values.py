"""Values: lists with commas, runs of terms, calls and grids."""

from __future__ import annotations

from itertools import pairwise

from softline.doc import (
    Doc,
    Part,
    break_parent,
    dedent,
    fill_pairs,
    group,
    hardline,
    indent,
    join,
    line,
    line_suffix,
    softline,
)
from softline.languages.css.building.literals import (
    tidy_dimension,
    tidy_string,
    tidy_word,
    verbatim,
)
from softline.languages.css.building.maps import is_entry, is_exploded, without_last_comma
from softline.languages.css.building.selectors import selector_list
from softline.languages.css.building.spacing import Position, gap_before, has_sign
from softline.languages.css.building.style import Style
from softline.languages.css.building.terms import (
    ADDRESS,
    CALL,
    COLON,
    COMMENT,
    NUMBER,
    PARENTHESES,
    STRING,
    WORD,
    Items,
    Term,
)
from softline.languages.css.parsing.dialects import SPACE
from softline.languages.css.parsing.statements import trim_end

_GRIDS = frozenset(
    {"grid", "grid-template", "grid-template-areas", "grid-template-columns", "grid-template-rows"}
)


def property_value(name: str, items: Items, style: Style, starts_line: bool) -> Part:
    """The value of the property `name`, which is in lower case."""
    is_custom, is_less_variable = name.startswith("--"), name[0] == "@" and name[1] != "{"
    owner = "$" if style.dialect.is_sass and (name[0] == "$" or ".$" in name) else ""
    position = Position(
        style, is_font=is_custom or name == "font", owner=owner, is_copied=is_custom
    )
    # In a variable, `a,` is a list of one item.
    if style.dialect.is_sass and not is_custom and len(items) > 1 + bool(owner) and not items[-1]:
        items = items[:-1]
    if len(items) == 1 and name in _GRIDS:
        return _grid(items[0], position, starts_line)
    if len(items) == 1:
        return _run(items[0], position)
    if not is_custom and _has_compound_item(items):
        return indent("" if starts_line else hardline, join(hardline, _listed(items, position)))
    opening = "" if is_less_variable or starts_line else softline
    return group(indent(opening, fill_pairs(join(line, _listed(items, position)))))


def prelude_value(name: str, items: Items, style: Style) -> Part:
    position = Position(style, in_prelude=True, owner="@" + name)
    parts = [_run(terms, position) for terms in items]
    if len(items[0]) == 2 and items[0][0].text.startswith("url"):
        # Prettier does not indent a lone condition after the address of an `@import`.
        parts[0] = fill_pairs(_filled(items[0], position))
    if len(parts) == 1:
        return indent(parts[0]) if items[0][0].ends_line else parts[0]
    pairs = join(line, _with_commas(parts))
    pairs[1::2] = [hardline if terms and terms[0].ends_line else line for terms in items[1:]][
        : len(pairs) // 2
    ]
    return group(indent(fill_pairs(pairs)))


def _has_compound_item(items: Items) -> bool:
    return any(len(terms) > 1 for terms in items) or any(
        has_sign(terms[0]) for terms in items[1:] if terms
    )


def _listed(items: Items, position: Position) -> list[Part]:
    return _with_commas([_run(terms, position) for terms in items])


def _with_commas(runs: list[Part]) -> list[Part]:
    """A comma after each but the last. An empty last one leaves a trailing comma."""
    parts: list[Part] = [[part, ","] for part in runs[:-1]]
    return [*parts, runs[-1]] if runs[-1] else parts


def _run(terms: list[Term], position: Position) -> Part:
    """Terms with no comma between them, as many on each line as fit."""
    if len(terms) <= 1:
        return _term(terms[0], position) if terms else ""
    is_compiled = position.style.dialect.is_compiled
    if (
        terms[0].kind == COMMENT
        and is_compiled
        and (terms[0].ends_line or (position.owner == "$" and is_entry(terms)))
    ):
        gap = hardline if terms[0].ends_line else line
        rest = _run(terms[1:], position)
        if (
            position.style.in_control
            and terms[0].ends_line
            and len(terms) > 2
            and terms[1].kind != COMMENT
            and not is_entry(terms)
        ):
            rest = group(indent(_filled(terms[1:], position)), broken=True)
        return fill_pairs([_term(terms[0], position), gap, rest])
    has_map = len(terms) > 2 and (terms[1].kind, terms[2].kind) == (COLON, PARENTHESES)
    if has_map and (len(terms) == 3 or position.style.dialect.is_sass):
        return _filled(terms, position)  # `key: (…)`, as Sass writes a map inside a map.
    if (
        position.in_prelude
        and position.owner in ("@use", "@forward")
        and terms[-1].kind == PARENTHESES
    ):
        return fill_pairs(_filled(terms, position))
    parts = _filled(terms, position)
    # Under `@if` and the loops, a run that is too long has each stretch on a line of its own.
    return group(indent(parts)) if position.style.in_control else indent(fill_pairs(parts))


def _filled(terms: list[Term], position: Position) -> list[Part]:
    """Stretches that stay together, and the possible breaks between them."""
    unindented = 0 if position.in_prelude else _comments_before_word(terms)
    stretches: list[list[Part]] = [[_term(terms[0], position)]]
    breaks: list[Part] = []
    for index in range(1, len(terms)):
        gap = gap_before(terms, index, position)
        if isinstance(gap, Doc):
            breaks.append(dedent(gap) if index <= unindented else gap)
            stretches.append([_term(terms[index], position)])
        else:
            stretches[-1] += (gap, _term(terms[index], position))
    parts = join(line, [stretch[0] if len(stretch) == 1 else stretch for stretch in stretches])
    parts[1::2] = breaks
    return parts


def _comments_before_word(terms: list[Term]) -> int:
    count = next((index for index, term in enumerate(terms) if term.kind != COMMENT), 0)
    return count if terms[count].kind in (WORD, NUMBER) else 0


def _grid(terms: list[Term], position: Position, starts_line: bool) -> Part:
    """A grid keeps its rows."""
    if len(terms) <= 1:
        return _run(terms, position)
    has_rows = any("\n" in term.space and not last.ends_line for last, term in pairwise(terms))
    parts: list[Part] = [
        hardline if has_rows and not starts_line else "",
        _term(terms[0], position),
    ]
    for index, term in enumerate(terms[1:], 1):
        spaced = term.space or gap_before(terms, index, position)
        parts += (hardline if "\n" in term.space else " " if spaced else "", _term(term, position))
    return indent(parts)


def _term(term: Term, position: Position) -> Part:
    kind, text = term.kind, term.text
    if kind == WORD:
        # `element(#FADE)` names an element, not a colour.
        text = text if position.function.endswith(("element", "url")) else tidy_word(text)
    elif kind == NUMBER:
        text = tidy_dimension(text)
    elif term.ends_line:
        return [line_suffix(text.rstrip()), break_parent]
    elif kind == STRING:
        text = tidy_string(text, position.style.quotes)
        if text.endswith(")`") and "\n" not in text:
            text = text[:-1] + " `"  # As Prettier spaces a call in Less's inline JavaScript.
    elif kind == ADDRESS and not ("\n" in text and "//" in text):  # Sass may see a comment.
        text = text[:4] + trim_end(text[4:-1].lstrip(SPACE)) + ")"
    elif kind == CALL and term.selector:
        selectors = selector_list(term.selector, line, position.style)
        return [text, group("(", indent(softline, selectors), softline, ")")]
    elif kind in (CALL, PARENTHESES):
        return [verbatim(text), _arguments(term, position)]
    return verbatim(text)


def _arguments(term: Term, outer: Position) -> Part:
    items, is_call, style = term.items, term.kind == CALL, outer.style
    function = term.text.lower() if is_call else outer.function
    position = Position(
        style,
        outer.is_font,
        function,
        False,
        outer.owner,
        True,
        outer.is_copied or (function == "color" and style.dialect.is_sass and len(items) == 1),
        is_entry(items[0]),
    )
    is_address = function == "url" and not any(it.ends_line for it in items[0])
    if len(items) == 1 and (not items[0] or is_address):
        return ["(", _run(items[0], position), ")"]
    is_broken = is_exploded(term, outer)
    comments: list[Term] = []
    if (
        style.dialect.is_compiled
        and items[0]
        and function != "var"
        and not outer.is_copied
        and (is_broken or not items[-1] or items[-1][0].ends_line)
    ):
        items, comments = without_last_comma(items, term.text[-1:].isalnum())
    parts: list[Part] = []
    for index, item in enumerate(_listed(items, position)):
        if index:
            keeps_blank = len(items[index - 1]) > 1 and _follows_blank_line(items[index])
            parts.append([line, softline, break_parent] if keeps_blank else line)
        parts.append(item)
    if is_broken and style.trailing_comma and items[-1] and not outer.in_prelude:
        parts.append(",")
    for index, comment in enumerate(comments):
        parts += (hardline if index else " ", _term(comment, position))
    return group("(", indent(softline, parts), softline, ")", broken=is_broken)


def _follows_blank_line(terms: list[Term]) -> bool:
    return bool(terms) and terms[0].space.count("\n") > 1
