"""Argument lists, and hugging a first or last argument."""

from __future__ import annotations

from softline.doc import (
    Part,
    alternatives,
    break_parent,
    group,
    hardline,
    indent,
    join,
    line,
    softline,
    will_break,
)
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.building.declarations.functions import function
from softline.languages.javascript.building.expressions.arrays import is_number_list
from softline.languages.javascript.building.expressions.arrows import arrow
from softline.languages.javascript.building.expressions.idioms import is_hook_with_dependencies
from softline.languages.javascript.building.expressions.simplicity import is_simple
from softline.languages.javascript.building.lists import blank_line_after, last_argument_comma
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.predicates import (
    BINARY,
    FUNCTIONS,
    is_call,
    is_curried,
    is_dynamic_import,
    is_filled,
    is_simple_type,
)

_HUGGED_BODIES = ("block", "object", "array", "jsx")
_MAY_BE_HUGGED = frozenset({"object", "array", "cast", "type_assertion", *FUNCTIONS})
_PLAIN_KINDS = frozenset({"name", "member", "number", "string", "boolean", "null", "this"})
_COMMA_LINE = (",", line)


def arguments(b: Builder, call: Node) -> Part:
    items = list(call.items)
    if not items:
        return b.empty(call, "(", ")")
    docs = b.docs(items)
    last = items[-1]
    comma = "" if is_dynamic_import(call) else last_argument_comma(b)
    if len(items) > 1 and not _are_plain(b, items):
        if is_hook_with_dependencies(items):
            return ["(", join(", ", docs), ")"]
        blanks = [blank_line_after(b, item) for item in items[:-1]]
        if any(blanks) or (_composes_functions(items) and call.parent.kind != "decorator"):
            return _one_a_line(docs, comma, blanks)
        if len(items) == 2 and _hugs_first(b, items[0], last):
            return _with_first_hugged(b, items[0], docs, comma)
    if last.kind in _MAY_BE_HUGGED and _hugs_last(items):
        return _with_last_hugged(b, items, docs, comma)
    listed = indent(softline, docs if len(docs) == 1 else join(_COMMA_LINE, docs), comma)
    if is_curried(call):
        return ["(", listed, softline, ")"]
    return group("(", listed, softline, ")", broken=will_break(listed))


def _are_plain(b: Builder, items: list[Node]) -> bool:
    """Names and literals written on one line, to which no special layout applies."""
    is_one_line = b.text.find("\n", items[0].start, items[-1].end) < 0
    return is_one_line and _PLAIN_KINDS.issuperset([item.kind for item in items])


def _one_a_line(docs: list[Part], comma: Part, blanks: list[bool] | None = None) -> Part:
    parts: list[Part] = []
    for doc, blank in zip(docs[:-1], blanks or [False] * len(docs), strict=False):
        parts += (doc, ",", [hardline, hardline] if blank else line)
    return group("(", indent(line, parts, docs[-1], comma), line, ")", broken=True)


def _composes_functions(items: list[Node]) -> bool:
    if sum(item.kind in FUNCTIONS for item in items) > 1:
        return True
    calls = (item for item in items if item.kind == "call")
    return any(inner.kind in FUNCTIONS for call in calls for inner in call.items)


def _can_be_hugged(node: Node, in_chain: bool = False) -> bool:
    kind = node.kind
    if kind in ("object", "array"):
        return is_filled(node) or node.commented
    if kind in ("cast", "type_assertion"):
        return _can_be_hugged(node.left or node.operand)
    if kind != "arrow":
        return kind == "function"
    body = node.body
    if body.kind == "arrow":
        return _can_be_hugged(body, in_chain=True)
    inner = body.left if body.kind == "non_null" else body
    return body.kind in _HUGGED_BODIES or (
        not in_chain and (is_call(inner) or inner.kind == "ternary")
    )


def _hugs_last(items: list[Node]) -> bool:
    last = items[-1]
    if last.leading or last.trailing or not _can_be_hugged(last):
        return False
    if len(items) == 1:
        return True
    previous = items[-2].kind
    if previous == last.kind or is_number_list(last):
        return False
    return not (len(items) == 2 and previous == "arrow" and last.kind == "array")


def _hugs_first(b: Builder, first: Node, second: Node) -> bool:
    return (
        first.kind in FUNCTIONS
        and first.body.kind == "block"
        and not first.commented
        and second.kind not in (*FUNCTIONS, "ternary")
        and _is_modest(b, second)
        and not _can_be_hugged(second)
    )


def _is_modest(b: Builder, node: Node) -> bool:
    """Whether it is likely to be short enough to follow a closing brace."""
    kind = node.kind
    if kind == "commented_cast":
        return _is_modest(b, node.operand)
    if kind == "cast":
        return _is_modest_type(node.right) and is_simple(b, node.left, 1)
    if kind in ("call", "new") and len(node.items) > 1:
        return False
    if kind in BINARY:
        return is_simple(b, node.left, 1) and is_simple(b, node.right, 1)
    return kind == "regex" or is_simple(b, node)


def _is_modest_type(node: Node) -> bool:
    for _ in range(2):
        if node.kind == "array_type":
            node = node.left
    if node.kind == "generic_type" and len(node.generics.items) == 1:
        node = node.generics.items[0]
    return is_simple_type(node)


def _hugged(b: Builder, node: Node, position: str, alone: bool) -> Part | None:
    """A function with its parameters on one line, or `None` if they cannot be."""
    if node.kind == "function":
        is_plain = all(item.kind == "name" and not item.type for item in node.items)
        if position == "first" or node.parent.kind == "new" or (alone and not is_plain):
            return b.doc(node)
        heads = [node]
    elif node.kind == "arrow":
        heads = [node]
        while heads[-1].body.kind == "arrow":
            heads.append(heads[-1].body)
    else:
        return b.doc(node)
    for head in heads:
        parts = [*head.items, *([head.generics, head.type] if node.kind == "arrow" else ())]
        if any(will_break(b.doc(part)) for part in parts if part):
            return None
        if any(blank_line_after(b, item) for item in head.items[:-1]):
            return None
    doc = function(b, node, True) if node.kind == "function" else arrow(b, node, position)
    return b.finish(node, doc)


def _with_first_hugged(b: Builder, first: Node, docs: list[Part], comma: Part) -> Part:
    exploded = _one_a_line(docs, comma)
    hugged = None if will_break(docs[1]) else _hugged(b, first, "first", alone=False)
    return exploded if hugged is None else _hug("(", hugged, [", ", docs[1], ")"], exploded)


def _with_last_hugged(b: Builder, items: list[Node], docs: list[Part], comma: Part) -> Part:
    exploded = _one_a_line(docs, comma)
    before = docs[:-1]
    if any(map(will_break, before)):
        return exploded
    hugged = _hugged(b, items[-1], "last", alone=not before)
    if hugged is None:
        return exploded
    return _hug(["(", [[doc, ", "] for doc in before]], hugged, ")", exploded)


def _hug(before: Part, hugged: Part, after: Part, exploded: Part) -> Part:
    opened = group(hugged, broken=True)
    if will_break(hugged):
        return [break_parent, alternatives([[before, opened, after], exploded])]
    return alternatives([[before, hugged, after], [before, opened, after], exploded])
