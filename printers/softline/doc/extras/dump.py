"""A doc as the calls that would build it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from softline.doc import builders, node
from softline.doc.builders import group, indent, join, line, softline
from softline.doc.node import Doc, Part
from softline.doc.rewrite import Tags, rewrite

_KIND_NAMES = {
    getattr(node, name): name.lower()
    for name in (
        *("CONCAT", "GROUP", "INDENT", "IF_BREAK", "INDENT_IF_BREAK", "NEST", "FILL"),
        *("ALTERNATIVES", "LINE_SUFFIX", "MARK", "ANNOTATED", "CHOICE", "LAZY"),
    )
}
_CONSTANT_NAMES = {value: name for name, value in vars(builders).items() if isinstance(value, Doc)}


def call(name: str, arguments: list[Any]) -> Doc:
    return group(name, "(", indent(softline, join([",", line], arguments)), softline, ")")


def dump(part: Part, describe_mark: Callable[[Any], Part] = repr) -> Doc:
    """A doc that shows the structure of another."""

    def describe(doc: Doc, parts: list[Doc | str], _: Tags) -> Doc:
        if doc in _CONSTANT_NAMES:
            return builders.text(_CONSTANT_NAMES[doc])
        if doc.kind == node.TEXT:
            return builders.text(repr(doc.flat))
        if doc.kind == node.MARK:
            return builders.concat(describe_mark(doc.arg))
        arguments = [repr(p) if isinstance(p, str) else p for p in parts]
        if doc.kind in (node.GROUP, node.ALTERNATIVES) and doc.flags & node.FORCED:
            arguments.append("broken=True")
        if doc.kind == node.TRIAL:
            return call("if_fits", [*arguments, repr(doc.arg)])
        return call(_KIND_NAMES[doc.kind], arguments)

    return rewrite(part, lambda doc: doc.parts, describe)
