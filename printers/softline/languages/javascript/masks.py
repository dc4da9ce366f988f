"""Respellings for valid code that a grammar would read wrongly, with no error to show for it."""

from __future__ import annotations

import re

from softline.syntax.grammar import ascii_copy

_UNICODE_SPACE = "[\xa0\u1680\u2000-\u200a\u202f\u205f\u3000\ufeff]"
_GAP = rb"(?:\s|//.*\n|/\*(?:(?!\*/)[\s\S])*\*/)"
_LET_THEN_BREAK = re.compile(
    rb"let(?<![\w$.#]let)(?=[ \t]*[\n/])(?=" + _GAP + rb"++(?!(?:in|of|instanceof)\b)[\w$\[{])"
)
_AWAIT_THEN_BRACKET = re.compile(
    rb"await(?<![\w$.#]await)(?=" + _GAP + rb"*+[(\[])(?!\s*\([^()]*\)\s*\{)"
)
_EXPORT_ABOVE_DECORATOR = re.compile(rb"export(?<![^\s]export)(?<![/\w*] export)[ \t]*\n(?=\s*@)")
_NAME_ABOVE_BRACE = rb""" +(?:[\w$.]+|"[^"\n]*"|'[^'\n]*')([ \t]*\n\s*)\{"""
_LONG_TYPE_NAME = rb"\s+(?:(?:keyof|readonly)\s+|[\w$.]*\s*[|&]\s*)*?([\w$]+(?:\.[\w$]+)+)\.[\w$]"
PARENTHESIZED = rb"\((?:[^()]++|\((?:[^()]++|\([^()]*+\))*+\))*+\)"
_CONSTRUCTOR_TYPE = re.compile(
    rb"new(?<![\w$.]new)\s*(?=(?:<[^()]{0,500}>\s*)?" + PARENTHESIZED + rb"\s*=>)([<(])"
)
_ABSTRACT_BEFORE = re.compile(rb"\babstract\s+\Z")
_IMPORT_BEFORE_DOT = re.compile(
    rb"""import(?<![\w$.]import)\((?:"[\w@/.-]*"|'[\w@/.-]*')\)(?=\.)"""
)
_AFTER_FOR = re.compile(rb"\b(?:for|function)" + _GAP + rb"+\Z")
_ASSERTION = re.compile(rb"""!(?<=[\w$)\]]!)(?![=\w$"'`{~]|!*[\w$])""")
_HEAD_KEYWORD = re.compile(rb"(?<![\w$.])(?:if|while|for|with)\s*\Z")
_WORD_BEFORE = re.compile(rb"[\w$]*\Z")
_BEFORE_OPERAND = frozenset(
    b"return typeof void delete await yield throw case else do in of instanceof default".split()
)
_CLOSES_BEFORE_TEMPLATE = re.compile(rb">(?<!=>)`")
_CLOSING_BRACKETS = dict(zip(b"<({[", b">)}]", strict=True))
_LONGEST_LOOK_BACK = 4000


def mask_javascript(text: str) -> bytes:
    masked = _common_mask(text, (b"using",))
    for match in _AWAIT_THEN_BRACKET.finditer(bytes(masked)):
        start = match.start()
        if not _AFTER_FOR.search(masked, max(start - 200, 0), start):
            masked[start : match.end()] = b"void "  # Or `await (a).b` would call `await`.
    return bytes(masked)


def mask_typescript(text: str) -> bytes:
    masked = _common_mask(text, (b"abstract", b"accessor", b"using"))
    original = bytes(masked)
    for match in _ASSERTION.finditer(original):
        _absorb_assertion(masked, match.start())
    for match in _CONSTRUCTOR_TYPE.finditer(original):  # Or it would end before a `|`.
        start = match.start()
        if abstract := _ABSTRACT_BEFORE.search(original, max(start - 40, 0), start):
            start = abstract.start()
        masked[start : match.end()] = match[1].ljust(match.end() - start)
    for match in _IMPORT_BEFORE_DOT.finditer(original):  # As a type, it parses in few places.
        masked[match.start() : match.end()] = b"Q" * len(match[0])
    for keyword in (rb"as(?<![\w$.]as)", b"satisfies"):
        for match in re.finditer(keyword + _LONG_TYPE_NAME, original):  # Or its last part is lost.
            masked[match.start(1) : match.end(1)] = match[1].replace(b".", b"Q")
    for keyword in (b"namespace", b"module"):
        for match in re.finditer(keyword + _NAME_ABOVE_BRACE, original):
            if b"//" not in original[original.rfind(b"\n", 0, match.start()) + 1 : match.start()]:
                masked[match.start(1) : match.end(1)] = b" " * len(match[1])
    for match in _CLOSES_BEFORE_TEMPLATE.finditer(original):
        if start := _type_arguments_start(original, match.start()):
            masked[start : match.start() + 1] = b" " * (match.start() + 1 - start)
    return bytes(masked)


def _common_mask(text: str, modifiers: tuple[bytes, ...]) -> bytearray:
    """A line break after `let` ends nothing, and one after each of `modifiers` makes it a name."""
    if not text.isascii():
        text = re.sub(_UNICODE_SPACE, " ", text).replace("\u2028", "\n").replace("\u2029", "\n")
    masked = _LET_THEN_BREAK.sub(b"var", ascii_copy(text))
    masked = _EXPORT_ABOVE_DECORATOR.sub(lambda match: b"export".ljust(len(match[0])), masked)
    for word in modifiers:
        masked = re.sub(word + rb"(?=[ \t]*(?:\n|//))(?!\s*new\b)", b"Q" * len(word), masked)
    return bytearray(masked)


def _absorb_assertion(masked: bytearray, at: int) -> None:
    """The grammar reads `a && b!` as `(a && b)!`, so a `!` is made part of what precedes it."""
    if masked[at - 1] in b")]":
        if masked[at + 1 : at + 2] not in b"([ \n" or not _ends_statement_head(masked, at):
            masked[at - 1 : at + 1] = b" " + masked[at - 1 : at]
    elif word := _WORD_BEFORE.search(masked, max(at - 12, 0), at):
        is_name = bytes(word[0]) not in _BEFORE_OPERAND or masked[word.start() - 1] == ord(".")
        if is_name and not word[0][:1].isdigit():
            masked[at] = ord("Q")


def _ends_statement_head(masked: bytearray, end: int) -> bool:
    """In `if (a)!(b)` the `!` starts the body."""
    depth = 0
    for at in range(end - 1, max(end - _LONGEST_LOOK_BACK, 0), -1):
        depth += (masked[at] in b")]") - (masked[at] in b"([")
        if not depth:
            return _HEAD_KEYWORD.search(masked, max(at - 12, 0), at) is not None
    return False


def _type_arguments_start(masked: bytes, closing: int) -> int:
    """Where `<…>` starts in ``tag<…>`…` ``, which the grammar reads as comparisons; else 0."""
    waiting = []
    for at in range(closing, max(closing - _LONGEST_LOOK_BACK, 0), -1):
        byte = masked[at]
        if byte in b">)}]" and masked[at - 1 : at + 1] != b"=>":
            waiting.append(byte)
        elif (
            (byte in _CLOSING_BRACKETS and waiting.pop() != _CLOSING_BRACKETS[byte])
            or byte == ord("`")
            or masked[at : at + 2] == b"${"
        ):
            break
        elif not waiting:
            return at if _follows_tag(masked, at, closing) else 0
    return 0


def _follows_tag(masked: bytes, start: int, closing: int) -> bool:
    """As opposed to being part of a string, or an element of JSX."""
    before = masked[max(masked.rfind(b"\n", 0, start), start - 200, 0) : start]
    if not re.search(rb"[\w$)]\Z", before) or any(before.count(quote) % 2 for quote in b"'\""):
        return False
    name = re.match(rb"[\w$.]*", masked[start + 1 : closing])
    assert name is not None
    return masked[start + 1] != ord("/") and not (name[0] and b"</" + name[0] + b">" in masked)
