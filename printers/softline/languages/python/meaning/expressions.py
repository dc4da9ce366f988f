"""Whether two statements or expressions mean the same, their strings included."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TypeAlias

from tree_sitter import Node

from softline.languages.python.meaning.outlines import core, is_misplaced, outline
from softline.languages.python.meaning.values import prose_value, string_value, text_value
from softline.languages.python.parsing.fields import parse_field, split_field, split_string
from softline.languages.python.parsing.grammar import code_children
from softline.languages.python.parsing.lexical import comment_spans

SameCode: TypeAlias = Callable[[str, str], bool]

_TEMPLATE_START = re.compile(r"'(?:(?<=\b[fFtT]')|(?<=\b[fFtTrR]{2}'))")
_STRING_KINDS = frozenset({"string", "concatenated_string"})


class Comparison:
    """Of nodes in two texts."""

    def __init__(
        self, old_text: str, new_text: str, same_code: SameCode | None, is_new: bool
    ) -> None:
        """With `same_code`, the examples in a docstring may differ as far as that allows.

        `is_new` says that the target is Python 3.12 or later.
        """
        self._is_new = is_new
        self._old_text = old_text
        self._new_text = new_text
        self._same_code = same_code

    def holds(self, old: Node, new: Node) -> bool:
        old_text, new_text = self._old_text, self._new_text
        pairs = [(old, new)]
        while pairs:
            old, new = pairs.pop()
            (start, end), (new_start, new_end) = old.byte_range, new.byte_range
            if end - start == new_end - new_start and reads_alike(
                old_text[start:end], new_text[new_start:new_end]
            ):
                continue
            written, old, new = old, core(old), core(new)
            if old.type in _STRING_KINDS:
                if new.type not in _STRING_KINDS or not self._strings_hold(written, old, new):
                    return False
                continue
            if is_misplaced(new):
                return False
            old_label, old_children = outline(old, old_text)
            new_label, new_children = outline(new, new_text)
            if old_label != new_label or len(old_children) != len(new_children):
                return False
            pairs += zip(old_children, new_children, strict=True)
        return True

    def _strings_hold(self, written: Node, old: Node, new: Node) -> bool:
        """`written` is `old` with its parentheses."""
        old_literals, new_literals = _literals(old, self._old_text), _literals(new, self._new_text)
        if len(old_literals) == 1 == len(new_literals) and _is_requoted(
            *old_literals, *new_literals
        ):
            return True
        before, after = string_value(old_literals), string_value(new_literals)
        if before.kind != after.kind or after.is_new_syntax > (
            before.is_new_syntax or self._is_new
        ):
            return False
        if before.texts == after.texts:
            # A template's reader sees the text of its fields.
            is_fixed = before.kind == "t"
            return before.fields == after.fields or (
                not is_fixed and all(map(self._fields_hold, before.fields, after.fields))
            )
        if before.kind or not _is_docstring(written):
            return False
        if prose_value(before.texts[0]) == prose_value(after.texts[0]):
            return True
        same_code = self._same_code
        return same_code is not None and _examples_hold(old_literals, new_literals, same_code)

    def _fields_hold(self, old: str, new: str) -> bool:
        before, after = split_field(old), split_field(new)
        if old == new or before is None or after is None:
            return old == new
        if (before.echo, before.conversion) != (after.echo, after.conversion):
            return False
        specs = before.spec or [], after.spec or []
        if [text_value(it, "") for it in specs[0][::2]] != [
            text_value(it, "") for it in specs[1][::2]
        ]:
            return False
        # `{a = }` prints its own text.
        if before.echo or before.expression == after.expression:
            is_same = before.expression == after.expression
        else:
            is_same = self._expressions_hold(before.expression, after.expression)
        return is_same and all(map(self._fields_hold, specs[0][1::2], specs[1][1::2]))

    def _expressions_hold(self, old: str, new: str) -> bool:
        before, after = parse_field(old), parse_field(new)
        if before is None or after is None or _comment_words(old) != _comment_words(new):
            return False
        return Comparison(before[0], after[0], None, self._is_new).holds(before[1], after[1])


def reads_alike(old: str, new: str) -> bool:
    """Whether the code is the same, or each `'` became `"` and can only delimit a string."""
    if old == new:
        return True
    if '"' in old or "#" in old or "\\'" in old or "'''" in old:
        return False
    return old.replace("'", '"') == new and not ("{" in old and _TEMPLATE_START.search(old))


def _literals(node: Node, text: str) -> list[str]:
    strings = [node] if node.type == "string" else code_children(node)
    return [text[string.start_byte : string.end_byte] for string in strings]


def _is_requoted(old: str, new: str) -> bool:
    """The commonest change of all: `'a'` and `"a"`."""
    return old[0] in "'\"" and new[0] in "'\"" and old[1:-1] == new[1:-1]


def _is_docstring(string: Node) -> bool:
    """Whether it is all of the statement that opens a block."""
    statement = string.parent
    if statement is None or statement.type != "expression_statement":
        return False
    before = statement.prev_named_sibling
    while before is not None and before.is_extra:
        before = before.prev_named_sibling
    return before is None and len(code_children(statement)) == 1


def _comment_words(code: str) -> list[str]:
    comments = [code[start:end] for start, end in comment_spans(code, 0, len(code))]
    return sorted("".join("".join(comments).split()).split("#"))


def _examples_hold(old: list[str], new: list[str], same_code: SameCode) -> bool:
    """Whether two docstrings have the same prose, around examples that mean the same."""
    (old_prose, old_code), (new_prose, new_code) = _apart(old), _apart(new)
    return old_prose == new_prose and all(map(same_code, old_code, new_code))


def _apart(literals: list[str]) -> tuple[list[str], list[str]]:
    from softline.languages.python.parsing.examples import examples_in

    strings = [split_string(literal) for literal in literals]
    first, *rest = "".join([string.pieces[0] for string in strings]).split("\n")
    # The first line is as far in as the least indented of the others.
    rest = [line.expandtabs() for line in rest]
    least = min((len(line) - len(line.lstrip()) for line in rest if line.strip()), default=0)
    lines = [first.strip(), *[line[least:].rstrip() for line in rest]]
    prose: list[str] = []
    code, position = [], 0
    for example in examples_in(lines):
        prose += ("\n".join(lines[position : example.first]), f"{example.is_doctest}")
        code.append(example.code)
        position = example.end
    prose.append("\n".join(lines[position:]))
    letters = strings[0].prefix.lower()
    return [prose_value(text_value(text, letters)) for text in prose], code
