"""Parsing with tree-sitter.

The parser never sees the text itself, but a masked copy of the same length in ASCII. So a
node's `start_byte` and `end_byte` index the original `str`, and valid syntax that a grammar
lacks can be respelled as syntax that it has. Never read `node.text`: it shows the mask.
"""

from __future__ import annotations

import codecs
from collections.abc import Callable, Iterator
from functools import cached_property
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import module_from_spec

import tree_sitter
from tree_sitter import Node

from softline.syntax.changes import Change, changes
from softline.syntax.positions import MAX_NESTING, SourceError, Span, too_deep
from softline_queries import read_query

# No keyword, string prefix, number or escape in any of the grammars uses this letter.
_STAND_IN = "Q"
_MOST_REPAIR_ROUNDS = 12


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return _STAND_IN * (error.end - error.start), error.end


codecs.register_error("softline-mask", _stand_in)


def ascii_copy(text: str) -> bytes:
    """The text with a letter for each character beyond ASCII."""
    return text.encode("ascii", "softline-mask")


def from_wheel(package: str, function: str = "language") -> Callable[[], object]:
    """Loads a grammar's extension alone: the package around it takes 10 ms more to import."""

    def load() -> object:
        outer = PathFinder.find_spec(package)
        inner = outer and PathFinder.find_spec(
            f"{package}._binding", outer.submodule_search_locations
        )
        binding = module_from_spec(inner) if inner else import_module(package)
        return getattr(binding, function)()

    return load


class Tree:
    """A text and its syntax tree."""

    __slots__ = ("changed", "masked", "native", "root", "text")

    def __init__(self, text: str, masked: bytes, native: tree_sitter.Tree) -> None:
        self.text = text
        self.masked = masked
        self.native = native
        self.root = native.root_node
        self.changed: list[Span] = [(0, len(text))]
        """The stretches whose mask differs from that of the previous text, or all of it."""

    def text_of(self, node: Node) -> str:
        return self.text[node.start_byte : node.end_byte]


class Grammar:
    """A tree-sitter grammar, loaded on first use, with its queries and the masks for its gaps."""

    def __init__(
        self,
        load: Callable[[], object],
        queries: str,
        nesting_kinds: frozenset[str],
        mask: Callable[[str], bytes] = ascii_copy,
        repair: Callable[[Tree], bytes] | None = None,
    ) -> None:
        """
        `queries` names a folder of `softline_queries`. Nodes of `nesting_kinds` count toward
        the nesting limit. `mask` makes the copy that is parsed first. While the tree has
        errors, `repair` may return a better copy of the same length.
        """
        self._load = load
        self._queries = queries
        self._nesting_kinds = nesting_kinds
        self._mask = mask
        self._repair = repair
        self._compiled: dict[str, tree_sitter.Query] = {}

    @cached_property
    def native(self) -> tree_sitter.Language:
        return tree_sitter.Language(self._load())

    def parse(self, text: str, previous: Tree | None = None) -> Tree:
        """The tree of valid text, reusing what it shares with `previous`."""
        tree = self.parse_leniently(text, previous)
        if tree.root.has_error:
            raise first_error(tree)
        return tree

    def parse_leniently(self, text: str, previous: Tree | None = None) -> Tree:
        """Like `parse`, but invalid text gives a tree with errors in it."""
        parser = tree_sitter.Parser(self.native)
        masked = self._mask(text)
        edits = [] if previous is None else changes(previous.masked, masked)
        # Marking a tree as edited copies that part of it, which pays only if much is reused.
        if previous is not None and 3 * sum(it.end - it.start for it in edits) < 2 * len(masked):
            tree = Tree(text, masked, parser.parse(masked, _edited(previous, masked, edits)))
            tree.changed = [(edit.new_start, edit.new_end) for edit in edits]
            # Error recovery depends on what was reused, so only a sound result equals a cold one.
            if not tree.root.has_error:
                self.check_nesting(tree)
                return tree
        tree = Tree(text, masked, parser.parse(masked))
        for _ in range(_MOST_REPAIR_ROUNDS):
            if self._repair is None or not tree.root.has_error:
                break
            masked = self._repair(tree)
            if masked == tree.masked:
                break
            tree = Tree(text, masked, parser.parse(masked))
        self.check_nesting(tree)
        return tree

    def query(self, name: str) -> tree_sitter.Query:
        """Compiled on first use, which takes longer than formatting a small file."""
        if name not in self._compiled:
            self._compiled[name] = tree_sitter.Query(self.native, read_query(self._queries, name))
        return self._compiled[name]

    def captures(self, name: str, tree: Tree, span: Span) -> dict[str, list[Node]]:
        """What the query file `name` captures in or across a span."""
        cursor = tree_sitter.QueryCursor(self.query(name))
        cursor.set_byte_range(span[0], max(span[1], span[0] + 1))
        return cursor.captures(tree.root)

    def check_nesting(self, tree: Tree, depth: int = 0) -> None:
        """For a text that stands `depth` levels deep."""
        if tree.root.descendant_count + depth > MAX_NESTING:
            for span in tree.changed:
                self._check_nesting_in(tree.root, depth, span)

    def _check_nesting_in(self, root: Node, depth: int, changed: Span) -> None:
        stack = [(root, depth)]
        while stack:
            node, depth = stack.pop()
            if node.type in self._nesting_kinds:
                depth += 1
                if depth > MAX_NESTING:
                    raise too_deep(node.start_byte)
            too_few = MAX_NESTING - depth
            stack += [
                (child, depth)
                for child in node.named_children
                if child.descendant_count > too_few
                and child.end_byte >= changed[0]
                and child.start_byte <= changed[1]
            ]


def error_nodes(root: Node) -> Iterator[Node]:
    """The outermost `ERROR` nodes and every `MISSING` one, in source order."""
    stack = [root] if root.has_error else []
    while stack:
        node = stack.pop()
        damaged = [] if node.is_error else [child for child in node.children if child.has_error]
        if damaged:
            stack += reversed(damaged)
        else:
            yield node


def first_error(tree: Tree) -> SourceError:
    node = next(error_nodes(tree.root))
    if node.is_missing:
        wanted = node.type.replace("_", " ") if node.is_named else f"`{node.type}`"
        return SourceError(node.start_byte, f"syntax error: expected {wanted}")
    # An error that swallowed whole statements starts at its first stray token.
    culprit = next((c for c in node.children if c.has_error or not c.child_count), node)
    culprit = node if culprit.is_extra and not culprit.is_error else culprit
    excerpt = tree.text[culprit.start_byte : culprit.start_byte + 30].split("\n")[0].strip()
    cause = f"cannot parse `{excerpt}`" if excerpt else "unexpected end of input"
    return SourceError(culprit.start_byte, f"syntax error: {cause}")


def _edited(previous: Tree, new: bytes, edits: list[Change]) -> tree_sitter.Tree:
    """A copy of the previous tree that knows which stretches differ."""
    old, tree = previous.masked, previous.native.copy()
    for start, end, new_start, new_end in reversed(edits):
        near = previous.root.descendant_for_byte_range(start, start)  # Saves counting from the top.
        row, counted = (near.start_point.row, near.start_byte) if near else (0, 0)
        row += old.count(b"\n", counted, start) - old.count(b"\n", start, counted)
        point = row, start - old.rfind(b"\n", 0, start) - 1
        ends = _point_after(point, old[start:end]), _point_after(point, new[new_start:new_end])
        tree.edit(start, end, start + new_end - new_start, point, *ends)
    return tree


def _point_after(point: tuple[int, int], data: bytes) -> tuple[int, int]:
    if b"\n" not in data:
        return point[0], point[1] + len(data)
    return point[0] + data.count(b"\n"), len(data) - data.rindex(b"\n") - 1
