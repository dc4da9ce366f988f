"""What a node means, for verification: a label, and the children that it leaves to compare."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeAlias

from tree_sitter import Node

from softline.languages.python.meaning.values import number_value

Outline: TypeAlias = tuple[object, list[Node]]

# The grammar names some constructs differently in targets and annotations, and when bracketed.
_SAME_KIND = {
    **dict.fromkeys(("expression_list", "pattern_list", "tuple_pattern"), "tuple"),
    "generic_type": "subscript",
    "list_pattern": "list",
    "list_splat_pattern": "list_splat",
    "member_type": "attribute",
    "splat_type": "list_splat",
    "union_type": "binary_operator",
}
_WRAPPERS = frozenset({"type", "case_pattern", "with_item"})
_GROUPS = frozenset({"parenthesized_expression", "tuple", "tuple_pattern"})
_UNWRAPPED_KINDS = _WRAPPERS | _GROUPS
_PUNCTUATION = frozenset({"(", ")", "[", "]", "{", "}", ",", ";"})
_STAR_SPINE = frozenset(
    {
        "attribute",
        "binary_operator",
        "call",
        "list_splat",
        "list_splat_pattern",
        "subscript",
        "unary_operator",
    }
)
_OPEN_ENDED = frozenset({"as_pattern", "conditional_expression", "lambda", "named_expression"})
_VALUE_PLACES = frozenset({"assignment", "augmented_assignment", "expression_statement"})
_WALRUS_PLACES = frozenset({"if_statement", "elif_clause", "while_statement", "match_statement"})


def _parts(node: Node) -> list[Node]:
    return [child for child in node.children if not child.is_extra]


def core(node: Node) -> Node:
    """Looks through parentheses that only group."""
    while (kind := node.type) in _UNWRAPPED_KINDS:
        parts = _parts(node)
        if kind in _WRAPPERS and len(parts) == 1:
            node = parts[0]
        elif kind in _GROUPS and len(parts) == 3:
            node = parts[1]
        else:
            break
    return node


def outline(node: Node, text: str) -> Outline:
    """Of a node that is its own `core`."""
    kind = node.type
    if kind in _STAR_SPINE and text.startswith("*", node.start_byte):
        return _unpacking(node, text)
    special = _SPECIAL.get(kind)
    if special is not None:
        return special(node, text)
    if not node.child_count:
        return text[node.start_byte : node.end_byte], []
    return _plain(_SAME_KIND.get(kind, kind), node.children, text)


def _plain(kind: object, parts: list[Node], text: str) -> Outline:
    label = [kind]
    children = []
    for part in parts:
        if part.is_extra:
            continue
        if part.is_named:
            children.append(part)
        elif part.child_count:
            label.append((len(children), part.type))
        elif part.type not in _PUNCTUATION:
            # From the text, since the mask respells some operators.
            start, end = part.byte_range
            label.append((len(children), text[start:end][:4]))
    return label, children


def _unpacking(node: Node, text: str) -> Outline:
    """The grammar reads `*a.b()` as `*(a.b())` or as `(*a).b()`, so its parts are listed flat."""
    tails: list[list[Node]] = []
    stars: list[Node] = []
    subscripts: list[tuple[int, bool]] = []
    while node.type in _STAR_SPINE:
        first, *rest = _parts(node)
        if first.is_named:
            node = first
            tails.append(rest)
            if rest[0].type == "[":
                subscripts.append((sum(part.is_named for part in rest), len(rest) > 3))
        elif stars or not rest:
            break
        else:
            stars, node = [first], rest[0]
    parts = [*stars, node, *(part for tail in reversed(tails) for part in tail)]
    return _plain(("unpacking", subscripts), parts, text)


def _number(node: Node, text: str) -> Outline:
    return number_value(text[node.start_byte : node.end_byte]), []


def _expression_statement(node: Node, text: str) -> Outline:
    """A tuple with no parentheses has no node of its own here."""
    parts = _parts(node)
    if len(parts) == 1 and core(parts[0]).type == "tuple":
        return _plain(True, _parts(core(parts[0])), text)
    return _plain(len(parts) > 1, parts, text)


def _deletion(node: Node, text: str) -> Outline:
    """`del a,` and `del (a,)` delete what `del a` does."""
    targets, pending = [], _parts(node)[1:]
    while pending:
        target = core(pending.pop())
        if target.type in ("expression_list", "tuple"):
            pending += [part for part in _parts(target) if part.is_named]
        else:
            targets.append(target)
    return "del", targets


def _subscript(node: Node, text: str) -> Outline:
    base, *index = _parts(node)
    if node.type == "generic_type":
        index = _parts(index[0])
    is_tuple = len(index) > 3
    return _plain(("subscript", is_tuple), [base, *index], text)


def _binary(node: Node, text: str) -> Outline:
    parts = _parts(node)
    if parts[1].type != "|":
        return _plain("binary_operator", parts, text)
    # In annotations the grammar groups a union from either side.
    members, pending = [], [node]
    while pending:
        member = pending.pop()
        inner = _parts(member) if member.type in ("type", "union_type", "binary_operator") else []
        if len(inner) == 1 or (inner and inner[1].type == "|"):
            pending += inner[::-2]
        else:
            members.append(member)
    return "union", members


def _slice(node: Node, text: str) -> Outline:
    parts, pending = [], _parts(node)[::-1]
    while pending:
        part = pending.pop()
        if part.type in ("type", "constrained_type"):
            pending += _parts(part)[::-1]
        else:
            parts.append(part)
    return _plain("slice", parts, text)


def _assignment(node: Node, text: str) -> Outline:
    parts = _parts(node)
    # Only a bare name is entered in `__annotations__`.
    is_annotated, target = parts[1].type == ":", parts[0]
    is_recorded = is_annotated and target.type == "identifier"
    is_refused = is_annotated and text[target.start_byte] == "(" and target.type not in _GROUPS
    return _plain(("assignment", is_recorded, is_refused), parts, text)


def _arguments(node: Node, text: str) -> Outline:
    # The mask spells some subscripts as calls.
    return _plain(("arguments", text[node.start_byte]), node.children, text)


def _class(node: Node, text: str) -> Outline:
    parts = [p for p in _parts(node) if p.type != "argument_list" or len(_parts(p)) > 2]
    return _plain("class", parts, text)


def _with_clause(node: Node, text: str) -> Outline:
    items = _parts(node)
    if len(items) == 1 and _parts(items[0])[0].type == "tuple":
        items = _parts(_parts(items[0])[0])
    # With a star or `:=` among them, the items can only be those of a tuple.
    operands = _with_operands(items)
    if any(text[item.start_byte] == "*" or _binds(item) for item in operands):
        return _plain(("with a tuple", text[node.start_byte]), operands, text)
    return _plain("with", items, text)


def _binds(node: Node) -> bool:
    first = node.children[0] if node.type == "conditional_expression" else node
    return first.type == "named_expression"


def _with_operands(items: list[Node]) -> list[Node]:
    named = [item for item in items if item.is_named]
    if len(named) == 1 and core(named[0]).type == "tuple":
        named = [item for item in _parts(core(named[0])) if item.is_named]
    return [_parts(item)[0] if item.type == "with_item" else item for item in named]


def _listing_clause(node: Node, text: str) -> Outline:
    """`except A, B:` and its like, where a tuple with no parentheses has no node."""
    parts = _parts(node)
    is_tuple = any(part.type == "," for part in parts)
    at = 2 if parts[1].type == "*" else 1
    listed = core(parts[at])
    if not is_tuple and listed.type in ("tuple", "tuple_pattern"):
        is_tuple, parts[at : at + 1] = True, _parts(listed)
    return _plain((node.type, is_tuple), parts, text)


def _open_ended(node: Node, text: str) -> Outline:
    """The grammar puts a `name :=` before a conditional inside it, and so an `as name` after one.

    With the conditional in parentheses they are outside, so both forms are read as one list.
    """
    parts: list[Node] = []
    alias: list[Node] = []
    while node.type in _OPEN_ENDED and not (parts and node.type == "named_expression"):
        inner = _parts(node)
        if node.type == "as_pattern":
            alias, node = inner[1:], core(inner[0])
            continue
        if inner[0].type == "named_expression":
            inner[:1] = _parts(inner[0])
        parts += inner[:-1]
        node = inner[-1]
        node = core(node) if core(node).type in _OPEN_ENDED - {"named_expression"} else node
    return _plain("open-ended", [*parts, node, *alias], text)


def is_misplaced(node: Node) -> bool:
    """Whether it is a `yield` or `:=` that lacks the parentheses which its place demands."""
    kind = node.type
    if kind not in ("yield", "named_expression") or node.parent is None:
        return False
    place = node.parent.type
    if kind == "yield":
        return node.is_named and place not in _VALUE_PLACES and place not in _GROUPS
    return place in _VALUE_PLACES or (place.endswith("_statement") and place not in _WALRUS_PLACES)


_SPECIAL: dict[str, Callable[[Node, str], Outline]] = {
    "argument_list": _arguments,
    "as_pattern": _open_ended,
    "assignment": _assignment,
    "binary_operator": _binary,
    "case_clause": _listing_clause,
    "class_definition": _class,
    "conditional_expression": _open_ended,
    "constrained_type": _slice,
    "delete_statement": _deletion,
    "match_statement": _listing_clause,
    "except_clause": _listing_clause,
    "expression_statement": _expression_statement,
    "float": _number,
    "generic_type": _subscript,
    "integer": _number,
    "lambda": _open_ended,
    "named_expression": _open_ended,
    "slice": _slice,
    "subscript": _subscript,
    "union_type": _binary,
    "with_clause": _with_clause,
}
