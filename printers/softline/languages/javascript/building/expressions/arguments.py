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
    CALLS,
    FUNCTIONS,
    is_call,
    is_curried,
    is_dynamic_import,
    is_filled,
    is_simple_type,
)

_CASTS = ("cast", "type_assertion")
_MAY_BE_HUGGED = frozenset({"object", "array", *_CASTS, *FUNCTIONS})
_BRACKETED_BODIES = ("block", "object", "array", "jsx")
_PLAIN_KINDS = frozenset({"name", "member", "number", "string", "boolean", "null", "this"})
_COMMA_LINE = (",", line)


def arguments(b: Builder, call: Node) -> Part:
    items = list(call.items)
    if not items:
        return b.empty(call, "(", ")")
    docs = b.docs(items)
    last = items[-1]
    comma = "" if is_dynamic_import(call) else last_argument_comma(b)
    if len(items) > 1 and not (b.takes_shortcuts and _are_plain(b, items)):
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
    """With functions in several places, no argument is the main one, and each gets a line.

    compose((a) => a.x, (b) => b.y)        pipe(source, map((a) => a.x))
    """
    if sum(item.kind in FUNCTIONS for item in items) > 1:
        return True
    calls = (item for item in items if item.kind == "call")
    return any(inner.kind in FUNCTIONS for call in calls for inner in call.items)


def _opens_brackets(argument: Node) -> bool:
    """Whether it can start on the call's line, and put its contents on the lines below.

    f({…} as T)   f(() => g(…))   f((a) => (b) => {…})      it can
    f({})         f(() => a + b)  f((a) => (b) => g(…))     it cannot
    """
    end, arrows = argument, 0
    while end.kind in _CASTS:
        end = end.left or end.operand
    while end.kind == "arrow":
        end, arrows = end.body, arrows + 1
    if not arrows:
        is_collection = end.kind in ("object", "array")
        return end.kind == "function" or (is_collection and (is_filled(end) or end.commented))
    if end.kind in _BRACKETED_BODIES:
        return True
    end = end.left if end.kind == "non_null" else end
    return arrows == 1 and (end.kind == "ternary" or is_call(end))


def _hugs_last(items: list[Node]) -> bool:
    last = items[-1]
    if last.leading or last.trailing or not _opens_brackets(last):
        return False
    return len(items) == 1 or not _ends_with_peers(items)


def _ends_with_peers(items: list[Node]) -> bool:
    """Whether the last argument is no more the main one than those before it.

    merge({ a }, { b })     useMemo(() => a, [b])     plot(name, [1, 2, 3])
    """
    kinds = [item.kind for item in items]
    return kinds[-2] == kinds[-1] or kinds == ["arrow", "array"] or is_number_list(items[-1])


def _hugs_first(b: Builder, first: Node, second: Node) -> bool:
    """A function with a block stays on the call's line, if little follows its closing brace.

    setTimeout(() => {
    }, delay * 2);
    """
    if first.kind not in FUNCTIONS or first.body.kind != "block" or first.commented:
        return False
    return not _opens_brackets(second) and _is_brief(b, second)


def _is_brief(b: Builder, node: Node) -> bool:
    """Simple, where an operator uses up a level and the outermost call has one argument.

    a * 2       f(a)       [] as T[]       /any pattern/      brief
    f(a) * 2    f(a, b)    [] as A | B                        not
    """
    while node.kind == "jsdoc_cast":
        node = node.operand
    if node.kind in BINARY or node.kind == "cast":
        is_right_brief = (
            _is_brief_type(node.right) if node.kind == "cast" else is_simple(b, node.right, 1)
        )
        return is_right_brief and is_simple(b, node.left, 1)
    return node.kind == "regex" or (
        is_simple(b, node) and not (node.kind in CALLS and node.items[1:])
    )


def _is_brief_type(node: Node) -> bool:
    """`T` or `Set<T>`, with at most two `[]` after it."""
    dimensions = 0
    while node.kind == "array_type":
        node, dimensions = node.left, dimensions + 1
    names = node.generics.items if node.kind == "generic_type" else [node]
    return dimensions <= 2 and len(names) == 1 and is_simple_type(names[0])


def _hugged(b: Builder, node: Node, position: str, alone: bool) -> Part | None:
    """A function with its parameters on one line, or `None` if they cannot be.

    Those of a `function` may still break if it comes first, or stands alone with a pattern:
    f(function ({
      a, b }) {…})
    """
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
    one_a_line = _one_a_line(docs, comma)
    hugged = None if will_break(docs[1]) else _hugged(b, first, "first", alone=False)
    return one_a_line if hugged is None else _hug("(", hugged, [", ", docs[1], ")"], one_a_line)


def _with_last_hugged(b: Builder, items: list[Node], docs: list[Part], comma: Part) -> Part:
    one_a_line = _one_a_line(docs, comma)
    before = docs[:-1]
    if any(map(will_break, before)):
        return one_a_line
    hugged = _hugged(b, items[-1], "last", alone=not before)
    if hugged is None:
        return one_a_line
    return _hug(["(", [[doc, ", "] for doc in before]], hugged, ")", one_a_line)


def _hug(before: Part, hugged: Part, after: Part, one_a_line: Part) -> Part:
    """All on one line, or only the hugged argument broken, or each argument on its line."""
    opened = group(hugged, broken=True)
    if will_break(hugged):
        return [break_parent, alternatives([[before, opened, after], one_a_line])]
    return alternatives([[before, hugged, after], [before, opened, after], one_a_line])
