"""Functions, methods and their parameters."""

from __future__ import annotations

from softline.doc import Part, flatten, group, hardline, indent, join, line, softline, will_break
from softline.languages.javascript.building.builder import Builder, Layouts
from softline.languages.javascript.building.declarations.generics import annotation, generics_of
from softline.languages.javascript.building.expressions.idioms import is_test_call
from softline.languages.javascript.building.expressions.keys import key_of
from softline.languages.javascript.building.lists import blank_line_after, last_argument_comma
from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.predicates import (
    OBJECT_TYPES,
    any_commented,
    is_filled,
)
from softline.languages.javascript.parsing.kinds import words
from softline.syntax.positions import ends_line

_HAVE_PARAMETERS = words(
    """function function_declaration arrow method function_type call_signature"""
)
_DECORATED = ("arrow", "block", "call", "call")
_PATTERNS = ("object_pattern", "array_pattern")


def hugs_only_parameter(function: Node) -> bool:
    """Whether its one parameter breaks inside its own brackets, and not before them.

    function f({        function g(a: {        function h({
      a,                  b: B;                  a,
    }) {}               }) {}                  } = {}) {}
    """
    if function.kind not in _HAVE_PARAMETERS or len(function.items) != 1:
        return False
    (parameter,) = function.items
    if parameter.commented:
        return False
    if parameter.kind == "default":
        value = parameter.right
        is_plain = value.kind == "name" or (
            value.kind in ("object", "array") and not is_filled(value)
        )
        return is_plain and parameter.left.kind in _PATTERNS
    return parameter.kind in _PATTERNS or (
        parameter.kind in ("name", "this") and parameter.type.kind in OBJECT_TYPES
    )


def has_bare_parameter(b: Builder, arrow: Node) -> bool:
    """`x => x`."""
    if b.options.arrow_parens == "always" or len(arrow.items) != 1:
        return False
    (parameter,) = arrow.items
    is_plain = parameter.kind == "name" and not (parameter.type or parameter.mark)
    return is_plain and not (parameter.commented or arrow.generics or arrow.type or arrow.dangling)


def parameters(b: Builder, function: Node, on_one_line: bool = False) -> Part:
    items = function.items
    if not items:
        return b.empty(function, "(", ")")
    docs = b.docs(items)
    if on_one_line and not _is_decorated(function):
        return group(flatten(["(", join(", ", docs), ")"]))
    if hugs_only_parameter(function) or is_test_call(function.parent):
        if any_commented(items):
            b.context.unsettle()
        return ["(", join(", ", docs), ")"]
    parts: list[Part] = [softline]
    last = items[-1]
    for item, doc in zip(items, docs, strict=True):
        parts.append(doc)
        if item is not last:
            parts += (",", hardline, hardline) if blank_line_after(b, item) else (",", line)
    comma = "" if "rest" in (last.kind, last.operand.kind) else last_argument_comma(b)
    return ["(", indent(parts, comma), softline, ")"]


def _is_decorated(function: Node) -> bool:
    """An arrow that a module defines through a wrapper. Its parameters break as usual.

    const View = connect(state)((        export default memo.of(options)((
      props) => {…});                      props) => {…});
    """
    call = function.parent
    if (function.kind, function.body.kind, call.kind, call.left.kind) != _DECORATED:
        return False
    wrapper = call.left.left
    is_named = wrapper.kind == "name" or wrapper.left.kind == wrapper.right.kind == "name"
    return (
        len(call.items) == 1
        and is_named
        and wrapper.kind in ("name", "member")
        and _is_definition(call.parent)
    )


def _is_definition(node: Node) -> bool:
    if node.kind == "declarator":
        return node.parent.text == "const" and len(node.parent.items) == 1
    target = node.left.left.text, node.left.right.text
    return node.kind == "export" or (node.kind == "assignment" and target == ("module", "exports"))


def signature(b: Builder, function: Node, listed: Part, result: Part) -> Part:
    """Parameters and a return type. With a modifier among several, each gets a line.

    constructor(
      private a: A,
      b: B,
    ) {}
    """
    if len(function.items) > 1 and any(item.modifiers for item in function.items):
        listed = group(listed, broken=True)
    elif result and _prefers_breaking_result(function, result):
        listed = group(listed)
    elif len(function.items) == 1 and b.may_expand_object(
        function.type.start, function.type.end, result
    ):
        b.context.unsettle()
    return listed if type(listed) is str and not result else group(listed, result)


def _prefers_breaking_result(function: Node, result: Part) -> bool:
    """A lone parameter stays on the first line, unless type parameters crowd that.

    function size<T>(box: T): {
      width: number }
    """
    generics = function.generics.items
    is_crowded = len(generics) > 1 or any(it.type or it.right for it in generics)
    if len(function.items) != 1 or is_crowded:
        return False
    return function.type.kind in OBJECT_TYPES or will_break(result)


def function(b: Builder, node: Node, on_one_line: bool = False) -> Part:
    name = b.doc(node.key) if node.key else ""
    head = signature(b, node, parameters(b, node, on_one_line), annotation(b, node))
    body = [" ", b.doc(node.body)] if node.body else b.semicolon
    return [node.text + " ", name, generics_of(b, node), head, body]


def _method(b: Builder, node: Node) -> Part:
    name = [member_decorators(b, node), node.modifiers, key_of(b, node), node.mark]
    generics, listed, result = generics_of(b, node), parameters(b, node), annotation(b, node)
    if node.parent.kind in ("interface_body", "object_type"):
        return [name, signature(b, node, [generics, listed], result)]
    body = [" ", b.doc(node.body)] if node.body else ""
    return [name, generics, signature(b, node, listed, result), body]


def _function_type(b: Builder, node: Node) -> Part:
    result = annotation(b, node, " => " if node.kind == "function_type" else ": ")
    head = signature(b, node, [generics_of(b, node), parameters(b, node)], result)
    return [node.modifiers, head]


def _decorators_end_lines(b: Builder, node: Node) -> bool:
    return any(ends_line(b.text, decorator.end) for decorator in node.decorators)


def member_decorators(b: Builder, node: Node) -> Part:
    """They stay on the line of the member if they were written there."""
    if not node.decorators:
        return ""
    gap = hardline if _decorators_end_lines(b, node) else line
    return group(join(line, b.docs(node.decorators)), gap)


def _modified_parameter(b: Builder, node: Node) -> Part:
    decorators = [[doc, line] for doc in b.docs(node.decorators)]
    broken = _decorators_end_lines(b, node)
    return group(decorators, node.modifiers, b.doc(node.operand), broken=broken)


LAYOUTS: Layouts = {
    "function": function,
    "function_declaration": function,
    "method": _method,
    "function_type": _function_type,
    "call_signature": _function_type,
    "modified_parameter": _modified_parameter,
    "decorator": lambda b, node: ["@", b.doc(node.operand)],
}
