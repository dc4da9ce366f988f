"""Respelling the rarer syntax that the grammar lacks, once a parse has failed."""

from __future__ import annotations

import re
from collections.abc import Iterator

from softline.languages.python.parsing.lexical import KEYWORDS, landmarks, quote_at
from softline.languages.python.parsing.masks import import_keyword_first
from softline.syntax.grammar import Tree
from softline.syntax.positions import Span

_CONTINUED_LAZY_IMPORT = re.compile(rb"\blazy(?:[ \t]|\\\n)+(import|from)\b")
_TYPE_PARAMETERS = re.compile(rb"\b(?:def|class|type)(?:[ \t\f]|\\\n)+\w+[\s\\]*\[")
_BRACKET_OR_DEFAULT = re.compile(rb"[][(){}]|(?<![=!<>:])=(?!=)")
_LAMBDA_PARAMETERS = re.compile(rb"\blambda\b[^:]*\Z")
_ANNOTATION_BASE = re.compile(rb"(?:[:|]|->)[\s\\*]*([A-Za-z_]\w*)[\s\\]*\[")
_BARE_STAR = re.compile(
    rb"(?:[=,;:(\[\n]|\b(?:return|yield|in)|\A)[ \t\f]*+(\*)"
    rb"""(?=\s*(?:[-+~(\[{.\d]|\w{0,2}['"]|(?:None|True|False|await)\b))"""
)
_STAR_BEFORE_KEYWORD = re.compile(rb"[\[,]\s*(\*)\s*(?:not|lambda)\b")
_STARRED_TARGETS = re.compile(
    rb"(?:[,;(\[\n]|\bfor |\A) *([*~]) *([(\[])"
    rb"(?= *[\w*~(\[](?:(?!\bfor\b)[\w ,.*~()\[\]])*?(?:=(?!=)|\bin\b))"
)
_BRACKET_OR_SEPARATOR = re.compile(rb"[][(){}:\n]|,(?:\s*:)?")
_LEADING_DOUBLE_STAR = re.compile(rb"\{\s*(\*\*)")
_BRACKET_OR_FOR = re.compile(rb"[][(){},]|\bfor\b")
_BRACKET = re.compile(rb"[][(){}]")


def repair(tree: Tree) -> bytes:
    """Each call makes the first respelling that changes something."""
    masked = bytearray(tree.masked)
    _blank_inner_text(tree.text, masked)
    if masked != tree.masked:
        return bytes(masked)
    code = _without_comments(tree.text, masked)
    for respellings in (_respellings, _starred_targets):
        if masked == tree.masked:
            for offset, spelling in respellings(code):
                masked[offset : offset + len(spelling)] = spelling
    return bytes(masked)


def _blank_inner_text(text: str, masked: bytearray) -> None:
    """Hides the insides of strings, and the comments and line ends between brackets.

    The grammar misreads some f-strings, and takes a dedented line there, or a dedented
    comment after a decorator, to end a block.
    """
    depth = 0
    for mark, start, end in landmarks(text, 0, len(text)):
        if mark in "'\"":
            quote = quote_at(text, start)
            if end - start >= 2 * len(quote) and text.endswith(quote, start, end):
                start, end = start + len(quote), end - len(quote)
                masked[start:end] = b"Q" * (end - start)
        elif mark not in "#\n\\":
            depth = max(depth + (1 if mark in "([{" else -1), 0)
        elif depth or (mark == "#" and _follows_decorator(masked, start)):
            masked[start:end] = b" " * (end - start)


def _follows_decorator(masked: bytearray, offset: int) -> bool:
    """Whether the latest line that is not blank is a decorator."""
    while offset and masked[offset - 1] in b" \t\n":
        offset -= 1
    return masked[masked.rfind(b"\n", 0, offset) + 1 : offset].lstrip().startswith(b"@")


def _without_comments(text: str, masked: bytearray) -> bytes:
    code = bytearray(masked)
    for mark, start, end in landmarks(text, 0, len(text)):
        if mark == "#":
            code[start:end] = b" " * (end - start)
    return bytes(code)


def _respellings(code: bytes) -> Iterator[tuple[int, bytes]]:
    for found in re.finditer(rb"__future__(?=\s+import\s*\*|\.)|\b_(?=\s*=)", code):
        yield found.start(), b"Q"
    for found in re.finditer(rb"\bexcept\b", code):
        # The last comma of `except A, B,:` can go, unless it is the only one.
        for count, (start, end) in enumerate(_top_level(code, found.end(), _BRACKET_OR_SEPARATOR)):
            if code[start:end] != b",":
                if count and code.startswith(b",", start):
                    yield start, b" "
                break
    for found in _CONTINUED_LAZY_IMPORT.finditer(code):
        yield found.start(), import_keyword_first(found)
    for found in _TYPE_PARAMETERS.finditer(code):
        # `def f[T = int]` parses as a bound.
        for default, _ in _top_level(code, found.end(), _BRACKET_OR_DEFAULT):
            if not _LAMBDA_PARAMETERS.search(code, found.end(), default):
                yield default, b":"
    for found in _ANNOTATION_BASE.finditer(code):
        # After `name[` the grammar expects types alone, but after a number any expression.
        if not _is_keyword(found[1]):
            yield found.start(1), b"1" * len(found[1])
    yield from _unpackings(code)


def _unpackings(code: bytes) -> Iterator[tuple[int, bytes]]:
    for found in _BARE_STAR.finditer(code):
        # Outside calls and collections, the grammar unpacks nothing but names.
        star = found.start(1)
        is_item = not found[0].startswith(b":") and _enclosure(code, star)[0] == b"("
        if not is_item or _starts_comprehension(code, star):
            yield star, b"~"
    for found in _LEADING_DOUBLE_STAR.finditer(code):
        # `{~~a for a in b}` is a set comprehension.
        if _starts_comprehension(code, found.end()):
            yield found.start(1), b"~~"
    for found in _STAR_BEFORE_KEYWORD.finditer(code):
        # `a[*not b]` parses as a call.
        bracket, opening = _enclosure(code, found.start(1))
        if bracket == b"[":
            yield from _rebracketed(code, opening, b"()")


def _starred_targets(code: bytes) -> Iterator[tuple[int, bytes]]:
    """`*(a, b), c = d` parses as `Q[a, b], c = d`."""
    for found in _STARRED_TARGETS.finditer(code):
        yield found.start(1), b"Q"
        yield from _rebracketed(code, found.start(2), b"[]")


def _rebracketed(code: bytes, opening: int, pair: bytes) -> Iterator[tuple[int, bytes]]:
    depth = 0
    for found in _BRACKET.finditer(code, opening):
        depth += 1 if found[0] in b"([{" else -1
        if not depth:
            # A pair that does not match must stay an error.
            if code[opening : opening + 1] + found[0] in (b"()", b"[]"):
                yield from ((opening, pair[:1]), (found.start(), pair[1:]))
            return


def _starts_comprehension(code: bytes, offset: int) -> bool:
    first = next(_top_level(code, offset, _BRACKET_OR_FOR), None)
    return first is not None and code[slice(*first)] == b"for"


def _is_keyword(word: bytes) -> bool:
    return word.decode() in KEYWORDS or word in (b"match", b"case")


def _enclosure(code: bytes, offset: int) -> tuple[bytes, int]:
    """The innermost open bracket and its place. Brackets hold no line ends by now."""
    openings = []
    for found in _BRACKET.finditer(code, code.rfind(b"\n", 0, offset) + 1, offset):
        if found[0] in b"([{":
            openings.append((found[0], found.start()))
        elif openings:
            openings.pop()
    return openings[-1] if openings else (b"", offset)


def _top_level(code: bytes, start: int, wanted: re.Pattern[bytes]) -> Iterator[Span]:
    """What else `wanted` finds than brackets, directly inside the bracket before `start`."""
    depth = 0
    for found in wanted.finditer(code, start):
        if found[0] in b"([{)]}":
            depth += 1 if found[0] in b"([{" else -1
            if depth < 0:
                return
        elif not depth:
            yield found.span()
