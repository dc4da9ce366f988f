"""What a head means to the Sass and Less compilers, for which some white space is syntax."""

from __future__ import annotations

import re
from typing import Any

from softline.languages.css.meaning.tokens import HUMP, SELECTOR_RULE, selector_meaning, tokens
from softline.languages.css.parsing.dialects import COMPUTED_ADDRESS, Dialect
from softline.languages.css.parsing.statements import AT_RULE, CALL, DECLARATION, RULE

# A letter that no style sheet has. As part of a name, it is glued to just what it touched.
_HOLE = "\ue000"
_NESTED_PROPERTY = re.compile(r"[^\s:]+\s*:(?:\s|\Z)")
_CASELESS = re.compile(r"(?i)#[0-9a-f]+|initial|inherit|unset|revert|important")
_PRIORITY = re.compile(r"(?i)\s*!\s*important\s*\Z")
_KEYWORDS = frozenset({"and", "or", "not", "if", "in", "with", "using", "when"})
_CALLABLE = frozenset({"@mixin", "@include", "@function"})
_PREFIXES = frozenset("~@$.%&")
_COMPARISON = frozenset("<>=!")


def compiled_meaning(kind: int, head: str, dialect: Dialect) -> object:
    code, comments, holes = _without_holes(head, dialect)
    is_rule = kind == RULE and not (dialect.is_sass and _NESTED_PROPERTY.match(code))
    if kind == CALL:
        return selector_meaning(_PRIORITY.sub("!important", code)), comments, holes
    if is_rule or SELECTOR_RULE.match(code):
        return selector_meaning(code.strip().removesuffix(",")), comments, holes
    return _expression(code, kind if kind != RULE else DECLARATION, dialect), comments, holes


def _without_holes(source: str, dialect: Dialect) -> tuple[str, list[str], list[object]]:
    """The code, its comments, and the meaning of each interpolation and piece of JavaScript."""
    comments, pieces, position = [], [], 0
    for start, end in dialect.comments_in(source):
        comments.append(source[start:end].rstrip())
        pieces.append(source[position:start])
        position = end
    holes: list[object] = []

    def hole(match: re.Match[str]) -> str:
        if match[0][0] == "`":
            holes.append(match[0][1:-1].strip())
        else:
            code, _, inner = _without_holes(match[0][2:-1], dialect)
            holes.append((match[0][0], _expression(code, None, dialect), inner))
        return _HOLE

    pattern = dialect.interpolation + "|`[^`]*`" * dialect.is_less
    code = re.sub(pattern, hole, " ".join([*pieces, source[position:]]))
    return re.sub(rf"(?i)\b(url)(?={COMPUTED_ADDRESS})", r"\1-", code), comments, holes


def _words(code: str) -> list[tuple[str, str, bool]]:
    """Each token's kind and text, and whether space precedes it. A sign is a token of its own."""
    words, is_spaced = [], False
    for kind, text in tokens(code):
        if kind == "number" and text[0] in "+-":
            words.append(("mark", text[0], is_spaced))
            text, is_spaced = text[1:], False
        if kind == "name" and text.endswith("("):
            words.append((kind, text[:-1], is_spaced))
            kind, text, is_spaced = "mark", "(", False
        if kind != "space":
            words.append((kind, text, is_spaced))
        is_spaced = kind == "space"
    return words


def _expression(code: str, statement: int | None, dialect: Dialect) -> list[Any]:
    words = [("mark", "(", False), *_words(code), ("mark", ")", False)]
    is_media = statement == AT_RULE and code.lower().startswith(("@media", "@custom-media"))
    in_property = statement == DECLARATION and not re.match(r"--|@|.*?\$", code.partition(":")[0])
    is_copied = statement == DECLARATION and code.startswith("--")
    is_control = statement == AT_RULE and not code.startswith(("@supports", "@media", "@container"))
    meaning: list[Any] = []
    lists = [_List(is_call=in_property)]
    for index in range(1, len(words)):
        (left_kind, left, _), (kind, text, is_spaced) = words[index - 1], words[index]
        if kind != "mark":
            is_at_name = index == 1 and statement == AT_RULE
            is_standard = (
                in_property or is_at_name or (is_media and kind == "name")
            ) and left != "$"
            if kind != "string" and (
                (is_standard and not HUMP.search(text)) or _CASELESS.fullmatch(text)
            ):
                text = text.lower()
        elif text in "+-" and words[index + 1][1] not in (",", ")"):
            follows_operand = left_kind != "mark" or left in ")]%"
            is_open = words[index + 1][2]
            if is_copied:
                meaning.append((is_spaced and left not in "(,:*/", is_open))
            elif not follows_operand:
                meaning.append(is_open and (dialect.is_less or words[index + 1][0] == "number"))
            elif text == "-" or dialect.is_less:  # Sass adds however a `+` is spaced.
                meaning.append(is_spaced and not is_open)  # `a -$b` is a list, and `a - $b` is not.
        elif text == "[" and dialect.is_less:
            meaning.append(is_spaced and not words[index + 1][2])  # `@a [b]` is no lookup.
        elif text == "(":
            is_named = left_kind in ("name", "hash") and not (is_control and left in _KEYWORDS)
            is_declared = index <= 5 and words[1][1] in _CALLABLE and len(lists) == 1
            is_call = (
                is_named and (is_declared or not is_spaced) and (index > 2 or statement != AT_RULE)
            )
            meaning.append(is_call)
            lists.append(_List(is_call))
        elif text == ")" and lists:
            if meaning[-1:] == [("mark", ",")] and lists[-1].may_end_in_comma() and not is_copied:
                meaning.pop()
            lists.pop()
        elif text in ",:" and lists:
            lists[-1].commas += text == ","
            lists[-1].has_keys |= text == ":" and (
                len(lists) > 1 or (not in_property and statement != DECLARATION)
            )
            in_property = False
        if left_kind == "mark" and (left in _PREFIXES or (left in _COMPARISON and text == "=")):
            meaning.append(is_spaced and text not in (",", ")"))
        meaning.append((kind, text))
    return meaning


class _List:
    def __init__(self, is_call: bool) -> None:
        self.has_keys = is_call
        self.commas = 0

    def may_end_in_comma(self) -> bool:
        """Whether a last comma means nothing: `(a,)` is a list, but `(a)` is just `a`."""
        return self.has_keys or self.commas > 1
