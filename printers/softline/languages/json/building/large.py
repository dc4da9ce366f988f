"""Large strict JSON, a slice at a time: a tree or a doc of it all takes 100 times its size.

A collection that is longer than a slice cannot fit on a line, so its items stand each on its own.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator

from softline.doc import Part, fill_pairs, hardline, indent, join, line
from softline.engine.context import Context
from softline.languages.json.building.scalars import Spelling
from softline.languages.json.building.values import Builder, Dialect
from softline.languages.json.parsing import STRICT
from softline.syntax.positions import MAX_NESTING, SourceError, Span, too_deep

SLICE_LENGTH = 30_000
_SEPARATOR = re.compile(r"[ \t\n]*[,:]?[ \t\n]*")
_ONLY_NUMBERS = re.compile(r"\[[-+\d.eE \t\n]*,[-+\d.eE, \t\n]*\]")
_NUMBER = re.compile(r"[-+\d.eE]+")
_SKIMMER = json.JSONDecoder(object_pairs_hook=len, parse_float=len, parse_int=len)


class LargeBuilder:
    def __init__(self, context: Context, dialect: Dialect) -> None:
        self._context = context
        self._text = context.text
        self._dialect = dialect

    def document(self) -> Part:
        return [self._collection(self._next(0), 1), hardline]

    def _collection(self, start: int, depth: int) -> Part:
        if depth > MAX_NESTING:
            raise too_deep(start)
        opening = self._text[start]
        numbers = None if self._dialect.always_expands else _ONLY_NUMBERS.match(self._text, start)
        if numbers:
            body: Part = fill_pairs(self._packed(*numbers.span()))
        else:
            body = join(hardline, self._rows(start, depth))
        return [opening, indent(hardline, body), hardline, "}" if opening == "{" else "]"]

    def _packed(self, start: int, end: int) -> Iterator[Part]:
        spelling, spelt = Spelling(tidies_numbers=True), dict[str, str]()
        *leading, last = _NUMBER.findall(self._text, start, end)
        for number in leading:  # Short numbers repeat, and sharing them saves most of the memory.
            yield spelt.get(number) or spelt.setdefault(number, spelling.number(number) + ",")
            yield line
        yield spelling.number(last)

    def _rows(self, start: int, depth: int) -> Iterator[Part]:
        """Each a slice of items, or one item that is itself large."""
        text, is_object = self._text, self._text[start] == "{"
        first = end = at = self._next(start + 1)
        while text[at] not in "]}":
            value = self._next(_SKIMMER.raw_decode(text, at)[1]) if is_object else at
            stop = _SKIMMER.raw_decode(text, value)[1]
            is_large = text[value] in "[{" and self._is_large(value, stop)
            if end > first and (is_large or stop - first > SLICE_LENGTH):
                yield self._slice((first, end), is_object, depth)
                first = at
            if is_large:
                key = text[at:value].rstrip(" \t\n:") + ": " if is_object else ""
                first = self._next(stop)
                yield [key, self._collection(value, depth + 1), "," * (text[first] not in "]}")]
            end, at = stop, self._next(stop)
        if end > first:
            yield self._slice((first, end), is_object, depth)

    def _is_large(self, start: int, end: int) -> bool:
        if end - start <= SLICE_LENGTH:
            return False
        spaces = sum(self._text.count(space, start, end) for space in " \t\n")
        return end - start - spaces > self._context.line_width

    def _slice(self, span: Span, is_object: bool, depth: int) -> Part:
        has_comma = self._text[self._next(span[1])] not in "]}"

        def build(span: Span) -> Part:
            opening, closing = "{}" if is_object else "[]"
            code = opening + self._text[slice(*span)] + closing
            try:
                tree = STRICT.parse(code)
                STRICT.check_nesting(tree, depth - 1)
            except SourceError as error:
                raise type(error)(span[0] + error.offset - 1, error.cause) from None
            builder = Builder(self._context, self._dialect, code)
            items = tree.root.children[0].named_children
            return [builder.rows(items, is_object), "," * has_comma]

        end = self._text.index(",", span[1]) + 1 if has_comma else span[1]
        return self._context.unit(span[0], end, build, span, (is_object, has_comma, depth))

    def _next(self, offset: int) -> int:
        return _SEPARATOR.match(self._text, offset).end()  # type: ignore[union-attr]
