"""Embedded code, which its own language compares, and other raw text."""

from __future__ import annotations

from typing import NamedTuple

from softline.engine.context import Context
from softline.languages.html.meaning.tags import tag_meaning, words
from softline.languages.html.parsing.code import Code, language_inside, loop_parts, may_be_indented
from softline.languages.html.parsing.elements import CODE
from softline.languages.html.parsing.nodes import INTERPOLATION, SPACE, Dialect, Node


class Guests(NamedTuple):
    context: Context
    dialect: Dialect
    script: str | None

    @property
    def is_template(self) -> bool:
        return self.dialect in ("django", "jinja")

    def same_expression(self, old: Node, new: Node) -> bool:
        return self.same_code(old.content, new.content, Code(self.script or "", "interpolation"))

    def same_code(self, old: str, new: str, code: Code) -> bool:
        if old.strip(SPACE) == new.strip(SPACE):
            return True
        language, agree = code.language, self.context.guests.agree
        if code.form == "listener" and agree(old, new, language, "directive"):
            return True
        if code.form != "loop":
            return agree(old, new, *code)
        before, after = loop_parts(old), loop_parts(new)
        if before is None or after is None or before[1] != after[1]:
            return False
        same_source = agree(before[2], after[2], language, "loop source")
        return same_source and agree(before[0], after[0], language, "loop variables")


def same_raw_content(old: Node, new: Node, guests: Guests) -> bool:
    before, after = old.content, new.content
    if not old.is_raw or before == after:
        return True
    if old.name in CODE or old.scope == "top":
        return _same_block(old, before, after, guests)
    if tag_meaning(before, guests.dialect) == tag_meaning(after, guests.dialect):
        return True
    if old.name == "title":
        return words(before) == words(after)
    if not old.children:  # The parser drops a line break just after the start tag.
        return old.name != "xmp" and before.removeprefix("\n") == after.removeprefix("\n")
    if len(old.children) != len(new.children):
        return False
    firsts = {it.children[0].source.removeprefix("\n") for it in (old, new)}
    return len(firsts) == 1 and all(
        guests.same_expression(a, b) if a.kind == INTERPOLATION else a.source == b.source
        for a, b in zip(old.children[1:], new.children[1:], strict=True)
    )


def _same_block(element: Node, before: str, after: str, guests: Guests) -> bool:
    dialect = guests.dialect
    has_tags = guests.is_template and any(mark in before for mark in ("{{", "{%", "{#"))
    if tag_meaning(before, dialect) == tag_meaning(after, dialect):
        return True
    language = None if has_tags else language_inside(element)
    context, code, lines = guests.context, before.strip(SPACE), after.strip(SPACE)
    if language and context.guests.has_verified(context, code, lines, language):
        return True
    is_at_top = language and element.scope == "top" and after[1:2] not in (" ", "\t")
    # What a language's own formatter gives has been verified.
    if is_at_top and after[1:] == guests.context.guests.text(before, language or "", 0):
        return True
    moved = [tag_meaning(_flush_left(it), dialect) for it in (before, after)]
    if moved[0] == moved[1] and may_be_indented(element, has_tags):
        return True
    if language in ("markdown", "md"):
        before, after = _flush_left(before) + "\n", _flush_left(after) + "\n"
    return language is not None and guests.context.guests.agree(before, after, language)


def _flush_left(code: str) -> str:
    lines = [line.rstrip(SPACE) for line in code.split("\n")]
    margin = min((len(it) - len(it.lstrip(" \t")) for it in lines if it), default=0)
    return "\n".join(line[margin:] for line in lines).strip("\n")
