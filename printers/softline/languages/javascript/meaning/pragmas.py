"""Whether the comments that tools read still stand by the code that they speak of."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice

from tree_sitter import Node

from softline.engine.verify import comment_words
from softline.languages.javascript.parsing.pragmas import Reach, reach_of
from softline.languages.javascript.parsing.trivia import skip_trivia
from softline.syntax.grammar import Tree
from softline.syntax.positions import line_end, line_start

_WORD = re.compile(r"&(?:quot|apos);|(\.?\d(?:[eE][+-]|[\w.])*)|([\w$]+)")
_CALLS = ("call_expression", "new_expression")
_LINKS = ("call_expression", "member_expression", "subscript_expression", "non_null_expression")
_WRAPPERS = ("parenthesized_expression", "non_null_expression")
_HAVE_HEADS = ("if_statement", "while_statement", "do_statement", "switch_statement")
_WORDS_COMPARED = 3  # Enough to tell one place in a statement from another.


def moved_pragmas(
    before: Tree, old: list[Node], after: Tree, new: list[Node], has_casts: bool
) -> list[int]:
    """Offsets of those in `old` whose counterpart in `new` speaks of other code."""
    comments = [(node, _reach(before, node, has_casts)) for node in old]
    if not any(reach for _, reach in comments):
        return []
    counterparts: dict[str, list[Node]] = defaultdict(list)
    for node in sorted(new, key=lambda node: -node.start_byte):
        counterparts[comment_words(after.text_of(node))].append(node)
    moved = []
    for node, reach in sorted(comments, key=lambda pair: pair[0].start_byte):
        other = counterparts[comment_words(before.text_of(node))].pop()
        if reach and not _CHECKS[reach](_Surroundings(before, node), _Surroundings(after, other)):
            moved.append(node.start_byte)
    return moved


def _reach(tree: Tree, comment: Node, has_casts: bool) -> Reach | None:
    reach = reach_of(tree.text_of(comment))
    is_read = reach is not Reach.NOTHING and (has_casts or reach is not Reach.PARENTHESES)
    return reach if is_read else None


class _Surroundings:
    """The code around a comment, as words, which formatting neither adds nor drops."""

    def __init__(self, tree: Tree, comment: Node) -> None:
        self._tree = tree
        self._text = tree.text
        self._start, self._end = comment.byte_range

    def _node_at(self, offset: int) -> Node:
        return self._tree.root.descendant_for_byte_range(offset, offset + 1) or self._tree.root

    def words(self, start: int, end: int) -> Iterator[str]:
        while match := _WORD.search(self._text, start, end):
            node, start = self._node_at(match.start()), match.end()
            if node.is_extra:
                start = node.end_byte
            elif match.lastindex:
                yield match[2] or "a number"

    def next_words(self) -> list[str]:
        return list(islice(self.words(self._end, len(self._text)), _WORDS_COMPARED))

    def words_before(self) -> list[str]:
        """Those on its line."""
        return list(self.words(line_start(self._text, self._start), self._start))

    def follows_code(self) -> bool:
        return bool(self._text[line_start(self._text, self._start) : self._start].strip())

    def is_last_on_line(self) -> bool:
        return not any(self.words(self._end, line_end(self._text, self._end)))

    def words_below(self) -> list[str]:
        """Those on the next line that holds code."""
        start = skip_trivia(self._text, line_end(self._text, self._end))
        return list(self.words(start, line_end(self._text, start)))

    def next_token(self) -> Node:
        return self._node_at(skip_trivia(self._text, self._end))

    def size_of(self, node: Node) -> int:
        return sum(1 for _ in self.words(*node.byte_range))


def _stays_in_place(old: _Surroundings, new: _Surroundings) -> bool:
    return old.next_words() == new.next_words()


def _keeps_own_line(old: _Surroundings, new: _Surroundings) -> bool:
    """Its line may be broken before it, or joined to the next."""
    if not old.follows_code():
        return True
    last = old.words_before()[-1:]
    is_joined = bool(last) and last[0] in new.words_before()
    return is_joined or (new.follows_code() and (not last or _stays_in_place(old, new)))


def _keeps_next_line(old: _Surroundings, new: _Surroundings) -> bool:
    """That line may be broken, or joined to the one that the comment rose above."""
    first = old.words_below()[:1]
    is_joined = bool(first) and first[0] in new.words_below()
    is_above = new.is_last_on_line() or not old.is_last_on_line()
    return is_joined or (is_above and _stays_in_place(old, new))


def _annotated_call(place: _Surroundings) -> int:
    """The size of the call that a bundler may delete: the longest that starts after the comment."""
    node = place.next_token()
    while (parent := node.parent) is not None and parent.start_byte == node.start_byte:
        if node.is_named and parent.type not in _LINKS:
            break
        node = parent
    while node.type in _WRAPPERS:
        node = next(child for child in node.named_children if not child.is_extra)
    return place.size_of(node) if node.type in _CALLS else 0


def _keeps_call(old: _Surroundings, new: _Surroundings) -> bool:
    size = _annotated_call(old)
    return size == _annotated_call(new) and (not size or _stays_in_place(old, new))


def _cast_expression(place: _Surroundings) -> int | None:
    token = place.next_token()
    holder = token.parent
    if token.type != "(" or holder is None or holder.type != "parenthesized_expression":
        return None
    is_head = holder.parent is not None and holder.parent.type in _HAVE_HEADS
    return None if is_head else place.size_of(holder)


def _keeps_parentheses(old: _Surroundings, new: _Surroundings) -> bool:
    size = _cast_expression(old)
    return size == _cast_expression(new) and (size is None or _stays_in_place(old, new))


_CHECKS = {
    Reach.OWN_LINE: _keeps_own_line,
    Reach.NEXT_LINE: _keeps_next_line,
    Reach.NEXT_CODE: _stays_in_place,
    Reach.CALL: _keeps_call,
    Reach.PARENTHESES: _keeps_parentheses,
}
