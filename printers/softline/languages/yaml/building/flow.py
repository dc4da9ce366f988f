"""Flow sequences and flow mappings."""

from __future__ import annotations

from softline.doc import Part, break_parent, group, if_break, line, nest, softline
from softline.languages.yaml.building.builder import Builder
from softline.languages.yaml.building.comments import lines_above, lines_below
from softline.languages.yaml.building.pairs import explicit_key, key_and_value
from softline.languages.yaml.parsing.nodes import Flow, Node, Pair, is_absent

_LAST_COMMA = if_break(",")


def flow_collection(builder: Builder, flow: Flow) -> Part:
    options, step = builder.context.options, builder.context.indent_width
    opening, closing = ("{", "}") if flow.is_mapping else ("[", "]")
    if not flow.items:
        return group(opening, nest(step, lines_below(flow.below)), softline, closing)
    parts: list[Part] = []
    last = flow.items[-1]
    for item in flow.items:
        parts.append(_item(builder, item, flow.is_mapping))
        if item is not last:
            parts += (",", line, softline) if item.blank_follows else (",", line)
    if options.trailing_comma != "none":
        parts.append(_LAST_COMMA)
    parts += lines_below(["", *flow.below] if last.blank_follows else flow.below)
    padding = line if flow.is_mapping and options.bracket_spacing else softline
    # The `: ` of an empty pair brings the space before the bracket, as in `{ a: 1, : }`.
    ends_in_space = isinstance(last, Pair) and is_absent(last.key) and is_absent(last.value)
    return group(
        opening, nest(step, padding, parts), softline if ends_in_space else padding, closing
    )


def _item(builder: Builder, item: Node, in_mapping: bool) -> Part:
    if in_mapping and isinstance(item, Pair) and not item.verbatim:
        return [lines_above(item.above), flow_pair(builder, item, in_mapping=True)]
    return builder.node(item)


def flow_pair(builder: Builder, pair: Pair, in_mapping: bool) -> Part:
    key = builder.node(pair.key)
    if is_absent(pair.value) and not is_absent(pair.key) and not pair.above_colon:
        return key if in_mapping else explicit_key(pair, key)
    doc = key_and_value(builder, pair, key, "")
    return [doc, break_parent] if pair.value.comment else doc
