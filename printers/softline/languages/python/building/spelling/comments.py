"""The spelling of comments."""

from __future__ import annotations

import re

from softline.languages.python.building.style import Rules
from softline.languages.python.parsing.directives import is_directive

COMMENT = re.compile(r"#.*")
_TYPE_COMMENT = re.compile(r"#[ \t]*type:\s*(.*)")
_PRAGMA = re.compile(r"#fmt: ?(?:on|off|skip)\b")
_LATE_CODING = re.compile(r"\s*\n[ \t\f]*(#.*\n[ \t\f]*)??#.*?coding[:=][ \t]*[-\w.]")
_NO_BREAK_SPACE = "\xa0"


def spell_comment(comment: str, rules: Rules) -> str:
    comment = comment.rstrip()
    is_black = not rules.comments_break_lines
    if is_black and "type:" in comment and (typed := _TYPE_COMMENT.fullmatch(comment)):
        return f"# type: {typed[1]}".rstrip()
    words = comment[1:]
    if not words or words[0] in " !:#'" or is_directive(comment):
        return comment
    if is_black and _PRAGMA.match(comment):
        return comment
    if words[0] == _NO_BREAK_SPACE and not words.lstrip().startswith("type:"):
        return spell_comment("# " + words[1:], rules)
    return "# " + words


def lines_to_keep_before_coding(text: str) -> int:
    """Blank lines that must open the file, or a `coding:` comment would move up and take effect."""
    found = _LATE_CODING.match(text)
    if found is None or found[0].count("\n") < 2:
        return 0
    return 1 if found[1] else 2


def is_type_comment(comment: str) -> bool:
    return comment.startswith("# type:")


def is_type_ignore(comment: str) -> bool:
    return comment.startswith("# type: ignore")
