"""Values: lists with commas, runs of terms, calls and grids."""

from __future__ import annotations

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
    softline,
)
from softline.languages.css.building.literals import (
    tidy_dimension,
    tidy_string,
    tidy_word,
    verbatim,
)
from softline.languages.css.building.selectors import selector_list
from softline.languages.css.building.spacing import Position, gap_before, has_sign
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
from softline.languages.css.parsing import SPACE, trim_end

_GRIDS = frozenset(
    {"grid", "grid-template", "grid-template-areas", "grid-template-columns", "grid-template-rows"}
)


def property_value(name: str, items: Items, quotes: str) -> Part:
    """The value of the property `name`, which is in lower case."""
    is_custom = name.startswith("--")
    position = Position(quotes, is_font=is_custom or name == "font")
    if len(items) == 1:
        return _grid(items[0], position) if name in _GRIDS else _run(items[0], position)
    if not is_custom and _has_compound_item(items):
        return indent(hardline, join(hardline, _listed(items, position)))
    return group(indent(softline, fill_pairs(join(line, _listed(items, position)))))


def prelude_value(items: Items, quotes: str) -> Part:
    position = Position(quotes, in_prelude=True)
    parts = [_run(terms, position) for terms in items]
    if len(items[0]) == 2 and items[0][0].text.startswith("url"):
        # Prettier does not indent a lone condition after the address of an `@import`.
        parts[0] = fill_pairs(_filled(items[0], position))
    if len(parts) == 1:
        return parts[0]
    return group(indent(fill_pairs(join(line, _with_commas(parts)))))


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
    if len(terms) == 3 and (terms[1].kind, terms[2].kind) == (COLON, PARENTHESES):
        return _filled(terms, position)  # `key: (…)`, as Sass writes a map inside a map.
    return indent(fill_pairs(_filled(terms, position)))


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


def _grid(terms: list[Term], position: Position) -> Part:
    """A grid keeps its rows."""
    if len(terms) <= 1:
        return _run(terms, position)
    has_rows = any("\n" in term.space for term in terms[1:])
    parts: list[Part] = [hardline if has_rows else "", _term(terms[0], position)]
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
    elif kind == STRING:
        text = tidy_string(text, position.quotes)
    elif kind == ADDRESS:
        text = text[:4] + trim_end(text[4:-1].lstrip(SPACE)) + ")"
    elif kind == CALL and term.selector:
        selectors = selector_list(term.selector, line, position.quotes)
        return [text, group("(", indent(softline, selectors), softline, ")")]
    elif kind == CALL:
        return [
            verbatim(text),
            _arguments(term.items, Position(position.quotes, position.is_font, text.lower())),
        ]
    elif kind == PARENTHESES:
        return _arguments(term.items, position._replace(in_prelude=False))
    return verbatim(text)


def _arguments(items: Items, position: Position) -> Part:
    if len(items) == 1 and (not items[0] or position.function == "url"):
        return ["(", _run(items[0], position), ")"]
    parts: list[Part] = []
    for index, item in enumerate(_listed(items, position)):
        if index:
            keeps_blank = len(items[index - 1]) > 1 and _follows_blank_line(items[index])
            parts.append([line, softline, break_parent] if keeps_blank else line)
        parts.append(item)
    return group("(", indent(softline, parts), softline, ")")


def _follows_blank_line(terms: list[Term]) -> bool:
    return bool(terms) and terms[0].space.count("\n") > 1
