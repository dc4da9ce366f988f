"""Checking that output is valid Python with the source's meaning and comments."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator
from functools import partial
from operator import attrgetter

from tree_sitter import Node

from softline.engine.verify import first_mismatch
from softline.languages.python.meaning.expressions import Comparison, reads_alike
from softline.languages.python.meaning.outlines import outline
from softline.languages.python.parsing.directives import is_directive
from softline.languages.python.parsing.grammar import (
    BLOCK_KINDS,
    STRUCTURE_KINDS,
    code_children,
    parse_python,
    statements_of,
)
from softline.languages.python.parsing.lexical import comment_spans
from softline.languages.python.parsing.validity import (
    check_block,
    check_compound,
    check_one_line,
    margin_at,
)
from softline.syntax.changes import shared_ends
from softline.syntax.grammar import Tree
from softline.syntax.positions import SourceError, Span, starts_line

_LONG_BLOCK = 8


def differences(before: Tree, after: Tree, with_examples: bool, is_new: bool = False) -> list[int]:
    """Offsets in `before` where the two differ. Statements with equal text are not entered.

    `with_examples` says that the code in docstrings may have been formatted, and `is_new` that
    the target is Python 3.12 or later.
    """
    old_text, new_text = before.text, after.text
    comparison = Comparison(
        old_text, new_text, partial(_is_same_code, is_new) if with_examples else None, is_new
    )
    head, tail = shared_ends(old_text, new_text)
    faults: list[int] = []
    same: list[tuple[Span, Span]] = []
    pairs = [(before.root, after.root)]
    while pairs:
        old, new = pairs.pop()
        (old_label, old_children), (new_label, new_children) = (
            _level(old, old_text),
            _level(new, new_text),
        )
        if old_label != new_label or len(old_children) != len(new_children):
            faults.append(
                first_mismatch(old, old_children, new_children, before, after)
                if old.type in BLOCK_KINDS
                else old.start_byte
            )
            continue
        if len(old_children) > _LONG_BLOCK and old.type in BLOCK_KINDS:
            first, stop = _disturbed(new_children, new_text, head, tail)
            for low, high in ((0, first), (stop, len(old_children))):
                if low < high:
                    same.append((_extent(old_children[low:high]), _extent(new_children[low:high])))
            old_children, new_children = old_children[first:stop], new_children[first:stop]
        if not _is_well_laid_out(new, new_children, new_text):
            faults.append(old.start_byte)
            continue
        # The later lines of a compound statement only make sense beside the margin of its first.
        is_unmoved = not old_children or _margin(old, old_children, old_text) == _margin(
            new, new_children, new_text
        )
        for old_child, new_child in zip(old_children, new_children, strict=True):
            (start, end), (new_start, new_end) = spans = old_child.byte_range, new_child.byte_range
            is_structure = old_child.type in STRUCTURE_KINDS
            if (
                end - start == new_end - new_start
                and reads_alike(old_text[start:end], new_text[new_start:new_end])
                and old_child.descendant_count == new_child.descendant_count
                and (not is_structure or (is_unmoved and old_child.type != "block"))
            ):
                same.append(spans)
            elif is_structure:
                pairs.append((old_child, new_child))
            elif not (_is_one_line(new_child, new_text) and comparison.holds(old_child, new_child)):
                faults.append(start)
    return faults or _comment_differences(old_text, new_text, sorted(same))


def _disturbed(new: list[Node], text: str, head: int, tail: int) -> tuple[int, int]:
    """The lines of a block that the change reaches, and one more on either side."""
    first = max(bisect_left(new, head, key=attrgetter("end_byte")) - 1, 0)
    while first and not starts_line(text, new[first].start_byte):
        first -= 1
    last = bisect_right(new, len(text) - tail, key=attrgetter("start_byte"))
    return first, min(last + 1, len(new))


def _extent(nodes: list[Node]) -> Span:
    return nodes[0].start_byte, nodes[-1].end_byte


def _margin(node: Node, children: list[Node], text: str) -> str:
    """Of the statements in a block, or of the clauses of a statement."""
    return margin_at(text, (children[0] if node.type in BLOCK_KINDS else node).start_byte)


def _level(node: Node, text: str) -> tuple[object, list[Node]]:
    if node.type in BLOCK_KINDS:
        return node.type, statements_of(node)
    return outline(node, text)


def _is_one_line(node: Node, text: str) -> bool:
    start, end = node.byte_range
    if text.find("\n", start, end) >= 0 and node.type.endswith(("_statement", "decorator")):
        try:
            check_one_line(text, code_children(node))
        except SourceError:
            return False
    return True


def _is_same_code(is_new: bool, old: str, new: str) -> bool:
    """Of two examples, which stay as they are if they are not Python."""
    if old == new:
        return True
    try:
        before, after = parse_python(old + "\n", None), parse_python(new + "\n", None)
    except SourceError:
        return False
    return not differences(before, after, True, is_new)


def _is_well_laid_out(node: Node, children: list[Node], text: str) -> bool:
    try:
        if node.type in BLOCK_KINDS:
            check_block(node, children, text)
        else:
            check_compound(node, text)
    except SourceError:
        return False
    return True


def _comment_differences(old_text: str, new_text: str, same: list[tuple[Span, Span]]) -> list[int]:
    """Comments may be joined, so they are compared as the pieces between their `#` signs."""
    old_start = new_start = 0
    ends = ((len(old_text),) * 2, (len(new_text),) * 2)
    old_pieces: list[tuple[str, int]] = []
    new_pieces: list[tuple[str, int]] = []
    for (old_end, old_next), (new_end, new_next) in [*same, ends]:
        if old_text[old_start:old_end] != new_text[new_start:new_end]:
            old_pieces += _comment_pieces(old_text, old_start, old_end)
            new_pieces += [(p, old_start) for p, _ in _comment_pieces(new_text, new_start, new_end)]
        old_start, new_start = old_next, new_next
    surplus = Counter(piece for piece, _ in new_pieces)
    surplus.subtract(piece for piece, _ in old_pieces)
    faults = [offset for piece, offset in old_pieces if surplus[piece] < 0]
    return faults or [offset for piece, offset in new_pieces if surplus[piece] > 0]


def _comment_pieces(text: str, start: int, end: int) -> Iterator[tuple[str, int]]:
    for offset, comment_end in comment_spans(text, start, end):
        for piece in text[offset + 1 : comment_end].split("#"):
            yield "".join(piece.split()), offset
        if is_directive(comment := text[offset:comment_end]):
            yield comment.rstrip(), offset
