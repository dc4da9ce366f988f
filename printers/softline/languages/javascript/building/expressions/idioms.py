"""Calls that well-known libraries have given a customary layout."""

from __future__ import annotations

from collections.abc import Sequence

from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.predicates import FUNCTIONS, any_commented
from softline.languages.javascript.parsing.kinds import words

_TESTS = words(
    """it it.only it.skip describe describe.only describe.skip test test.only test.skip
    test.fixme test.step test.describe test.describe.only test.describe.skip
    test.describe.fixme test.describe.parallel test.describe.parallel.only
    test.describe.serial test.describe.serial.only skip xit xdescribe xtest fit fdescribe
    ftest"""
)
_HOOKS = words("beforeEach beforeAll afterEach afterAll")
_ANGULAR_WRAPPERS = words("async inject fakeAsync waitForAsync")
_TEST_SIGNATURES = {
    ("title", "callback"): _TESTS,  # it("adds", (done) => {…})
    ("title", "function"): _TESTS,  # it("adds", (a, b) => check(a, b))
    ("title", "wrapper"): _TESTS,  # it("adds", fakeAsync(…))
    ("title", "callback", "number"): _TESTS,  # With a timeout.
    ("title", "wrapper", "number"): _TESTS,
    ("wrapper",): _HOOKS,  # beforeEach(inject(…))
}
"""For the roles of some arguments, the functions that are known to take them."""
_MODULE_LOADERS = words(
    """require require.resolve require.resolve.paths import import.source import.defer
    import.meta.resolve"""
)
_MOST_NAME_PARTS = 4


def dotted_name(node: Node) -> str:
    """`a.b.c` as text, or nothing for any other expression."""
    path = ""
    for _ in range(_MOST_NAME_PARTS):
        if node.kind != "member":
            return node.text + path if node.kind in ("name", "meta_property") else ""
        if node.computed or node.mark:
            break
        path, node = f".{node.right.text}{path}", node.left
    return ""


def _role(argument: Node) -> str:
    kind = argument.kind
    if kind in FUNCTIONS:
        is_callback = argument.body.kind == "block" and len(argument.items) <= 1
        return "callback" if is_callback else "function"
    if kind == "call" and argument.left.text in _ANGULAR_WRAPPERS:
        return "wrapper"
    return "title" if kind in ("string", "template") else kind


def is_test_call(node: Node) -> bool:
    """Its arguments and their parameters share its first line, however long that gets.

    it("rounds a sum that is exactly halfway between two cents", (done) => {
    });
    """
    if node.kind != "call" or node.mark or not node.items:
        return False
    if node.items[0].kind not in ("string", "template", "call"):
        return False
    takers = _TEST_SIGNATURES.get(tuple(map(_role, node.items)))
    return takers is not None and dotted_name(node.left) in takers


def is_wrapper_in_test(call: Node) -> bool:
    """The inner call of `it("adds", inject((a) => {…}))`."""
    if call.left.text not in _ANGULAR_WRAPPERS or call.mark or len(call.items) != 1:
        return False
    return call.items[0].kind in FUNCTIONS and is_test_call(call.parent)


def is_module_call(call: Node) -> bool:
    """A call that names modules, whose arguments never move to lines of their own.

    require("a")    import("a")    define(["a"], (a) => {…})    define("b", ["a"], …)
    """
    name, items = call.left.text, call.items
    if name == "define" and call.parent.kind == "expression_statement":
        may_list_modules = items if len(items) == 2 else items[1:2]
        return len(items) == 1 or any(item.kind == "array" for item in may_list_modules)
    if len(items) > 1:
        return name == "require"
    return items[0].kind == "string" and dotted_name(call.left) in _MODULE_LOADERS


def is_hook_with_dependencies(arguments: Sequence[Node]) -> bool:
    """React's callback and list both stay in place.

    useEffect(() => {           useImperativeHandle(ref, () => {
    }, [a, b]);                 }, [a, b]);
    """
    if [it.kind for it in arguments] not in (["arrow", "array"], ["name", "arrow", "array"]):
        return False
    callback = arguments[-2]
    return not callback.items and callback.body.kind == "block" and not any_commented(arguments)
