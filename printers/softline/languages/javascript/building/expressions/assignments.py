"""A target, an operator and a value: where the line breaks if they do not fit."""

from __future__ import annotations

from collections.abc import Callable
from math import inf

from softline.doc import (
    Part,
    can_break,
    display_width,
    flat_width,
    group,
    indent,
    indent_if_break,
    line,
    suffix_boundary,
    will_break,
)
from softline.languages.javascript.building.builder import Builder, Layouts
from softline.languages.javascript.building.declarations.generics import (
    generics_of,
    is_nullable_object,
)
from softline.languages.javascript.building.expressions.arrows import arrow
from softline.languages.javascript.building.expressions.literals import quoted
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.predicates import (
    BINARY,
    LITERALS,
    hugs_right_side,
    is_call,
    is_import_type,
    starts_below_comment,
)
from softline.languages.shared.slash_comments import is_indentable

_SPACE_OR_INDENT = indent(line)

_BELOW = "the value starts the next line, unless all of it fits on this one"
_BESIDE = "the value starts on this line"
_EITHER = "the value starts on this line, if that has room for it up to its first break"
_INSIDE = "the target breaks first, and the value starts on its last line"

# The sorts of target. `_sort_of_target` has examples.
_SHORT_KEY, _PLAIN, _BREAKABLE, _CROWDED, _CONSTRAINED = range(5)
# The sorts of value, each with its layout after those targets. `_sort_of_value` has examples.
_ALWAYS_BELOW = (_BELOW, _BELOW, _BELOW, _BELOW, _BELOW)
_ALIGNED = (_BELOW, _BELOW, _BELOW, _INSIDE, _BELOW)
_UNBREAKABLE = (_BESIDE, _BELOW, _BELOW, _INSIDE, _BELOW)
_ORDINARY = (_BESIDE, _EITHER, _EITHER, _INSIDE, _INSIDE)
_ANCHORED = (_BESIDE, _BESIDE, _EITHER, _INSIDE, _INSIDE)
_REQUIRE = (_BESIDE, _BESIDE, _BESIDE, _BESIDE, _BESIDE)

_PREFIXES = ("unary", "await", "yield")
_MAY_BE_UNBREAKABLE = frozenset({"string", "member", "call", "non_null", *_PREFIXES})
_ANCHORED_KINDS = frozenset({"template", "tagged", "boolean", "number", "class"})
_HAVE_TYPES_AS_VALUES = ("type_alias", "type_parameter")
_COMPOUND_TYPES = ("union", "intersection", "object_type")
_SHORTEST_GAIN = 3


def assign(b: Builder, node: Node, target: Part, operator: str) -> Part:
    """`node.right` is the value."""
    if node.kind == "assignment" and _is_in_chain(node):
        return _chain_link(b, node, target, operator)
    doc = b.doc(node.right)
    left = target if type(target) is str else group(target)
    layout = _sort_of_value(b, node, node.right)[_sort_of_target(b, node, left)]
    if layout is _BELOW:
        return group(left, operator, group(indent(line, doc)))
    if layout is _BESIDE:
        return group(left, operator + " ", doc)
    if layout is _INSIDE:
        return group(target, operator + " ", group(doc))
    gap = group(_SPACE_OR_INDENT, key=node)
    return group(left, operator, gap, suffix_boundary, indent_if_break(doc, key=node))


def _sort_of_value(b: Builder, node: Node, value: Node) -> tuple[str, ...]:
    """
    aligned       a && b     a, b     A | B       its lines should start in one column
    unbreakable   "text"     a.b.c    await a.b()
    anchored      `text`     true     class {}    moving it would gain nothing
    """
    kind = value.kind
    if value.commented and kind != "union" and _follows_long_comment(value):
        return _ALWAYS_BELOW
    if kind == "assignment" and value.right.kind == "assignment":
        return _ALWAYS_BELOW  # The head of a chain, whose links each get a line.
    if kind == "call" and value.left.text == "require":
        return _REQUIRE
    if node.kind == "type_parameter" and node.key.trailing:
        return _ORDINARY
    if (is_aligned := _ALIGNED_IF.get(kind)) and is_aligned(value):
        return _ALIGNED
    if kind in _MAY_BE_UNBREAKABLE:
        return _UNBREAKABLE if _is_unbreakable(b, value) else _ORDINARY
    is_anchored = kind in _ANCHORED_KINDS and not value.text.endswith("n")
    return _ANCHORED if is_anchored and node.kind not in _HAVE_TYPES_AS_VALUES else _ORDINARY


def _sort_of_target(b: Builder, node: Node, target: Part) -> int:
    """
    a short key       id: …                     below it, the value would gain few columns
    has constraints   type A<B extends C, D> = …
    """
    parameters = node.generics.items
    if len(parameters) > 1 and any(parameter.type or parameter.right for parameter in parameters):
        return _CONSTRAINED
    if type(target) is not str and can_break(target):
        return _CROWDED if _is_crowded(node) else _BREAKABLE
    if node.kind != "property" or (type(target) is not str and will_break(target)):
        return _PLAIN
    width = display_width(target) if type(target) is str else flat_width(target)
    return _SHORT_KEY if width < b.context.indent_width + _SHORTEST_GAIN else _PLAIN


def _follows_long_comment(value: Node) -> bool:
    is_long = value.kind != "jsx" and any(is_indentable(it.text) for it in value.leading)
    return is_long or starts_below_comment(value)


def _is_run_of_operands(node: Node) -> bool:
    return node.kind in BINARY and not hugs_right_side(node)


def _compares_generics(conditional: Node) -> bool:
    """`type A = B<C> extends D ? E : F`."""
    sides = [it for it in (conditional.left, conditional.right) if not is_import_type(it)]
    is_generic = any(it.kind in ("generic_type", "function_type") and it.generics for it in sides)
    return is_generic and conditional.parent.kind == "type_alias"


_ALIGNED_IF: dict[str, Callable[[Node], bool]] = {
    **dict.fromkeys(BINARY, _is_run_of_operands),
    "ternary": lambda value: _is_run_of_operands(value.test),
    "union": lambda value: not is_nullable_object(value),
    "conditional_type": _compares_generics,
    "sequence": lambda value: True,
    "class": lambda value: bool(value.decorators),
}


def _is_in_chain(node: Node) -> bool:
    """`a = b = c = d`. A chain of two is not laid out as one."""
    parent = node.parent
    if parent.kind not in ("assignment", "declarator"):
        return False
    is_last = node.right.kind != "assignment"
    return not is_last or parent.parent.kind not in ("expression_statement", "variables")


def _chain_link(b: Builder, node: Node, target: Part, operator: str) -> Part:
    """The targets line up, and the value goes one level deeper.

    a =
      b =
      c =
        value;
    """
    value = node.right
    if value.kind == "assignment":
        return [group(target), operator, line, b.doc(value)]
    if value.kind == value.body.kind == "arrow" and not value.leading:
        return [group(target), operator, group(b.finish(value, arrow(b, value, ends_chain=True)))]
    return [group(target), operator, indent(line, b.doc(value))]


def _is_crowded(node: Node) -> bool:
    """Whether the target is more worth breaking than the value.

    const { a, b = 1, c } = …          three names, one renamed or with a default
    const a: Map<B, Set<C>> = …        const f: Handler<A> = () => …
    """
    target = node.left
    names = target.items if target.kind == "object_pattern" else ()
    if len(names) > 2 and any(item.kind == "default" or _renames(item) for item in names):
        return True
    if node.kind != "declarator" or not target.type:
        return False
    kinds = [it.kind for it in target.type.generics.items if target.type.kind == "generic_type"]
    is_nested = len(kinds) > 1 and ("generic_type" in kinds or "conditional_type" in kinds)
    return is_nested or node.right.kind == "arrow"


def _renames(item: Node) -> bool:
    return item.kind == "property" and (item.computed or item.key.text != item.right.text)


def _is_unbreakable(b: Builder, node: Node) -> bool:
    """A string, or a path from a name whose calls hold too little to be worth breaking.

    !settings.window.width        await this.store.find(id).first
    """
    while node.kind == "non_null" or (node.kind in _PREFIXES and node.operand):
        node = node.left or node.operand
    if node.kind not in ("member", "call"):
        return node.kind == "string" and node.parent.kind != "type_alias"
    while node.kind in ("member", "non_null") or (is_call(node) and _holds_little(b, node)):
        node = node.left
    return node.kind in ("name", "this")


def _holds_little(b: Builder, call: Node) -> bool:
    """At most one type and one argument, which takes no more than a quarter of the line."""
    types, arguments = call.generics.items, call.items
    if call.is_long_chain or len(types) > 1 or len(arguments) > 1:
        return False
    if types and (types[0].kind in _COMPOUND_TYPES or will_break(b.doc(call.generics))):
        return False
    return not arguments or 4 * _token_length(b, arguments[0]) <= b.context.line_width


def _token_length(b: Builder, node: Node) -> float:
    """What an argument counts for, signs aside. Infinite unless it is one token or `f()`."""
    while node.kind == "unary" and not node.commented:
        node = node.operand
    kind, token = node.kind, node.text
    if kind == "string":
        token = quoted(b, token)
    elif kind == "regex":
        token = token[1 : token.rindex("/")]
    elif kind == "template" and not node.items:
        token = b.text[node.start + 1 : node.end - 1]
    elif kind == "call" and not node.items and node.left.kind == "name":
        token = node.left.text + "()"
    elif kind == "this" or kind in LITERALS:
        token = ""
    elif kind != "name":
        return inf
    return inf if node.commented or "\n" in token else len(token)


def _assignment(b: Builder, node: Node) -> Part:
    return assign(b, node, b.doc(node.left), " " + node.text)


def _declarator(b: Builder, node: Node) -> Part:
    target = b.doc(node.left)
    if node.right:
        return assign(b, node, target, " =")
    return target if type(target) is str else group(target)


def _type_alias(b: Builder, node: Node) -> Part:
    target = [node.text + " ", b.doc(node.key), generics_of(b, node)]
    return [assign(b, node, target, " ="), b.semicolon]


LAYOUTS: Layouts = {"assignment": _assignment, "declarator": _declarator, "type_alias": _type_alias}
