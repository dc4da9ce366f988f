"""Recognising the plainest lines, which are already formatted if they fit.

Most lines are such, and need no tokens. The grammar has checked their structure, so the patterns
only check their spacing. They admit only ASCII, nothing that formatting ever respells, moves or
drops, and no order of arguments or parameters that Python refuses.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache, lru_cache
from itertools import count

from softline.doc.indentation import Indentation
from softline.languages.python.building.style import Style
from softline.languages.python.parsing.lexical import KEYWORDS

LONGEST_TIDY = 4000  # Looking ahead takes quadratic time.
# Compiling the patterns takes as long as building this many lines, so a process does those first.
_FEWEST_WORTH_COMPILING = 50
_asked = count()

_BARE_KEYWORDS = frozenset(
    {"break", "continue", "else:", "finally:", "pass", "raise", "return", "try:", "yield"}
)
_NO_KEYWORD = rf"(?!(?:{'|'.join(sorted(KEYWORDS - {'False', 'None', 'True'}))})\b)"
_NAME = r"[A-Za-z_]\w*+"
_DOTTED = r"[A-Za-z_][\w.]*+"
_INTEGER = r"(?:0|[1-9]\d*+)"
_STRING = r'[bfr]?"(?>[ !#-\[\]-~]++|\\[nrtdsw.])*+"'
_CONSTANT = rf"{_STRING}|{_INTEGER}(?:\.\d++)?(?![\w.])|\(\)|\[\]|\{{\}}|\.\.\."
_FIELD_BEYOND_A_NAME = re.compile(r"""f"(?<!\wf")(?![^"{]*+(?>\{[\w.]++\}[^"{]*+)*+")""")
_END = r"(?:  \# (?! +type:|type:(?! [^ ]))[ -~]*+(?<! ))?\Z"


def tidied(source: str, margin: Indentation, style: Style) -> str | None:
    """A statement or header that is sure to be formatted already, but perhaps for its quotes."""
    is_one_line = "\n" not in source
    if not style.takes_shortcuts or (is_one_line and len(source) + margin.width > style.line_width):
        return None
    if next(_asked) < _FEWEST_WORTH_COMPILING:
        return None
    is_requoted = "'" in source and style.quote == '"' and '"' not in source and "#" not in source
    if is_requoted:
        source = source.replace("'", '"')
    elif style.quote == "'" and '"' in source:
        return None
    # Ruff formats fields, and in `f'{', '.join(a)}'` only the outer quotes change.
    if (is_requoted or style.rules.rewrites_strings) and _FIELD_BEYOND_A_NAME.search(source):
        return None
    line = source if is_one_line else _joined(source, margin, style)
    return source if line is not None and is_tidy(line) else None


def _joined(source: str, margin: Indentation, style: Style) -> str | None:
    if len(source) > LONGEST_TIDY or "#" in source or margin.tabs or not style.magic_comma:
        return None
    from softline.languages.python.building.tidy.breaks import BrokenLines

    return BrokenLines(source, margin.text, style).joined()


@lru_cache(maxsize=2048)  # Lines repeat, and each block around one may ask about it.
def is_tidy(line: str) -> bool:
    if line in _BARE_KEYWORDS:
        return True
    if len(line) > LONGEST_TIDY:
        return False
    return matcher(_signature if "def " in line else _statement)(line) is not None


@cache
def matcher(pattern: Callable[[], str]) -> Callable[[str], object]:
    """Compiled on first use, which a run over one small file may never come to."""
    return re.compile(pattern(), re.ASCII).fullmatch


def _statement() -> str:
    """A head, then operands with links between them.

    In `a = [b.c(d=1)]` the head is `a = `, the operands are `[b`, `c` and `1)]`, and the links
    are `.` and `(d=`. Where the kind of bracket matters, a link looks ahead to its end.
    """
    target = rf"{_DOTTED}(?:\[(?:{_DOTTED}|\d|{_STRING})\]|(?>, {_DOTTED})++|: {_annotation(2)})?"
    heads = (
        r"(?:elif|if|return|while|yield) ",
        r"raise (?![\w.]*+,)",
        rf"{target} [-+|]?= ",
        r"@(?=\w)",
        r"assert (?!.*, \()",
        r"class (?=\w++[:(](?!\)))",
        r"for \w++(?>, \w++)*+ in ",
        r"(?P<aliased>(?:from [\w.]++ )?import |except |with (?!.*, \())",
        r"(?!case\b|match\b)",
    )
    end = rf"(?(aliased)(?: as {_NAME})?):?{_END}"
    # Parentheses right after the head may be dropped.
    return rf"(?:{'|'.join(heads)})(?!\()(?>{_operand()}(?:{_link()}(?=[^ ])|{end}))++"


def _operand() -> str:
    # The parentheses of `[(a)]`, `((a))` and `await (a)` may be dropped.
    opening = r"(?>\((?![()])|[\[{](?![](}])|not |await (?=\w)|[-~](?=\w))"
    bound = rf"(?:-?{_INTEGER}|{_NAME})?"
    closing = rf"(?>\(\)|[])}}]|\[{bound}:{bound}\])"
    return rf"{opening}*+(?:{_CONSTANT}|{_NO_KEYWORD}{_NAME}){closing}*+"


def _link() -> str:
    passed = r'"[^"]*+"|\([^()"#]*+\)'
    only_keywords_follow = rf'(?=(?>[^()",#]++|{passed}|, (?=\w++=(?!=)|\*\*))*+\))'
    in_braces = rf'(?=(?>[^][(){{}}"#]++|{passed}|\[[^]["#]*+\])*+\}})'
    argument = rf"(?:\*(?=\w)|(?:{_NAME}=|\*\*){only_keywords_follow})?"
    operator = r"[-+*/%<>|&]|//|[=!<>]=|and|else|from|if|in|is|not in|or"
    loop = rf'for(?= \w++(?>, \w++)*+ in (?>[^][(){{}}",]++|{passed})*+[])}}])'
    return rf"(?:\.|(?:\(|, ){argument}|\[(?!\()| (?:{operator}|{loop}) |: {in_braces})"


def _signature() -> str:
    """`def f(a, b: int = 1, *, c=None) -> list[int]:`"""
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
