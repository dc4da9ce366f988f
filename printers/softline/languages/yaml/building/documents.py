"""Documents, their markers, and the comments around their content."""

from __future__ import annotations

from softline.doc import Part, hardline, join, nest
from softline.engine.context import Context
from softline.languages.yaml.building.builder import Builder
from softline.languages.yaml.building.nodes import NodeBuilder
from softline.languages.yaml.parsing.nodes import (
    Block,
    BlockScalar,
    Comments,
    Document,
    Node,
    Scalar,
    ends_in_comment,
    is_absent,
    last_value,
    without_first_blank,
)

_MARKERS = frozenset({"---", "..."})


def stream(documents: list[Document], context: Context) -> Part:
    if not documents:
        return ""
    lines: list[Part] = []
    for document in documents:
        builder = NodeBuilder(context, 0, document.end, 0, document is documents[-1])
        lines += _lines(builder, document)
    return [join(hardline, lines), hardline if _ends_with_newline(documents[-1]) else ""]


def _lines(builder: Builder, document: Document) -> list[Part]:
    lines: list[Part] = list(_head(document.head))
    if document.start_marker:
        lines.append(document.start_marker)
    is_empty = is_absent(document.content) and not any(document.below)
    if document.blank_after_start and "#" in document.start_marker and not is_empty:
        lines.append("")
    if document.verbatim:
        lines.append(builder.untrimmed(document.verbatim))
    elif not is_absent(document.content):
        lines.append(_content(builder, document.content))
    lines += _below(document, builder.is_last)
    if document.end_marker:
        lines.append(document.end_marker)
    return lines


def _content(builder: Builder, content: Node) -> Part:
    """A scalar is indented if a word in it could be taken for a marker at a line's start."""
    doc = builder.node(content)
    if isinstance(content, Scalar) and not _MARKERS.isdisjoint(content.source.split()):
        return [" ", nest(1, doc)]
    return doc


# No blank line follows a directive, or a comment that is alone there.
#     # a  →  # a
#             ---
#     ---
def _head(head: Comments) -> Comments:
    ends_in_directive = len(head) > 1 and head[-2].startswith("%")
    return _without_last_blank(head) if ends_in_directive or len(head) == 2 else head


# At the end of the text, a sequence loses its blank line and a block scalar gains one.
#     - a   →  - a
#              # b
#     # b
#     a: |  →  a: |
#       b        b
#     # c
#              # c
def _below(document: Document, is_last: bool) -> Comments:
    """The comments after the content, with those blank lines that Prettier keeps there."""
    below, content = document.below, document.content
    comments = without_first_blank(below)
    if is_absent(content):
        return _without_last_blank(comments) if len(comments) == 2 else comments
    if ends_in_comment(content):
        return below
    if not comments:
        return below if not is_last and _stands_apart(content) else ()
    value = last_value(content)
    if isinstance(value, BlockScalar):
        if value.chomping == "+":
            return _without_last_blank(comments) if is_last else comments
        return ["", *comments] if is_last else ["", "", *comments]
    return below if isinstance(content, Block) and (content.is_mapping or not is_last) else comments


def _without_last_blank(comments: Comments) -> Comments:
    return comments[:-1] if comments and not comments[-1] else comments


#     a: 1  →  a: 1
#              ---
#     ---
def _stands_apart(content: Node) -> bool:
    """Whether it keeps a blank line before the next document: a single entry does not."""
    while isinstance(content, Block):
        if len(content.entries) > 1 or content.gaps[0]:
            return True
        if content.is_mapping:
            return False
        content = content.entries[0].value
        if isinstance(content, BlockScalar):
            return True
    return False


def _ends_with_newline(last: Document) -> bool:
    value = last_value(last.content)
    if not isinstance(value, BlockScalar):
        return True
    if value.is_unterminated:
        return False
    # Prettier writes none after a scalar that keeps its own, whatever else follows the scalar.
    return value.chomping != "+" or not (any(last.below) or last.end_marker)
