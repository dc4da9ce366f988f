"""Block sequences and block mappings, whose entries are the units."""

from __future__ import annotations

from softline.doc import Part, hardline, nest
from softline.languages.yaml.building.builder import Builder
from softline.languages.yaml.building.comments import lines_above
from softline.languages.yaml.building.ignored import ignored_entries
from softline.languages.yaml.building.pairs import (
    INDICATOR_WIDTH,
    comments_below,
    explicit_key,
    key_and_value,
)
from softline.languages.yaml.parsing.nodes import (
    DASH,
    Block,
    BlockScalar,
    Entry,
    asks_to_ignore,
    is_absent,
)

_SET_TAGS = frozenset({"!!set", "!<tag:yaml.org,2002:set>"})


def block(builder: Builder, node: Block) -> Part:
    base, column, entries = builder.start, node.column, node.entries
    if node.gaps[0] and asks_to_ignore(node.gaps[0]):
        start, end = base + node.starts[0], base + node.starts[-1] + entries[-1].length
        return [lines_above(node.gaps[0]), _ignored(builder, start, end, column)]
    is_set = not _SET_TAGS.isdisjoint(node.properties.split())
    last = entries[-1] if builder.is_last else None
    unit = builder.context.unit
    parts: list[Part] = []
    for entry, offset, gap in zip(entries, node.starts, node.gaps, strict=True):
        start = base + offset
        end = start + entry.length
        if gap:
            parts += lines_above(gap)
        if gap and asks_to_ignore(gap):
            parts += (_ignored(builder, start, end, column), hardline)
        else:
            facts = (column, entry is last, is_set, entry.precedes_colon)
            parts += (unit(start, end, _entry, (builder, entry, start, facts), facts), hardline)
    del parts[-1]
    return parts


def _ignored(builder: Builder, start: int, end: int, written_column: int) -> Part:
    def build(source: str) -> str:
        return ignored_entries(source, written_column, builder.column)

    context = builder.context
    return context.unit(start, end, build, context.text[start:end], ("ignored", written_column))


def _entry(subject: tuple[Builder, Entry, int, tuple[int, bool, bool, bool]]) -> Part:
    outer, entry, start, (column, is_last, in_set, _) = subject
    builder = outer.inner(start, start + entry.length, column, is_last)
    doc = _item(builder, entry) if entry.key is DASH else _pair(builder, entry, in_set)
    return doc.rstrip(" ") if type(doc) is str else doc


def _item(builder: Builder, entry: Entry) -> Part:
    value = builder.node(entry.value)
    if type(value) is str and not entry.below:
        return f"- {value}"
    return ["- ", nest(INDICATOR_WIDTH, value, comments_below(builder, entry))]


def _pair(builder: Builder, entry: Entry, in_set: bool) -> Part:
    key = builder.bare(entry.key)
    # Under a lone key, an entry that has no key would read as its value.
    if _is_lone_key(entry, key, in_set) and not entry.precedes_colon:
        return explicit_key(entry, builder.commented(entry.key, key))
    if entry.key.above:
        key = [lines_above(entry.key.above), key]
    comment = "" if isinstance(entry.key, BlockScalar) else entry.key.comment
    return key_and_value(builder, entry, key, comment)


#     ? a    →  a:
#     !!set  →  !!set
#     a:        ? a
def _is_lone_key(entry: Entry, key: Part, in_set: bool) -> bool:
    """Whether it is printed as `? key`, with no colon."""
    if not is_absent(entry.value) or entry.value.comment or entry.below or entry.above_colon:
        return False
    has_comments = bool(entry.key.above or entry.key.comment or entry.under_key)
    return has_comments or (in_set or type(key) is not str if key else entry.is_explicit)
