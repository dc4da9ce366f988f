"""Reading expressions and patterns."""

from __future__ import annotations

import re
from itertools import pairwise

from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.predicates import is_operator_here, scope_of
from softline.languages.javascript.building.reading.reader import (
    Ambiguous,
    Raw,
    Reader,
    Shapes,
    non_null,
    with_items,
    with_operand,
    with_operand_on_line,
    with_sides,
)
from softline.languages.javascript.building.reading.regrouping import (
    apply_infix,
    apply_postfix,
    lift_cast,
)
from softline.languages.javascript.parsing.markup import holds_html
from softline.languages.javascript.parsing.operators import LOGICAL
from softline.languages.javascript.parsing.pragmas import is_cast_comment
from softline.languages.javascript.parsing.styles import holds_css
from softline.languages.javascript.parsing.trivia import comment_starts, skip_trivia
from softline.syntax.positions import SourceError

_PREFIX_KEYWORDS = ("new", "typeof", "void", "delete")
_OPEN_LIST = r"<[^;=>]*,[^;=>]*\Z"  # What precedes `C > (d)` in `a<B, C>(d)`.
# Once tidied, the mask might make it one name, and then the two could not be compared.
_ODD_IMPORT = r"""import\s*(?:/|\(\s*\(\s*["'])"""
_TARGETS = ("name", "member", "cast", "type_assertion", "non_null")
_OPENS_EXPANDED = re.compile(r"\{[ \t]*\n")
# The members of a shorter object are quicker to build again than to look up.
_SHORTEST_OBJECT_WITH_UNITS = 1000


def _follows_cast_comment(r: Reader, start: int) -> bool:
    """Whether one is among the comments straight before an offset."""
    text = r.text
    while True:
        end = start
        while end and text[end - 1] in " \t\n":
            end -= 1
        if not text.endswith("*/", 0, end) and text.find("\n", end, start) < 0:
            return False
        token = r.root.descendant_for_byte_range(end - 1, end) if end else None
        if token is None or not token.is_extra:
            return False
        start = token.start_byte
        if is_cast_comment(text[start:end]):
            return True


def _parenthesized(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    children = r.drop_comments(children)
    if len(children) > 1:
        raise r.unsupported(children[1])
    if not r.typed and _follows_cast_comment(r, node.start):
        node.operand = r.read(children[0], node)
        return node
    inner = r.read(children[0], node.parent)
    inner.parenthesized = True
    return non_null(inner, node.start, node.end) if r.text[node.end - 1] == "!" else inner


def _binary(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """A loop down the left side, which may be thousands deep."""
    spine = []
    left, right = r.drop_comments(children)
    while True:
        node.text = r.between(left.end_byte, right.start_byte)
        if node.text in LOGICAL:
            node.kind = "logical"
        node.right = r.read(right, node)
        if right.type == "assignment_expression":
            if node.text == ">" and r.typed:  # Type arguments may end a statement.
                r.expect_one_line(left.end_byte, right.start_byte)
            raise SourceError(node.start, "syntax error: cannot assign to this expression")
        if right.type in ("yield_expression", "arrow_function"):  # A name, or no valid code.
            raise Ambiguous
        if node.text[0] in "<>":
            _check_comparison(r, node, left, right)
        spine.append(node)
        if left.type != "binary_expression":
            break
        node = Node("binary", node.start, left.end_byte, node)
        left, right = r.inside(left)
    result = r.read(left, node)
    for node in reversed(spine):
        result = apply_infix(result, node)
    return result


def _check_comparison(r: Reader, node: Node, left: Raw, right: Raw) -> None:
    """The grammars read as comparisons several things that are not."""
    first = r.text[right.start_byte]
    if node.text == "<":
        if left.type in ("jsx_element", "jsx_self_closing_element"):
            raise SourceError(left.end_byte, "syntax error: adjacent JSX elements need a parent")
        if r.text.startswith("<!--", right.start_byte - 1):  # In a script, it starts a comment.
            raise Ambiguous
    elif node.text == ">":  # The end of type arguments.
        operator = left.child_by_field_name("operator")
        is_opened = operator is not None and operator.type == "<"
        if not r.typed:  # Written just so, `f<T>(a)` is Flow with no mark to say it.
            if is_opened and first == "(" and right.start_byte == left.end_byte + 1:
                raise Ambiguous
            return
        may_be_list = first == "(" and re.search(
            _OPEN_LIST, r.text[max(node.start - 300, 0) : node.start]
        )
        if first == "`" or (first == "(" and is_opened) or may_be_list:
            raise Ambiguous
        if is_opened:
            r.expect_one_line(left.start_byte, right.start_byte)


def _member(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    children = r.drop_comments(children)
    node.right = name = r.read(children[-1], node)
    if len(children) > 2:
        node.mark = "?."
    elif r.typed and r.text.find("?", children[0].end_byte, name.start) >= 0:
        node.mark = "?." if "?" in r.between(children[0].end_byte, name.start) else ""
    if name.kind != "non_null":
        return apply_postfix(r.read(children[0], node), node)
    node.right, name.left.parent, name.parent = name.left, node, node.parent
    name.start, node.end = node.start, node.end - 1
    return apply_postfix(apply_postfix(r.read(children[0], node), node), name)


def _subscript(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    children = r.drop_comments(children)
    node.computed = True
    node.right = r.read(children[-1], node)
    if "?" in r.between(children[0].end_byte, children[-1].start_byte):
        node.mark = "?."
    return _asserted_postfix(r, r.read(children[0], node), node)


def _asserted_postfix(r: Reader, left: Node, node: Node) -> Node:
    if r.text[node.end - 1] != "!":
        return apply_postfix(left, node)
    assertion = Node("non_null", node.start, node.end, node.parent)
    node.end -= 1
    return apply_postfix(apply_postfix(left, node), assertion)


def _call(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    """Also `new`, a tagged template, and type arguments with nothing after them."""
    callee, *rest = r.drop_comments(children)
    if r.typed and callee.type == "import" and re.compile(_ODD_IMPORT).match(r.text, node.start):
        raise Ambiguous
    for child in rest:
        kind = child.type
        if kind == "arguments":
            node.brackets = child.byte_range
            node.items = r.read_all(r.inside(child), node)
        elif kind == "type_arguments":
            if node.kind == "instantiation":  # On the next line, they may start a signature.
                r.expect_one_line(callee.end_byte, child.start_byte)
            node.generics = r.read(child, node)
        elif kind == "template_string":
            node.kind, node.right = "tagged", r.read(child, node)
    left = r.read(callee, node)
    if node.kind == "new":
        node.left = left
        return r.asserted(node) if rest else node
    gap = callee.end_byte, rest[-1].start_byte
    between = r.between(*gap) if gap[0] < gap[1] else ""
    if between.startswith("?."):
        node.mark = "?."
    elif between.startswith("<") and not node.generics:  # Type arguments that a mask hid.
        if "//" in r.text[slice(*gap)] or "/*" in r.text[slice(*gap)]:
            raise Ambiguous  # The verifier cannot see into them.
        hidden = r.parse_hidden("f< ", skip_trivia(r.text, gap[0]) + 1, gap[1], "()").children[0]
        node.generics = r.read(r.inside(hidden)[1], node)
    if left.kind == "instantiation" and not (left.parenthesized or node.generics or node.mark):
        node.generics, left.generics.parent, left = left.generics, node, left.left
    return _asserted_postfix(r, left, node)


def _non_null(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    (operand,) = r.drop_comments(children)
    r.expect_one_line(operand.end_byte, node.end)
    return apply_postfix(r.read(operand, node), node)


def _prefixed(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    operand = with_operand(r, node, raw, children).operand
    if operand.kind in ("assignment", "arrow") and not operand.parenthesized:
        raise Ambiguous  # No operand may be one.
    if node.text == "await":
        node.kind = "await"
        if _may_follow_name(r, node) and not is_operator_here("await", node):
            if scope_of(node) != "top":
                raise Ambiguous
            r.expect_one_line(node.start, skip_trivia(r.text, node.start + len("await")))
    return lift_cast(node, "operand") if operand.kind == "cast" else node


def _yield(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    operand = with_operand_on_line(r, node, raw, children).operand
    if operand and _may_follow_name(r, node) and not is_operator_here("yield", node):
        raise Ambiguous
    return node


def _may_follow_name(r: Reader, node: Node) -> bool:
    """Whether what comes after `await` or `yield` would be valid if that were a plain name."""
    end = node.start + len("await")
    following = skip_trivia(r.text, end)
    return r.text[following] in "([`+-*/<" or "\n" in r.text[end:following]


def _update(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    (operand,) = r.drop_comments(children)
    if operand.start_byte > node.start:
        return with_operand(r, node, raw, children)
    r.expect_one_line(operand.end_byte, node.end)
    node.text = r.between(operand.end_byte, node.end)
    return apply_postfix(r.read(operand, node), node)


def _assignment(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    check_target(r, with_sides(r, node, raw, children).left, raw)
    return node


def check_target(r: Reader, target: Node, raw: Raw) -> None:
    """The grammar lets anything in parentheses be assigned to: `([a]) = b`."""
    if target.parenthesized and target.kind not in _TARGETS:
        raise r.unsupported(raw)


def _ternary(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    node.test, node.body, node.otherwise = r.read_all(r.drop_comments(children), node)
    if r.typed and r.text.find("/*", node.test.end, node.body.start) >= 0:
        gap = comment_starts(r.text, node.test.end, node.body.start)
        if not set(gap) <= set(r.comments.values()):  # The `?` has swallowed one.
            raise Ambiguous
    return node


def _cast(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    operand, *target = r.drop_comments(children)
    if operand.type == "identifier" and r.text[slice(*operand.byte_range)] in _PREFIX_KEYWORDS:
        raise Ambiguous  # In `new as`, it is `as` that is the name.
    node.text = r.between(operand.end_byte, target[0].start_byte) if target else "as"
    node.right = r.read(target[0], node) if target else _const(r, node, node.end)
    return apply_infix(r.read(operand, node), node)


def _type_assertion(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    brackets, operand = r.drop_comments(children)
    if operand.type == "arrow_function":
        raise r.unsupported(raw)
    inner = r.inside(brackets)
    node.type = r.read(inner[0], node) if inner else _const(r, node, brackets.end_byte)
    node.operand = r.read(operand, node)
    return lift_cast(node, "operand")


def _const(r: Reader, parent: Node, before: int) -> Node:
    """The `const` of `as const`, which the grammar gives no node."""
    start = r.text.rindex("const", 0, before)
    node = Node("type_name", start, start + len("const"), parent)
    node.text = "const"
    return node


def _template(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    items = []
    for child in children:
        if child.type in ("template_substitution", "template_type"):
            slot = Node("substitution", child.start_byte, child.end_byte, node)
            slot.operand = r.read(r.inside(child)[0], slot)
            items.append(slot)
    node.items = items
    node.holds_css = r.embeds and holds_css(raw, r.text)
    node.holds_html = r.embeds and holds_html(raw, r.text)
    return node


def _array(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    if r.text[node.start] == "{":  # Respelled, as the parameter of a function type.
        if node.kind == "array":
            raise Ambiguous
        node.kind = "object_pattern"
    items = r.read_all(r.drop_comments(children), node)
    commas = raw.child_count - len(children) - 2
    if commas >= len(items):
        items = sorted(items + _holes(node, raw), key=lambda item: item.start)
    node.items = items
    return r.asserted(node)


def _holes(array: Node, raw: Raw) -> list[Node]:
    tokens = [child for child in raw.children if not child.is_extra]
    return [
        Node("hole", token.start_byte, token.start_byte, array)
        for previous, token in pairwise(tokens)
        if token.type == "," and previous.type in ("[", ",")
    ]


def _object(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    if (
        node.end - node.start >= _SHORTEST_OBJECT_WITH_UNITS
        and r.keeps_expanded
        and _OPENS_EXPANDED.match(r.text, node.start)
        and not all(child.is_extra for child in children)
    ):
        node.rows = children
    else:
        node.items = r.read_all(r.drop_comments(children), node)
    return node


def read_key(r: Reader, node: Node, raw: Raw) -> None:
    if raw.type == "computed_property_name":
        node.computed = True
        node.key = r.read(r.inside(raw)[0], node)
        if node.kind == "property_signature" and node.key.text == "in":  # A mapped type, if tidied.
            raise Ambiguous
        if r.text[raw.end_byte - 1] == "!":
            node.mark = "!"
    else:
        key = r.read(raw, node)
        if key.kind == "non_null":
            key, key.left.parent, node.mark = key.left, node, "!"
        node.key = key


def _pair(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    key, value = r.drop_comments(children)
    if r.text.find(":", key.end_byte, value.start_byte) < 0:  # Respelled, for a mapped type.
        raise r.unsupported(raw)
    read_key(r, node, key)
    node.right = r.read(value, node)
    return node


def _meta_property(r: Reader, node: Node, raw: Raw, children: list[Raw]) -> Node:
    r.drop_comments(children)
    node.text = r.between(node.start, node.end).replace(" ", "")
    return node


SHAPES: Shapes = {
    "parenthesized_expression": ("jsdoc_cast", _parenthesized),
    "binary_expression": ("binary", _binary),
    "member_expression": ("member", _member),
    "subscript_expression": ("member", _subscript),
    "call_expression": ("call", _call),
    "new_expression": ("new", _call),
    "instantiation_expression": ("instantiation", _call),
    "non_null_expression": ("non_null", _non_null),
    "unary_expression": ("unary", _prefixed),
    "update_expression": ("update", _update),
    "await_expression": ("await", _prefixed),
    "yield_expression": ("yield", _yield),
    "spread_element": ("spread", with_operand),
    "rest_pattern": ("rest", with_operand),
    "assignment_expression": ("assignment", _assignment),
    "augmented_assignment_expression": ("assignment", with_sides),
    "assignment_pattern": ("default", with_sides),
    "object_assignment_pattern": ("default", with_sides),
    "ternary_expression": ("ternary", _ternary),
    "sequence_expression": ("sequence", with_items),
    "as_expression": ("cast", _cast),
    "satisfies_expression": ("cast", _cast),
    "type_assertion": ("type_assertion", _type_assertion),
    "template_string": ("template", _template),
    "template_literal_type": ("template_type", _template),
    "array": ("array", _array),
    "array_pattern": ("array_pattern", _array),
    "object": ("object", _object),
    "object_pattern": ("object_pattern", with_items),
    "pair": ("property", _pair),
    "pair_pattern": ("property", _pair),
    "meta_property": ("meta_property", _meta_property),
}
