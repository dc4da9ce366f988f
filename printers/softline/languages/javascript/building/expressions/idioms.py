"""Calls that well-known libraries have given a customary layout."""

from __future__ import annotations

from softline.languages.javascript.building.node import Node
from softline.languages.javascript.building.predicates import FUNCTIONS, any_commented
from softline.languages.javascript.parsing.kinds import words

_TEST_FUNCTIONS = words(
    """it it.only it.skip describe describe.only describe.skip test test.only test.skip
    test.fixme test.step test.describe test.describe.only test.describe.skip
    test.describe.fixme test.describe.parallel test.describe.parallel.only
    test.describe.serial test.describe.serial.only skip xit xdescribe xtest fit fdescribe
    ftest"""
)
_ANGULAR_WRAPPERS = ("async", "inject", "fakeAsync", "waitForAsync")
_MODULE_LOADERS = ("require", "require.resolve", "require.resolve.paths", "import.meta.resolve")


def dotted_name(node: Node) -> str:
    """`a.b.c` as text, or nothing for any other expression."""
    path = ""
    for _ in range(4):
        if node.kind != "member":
            return node.text + path if node.kind in ("name", "meta_property") else ""
        if node.computed or node.mark:
            break
        path, node = f".{node.right.text}{path}", node.left
    return ""


def _is_angular_wrapper(node: Node) -> bool:
    return node.kind == "call" and node.left.kind == "name" and node.left.text in _ANGULAR_WRAPPERS


def is_test_call(node: Node, nested: bool = False) -> bool:
    """`it("does this", () => {…})`, whose title never moves to a line of its own."""
    if node.kind != "call" or node.mark:
        return False
    arguments = node.items
    if len(arguments) == 1:
        if nested and _is_angular_wrapper(node) and is_test_call(node.parent):
            return arguments[0].kind in FUNCTIONS
        is_hook = node.left.text in ("beforeEach", "beforeAll", "afterEach", "afterAll")
        return is_hook and _is_angular_wrapper(arguments[0])
    if len(arguments) not in (2, 3) or arguments[0].kind not in ("string", "template"):
        return False
    if dotted_name(node.left) not in _TEST_FUNCTIONS:
        return False
    body = arguments[1]
    if len(arguments) == 2:
        return body.kind in FUNCTIONS or _is_angular_wrapper(body)
    is_callback = body.kind in FUNCTIONS and body.body.kind == "block" and len(body.items) <= 1
    return arguments[2].kind == "number" and (is_callback or _is_angular_wrapper(body))


def is_module_call(node: Node) -> bool:
    """`require("a")`, `import("a")` and AMD's `define`."""
    arguments = node.items
    first = arguments[0]
    if node.left.text == "define" and node.parent.kind == "expression_statement":
        return len(arguments) == 1 or "array" in (
            arguments[1].kind,
            first.kind if len(arguments) == 2 else "",
        )
    if len(arguments) > 1:
        return node.left.text == "require"
    if first.kind != "string":
        return False
    name = dotted_name(node.left)
    return name in _MODULE_LOADERS or name in ("import", "import.source", "import.defer")


def is_hook_with_dependencies(arguments: list[Node]) -> bool:
    """`useEffect(() => {…}, [a, b])`, perhaps after a ref."""
    if len(arguments) == 3 and arguments[0].kind == "name":
        callback, dependencies = arguments[1:]
    elif len(arguments) == 2:
        callback, dependencies = arguments
    else:
        return False
    return (
        callback.kind == "arrow"
        and dependencies.kind == "array"
        and not callback.items
        and callback.body.kind == "block"
        and not any_commented(arguments)
    )
