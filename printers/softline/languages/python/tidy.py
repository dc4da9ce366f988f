"""Recognising the plainest lines, which are already formatted if they fit.

Most lines are such, and need no tokens. The grammar has checked their structure, so the patterns
only check their spacing. They admit only ASCII, nothing that formatting ever respells, moves or
drops, and no order of arguments or parameters that Python refuses.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache

from softline.languages.python.lexical import KEYWORDS

LONGEST_TIDY = 4000  # Looking ahead takes quadratic time.

_BARE_KEYWORDS = frozenset({"break", "continue", "else:", "finally:", "pass", "return", "try:"})
_NO_KEYWORD = rf"(?!(?:{'|'.join(sorted(KEYWORDS - {'False', 'None', 'True'}))})\b)"
_NAME = r"[A-Za-z_]\w*+"
_DOTTED = r"[A-Za-z_][\w.]*+"
_INTEGER = r"(?:0|[1-9]\d*+)"
_STRING = r'[bfr]?"(?>[ !#-\[\]-~]++|\\[nrtdsw.])*+"'
_CONSTANT = rf"{_STRING}|{_INTEGER}(?:\.\d++)?(?![\w.])|\(\)|\[\]|\{{\}}|\.\.\."
_END = r"(?:  \# (?! +type:|type:(?! [^ ]))[ -~]*+(?<! ))?\Z"


def is_tidy(line: str) -> bool:
    if line in _BARE_KEYWORDS:
        return True
    if len(line) > LONGEST_TIDY:
        return False
    return _compiled(_signature if "def " in line else _statement)(line) is not None


@cache
def _compiled(pattern: Callable[[], str]) -> Callable[[str], object]:
    """On first use, since it takes longer than formatting a small file."""
    return re.compile(pattern(), re.ASCII).fullmatch


def _statement() -> str:
    """A head, then operands with links between them. It looks ahead to tell brackets apart."""
    target = rf"{_DOTTED}(?:\[(?:{_DOTTED}|\d|{_STRING})\]|(?>, {_DOTTED})++|: {_annotation(2)})?"
    head = (
        rf"(?:elif|if|raise|return|while|yield) |{target} [-+|]?= |@(?=\w)|assert (?!.*, \()"
        rf"|class (?=\w++[:(](?!\)))|for \w++(?>, \w++)*+ in "
        rf"|(?P<aliased>(?:from [\w.]++ )?import |except |with (?!.*, \())|(?!case\b|match\b)"
    )
    passed = r'"[^"]*+"|\([^()"#]*+\)'
    only_keywords_follow = rf'(?=(?>[^()",#]++|{passed}|, (?=\w++=(?!=)|\*\*))*+\))'
    in_braces = rf'(?=(?>[^][(){{}}"#]++|{passed}|\[[^]["#]*+\])*+\}})'
    argument = rf"(?:\*(?=\w)|(?:{_NAME}=|\*\*){only_keywords_follow})?"
    # Parentheses may be dropped right after the head, and in `[(a)]` and `await (a)`.
    opening = r"(?>\((?!\))|[\[{](?![](}])|not |await (?=\w)|[-~](?=\w))"
    bound = rf"(?:-?{_INTEGER}|{_NAME})?"
    closing = rf"(?>\(\)|[])}}]|\[{bound}:{bound}\])"
    operator = r"[-+*/%<>|&]|//|[=!<>]=|and|else|from|if|in|is|not in|or"
    loop = rf'for(?= \w++(?>, \w++)*+ in (?>[^][(){{}}",]++|{passed})*+[])}}])'
    link = rf"\.|(?:\(|, ){argument}|\[(?!\()| (?:{operator}|{loop}) |: {in_braces}"
    end = rf"(?(aliased)(?: as {_NAME})?):?{_END}"
    operand = rf"{opening}*+(?:{_CONSTANT}|{_NO_KEYWORD}{_NAME}){closing}*+"
    return rf"(?:{head})(?!\()(?>{operand}(?:(?:{link})(?=[^ ])|{end}))++"


def _signature() -> str:
    default = rf"(?:-?(?:{_CONSTANT})|{_DOTTED})(?=\)|, (?:\*|[^,]*=))"
    parameter = rf"\*{{0,2}}{_NO_KEYWORD}{_NAME}(?:={default}|: {_annotation(3)}(?: = {default})?)?"
    parameters = rf"(?>(?:{parameter}|\*(?=, \w))(?:, (?!\))|(?=\))))*+"
    name = rf"(?:async )?def {_NO_KEYWORD}{_NAME}"
    return rf"{name}\({parameters}\)(?: -> {_annotation(3)})?:{_END}"


def _annotation(depth: int) -> str:
    """Names and strings, in unions and in subscripts up to a depth."""
    index = rf"(?:\[(?>{_annotation(depth - 1)}(?:, (?!\])|(?=\])))++\])?" if depth else ""
    member = rf'(?:(?!not\b|await\b){_DOTTED}|"[\w.]*+"|\.\.\.){index}'
    return rf"(?>{member}(?: \| (?=\w)|(?![\w\".])))++"
