"""Respellings for valid code that a grammar would read wrongly, with no error to show for it.

Each keeps the length, and does no harm inside a string or comment. Keywords and names are
always read from the original text. Patterns start with plain text, which is quick to search for.
"""

from __future__ import annotations

import re

from softline.languages.javascript.parsing.trivia import UNICODE_SPACES
from softline.syntax.grammar import ascii_copy

_REACH = 2000
PARENTHESIZED = rb"\((?>[^()]++|\((?>[^()]++|\([^()]*+\))*+\))*+\)"

_GAP = rb"(?>\s|//.*\n|/\*(?:(?!\*/)[\s\S])*\*/)"
_BEFORE_OPERAND = frozenset(
    b"return typeof void delete await yield throw case else do in of instanceof default".split()
)
_CLOSING_BRACKETS = dict(zip(b"<({[", b">)}]", strict=True))


def _word(word: bytes) -> bytes:
    return word + rb"(?<![\w$.#]" + word + rb")"


_LET_THEN_BREAK = _word(b"let") + rb"(?=[ \t]*[\n/])(?=%b++(?!(?:in|instanceof)\b)[\w$\[{])" % _GAP
_ENDS_A_NAME = rb"(?=[ \t]*(?:[\n;]|//))(?!\s*new\b)"
_STARTS_LIKE_IN = _word(b"in") + rb"(?=(?:stanceof)?[_$\d])"
_EXPORT_THEN_BREAK = _word(b"export") + rb"[ \t]*\n\s*"
_AWAIT_THEN_BRACKET = _word(b"await") + rb"(?=%b*+[(\[`]|%b)(?!\s*\([^()]*\)\s*\{)" % (
    _GAP,
    rb"""(?=[ \t]*/[/*])%b++[\w$"']""" % _GAP,
)
_NAME_ABOVE_BRACE = rb"""(?: |/\*.*?\*/)+(?:[\w$.]+|"[^"\n]*"|'[^'\n]*')[ \t]*\n\s*\{"""
_READONLY_ABOVE_KEY = _word(b"readonly") + rb"[ \t]*\n\s*(?=\[\s*[\w$]+\s+in\s)"
_CONSTRUCTOR_TYPE = _word(b"new") + rb"\s*(?=(?:<[^()]{0,500}>\s*)?%b%b*+=>)([<(])" % (
    PARENTHESIZED,
    _GAP,
)
_IMPORT_CALL = _word(b"import") + rb"""\s*\(\s*(?:"[\w@/.-]*"|'[\w@/.-]*')\s*\)"""
_LONG_TYPE_NAME = _GAP + (
    rb"++(?:(?:keyof|readonly)\s+|[\w$.]*\s*[|&]\s*)*?([\w$]+(?:\.[\w$]+)+)\.[\w$]"
)
_USING_DECLARATION = _word(b"using") + rb"(?=[ \t]+[\w$]+\s*[=:])"
_INSTANTIATION_ENDS_LINE = rb"= [\w$.]+<[^\n=/]*>(?=\n\s*(?!(?:as|satisfies|in|instanceof)\b)[\w$])"
_VARIANCE = rb"out (?=[\w$]+\s*(?:[,>=]|extends\b))"
_GENERIC_FUNCTION_ARGUMENT = rb"<<%b*+[\w$]+%b*+(?:[,>]|extends\b)" % (_GAP, _GAP)
_ASSERTION = rb"""!(?<=[\w$)\]]!)(?![=\w$"'`{~]|!*[\w$])"""


def mask_javascript(text: str) -> bytes:
    original = _common_mask(text, (b"using",))
    masked = bytearray(original)
    for match in re.finditer(_word(b"using") + rb"(?=[ \t]*\[)", original):  # No declaration.
        masked[match.start()] = ord("Q")
    for match in re.finditer(_AWAIT_THEN_BRACKET, original):  # `await (a).b` would be a call.
        is_name = _before(original, match.start(), rb"\b(?:for|function|var|let)%b+" % _GAP)
        if not is_name and not _starts_arguments(original, match.end()):
            masked[match.start() : match.end()] = b"void "
    for word in (b"class", b"for"):  # As attributes of JSX. `repairs` has the rarer ones.
        for match in re.finditer(word + rb"""(?==["'{])""", original):
            masked[match.start()] = ord("Q")
    return bytes(masked)


def mask_typescript(text: str) -> bytes:
    original = _common_mask(text, (b"abstract", b"accessor", b"using"))
    masked = bytearray(original)
    for match in re.finditer(_ASSERTION, original):
        _absorb_assertion(masked, match.start())
    for match in re.finditer(_CONSTRUCTOR_TYPE, original):  # `new () => A | B` would end at `|`.
        start = (_before(original, match.start(), rb"\babstract\s+") or match).start()
        masked[start : match.end()] = match[1].ljust(match.end() - start)
    for match in re.finditer(_IMPORT_CALL, original):  # As a type, it parses in few places.
        is_continued = original[match.end() : match.end() + 80].lstrip().startswith((b".", b">"))
        if is_continued or _before(original, match.start(), rb"typeof\s+"):
            masked[match.start() : match.end()] = b"Q" * len(match[0])
    for keyword in (b"as", b"satisfies"):  # `x as A.B.C` would be `(x as A.B).C`.
        for match in re.finditer(_word(keyword) + _LONG_TYPE_NAME, original):
            masked[match.start(1) : match.end(1)] = match[1].replace(b".", b"Q")
    for match in re.finditer(_USING_DECLARATION, original):  # It would be an assignment.
        start = (_before(original, match.start(), rb"\bawait[ \t]+") or match).start()
        masked[start : match.end()] = b"let".ljust(match.end() - start)
    for match in re.finditer(_VARIANCE, original):  # A gap too common to wait for a repair.
        if opening := _before(original, match.start(), rb"(?:[<,\n]|\*/)\s*((?:in )?)"):
            masked[opening.start(1) : match.end()] = b"Q" * (match.end() - opening.start(1))
    for match in re.finditer(_INSTANTIATION_ENDS_LINE, original):  # `a<B>` would be compared.
        if re.match(
            rb"\s*(?:export )?(?:const|let|var) [\w$]+ \Z", _line_before(original, match.start())
        ):
            masked[match.end()] = ord(";")
    for match in re.finditer(_READONLY_ABOVE_KEY, original):
        masked[match.start() : match.end()] = _on_one_line(match)
    for keyword in (b"namespace", b"module"):
        for match in re.finditer(keyword + _NAME_ABOVE_BRACE, original):
            masked[match.start() : match.end()] = _on_one_line(match)
    for match in re.finditer(rb"global[ \t]*\n\s*\{", original):  # It would be a name and a block.
        if _line_before(original, match.start()).rstrip()[-1:] in b"{};":
            masked[match.start() : match.end()] = _on_one_line(match)
    for match in re.finditer(rb"\*/([ \t]*\n)?\s*\?", original):
        _expose_comment(masked, match.start(), match[1] is not None)
    for match in re.finditer(rb">(?<!=>)(?=`)", original):  # ``tag<T>`…` `` would be comparisons.
        if start := _type_arguments_start(original, match.start()):
            masked[start : match.end()] = b" " * (match.end() - start)
    for match in re.finditer(_GENERIC_FUNCTION_ARGUMENT, original):  # `f<<T>…` would be a shift.
        if end := _type_arguments_end(original, match.start()):
            masked[match.start() : end] = b" " * (end - match.start())
    return bytes(masked)


def _common_mask(text: str, modifiers: tuple[bytes, ...]) -> bytes:
    """A line break after `let` or `export` ends nothing; one after a modifier makes it a name."""
    if not text.isascii():
        text = (
            re.sub(f"[{UNICODE_SPACES}]", " ", text).replace("\u2028", "\n").replace("\u2029", "\n")
        )
    masked = re.sub(_LET_THEN_BREAK, b"var", ascii_copy(text))
    masked = re.sub(_EXPORT_THEN_BREAK, _on_one_line, masked)
    masked = re.sub(_STARTS_LIKE_IN, b"Qn", masked)  # `in_stock` would continue the line above.
    for word in modifiers:
        if word in masked:
            masked = re.sub(word + _ENDS_A_NAME, b"Q" * len(word), masked)
    return masked


def _before(masked: bytes | bytearray, end: int, pattern: bytes) -> re.Match[bytes] | None:
    """A match that ends at an offset, and is short."""
    return re.compile(pattern + rb"\Z").search(masked, max(end - 60, 0), end)


def _starts_arguments(masked: bytes, start: int) -> bool:
    """`()` and `(a,)` can only follow a callee."""
    listed = re.compile(rb"\s*" + PARENTHESIZED).match(masked, start, start + _REACH)
    return listed is not None and bool(re.search(rb"(?:\A\s*\(|,)%b*\)\Z" % _GAP, listed[0]))


def _line_before(masked: bytes | bytearray, end: int) -> bytes | bytearray:
    return masked[max(end - _REACH, 0) : end].rpartition(b"\n")[2]


def _on_one_line(match: re.Match[bytes]) -> bytes:
    """Unless the line break may end a comment."""
    in_comment = b"//" in _line_before(match.string, match.start())
    return match[0] if in_comment else match[0].replace(b"\n", b" ")


def _expose_comment(masked: bytearray, closing: int, ends_line: bool) -> None:
    """A block comment that starts a line would vanish into the `?` after it."""
    start = masked.rfind(b"/*", max(closing - _REACH, 0), closing)
    outer = masked.rfind(b"/*", max(start - _REACH, 0), max(start, 0))
    if (
        outer >= 0
        and masked.find(b"*/", outer, start + 1) < 0
        and _before(masked, outer, rb"\n\s*")
    ):
        start = outer  # The nearer `/*` is part of its text.
    line_break = _before(masked, start, rb"\n\s*") if start > 0 else None
    if line_break is None or masked.find(b"*/", start, closing + 1) >= 0:
        return
    if ends_line:
        masked[start + 1] = ord("/")
    elif b"//" not in _line_before(masked, line_break.start()):
        start = line_break.start()
    masked[start:closing] = masked[start:closing].replace(b"\n", b" ")


def _absorb_assertion(masked: bytearray, at: int) -> None:
    """`a && b!` would be `(a && b)!`, so a `!` is made part of what precedes it."""
    if masked[at - 1] in b")]":
        if masked[at + 1 : at + 2] not in b"([ \n" or not _ends_statement_head(masked, at):
            masked[at - 1 : at + 1] = b" " + masked[at - 1 : at]
    elif word := _before(masked, at, rb"(?<![\w$])[\w$]+"):
        is_name = bytes(word[0]) not in _BEFORE_OPERAND or masked[word.start() - 1] == ord(".")
        if is_name and not word[0][:1].isdigit():
            masked[at] = ord("Q")


def _ends_statement_head(masked: bytearray, end: int) -> bool:
    """In `if (a)!(b)` the `!` starts the body."""
    depth = 0
    for at in range(end - 1, max(end - _REACH, 0), -1):
        depth += (masked[at] in b")]") - (masked[at] in b"([")
        if not depth:
            return _before(masked, at, rb"(?<![\w$.])(?:if|while|for|with)\s*") is not None
    return False


def _type_arguments_start(masked: bytes, closing: int) -> int:
    """Where the `<…>` of a tagged template starts, given its `>`; else 0."""
    waiting = []
    for at in range(closing, max(closing - _REACH, 0), -1):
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


def _type_arguments_end(masked: bytes, start: int) -> int:
    """Where the `<…>` of a call ends, if it holds a function type; else 0."""
    depth = 0
    for sign in re.compile(rb"=>|[<>]").finditer(masked, start, start + _REACH):
        depth += (sign[0] == b"<") - (sign[0] == b">")
        if not depth:
            is_call = (
                re.compile(rb"%b*+\(" % _GAP).match(masked, sign.end())
                and b"=>" in masked[start : sign.end()]
            )
            return sign.end() if is_call and b"//" not in _line_before(masked, start) else 0
    return 0


def _follows_tag(masked: bytes, start: int, closing: int) -> bool:
    """As opposed to being part of a string, or an element of JSX."""
    before = _line_before(masked, start)
    if not re.search(rb"[\w$)]\Z", before) or any(before.count(quote) % 2 for quote in b"'\""):
        return False
    name = re.split(rb"[^\w$.]", masked[start + 1 : closing], maxsplit=1)[0]
    is_closed = masked.find(b"</%b>" % name, closing, closing + _REACH) >= 0
    return masked[start + 1] != ord("/") and not is_closed
