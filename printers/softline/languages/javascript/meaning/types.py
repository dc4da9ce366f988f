"""The meaning of types, where the grammar's tree alone does not give it."""

from __future__ import annotations

from tree_sitter import Node

from softline.languages.javascript.meaning.parts import (
    Meaning,
    Outlines,
    code_in,
    plain,
    split,
    written,
)

_OPEN_ENDED = ("function_type", "constructor_type", "conditional_type")
_LOOSE = (*_OPEN_ENDED, "union_type", "intersection_type")
_SIGNS = {"union_type": "|", "intersection_type": "&", "readonly_type": "readonly"}
_LOOKUPS = ("lookup_type", "subscript_expression", "type_query", "parenthesized_type")


def _parameter(node: Node, text: str, comments: list[Node]) -> Meaning:
    """The mask may have glued `in` and `out` to the name."""
    modifier, (name, *rest) = split(node, text, comments)
    return sorted([*modifier.split(), *written(name, text).split()]), rest


def _lookup(node: Node, text: str, comments: list[Node]) -> Meaning:
    """The grammar reads `typeof a[b]` in either of two ways."""
    last = text[node.end_byte - 1]  # The mask may have made it absorb a `!`.
    indices: list[Node] = []
    is_query = is_misread = False
    while (kind := node.type) in _LOOKUPS:
        is_query = is_query or kind == "type_query"
        node, *index = code_in(node, comments)
        is_misread = kind != "parenthesized_type" and node.type in _LOOSE
        indices += index
    return ("lookup", is_query, is_misread, last == "!"), [node, *indices]


def _tight(node: Node, text: str, comments: list[Node]) -> Meaning:
    """A loose type in its first place, with no parentheses, shows that the grammar misread it."""
    label, code = plain(node, text, comments)
    is_unique = code[0].type == "predefined_type" and text.startswith("unique", node.start_byte)
    return (label, code[0].type in _LOOSE or is_unique), code


def _qualified(node: Node, text: str, comments: list[Node]) -> Meaning:
    """The mask may have glued some of its names together."""
    names = [
        _qualified(part, text, comments)[0] if part.named_child_count else written(part, text)
        for part in code_in(node, comments)
    ]
    return "".join(".".join(map(str, names)).replace("'", '"').split()), ()


def _infer(node: Node, text: str, comments: list[Node]) -> Meaning:
    """The mask may have glued the keyword to the name."""
    label, code = plain(node, text, comments)
    return (label, code) if len(code) > 1 else ("infer" + written(code[0], text), ())


def _combination(node: Node, text: str, comments: list[Node]) -> Meaning:
    """Operators and members in the order written, which is how precedence reads them."""
    signs: list[str] = []
    members: list[Node] = []
    branches: list[Node] = []
    waiting: list[Node | str] = [node]
    while waiting:
        current = waiting.pop()
        if isinstance(current, str):
            signs.append(current)
            continue
        if current.type == "conditional_type" and not waiting:  # The loosest, so it comes last.
            checked, *rest = code_in(current, comments)
            branches += rest
            waiting.append(checked)
            continue
        inner = current
        passed: list[Node] = []
        while _is_wrapper(inner):
            (inner,) = code_in(inner, passed)
        sign = _SIGNS.get(inner.type)
        if sign is None:
            signs.append("misread" if current.type in _OPEN_ENDED else "")
            members.append(current)
            continue
        comments += passed
        *left, right = code_in(inner, comments)
        parts: list[Node | str] = [*left, sign, right]
        if inner is not current and left and _is_beside_tighter(signs, waiting, sign):
            parts = ["(", *parts, ")"]
        waiting += reversed(parts)
    return (signs, len(branches)), members + branches


def _is_wrapper(node: Node) -> bool:
    """Parentheses, or a `|` or `&` before a single type."""
    kind = node.type
    if kind in ("union_type", "intersection_type"):
        return len(code_in(node, [])) == 1
    return kind == "parenthesized_type"


def _is_beside_tighter(signs: list[str], waiting: list[Node | str], sign: str) -> bool:
    before, after = signs[-1] if signs else "", waiting[-1] if waiting else ""
    return before == "readonly" or (sign == "|" and "&" in (before, after))


OUTLINES: Outlines = {
    **dict.fromkeys((*_SIGNS, "conditional_type"), _combination),
    "nested_type_identifier": _qualified,
    "infer_type": _infer,
    **dict.fromkeys(("lookup_type", "type_query"), _lookup),
    **dict.fromkeys(("array_type", "optional_type", "index_type_query"), _tight),
    "type_parameter": _parameter,
}
