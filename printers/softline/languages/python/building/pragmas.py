"""`# fmt: off`, `# fmt: on` and `# fmt: skip`."""

from __future__ import annotations

import re

from softline.languages.python.building.spelling.comments import COMMENT, spell_comment
from softline.languages.python.building.style import BLACK, Rules
from softline.languages.python.parsing.lexical import KEYWORDS, landmarks
from softline.languages.python.parsing.validity import margin_at
from softline.syntax.positions import Span

_OFF = re.compile(r"# ?(?:fmt: ?off|yapf: disable)\s*(?:#|$)")
_ON = re.compile(r"# ?(?:fmt: ?on|yapf: enable)\s*(?:#|$)")
_SKIP = re.compile(r"[#;] *fmt: ?skip\s*(?:[#;]|$)")
_SKIP_ALONE = re.compile(r"#\s*(?:fmt:\s*(?:skip|off)|yapf:\s*disable)\s*(?:#|$)")
_OPEN_CALL = re.compile(r"(\b\w+|[)\]])\s*[(\[]\s*\Z")


def may_hold_pragma(text: str) -> bool:
    return "fmt:" in text or "yapf:" in text


def turns_off(comment: str) -> bool:
    return _OFF.search(comment) is not None


def turns_on(comment: str) -> bool:
    return _ON.search(comment) is not None


def asks_to_skip(line_tail: str, rules: Rules) -> bool:
    pattern = _SKIP_ALONE if rules.skips_whole_statements else _SKIP
    return ":" in line_tail and pattern.search(line_tail) is not None


def skips_after_opening(text: str, start: int, end: int) -> bool:
    """Whether the first line of a stretch opens a call or signature, with `# fmt: skip`."""
    if text.find("fmt:", start, end) < 0:
        return False
    for mark, offset, mark_end in landmarks(text, start, end):
        if mark in "#\n":
            call = _OPEN_CALL.search(text, start, offset)
            return bool(call and call[1] not in KEYWORDS) and asks_to_skip(
                text[offset:mark_end], BLACK
            )
    return False


def frozen_header_start(text: str, gap: Span, body_gap: Span) -> int | None:
    """Where the `# fmt: off` just above a header is, if a `# fmt: on` is just below it."""
    if text.find("fmt:", *body_gap) < 0 or not any(map(turns_on, COMMENT.findall(text, *body_gap))):
        return None
    comments = list(COMMENT.finditer(text, *gap))
    if not comments or not turns_off(comments[-1][0]):
        return None
    start = comments[-1].start()
    return start if margin_at(text, start) == margin_at(text, gap[1]) else None


def skipped_line(text: str, span: Span, code_end: int, rules: Rules) -> str:
    """Code that `# fmt: skip` keeps, with that comment, which only Ruff respaces."""
    start, end = span
    if not rules.skips_whole_statements:
        return text[start:end].rstrip()
    at = text.index("#", code_end, end)
    return text[start:at].rstrip(" \t\n\\") + "  " + spell_comment(text[at:end], rules)


def shifted(code: str, old_margin: str, new_margin: str, moves_comments: bool = False) -> str:
    """Whole statements at another indentation. Strings and bracketed lines do not move."""
    if old_margin == new_margin and not moves_comments:
        return code
    pieces: list[str] = []
    position = depth = 0
    for mark, _, end in landmarks(code, 0, len(code)):
        depth += (mark in "([{") - (mark in ")]}")
        if mark != "\n" or depth or code[end : end + 1] == "\n":
            continue
        start = code[end : end + len(old_margin)]
        written = len(start) - len(start.lstrip(" \t"))
        if written == len(old_margin) or (moves_comments and code.startswith("#", end + written)):
            pieces += (code[position:end], new_margin)
            position = end + written
    return "".join([*pieces, code[position:]])
