"""The shortcut for code that is tidy as written, which then need not be read at all.

It is told from the text alone, and is names, calls, literals and the commonest operators, with
the spaces that the layouts would give them and nothing that would gain parentheses.

    tidy:      a.b(c, 'd') || !e[0]
    not tidy:  a.b(c,d)      a && b || c      a == b == c      a, b      1.50
"""

from __future__ import annotations

import re

_HOLE = "\n"  # Stands for a string or a regular expression. Those with quotes inside are left.
_LITERAL = re.compile(
    r"""(["'])(?>[^"'\\]|\\[^"'])*+\1
    | /(?:(?<=\(/)|(?<=[,=][ ]/))(?!\*)
      (?>[^"'\\/\[]|\\[^"']|\[(?>[^"'\\\]]|\\[^"'])*+\])++/[a-z]?""",
    re.VERBOSE,
)
_NAME = r"""(?!(?:await|yield|let|var|const|new|typeof|void|delete|import|return|throw)\b)
    [A-Za-z_$][\w$]*+"""
_OPERAND = rf"""(?:!++|--?|\+\+|typeof[ ]|new[ ](?=[A-Za-z][\w.]*+\())?
    (?: (?:{_NAME}|\n|\[\]|\{{\}}) | (?:0|[1-9]\d*+)(?![?.\[(]) )
    (?>\??\.\#?[A-Za-z_$][\w$]*+|\(\)|[)\]])*+"""
_JOINT = r"""[(\[]
    | ,[ ](?=(?>[^()\[\]]|\([^()]*+\)|\[[^\[\]]*+\])*+\))  # Only between arguments.
    | (?:\+\+|--)?[ ](?:[-+*?:]|&&|\|\|
      | (?:[=!]==?|[<>]=?)(?=(?>[^=<>(\[&|]|\([^()=<>]*+\)|\[[^\[\]=<>]*+\])*+(?:[&|]|\Z)))[ ]"""
_EXPRESSION = re.compile(
    rf"(?>{_OPERAND}(?:(?:{_JOINT})(?!\Z)|(?:\+\+|--)?\Z))++", re.VERBOSE | re.ASCII
)
_OPENING = re.compile(
    rf"""(?:return|throw)[ ]
    | (?:(?:var|let|const)[ ])?{_NAME}(?>\.[\w$]++|\[[a-z]\])*+[ ][-+]?=[ ]
    | (?=[A-Za-z_$])""",
    re.VERBOSE | re.ASCII,
)
_CHAINED_CALL = re.compile(r"\)[?.(\[]")


def is_tidy_expression(source: str) -> bool:
    """Bar its quotes."""
    if not (source and source.isascii() and source.isprintable()):
        return False
    code = _LITERAL.sub(_HOLE, source)
    return (
        _EXPRESSION.fullmatch(code) is not None
        and not ("&&" in code and "||" in code)
        and code.count(" : ") == code.count(" ? ") < 2
        and (code.count(")") < 3 or len(_CHAINED_CALL.findall(code)) < 2)
    )


def is_tidy_statement(source: str) -> bool:
    """An expression, an assignment, a declaration or a `return`, without its semicolon."""
    opening = _OPENING.match(source)
    return opening is not None and is_tidy_expression(source[opening.end() :])
