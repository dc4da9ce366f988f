"""The tokens of a logical line, with what splitting needs to know about each."""

from __future__ import annotations

# Kinds of token.
WORD = 0
NUMBER = 1
STRING = 2
OPERATOR = 3
DOT = 4
COMMA = 5
OPEN = 6
CLOSE = 7
OWN_LINE = 8  # A comment on a line of its own, or code that a pragma keeps as written.

# Ranks. A line is split at all of its highest-ranking places.
AT_DOT = 1
AT_POWER = 2
AT_COMPARISON = 9
AT_STRING = 10
AT_LOGIC = 11
AT_CONDITIONAL = 12
AT_COMMA = 13
AT_COMPREHENSION = 14
OPERATOR_RANKS = {
    "**": AT_POWER,
    **dict.fromkeys(("*", "/", "//", "%", "@"), 3),
    **dict.fromkeys(("+", "-"), 4),
    **dict.fromkeys(("<<", ">>"), 5),
    "&": 6,
    "^": 7,
    "|": 8,
    **dict.fromkeys(("and", "or"), AT_LOGIC),
}

# Traits of both brackets of a pair.
ATOM = 1  # A collection or grouping: once split, its items go one to a line.
ARGUMENTS = 2
PARAMETERS = 4
SUBSCRIPT = 8
IMPORTED = 16
OPTIONAL = 32  # Parentheses that have no text until the line is split at them.
NEEDS_COMMA = 64  # `(a,)` and `x[a,]`.
# Traits of other tokens.
MAGIC = 128  # A closing bracket after a comma that asks for one item to a line.
HUGS = 256  # A `**` between simple operands, written without spaces.
STAR = 512  # Unpacks an argument or collects parameters.
STANDS_ALONE = 1024  # A multi-line string that may not share the line of what surrounds it.
FROZEN = 2048  # Own-line text that is code.
SHIELDED = 4096  # Among the targets of a `for` clause or the parameters of a `lambda`.

ADDED = -1
"""The offset of a token that is not in the source."""


class Token:
    # Most tokens keep these defaults, so they are not set one by one.
    rank = 0
    """How readily the line splits before it; for a comma, after it."""
    traits = 0
    reach = 0
    """For a bracket, how many tokens away its partner is."""
    comments: tuple[str, ...] = ()
    """Those that trail it."""

    def __init__(self, kind: int, text: str, space: str, start: int, end: int) -> None:
        self.kind = kind
        self.text = text
        self.space = space
        self.start = start
        self.end = end


def added(kind: int, text: str, space: str = "", traits: int = 0) -> Token:
    token = Token(kind, text, space, ADDED, ADDED)
    token.traits = traits
    return token


def pair_brackets(tokens: list[Token]) -> None:
    """Sets `reach` and `MAGIC`, once no more tokens will come or go."""
    openings: list[int] = []
    for index, token in enumerate(tokens):
        if token.kind == OPEN:
            openings.append(index)
        elif token.kind == CLOSE:
            opening = openings.pop()
            token.reach = tokens[opening].reach = index - opening
            if tokens[index - 1].kind == COMMA and not token.traits & NEEDS_COMMA:
                token.traits |= MAGIC


def is_multiline_string(token: Token) -> bool:
    return token.kind == STRING and "\n" in token.text and token.text.endswith(('"""', "'''"))
