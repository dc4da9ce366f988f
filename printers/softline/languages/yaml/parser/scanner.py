"""Reading comments, properties and scalars."""

from __future__ import annotations

import re

from softline.languages.yaml.nodes import BlockScalar, Comments, Node
from softline.syntax.positions import MAX_NESTING, SourceError, too_deep

PLAIN = (
    r"""(?:[^-?:,\[\]{}#&*!|>'"%@` \t\n]|[-?:](?![ \t\n]))"""
    r"(?:[^: \t\n]++|:(?![ \t\n])|[ \t]++(?![#\n]|:[ \t\n]))*+"
)
ALIAS = r"\*[^,\[\]{} \t\n]++"

SPACES = re.compile(r"[ \t]*")
NEXT_CONTENT = re.compile(r"(?:[ \t]*+(?:#.*)?\n)*+( *)")
"""From the start of a line, past blank lines and comments; its group is the indentation."""
MARKER = re.compile(r"(?:---|\.\.\.)[ \t\n]")

_LINE_END = re.compile(r"(?:[ \t]+(#.*)?)?\n")
_COMMENT_LINE = re.compile(r"((?:[ \t]*\n)*+)([ \t]*)(#.*)\n")
_BLANK_LINE = re.compile(r"[ \t]*\n")
_QUOTED = re.compile(r""""(?:[^"\\]++|\\[\s\S])*+"|'(?:[^']++|'')*+'""")
_BLOCK_HEADER = re.compile(r"([|>])(?:([1-9])([-+]?)|([-+]?)([1-9]?))")
_FIRST_TEXT_LINE = re.compile(r"(?: *\n)*+( *)")


class Scanner:
    """A position in a text. An added end marker spares every rule a test for the text's end."""

    def __init__(self, text: str) -> None:
        self.size = len(text)
        self.text = text + ("...\n" if text.endswith("\n") else "\n...\n")
        self.position = 0
        self.comment_starts: set[int] = set()
        self._depth = 0

    def error(self, cause: str, offset: int | None = None) -> SourceError:
        offset = self.position if offset is None else offset
        return SourceError(min(offset, self.size), f"syntax error: {cause}")

    def unexpected(self) -> SourceError:
        self.skip_spaces()
        if self.position >= self.size:
            return self.error("unexpected end of input")
        excerpt = self.text[self.position : self.position + 30].split("\n")[0].strip()
        return self.error(f"unexpected `{excerpt}`" if excerpt else "unexpected end of line")

    def enter_collection(self) -> None:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise too_deep(self.position)

    def leave_collection(self) -> None:
        self._depth -= 1

    def skip_spaces(self) -> str:
        """Gives the character that follows them."""
        self.position = matched(SPACES, self.text, self.position).end()
        return self.text[self.position]

    def at_marker(self, offset: int) -> bool:
        starts_line = not offset or self.text[offset - 1] == "\n"
        return starts_line and MARKER.match(self.text, offset) is not None

    def end_line(self) -> str:
        """Moves to the next line, and gives the comment that was passed."""
        position = self.position
        if self.text[position] == "\n":
            self.position = position + 1
            return ""
        rest = _LINE_END.match(self.text, position - (self.text[position - 1] in " \t"))
        if rest is None:
            raise self.unexpected()
        self.position = rest.end()
        if not rest[1]:
            return ""
        self.comment_starts.add(rest.start(1))
        return rest[1].rstrip(" \t")

    def comments_beyond(self, column: int) -> list[str]:
        """Reads comment lines for as long as they are indented further than `column`."""
        comments: list[str] = []
        while (line := _COMMENT_LINE.match(self.text, self.position)) and len(line[2]) > column:
            if line[1]:
                comments.append("")
            comments.append(line[3].rstrip(" \t"))
            self.comment_starts.add(line.start(3))
            self.position = line.end()
        return comments

    def gap_to(self, offset: int) -> Comments:
        """Reads the comments and blank lines up to the next content, which is at `offset`."""
        if self.text.find("\n", self.position, offset) < 0:
            self.position = offset
            return ()
        comments = self.comments_beyond(-1)
        if _BLANK_LINE.match(self.text, self.position):
            comments.append("")
        self.position = offset
        return comments

    def add_property(self, properties: str, pattern: re.Pattern[str]) -> str:
        """Reads a tag or an anchor, of which a node has one each at most."""
        found = pattern.match(self.text, self.position)
        if found is None or any(other[0] == found[0][0] for other in properties.split()):
            raise self.unexpected()
        self.position = found.end()
        return f"{properties} {found[0]}" if properties else found[0]

    def quoted(self) -> str:
        found = _QUOTED.match(self.text, self.position)
        if found is None or ("\n" in found[0] and re.search(f"\n{MARKER.pattern}", found[0])):
            raise self.error("this quote is never closed")
        self.position = found.end()
        return found[0]

    def block_scalar(self, parent: int) -> Node:
        """Reads a header, and the lines that are indented further than `parent`."""
        header = matched(_BLOCK_HEADER, self.text, self.position)
        indicator, chomping = header[2] or header[5], header[3] or header[4] or ""
        self.position = header.end()
        comment = self.end_line()
        if indicator:
            indentation = max(parent, 0) + int(indicator)
        else:
            indentation = len(matched(_FIRST_TEXT_LINE, self.text, self.position)[1])
        is_empty = indentation <= parent or (not indicator and self._marker_is_next())
        lines = self._lines(len(self.text) if is_empty else indentation, chomping == "+")
        scalar = BlockScalar(header[1], indicator, chomping, lines)
        scalar.comment = comment
        return scalar

    def _marker_is_next(self) -> bool:
        return self.at_marker(matched(_FIRST_TEXT_LINE, self.text, self.position).end())

    def _lines(self, indentation: int, keep_blank: bool) -> list[str]:
        text, position = self.text, self.position
        lines: list[str] = []
        count = 0
        while indentation or not self.at_marker(position):
            end = text.index("\n", position)
            content = min(position + indentation, end)
            if text.count(" ", position, content) < content - position:
                break
            lines.append(text[content:end])
            position = end + 1
            if content < end or keep_blank:
                count, self.position = len(lines), position
        return lines[:count]


def matched(pattern: re.Pattern[str], text: str, position: int) -> re.Match[str]:
    """For patterns that cannot fail there."""
    return pattern.match(text, position)  # type: ignore[return-value]


def without_first_blank(comments: Comments) -> Comments:
    return comments[1:] if comments and not comments[0] else comments
