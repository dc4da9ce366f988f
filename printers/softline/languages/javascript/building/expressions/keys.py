"""The keys of members, and whether they are quoted."""

from __future__ import annotations

import re
from collections.abc import Iterable

from softline.doc import Part
from softline.languages.javascript.building.builder import Builder
from softline.languages.javascript.building.expressions.literals import quoted
from softline.languages.javascript.building.node import Node
from softline.languages.shared.literals import is_plain_number, tidy_number

_ASCII_NAME = re.compile(r"[A-Za-z_$][\w$]*", re.ASCII)


def key_of(b: Builder, member: Node) -> Part:
    key = member.key
    if member.computed:
        return ["[", b.doc(key), "]"]
    return respelled_key(b, member, key)


def respelled_key(b: Builder, member: Node, key: Node) -> Part:
    if member.parent.quotes_keys:
        if key.kind == "name" and key.text[0] != "#" and "\\" not in key.text:
            return b.with_comments(key, quoted(b, f'"{key.text}"'))
        if key.kind == "number" and not b.typed and is_plain_number(tidy_number(key.text)):
            return b.with_comments(key, quoted(b, f'"{tidy_number(key.text)}"'))
    elif key.kind == "string" and b.options.quote_props != "preserve":
        kind = (
            "import_attribute" if member.parent.parent.kind == "module_declaration" else member.kind
        )
        if can_drop_quotes(b, key.text, kind):
            return b.with_comments(key, key.text[1:-1])
    return b.doc(key)


def can_drop_quotes(b: Builder, literal: str, member_kind: str) -> bool:
    """Whether a key names the same member without them.

    { "a": 1, "2": b }          { a: 1, 2: b }; TypeScript tells "2" from 2
    class A { "b" = 1 }         in TypeScript, a quoted field is checked less strictly
    """
    name = literal[1:-1]
    if b.typed and (member_kind == "field" or (member_kind == "method" and name == "new")):
        return False
    if _ASCII_NAME.fullmatch(name) if name.isascii() else _is_unicode_name(name):
        return True
    return not b.typed and member_kind != "import_attribute" and is_plain_number(name)


def _is_unicode_name(name: str) -> bool:
    """ES5 knows no letters beyond the basic plane."""
    return name.replace("$", "_").isidentifier() and max(name) <= "\uffff"


def quotes_all(b: Builder, keys: Iterable[tuple[str, str]]) -> bool:
    """Whether every key gets quotes, given each quoted key and the kind of its member."""
    return b.options.quote_props == "consistent" and not all(
        can_drop_quotes(b, literal, kind) for literal, kind in keys
    )
