"""A key with its value, in a block or in a flow collection."""

from __future__ import annotations

from softline.doc import Part, alternatives, group, hardline, if_break, line, nest, will_break
from softline.languages.yaml.building.builder import Builder
from softline.languages.yaml.building.comments import line_end_comment, lines_above, lines_below
from softline.languages.yaml.parsing.nodes import (
    Block,
    BlockScalar,
    Flow,
    Node,
    Pair,
    Scalar,
    ends_in_comment,
    is_absent,
)

INDICATOR_WIDTH = len("- ")
# YAML's own limit for a key that has no `?`.
_LONGEST_IMPLICIT_KEY = 1024


def key_and_value(builder: Builder, pair: Pair, key: Part, key_comment: str) -> Part:
    """`key_comment` ends the key's line, and is not in the key's doc."""
    bare = builder.bare(pair.value)
    if _needs_question_mark(pair, key, key_comment):
        marked_key = explicit_key(pair, [key, line_end_comment(key_comment)])
        return [marked_key, hardline, _explicit_value(builder, pair, bare)]
    if not key:
        return _explicit_value(builder, pair, bare)
    # In `*a: b`, the colon would be part of the alias.
    colon = " :" if _is_alias(pair.key) else ":"
    if type(key) is not str or key_comment:
        return _either_form(builder, pair, key, key_comment, colon, bare)
    if type(bare) is str and not (pair.below or pair.value.above):
        return builder.commented(pair.value, f"{key}{colon} {bare}" if bare else key + colon)
    parts = [key, colon, _implicit_value(builder, pair, "", bare)]
    # A value that spans lines still starts beside its key, if its first line fits there.
    return parts if _starts_below(pair, "") else alternatives([parts])


def explicit_key(pair: Pair, key: Part) -> Part:
    return ["? ", nest(INDICATOR_WIDTH, key, lines_below(pair.under_key))]


#     a: 1 # b  →  a:
#                    1 # b
#       # c
#
#                    # c
def comments_below(builder: Builder, pair: Pair) -> Part:
    """Prettier doubles a blank line under a line-end comment, in a scalar's or the last entry."""
    below, value = pair.below, pair.value
    if not below or below[0] or is_absent(value) or not ends_in_comment(value):
        return lines_below(below)
    return lines_below(["", *below] if builder.is_last or not isinstance(value, Block) else below)


#     ? [a, b]  →  [a, b]: c
#     : c
def _either_form(
    builder: Builder, pair: Pair, key: Part, key_comment: str, colon: str, bare: Part
) -> Part:
    """`key: value` while the key stays on one line, and otherwise `? key` above `: value`."""
    name = object()
    key = group(nest(INDICATOR_WIDTH, key), broken=will_break(key), key=name)
    marked_key = group(if_break("? "), key)
    explicit = [line_end_comment(key_comment), hardline, _explicit_value(builder, pair, bare)]
    implicit = [colon, _implicit_value(builder, pair, key_comment, bare)]
    return alternatives([[marked_key, if_break(explicit, implicit, key=name)]])


def _explicit_value(builder: Builder, pair: Pair, bare: Part) -> Part:
    value = [builder.commented(pair.value, bare), comments_below(builder, pair)]
    colon = ":" if is_absent(pair.value) and pair.value.comment else ": "
    return [lines_above(pair.above_colon), colon, nest(INDICATOR_WIDTH, value)]


def _implicit_value(builder: Builder, pair: Pair, key_comment: str, bare: Part) -> Part:
    before = hardline if _starts_below(pair, key_comment) else line
    return nest(
        builder.context.indent_width,
        line_end_comment(key_comment),
        "" if is_absent(pair.value) else before,
        builder.commented(pair.value, bare),
        comments_below(builder, pair),
    )


# A comment under a value takes the value down with it.
#     a: [b]  →  a:
#       # c        [b]
#                  # c
def _starts_below(pair: Pair, key_comment: str) -> bool:
    value = pair.value
    if value.above or (key_comment and (value.middle or value.comment)):
        return True
    if isinstance(value, Block):
        return not value.properties
    if isinstance(value, BlockScalar):
        return False
    is_empty = isinstance(value, Flow) and not value.items
    return bool(key_comment or (pair.below and not is_empty))


def _needs_question_mark(pair: Pair, key: Part, key_comment: str) -> bool:
    if key_comment and is_absent(pair.value):
        return True
    # Parsers of YAML 1.1 read an empty key only after `?`.
    if pair.under_key or pair.above_colon or (pair.is_explicit and not key):
        return True
    if type(key) is str:
        return len(key) > _LONGEST_IMPLICIT_KEY
    return bool(pair.key.above) or isinstance(pair.key, Block | BlockScalar)


def _is_alias(node: Node) -> bool:
    return type(node) is Scalar and node.source.startswith("*")
