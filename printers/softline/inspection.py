"""A text's tree, comments or doc, for whoever writes a builder."""

from __future__ import annotations

from typing import Any

from softline.doc import Part, pretty
from softline.doc.extras.dump import call, dump
from softline.document import Document, located
from softline.engine.context import Context, Unit
from softline.engine.endings import Source
from softline.engine.partial.bounds import Bounds
from softline.engine.render import Renderer
from softline.syntax.comments import watcher
from softline.syntax.positions import Span, line_and_column


def inspect_text(document: Document, text: str, show: str) -> str:
    """`show` is `tree`, `comments` or `doc`."""
    text = Source(text, "lf").text
    language = document.formatter.language
    with located(text):
        syntax = language.parse(text, None)
        if show == "tree":
            return language.describe(syntax)
        context = document.formatter.context(text)
        attached: list[Any] = []
        watching = watcher.set(attached)
        try:
            doc = language.build(syntax, context)
            recorder = _Recorder(context)
            recorder.render(doc, 0, context.indentation, 0)
        finally:
            watcher.reset(watching)
    if show == "doc":
        return pretty(dump(doc, recorder.describe), 100)
    owners = {
        (comment.start, comment.end): f"{role} {_kind(owner)} at {_place(text, owner.start_byte)}"
        for comment, owner, role in attached
    }
    rows = []
    for span in _comments(document, syntax, text):
        inside = [unit for unit in language.units(syntax, span) if unit[0] <= span[0] < unit[1]]
        unit = f"in the unit at {_place(text, max(inside)[0])}" if inside else "between units"
        rows.append(f"{_place(text, span[0])} {text[slice(*span)]!r}: {owners.get(span, unit)}")
    return "\n".join(rows)


class _Recorder(Renderer):
    """Keeps the doc of each unit, which exists only while the unit is rendered."""

    def __init__(self, context: Context) -> None:
        super().__init__(context, None, Bounds(), None)
        self._docs: dict[Span, Part] = {}

    def build(self, unit: Unit) -> Part:
        doc = self._docs[unit[:2]] = super().build(unit)
        return doc

    def describe(self, unit: Unit) -> Part:
        doc = self._docs.get(unit[:2])
        content = "not built" if doc is None else dump(doc, self.describe)
        return call("unit", [_place(self._text, unit.start), content])


def _comments(document: Document, syntax: Any, text: str) -> list[Span]:
    found: list[Span] = []
    for offset, character in enumerate(text):
        could_start = not character.isalnum() and not character.isspace()
        if could_start and not (found and offset < found[-1][1]):
            found += filter(None, [document.formatter.language.comment_at(syntax, offset)])
    return found


def _place(text: str, offset: int) -> str:
    return "{}:{}".format(*line_and_column(text, offset))


def _kind(node: Any) -> str:
    return str(node.kind if hasattr(node, "kind") else node.type)
