"""Comparing two heads token by token, as a browser reads them."""

from __future__ import annotations

import re
from collections.abc import Iterator

from softline.languages.css.parsing.statements import (
    AT_RULE,
    RULE,
)
from softline.languages.shared.values import number_value, string_value

_ESCAPE = r"\\(?:[0-9a-fA-F]{1,6}[ \t\n\f]?|[\s\S])"
_NAME_PART = rf"(?>[-\w]|[^\x00-\x7f]|{_ESCAPE})"
_NAME = rf"(?:--|-?(?![-0-9]){_NAME_PART}){_NAME_PART}*+"
_TOKEN = re.compile(
    rf"""(?P<space>[ \t\n\f]+)
      | (?P<comment>/\*[\s\S]*?\*/)
      | (?P<string>"(?>[^"\\]|\\[\s\S])*+"|'(?>[^'\\]|\\[\s\S])*+')
      | (?P<url>(?i:url)\((?!\s*+(?:["']|var\())(?>[^()\\]|\\[\s\S]|\([^()]*+\))*+\))
      | (?P<name>{_NAME}\(?)
      | (?P<number>(?P<sign>[+-]?)(?P<digits>(?:[0-9]*\.)?[0-9]+(?:[eE][+-]?[0-9]+)?)
          (?P<unit>%|{_NAME})?)
      | (?P<hash>[\#@]{_NAME_PART}+)
      | (?P<mark>[\s\S])""",
    re.VERBOSE,
)
_ESCAPE_END = re.compile(r"(\\[0-9a-fA-F]{1,6})[ \t\n\f]?|(\\[\s\S])")
_CASELESS = re.compile(r"(?i)#[0-9a-f]+|@.*|initial|inherit|unset|revert|important")
_SPACED_SIGN = re.compile(r"\s[+-](?=\s)")
_BARE_ATTRIBUTE_VALUE = re.compile(
    r""""(?>[^"\\]|\\.)*+"|'(?>[^'\\]|\\.)*+'|\\.|(?<==)\s*+([^\s"'\\\]]++)(?=\s*[a-zA-Z]?\s*\])"""
)
SELECTOR_RULE = re.compile(r"(?i)@(?:custom-selector|extend|nest|at-root(?!\s*\())(?![\w-])")
HUMP = re.compile(r"[a-z][A-Z]")
_MIXIN_RULES = ("@mixin", "@include", "@function", "@define-mixin", "@add-mixin")


def same_tokens(kind: int, old: str, new: str) -> bool:
    if kind == RULE or SELECTOR_RULE.match(old):
        return selector_meaning(old) == selector_meaning(new)
    # In `calc()`, a plus or minus is an operator only with a space on each side.
    if len(_SPACED_SIGN.findall(new + " ")) < len(_SPACED_SIGN.findall(old.rstrip())) - _edge(old):
        return False
    if "selector(" in old.lower():
        (old, old_selectors), (new, new_selectors) = _split_tests(old), _split_tests(new)
        if old_selectors != new_selectors:
            return False
    return _value_meaning(old, kind) == _value_meaning(new, kind)


def _split_tests(head: str) -> tuple[str, list[tuple[str, str]]]:
    """The head without the arguments of `selector()`, and the meaning of those."""
    rest: list[str] = []
    selectors: list[str] = []
    depth = 0
    for token in _TOKEN.finditer(head):
        (selectors if depth else rest).append(token[0])
        if token.lastgroup in ("name", "mark") and (depth or token[0].lower() == "selector("):
            depth += token[0].endswith("(") - (token[0] == ")")
    return "".join(rest), selector_meaning("".join(selectors).lstrip())


def _edge(value: str) -> int:
    """How many spaced signs touch a bracket or comma, where the space means nothing."""
    return len(re.findall(r"[(,]\s+[+-](?=\s)|\s[+-]\s+[),:]", value))


def tokens(source: str) -> Iterator[tuple[str, str]]:
    """Each token's kind, and one spelling for all the ways to write it."""
    for match in _TOKEN.finditer(source):
        kind, text = match.lastgroup or "", match[0]
        if kind == "string":
            text = string_value(text)
        elif kind == "number":
            value = number_value(match["digits"].lstrip("0") or "0")
            text = f"{match['sign']}{value} {(match['unit'] or '').lower()}"
        elif kind == "url":
            text = text[4:-1].strip()
        if "\\" in text and kind in ("name", "number", "hash"):
            text = _ESCAPE_END.sub(lambda escape: escape[2] or escape[1] + " ", text)
        yield kind, text


def _value_meaning(head: str, statement_kind: int) -> list[tuple[str, str]]:
    lower = head.lower()
    is_media = lower.startswith(("@media", "@custom-media", "@at-root"))
    is_mixin = lower.startswith(_MIXIN_RULES)
    in_property = statement_kind != AT_RULE and not head.startswith("--")
    meaning: list[tuple[str, str]] = []
    for kind, text in tokens(head):
        if kind == "space":
            continue
        if kind == "mark":
            in_property = in_property and (text != ":" or not meaning)
        elif kind in ("name", "hash"):
            if in_property or (is_media and "--" not in text) or _CASELESS.fullmatch(text):
                names_element = bool(meaning) and meaning[-1][1].lower().endswith("element(")
                is_keyword = text[0] != "@" and _CASELESS.fullmatch(text) is not None
                if not names_element and (is_keyword or not HUMP.search(text)):
                    text = text.lower()
            if is_mixin and text.endswith("("):
                meaning.append((kind, text[:-1]))
                kind, text = "mark", "("
        meaning.append((kind, text))
    return meaning


def selector_meaning(selector: str) -> list[tuple[str, str]]:
    """Tokens, with a space only where it is the descendant combinator."""
    meaning: list[tuple[str, str]] = []
    previous, spaced, in_attribute = ",", False, False
    for kind, text in tokens(_BARE_ATTRIBUTE_VALUE.sub(_quoted, selector)):
        if kind == "space":
            spaced = True
            continue
        if kind == "number" and text[0] == "+" and previous != "(":  # `2n+1` is `2n + 1`.
            meaning.append(("mark", "+"))
            text, spaced = text[1:], False
        is_joiner = kind == "mark" and text in ">+~,)"
        if spaced and not (in_attribute or is_joiner or previous in (">", "+", "~", ",", "(")):
            meaning.append(("space", " "))
        if kind == "name" and (previous == ":" or text.lower() in ("from", "to")):
            is_own = (
                text.startswith("--") or previous == "." or (previous == ":" and HUMP.search(text))
            )
            text = text if is_own else text.lower()
        elif kind == "hash" and text[0] == "@":
            meaning.append((kind, text.lower()))
            previous, spaced = ",", False  # A space after an at-rule's name is no combinator.
            continue
        elif kind == "mark" and text in "[]":
            in_attribute = text == "["
        meaning.append((kind, text))
        previous = text[-1] if kind == "mark" or (kind == "name" and text[-1] == "(") else ""
        spaced = False
    return meaning


def _quoted(match: re.Match[str]) -> str:
    return f'"{match[1]}"' if match[1] else match[0]
