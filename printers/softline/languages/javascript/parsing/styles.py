"""Which templates hold CSS, and that CSS as a text of its own."""

from __future__ import annotations

import re
from collections.abc import Sequence

from tree_sitter import Node

PLACEHOLDER = "@softline-placeholder-"
"""With a number after it, what stands for a `${…}`. SCSS accepts it anywhere."""
DIALECT = "scss"
_STYLED = r"(?:styled\.[\w$]+|styled\[\]|[A-Z][\w$]*\.extend|styled\(\))"
_TAG = rf"css(?:\.global|\.resolve)?|{_STYLED}(?:\.[\w$]+\(\))?"
_STYLED_JSX = r"<style\s(?:[^>]*\s)?jsx(?![\w-])"
_LOOKED_THROUGH = ("parenthesized_expression", "instantiation_expression")
_LONGEST_TAG = 4  # Links, as in `A.extend.attrs()`.


def holds_css(template: Node, text: str) -> bool:
    """By the conventions of styled-components, Emotion, styled-jsx and Angular.

    css`…`    styled.a`…`    styled(A).attrs(b)`…`    <a css={`…`} />    <style jsx>{`…`}</style>
    @Component({ styles: [`…`] })
    """
    holder = _holder(template)
    if holder.type == "call_expression":
        return re.fullmatch(_TAG, _spelling(holder.children[0], text, _LONGEST_TAG)) is not None
    if holder.type == "jsx_expression":
        outer = _holder(holder)
        first = _written(outer.children[0], text)
        return (
            first == "css" if outer.type == "jsx_attribute" else bool(re.match(_STYLED_JSX, first))
        )
    pair = _holder(holder) if holder.type == "array" else holder
    if pair.type != "pair" or _written(pair.children[0], text).strip("'\"") != "styles":
        return False
    call = _holder(_holder(_holder(pair)))
    return _holder(call).type == "decorator" and _spelling(call, text, 1) == "Component()"


def with_placeholders(pieces: Sequence[str]) -> str:
    """The texts around the substitutions, joined by a numbered placeholder for each."""
    first, *rest = pieces
    return first + "".join(f"{PLACEHOLDER}{number}{piece}" for number, piece in enumerate(rest))


def _holder(node: Node) -> Node:
    parent = node.parent
    while parent is not None and parent.type == "parenthesized_expression":
        parent = parent.parent
    return parent or node


def _written(node: Node, text: str) -> str:
    return text[node.start_byte : node.end_byte]


def _spelling(node: Node, text: str, links: int) -> str:
    """With its brackets emptied: `styled(A).attrs(b)` is `styled().attrs()`."""
    if node.type == "identifier":
        return _written(node, text)
    code = [child for child in node.named_children if not child.is_extra]
    if node.type in _LOOKED_THROUGH:
        return _spelling(code[0], text, links)
    if links and node.type == "member_expression":
        suffix = "." + _written(code[-1], text)
    elif links and node.type in ("call_expression", "subscript_expression"):
        suffix = "()" if node.type == "call_expression" else "[]"
    else:
        return "?"
    return _spelling(code[0], text, links - 1) + suffix
