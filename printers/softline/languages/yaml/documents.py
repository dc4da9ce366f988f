"""Documents, their markers, and the comments around their content."""

from __future__ import annotations

from softline.doc import Part, hardline, join, text
from softline.languages.yaml.blocks import BlockBuilder
from softline.languages.yaml.nodes import (
    Block,
    BlockScalar,
    Comments,
    Document,
    Stream,
    is_absent,
    last_leaf,
)


class Builder(BlockBuilder):
    """Builds the doc of one YAML text."""

    def stream(self, stream: Stream) -> Part:
        lines: list[Part] = []
        for index, document in enumerate(stream.documents):
            is_last = index + 1 == len(stream.documents)
            self._end = len(stream.text) if is_last else stream.documents[index + 1].start
            lines += self._document(document, is_first=not index)
        if not lines:
            return ""
        return [join(hardline, lines), hardline if _ends_with_newline(stream) else ""]

    def _document(self, document: Document, is_first: bool) -> list[Part]:
        lines: list[Part] = list(_head(document.head, is_first))
        if document.start_marker:
            lines.append(document.start_marker)
        if document.verbatim:
            lines.append(
                [text(document.verbatim), self._context.unit(self._end, self._end, str, "")]
            )
        elif not is_absent(document.content):
            lines.append(self.node(document.content))
        lines += _below(document)
        if document.end_marker:
            lines.append(document.end_marker)
        return lines


def _head(head: Comments, is_first: bool) -> Comments:
    keeps_blank = is_first and not any(line.startswith("%") for line in head)
    return head[:-1] if head and not head[-1] and not keeps_blank else head


def _below(document: Document) -> Comments:
    """The comments after the content, and the blank line before them if there is to be one."""
    below, content = document.below, document.content
    if not any(below):
        return ()
    leaf = last_leaf(content)
    if isinstance(leaf, BlockScalar):
        is_apart = leaf.chomping != "+"
    else:
        is_apart = not below[0] and isinstance(content, Block) and content.is_mapping
    comments = below if below[0] else below[1:]
    return ["", *comments] if is_apart else comments


def _ends_with_newline(stream: Stream) -> bool:
    document = stream.documents[-1]
    leaf = last_leaf(document.content)
    if not isinstance(leaf, BlockScalar):
        return True
    return leaf.chomping != "+" or not (any(document.below) or document.end_marker)
