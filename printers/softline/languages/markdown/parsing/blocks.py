"""The block structure of a page."""

from __future__ import annotations

# Kinds of block. The first five hold other blocks.
ROOT, QUOTE, LIST, ITEM, FOOTNOTE = range(5)
PARAGRAPH, HEADING, TABLE, DEFINITION, RULE, TEMPLATE_TAG = range(5, 11)
FENCED_CODE, INDENTED_CODE, MATH, HTML, FRONT_MATTER = range(11, 16)


class Block:
    """Offsets are into the text it was parsed from, which a later version may have shifted."""

    __slots__ = (
        "after_blank",
        "children",
        "closer",
        "content_column",
        "end",
        "ends_lazily",
        "info",
        "is_disputed",
        "kind",
        "lines",
        "marker",
        "start",
        "width",
    )

    def __init__(self, kind: int, start: int, end: int, marker: str = "", width: int = 0) -> None:
        self.kind = kind
        self.start = start
        self.end = end
        self.marker = marker
        """Its bullet, number, fence, hashes, underline or footnote label."""
        self.width = width
        """The columns of indentation that its lines lose."""
        self.info = ""
        """What follows its marker: a fence's language, or the spaces after a bullet."""
        self.content_column = 0
        self.after_blank = False
        self.closer = ""
        """A fence's closing line, if it has one."""
        self.ends_lazily = False
        """Whether a paragraph's last line lacks the margin of its containers."""
        self.is_disputed = False
        """Whether markdown-it and GitHub cut its lines into different blocks."""
        self.children: list[Block] = []
        self.lines: list[str] = []
        """Its text, without what enclosing blocks put in front."""

    @property
    def text(self) -> str:
        return "\n".join(self.lines)

    @property
    def is_ordered(self) -> bool:
        return self.marker[-1] in ".)"

    def __repr__(self) -> str:
        return f"Block({self.kind}, {self.marker!r}, {self.children or self.lines})"
