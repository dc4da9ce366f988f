"""Comparing what two streams mean, for verification. No builder uses these."""

from __future__ import annotations

import re
from collections import Counter

from softline.languages.yaml.parsing.nodes import (
    Block,
    BlockScalar,
    Comments,
    Document,
    Flow,
    Node,
    Pair,
    Scalar,
    Stream,
)

_FOLD = r"(?<![ \t]{2})[ \t]*\n((?:[ \t]*\n)*)[ \t]*"
_IN_DOUBLE_QUOTES = rf"\\\n((?:[ \t]*\n)*)[ \t]*|{_FOLD}|\\(.)"
_FOLD_IN_BLOCK = r"(?m)^([^ \t\n].*)\n(\n*)(?=[^ \t\n])"


def stream_differences(before: Stream, after: Stream) -> list[int]:
    if len(before.documents) != len(after.documents):
        return [0]
    comparison = _Comparison()
    for old, new in zip(before.documents, after.documents, strict=True):
        comparison.documents(old, new)
    # The count would show a comment that the parser had passed over.
    passed_over = before.text.count("#") != after.text.count("#")
    return comparison.faults or comparison.comment_faults() or ([0] if passed_over else [])


class _Comparison:
    """Entries that the two trees share are not entered, so the cost follows the change."""

    def __init__(self) -> None:
        self.faults: list[int] = []
        self._old_comments: list[tuple[str, int]] = []
        self._new_comments: list[tuple[str, int]] = []

    def documents(self, old: Document, new: Document) -> None:
        if _directives(old) != _directives(new):
            self.faults.append(old.start)
        self._note(_comments_around(old), _comments_around(new), old.start)
        self._nodes(old.content, new.content, 0)

    def comment_faults(self) -> list[int]:
        """Where a comment was lost, or else where one was gained."""
        old = Counter(comment for comment, _ in self._old_comments)
        new = Counter(comment for comment, _ in self._new_comments)
        lost = [at for comment, at in self._old_comments if old[comment] > new[comment]]
        return lost or [at for comment, at in self._new_comments if new[comment] > old[comment]]

    def _note(self, old: Comments, new: Comments, offset: int) -> None:
        self._old_comments += [(comment, offset) for comment in old if comment]
        self._new_comments += [(comment, offset) for comment in new if comment]

    def _nodes(self, old: Node, new: Node, offset: int) -> None:
        """`offset` is the start of the entry that holds `old`."""
        if old.comment or new.comment or old.above or new.above or old.middle or new.middle:
            self._note(_comments_of(old), _comments_of(new), offset)
        if old.properties != new.properties or not self._same_content(old, new, offset):
            self.faults.append(offset)

    def _same_content(self, old: Node, new: Node, offset: int) -> bool:
        if isinstance(old, Scalar) and isinstance(new, Scalar):
            return old.source == new.source or _value(old.source) == _value(new.source)
        if isinstance(old, Pair) and isinstance(new, Pair):
            self._pairs(old, new, offset)
            return True
        if isinstance(old, Block) and isinstance(new, Block):
            return self._same_blocks(old, new, offset)
        if isinstance(old, Flow) and isinstance(new, Flow):
            self._note(old.below, new.below, offset)
            for old_item, new_item in zip(old.items, new.items, strict=False):
                self._nodes(old_item, new_item, offset)
            return old.is_mapping == new.is_mapping and len(old.items) == len(new.items)
        if isinstance(old, BlockScalar) and isinstance(new, BlockScalar):
            is_alike = old.style == new.style and old.chomping == new.chomping
            is_alike = is_alike and old.is_unterminated == new.is_unterminated
            return is_alike and (old.lines == new.lines or _block_value(old) == _block_value(new))
        return False

    def _pairs(self, old: Pair, new: Pair, offset: int) -> None:
        self._nodes(old.key, new.key, offset)
        self._nodes(old.value, new.value, offset)
        old_comments = (*old.under_key, *old.above_colon, *old.below)
        new_comments = (*new.under_key, *new.above_colon, *new.below)
        if old_comments or new_comments:
            self._note(old_comments, new_comments, offset)

    def _same_blocks(self, old: Block, new: Block, offset: int) -> bool:
        if old.is_mapping != new.is_mapping or len(old.entries) != len(new.entries):
            return False
        if old.gaps != new.gaps:
            for old_gap, new_gap in zip(old.gaps, new.gaps, strict=True):
                self._note(old_gap, new_gap, offset)
        for old_entry, new_entry, start in zip(old.entries, new.entries, old.starts, strict=True):
            if old_entry is not new_entry:
                self._pairs(old_entry, new_entry, offset + start)
        return True


def _comments_of(node: Node) -> Comments:
    return (*node.above, *node.middle, node.comment)


def _comments_around(document: Document) -> Comments:
    lines = (*document.head, document.start_marker, *document.below, document.end_marker)
    return [line[line.index("#") :] for line in lines if "#" in line]


def _directives(document: Document) -> list[str]:
    return [line.split(" #")[0] for line in document.head if line.startswith("%")]


def _value(source: str) -> tuple[bool, str]:
    """Whether it is quoted, and its folded content with each escape but `\\"` left in place."""
    if source.startswith('"'):
        return True, re.sub(_IN_DOUBLE_QUOTES, _unescaped, source[1:-1])
    folded = re.sub(_FOLD, lambda fold: _folded(fold[1]), source) if "\n" in source else source
    if source.startswith("'"):
        return True, folded[1:-1].replace("''", "'").replace("\\", "\\\\")
    return False, folded


def _unescaped(found: re.Match[str]) -> str:
    if found[3]:
        return '"' if found[3] == '"' else found[0]
    return "\n" * found[1].count("\n") if found[2] is None else _folded(found[2])


def _folded(blank_lines: str) -> str:
    return "\n" * blank_lines.count("\n") or " "


def _block_value(scalar: BlockScalar) -> str:
    content = "".join([line + "\n" for line in scalar.lines])
    if scalar.style == "|":
        return content
    return re.sub(_FOLD_IN_BLOCK, lambda fold: fold[1] + (fold[2] or " "), content)
