"""The blocks of a page in sequence, each a unit."""

from __future__ import annotations

from softline.doc import Part, hardline
from softline.engine.context import Context
from softline.languages.markdown.blocks import RULE, Block
from softline.languages.markdown.joining import directive, wants_blank
from softline.languages.markdown.layout import Writer
from softline.languages.markdown.page import Entry, Page
from softline.languages.markdown.places import Place, place_among
from softline.syntax.positions import LimitError


def build_page(page: Page, context: Context) -> Part:
    def write(subject: tuple[Entry, Place]) -> str:
        """Finished lines. They start in column 0, so the renderer has nothing left to decide."""
        entry, place = subject
        source = page.text[entry.start : entry.end]
        try:
            return Writer(context, page.labels, entry.block, source).block(entry.block, place)
        except LimitError as error:
            raise LimitError(entry.start, error.cause) from None

    entries = page.entries
    siblings = [entry.block for entry in entries]
    ignored = _ignored_ranges(siblings) if "prettier-ignore-start" in page.text else {}
    parts: list[Part] = []
    place = top = Place()
    index = 0
    while index < len(entries):
        entry = entries[index]
        place = place_among(siblings, index, place, top)
        if index and wants_blank(siblings[index - 1], entry.block):
            parts.append(hardline)
        elif not index and entry.block.kind == RULE:
            place = place._replace(rule="***")  # Dashes would open front matter.
        if last := ignored.get(index):
            index, end = last, entries[last].end
            parts.append(context.unit(entry.start, end, str, page.text[entry.start : end]))
        else:
            facts = (entry.block.kind, place, page.labels)
            parts.append(context.unit(entry.start, entry.end, write, (entry, place), facts))
        parts.append(hardline)
        index += 1
    return parts


def _ignored_ranges(siblings: list[Block]) -> dict[int, int]:
    """From the index of each `prettier-ignore-start` to that of its end."""
    ranges, start = {}, None
    for index, block in enumerate(siblings):
        if start is None and directive(block) == "prettier-ignore-start":
            start = index
        elif start is not None and directive(block) == "prettier-ignore-end":
            ranges[start], start = index, None
    return ranges
