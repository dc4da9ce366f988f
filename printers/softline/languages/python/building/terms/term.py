"""The one kind of node that a logical line is read into."""

from __future__ import annotations

from collections.abc import Sequence

# Kinds of term.
NAME = 0  # Dotted names too, and `None`, `...` and their like.
NUMBER = 1
STRING = 2
TEMPLATE = 3  # An f-string that may break in its fields.
STRINGS = 4  # Written side by side.
CHAIN = 5  # A base with attributes, calls and subscripts.
OPERATION = 6  # Operands and the operators between them, whatever their precedence.
UNARY = 7
AWAIT = 8
YIELD = 9
STARRED = 10
CONDITIONAL = 11
LAMBDA = 12
WALRUS = 13
KEYWORD = 14  # `name=value`
PAIR = 15
SLICE = 16
PARAMETER = 17  # With an annotation or a default.
ALIAS = 18
ITEMS = 19  # A tuple with no parentheses.
TARGETS = 20  # The same, where it may not break: before `in`, or in a lambda.
COMPREHENSION = 21
CLAUSE = 22  # Of a comprehension.
STATEMENT = 23
ASSIGNMENT = 24
SIGNATURE = 25
DECLARATION = 26  # `global` and `nonlocal`.
# The rest are brackets, whose first and last joints are the brackets themselves.
GROUPING = 27
TUPLE = 28
COLLECTION = 29
ARGUMENTS = 30
PARAMETERS = 31
INDEX = 32
TYPE_PARAMETERS = 33
FIELD = 34
OPTIONAL = 35  # Parentheses that have no text unless the line is split at them.

# Flags hold for a term if they hold for any of its parts. With none, it is plain text.
BRACKETS = 1
OPERATORS = 2  # It can break outside its own brackets, if it stands inside others.
MAGIC = 4  # It has a trailing comma that asks for one item to a line.
COMMENTED = 8
MULTILINE = 16  # It has a string of several lines.
HUGGED = 32  # It has a `**` without spaces.

# Traits of one term.
MAGIC_COMMA = 1
LONE_COMMA = 2  # `(a,)` and `x[a,]`.
LISTS = 4  # Optional parentheses that end in a comma even around one item.
RELUCTANT = 8  # Optional parentheses that only operators can bring out.
EAGER = 16  # Optional parentheses that come out even if the line will still be too long.
NEEDS_ITS_OWN_LINE = 32  # A string of several lines.
JOINED = 64  # Strings whose text is that of one string.
APART = 256  # Strings that cannot be joined, and were written on several lines.
HOLDS_COMMENTS = 512  # Optional parentheses that stay for the sake of any comment.
PATTERN = 128


class Comment:
    """A comment inside a logical line, or at its end."""

    def __init__(self, text: str, start: int, end: int, is_own_line: bool) -> None:
        self.text = text
        self.start = start
        self.end = end
        self.is_own_line = is_own_line
        self.is_late = False
        """Whether it follows the joint of its gap."""
        self.ends_line = False
        """Whether a line break must follow it at once."""
        self.waits = not is_own_line
        """Whether it is held back until the line ends."""
        self.measured = "  " + text
        """What of it counts toward the width of its line."""
        self.follows_opening = False
        self.is_shielded = False
        """Whether it is among the targets of a `for` clause or the parameters of a lambda."""
        self.is_among_strings = False
        """Whether it trails one of some strings that are written side by side."""
        self.is_code = False
        """Whether it stands for code that a pragma keeps as written."""


class Term:
    """Parts, with a joint before each and after the last. `a + b` has `""`, `" + "` and `""`."""

    # Most terms are names, which keep these defaults.
    flags = 0
    traits = 0
    parts: Sequence[Term] = ()
    joints: Sequence[str] = ()
    comments: dict[int, list[Comment]] | None = None
    """By gap: the place of a joint."""

    def __init__(self, kind: int, start: int, end: int, text: str) -> None:
        self.kind = kind
        self.start = start
        self.end = end
        self.text = text
        """On one line, and without comments."""


def compound(
    kind: int, start: int, end: int, parts: Sequence[Term], joints: Sequence[str], flags: int = 0
) -> Term:
    pieces = [joints[0]]
    index = 1
    for part in parts:
        flags |= part.flags
        pieces += (part.text, joints[index])
        index += 1
    term = Term(kind, start, end, "".join(pieces))
    term.flags, term.parts, term.joints = flags, parts, joints
    return term


def infix(kind: int, parts: Sequence[Term], joints: Sequence[str], flags: int = 0) -> Term:
    """`joints` are those between the parts."""
    return compound(kind, parts[0].start, parts[-1].end, parts, ["", *joints, ""], flags)


def prefixed(kind: int, start: int, prefix: str, part: Term) -> Term:
    return compound(kind, start, part.end, (part,), (prefix, ""))


def listed(
    kind: int, start: int, end: int, opening: str, parts: Sequence[Term], closing: str
) -> Term:
    """Parts with commas between them."""
    if not parts:
        term = Term(kind, start, end, opening + closing)
        term.joints = (opening + closing,)
        return term
    flags = BRACKETS if kind >= GROUPING else OPERATORS
    for part in parts:
        flags |= part.flags
    term = Term(kind, start, end, opening + ", ".join([part.text for part in parts]) + closing)
    term.flags, term.parts = flags, parts
    term.joints = [opening, *[", "] * (len(parts) - 1), closing]
    return term


def with_part(term: Term, index: int, part: Term) -> Term:
    """A copy with one part replaced."""
    parts = list(term.parts)
    parts[index] = part
    start = term.start if term.joints[0] else parts[0].start
    end = term.end if term.joints[-1] else parts[-1].end
    return compound(term.kind, start, end, parts, term.joints, term.flags)


def ungrouped(term: Term) -> Term:
    while term.kind == GROUPING:
        term = term.parts[0]
    return term


def add_comment(term: Term, gap: int, comment: Comment) -> None:
    """In the order of the source."""
    if term.comments is None:
        term.comments = {}
    term.flags |= COMMENTED
    comments = term.comments.setdefault(gap, [])
    comments.append(comment)
    comments.sort(key=lambda it: it.start)


def own_comments(term: Term) -> list[Comment]:
    """Those in its gaps, and not in its parts."""
    return [comment for comments in (term.comments or {}).values() for comment in comments]


def is_dotted_name(term: Term) -> bool:
    return term.kind == NAME and "." in term.text.strip(".")


def is_long_string(term: Term) -> bool:
    """In triple quotes, and of several lines."""
    return term.kind <= TEMPLATE and "\n" in term.text and term.text.endswith(('"""', "'''"))
