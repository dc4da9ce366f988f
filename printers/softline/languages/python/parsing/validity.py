"""The rules about lines and indentation that the grammar does not enforce."""

from __future__ import annotations

import re
from collections.abc import Sequence

from tree_sitter import Node

from softline.languages.python.parsing.grammar import STRUCTURE_KINDS, code_children, statements_of
from softline.languages.python.parsing.lexical import landmarks
from softline.syntax.positions import SourceError

# A comment still ends the line after one backslash, but after two it has a line of its own.
_LINE_TAIL = re.compile(r"[ \t\f;]*(?:\\(?=\n(?:[ \t]*\\\n)+[ \t]*#)|(?:[ \t\f;]|\\\n)*(?:#.*)?)")
_ENCLOSED_KINDS = frozenset(
    {"argument_list", "dictionary", "list", "parameters", "parenthesized_expression", "tuple"}
)


def syntax_error(offset: int, cause: str) -> SourceError:
    return SourceError(offset, f"syntax error: {cause}")


def past_line_tail(text: str, offset: int) -> int:
    """Past the spaces, semicolon and comment that follow a statement or a header's colon."""
    if text[offset : offset + 1] == "\n":
        return offset
    tail = _LINE_TAIL.match(text, offset)
    assert tail is not None
    return tail.end()


def margin_at(text: str, offset: int) -> str:
    """What precedes an offset on its line. A form feed resets the column."""
    return text[text.rfind("\n", 0, offset) + 1 : offset].rpartition("\f")[2]


def _columns(margin: str) -> tuple[int, int]:
    """Python accepts only indentation that compares alike for tabs of 8 and of 1."""
    return len(margin.expandtabs()), len(margin)


def check_aligned(text: str, offset: int, margin: str) -> None:
    """The line that starts at `offset` must stand at its siblings' margin."""
    written = margin_at(text, offset)
    if written == margin:
        return
    if written.strip():
        raise syntax_error(offset, "expected a new line")
    if _columns(written) != _columns(margin):
        deeper = _columns(written) > _columns(margin)
        cause = "unexpected indent" if deeper else "the indentation matches no outer block"
        raise syntax_error(offset, cause)


def check_indented(text: str, offset: int, header_margin: str) -> str:
    """The body that starts a line at `offset` must be deeper than its header. Gives its margin."""
    margin = margin_at(text, offset)
    if len(margin) > len(header_margin) and margin.startswith(header_margin):
        return margin
    pairs = zip(_columns(margin), _columns(header_margin), strict=True)
    if not all(body > header for body, header in pairs):
        raise missing_block(offset)
    return margin


def missing_block(offset: int) -> SourceError:
    return syntax_error(offset, "expected an indented block")


def check_one_line(text: str, parts: Sequence[Node]) -> None:
    """A statement or header may go on to another line only in brackets or after a backslash."""
    start, end = parts[0].start_byte, parts[-1].end_byte
    first_break = text.find("\n", start, end)
    if first_break < 0:
        return
    breaks_end = text.rindex("\n", start, end) + 1
    for part in parts:
        if part.start_byte < first_break and breaks_end < part.end_byte:
            around = part.descendant_for_byte_range(first_break - 1, breaks_end + 1)
            if around is not None and around.type in _ENCLOSED_KINDS:
                return
    depth = 0
    for mark, offset, _ in landmarks(text, start, end):
        if mark in "([{":
            depth += 1
        elif mark in ")]}":
            depth -= 1
        elif mark == "\n" and not depth:
            raise syntax_error(offset, "the line ends in the middle of a statement")


def check_block(block: Node, statements: list[Node], text: str) -> None:
    if not statements:
        return
    margin = "" if block.type == "module" else margin_at(text, statements[0].start_byte)
    line_break = "\n" + margin
    previous = None
    for statement in statements:
        start = statement.start_byte
        if not text.endswith(line_break, 0, start):
            shares_line = previous is not None and past_line_tail(text, previous.end_byte) == start
            if not shares_line:
                check_aligned(text, start, margin)
        previous = statement


def check_compound(node: Node, text: str) -> None:
    margin = margin_at(text, node.start_byte)
    parts = code_children(node)
    for index, child in enumerate(parts):
        if child.type == "block":
            previous = parts[index - 1]
            check_one_line(text, parts[:index])
            inside = map(child.named_child, range(child.named_child_count))
            first = next((it for it in inside if it is not None and not it.is_extra), None)
            if first is not None and past_line_tail(text, previous.end_byte) != first.start_byte:
                check_indented(text, first.start_byte, margin)
        elif child.type in STRUCTURE_KINDS or child.type == "decorator":
            check_aligned(text, child.start_byte, margin)


def check_lines(statement: Node, text: str) -> None:
    """All the lines of a statement that is kept as written, so that no builder reads them."""
    pending = [statement]
    while pending:
        node = pending.pop()
        parts = code_children(node)
        if node.type == "block":
            check_block(node, statements_of(node), text)
        elif node.type in STRUCTURE_KINDS:
            check_compound(node, text)
        else:
            if parts and node.type.endswith(("_statement", "decorator")):
                check_one_line(text, parts)
            continue
        pending += [part for part in reversed(parts) if part.is_named]
