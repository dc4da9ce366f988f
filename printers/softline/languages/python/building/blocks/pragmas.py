"""`# fmt: off`, `# fmt: on` and `# fmt: skip`."""

from __future__ import annotations

import re

from softline.languages.python.building.spelling.comments import COMMENT
from softline.languages.python.building.splitter.tokens import (
    ADDED,
    CLOSE,
    FROZEN,
    OPEN,
    OWN_LINE,
    Token,
    pair_brackets,
)
from softline.languages.python.parsing.lexical import KEYWORDS, is_balanced, landmarks
from softline.languages.python.parsing.validity import margin_at
from softline.syntax.positions import Span, line_end, line_start

_OFF = re.compile(r"# ?(?:fmt: ?off|yapf: disable)\s*(?:#|$)")
_ON = re.compile(r"# ?(?:fmt: ?on|yapf: enable)\s*(?:#|$)")
_SKIP = re.compile(r"[#;] *fmt: ?skip\s*(?:[#;]|$)")
_OPEN_CALL = re.compile(r"(\b\w+|[)\]])\s*[(\[]\s*\Z")


def may_hold_pragma(text: str) -> bool:
    return "fmt:" in text or "yapf:" in text


def turns_off(comment: str) -> bool:
    return _OFF.search(comment) is not None


def turns_on(comment: str) -> bool:
    return _ON.search(comment) is not None


def asks_to_skip(line_tail: str) -> bool:
    return "fmt:" in line_tail and _SKIP.search(line_tail) is not None


def skips_after_opening(text: str, start: int, end: int) -> bool:
    """Whether the first line of a stretch opens a call or signature, with `# fmt: skip`."""
    if text.find("fmt:", start, end) < 0:
        return False
    for mark, offset, mark_end in landmarks(text, start, end):
        if mark in "#\n":
            call = _OPEN_CALL.search(text, start, offset)
            return bool(call and call[1] not in KEYWORDS) and asks_to_skip(text[offset:mark_end])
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


def shifted(code: str, old_margin: str, new_margin: str) -> str:
    """Whole statements at another indentation. Strings and bracketed lines do not move."""
    if old_margin == new_margin:
        return code
    pieces: list[str] = []
    position = depth = 0
    for mark, _, end in landmarks(code, 0, len(code)):
        depth += (mark in "([{") - (mark in ")]}")
        if (
            mark == "\n"
            and not depth
            and code.startswith(old_margin, end)
            and code[end : end + 1] != "\n"
        ):
            pieces += (code[position:end], new_margin)
            position = end + len(old_margin)
    return "".join([*pieces, code[position:]])


def with_frozen_runs(tokens: list[Token], text: str) -> list[Token] | None:
    """One token for each run that a pragma inside brackets covers.

    `None` if a run cannot stand on lines of its own, so that the whole statement must stay.
    """
    pair_brackets(tokens)
    runs: list[tuple[int, int, int, int]] = []
    index = 0
    while index < len(tokens):
        token = tokens[index]
        run = None
        if token.kind == OWN_LINE and turns_off(token.text):
            run = _run_until_on(tokens, index, text)
        elif any(map(asks_to_skip, token.comments)):
            run = _skipped_run(tokens, index, text)
        if run is not None:
            if not run[0] or not is_balanced(text, run[2], run[3]):
                return None
            while runs and runs[-1][0] >= run[0]:
                runs.pop()
            if runs and runs[-1][1] > run[0]:
                return None
            runs.append(run)
            index = max(index, run[1] - 1)
        index += 1
    return _replaced(tokens, runs, text)


def _run_until_on(tokens: list[Token], first: int, text: str) -> tuple[int, int, int, int]:
    """The first and end index, and the start and end offset, of what `# fmt: off` covers."""
    index = first + 1
    while index < len(tokens):
        token = tokens[index]
        is_written = token.start != ADDED
        if (token.kind == CLOSE and is_written) or (
            token.kind == OWN_LINE and turns_on(token.text)
        ):
            break
        index += token.reach + 1 if token.kind == OPEN and is_written else 1
    start = tokens[first].start
    limit = tokens[index].start if index < len(tokens) else tokens[first].end
    return first, index, start, start + len(text[start:limit].rstrip())


def _skipped_run(tokens: list[Token], last: int, text: str) -> tuple[int, int, int, int]:
    """The same for `# fmt: skip`: its line, and earlier ones that open a bracket it closes.

    After an opening bracket, or just before a closing one, it covers all that the pair holds.
    """
    written = _written(tokens, last, -1)
    follows_opening = tokens[written].kind == OPEN
    if follows_opening:
        last = written = _last_on_line(tokens, written + tokens[written].reach, text)
    first = written
    start = line_start(text, tokens[first].start)
    after = _next_code(tokens, last)
    if not follows_opening and after < len(tokens) and tokens[after].kind == CLOSE:
        item = _next_code(tokens, after - tokens[after].reach)
        start = min(start, line_start(text, tokens[item].start))
    for index in range(written, -1, -1):
        token = tokens[index]
        if token.start == ADDED:
            continue
        if token.end <= start:
            break
        first = index
        opening = tokens[index - token.reach] if token.kind == CLOSE else token
        start = min(start, line_start(text, opening.start))
    return first, last + 1, tokens[first].start, line_end(text, tokens[written].end)


def _written(tokens: list[Token], index: int, step: int) -> int:
    """The nearest token in one direction that the source has."""
    while index < len(tokens) and tokens[index].start == ADDED:
        index += step
    return index


def _next_code(tokens: list[Token], index: int) -> int:
    index = _written(tokens, index + 1, 1)
    while index < len(tokens) and tokens[index].kind == OWN_LINE:
        index = _written(tokens, index + 1, 1)
    return index


def _last_on_line(tokens: list[Token], index: int, text: str) -> int:
    while (after := _written(tokens, index + 1, 1)) < len(tokens):
        if text.find("\n", tokens[index].end, tokens[after].start) >= 0:
            break
        index = after
    return index


def _replaced(tokens: list[Token], runs: list[tuple[int, int, int, int]], text: str) -> list[Token]:
    kept: list[Token | None] = list(tokens)
    for first, end, start_offset, end_offset in runs:
        for index in range(first, end):
            token, kept[index] = tokens[index], None
            if token.kind in (OPEN, CLOSE):
                kept[index + (token.reach if token.kind == OPEN else -token.reach)] = None
        code = text[start_offset:end_offset].rstrip()
        frozen = kept[first] = Token(OWN_LINE, code, "", start_offset, end_offset)
        if any(token.kind != OWN_LINE for token in tokens[first:end]):
            frozen.traits = FROZEN
    return [token for token in kept if token is not None]
