"""Reading comments, properties and scalars."""

from __future__ import annotations

import re

from softline.languages.yaml.parsing.nodes import BlockScalar, Comments, Node, Scalar, joined
from softline.syntax.positions import MAX_NESTING, SourceError, too_deep

_REST_OF_PLAIN = re.compile(r"(?>[^: \t\n]++|:(?![ \t\n])|[ \t]++(?![#\n]|:[ \t\n]))*+")
PLAIN = r"""(?:[^-?:,\[\]{}#&*!|>'"%@` \t\n]|[-?:](?![ \t\n]))""" + _REST_OF_PLAIN.pattern
ALIAS = r"\*[^,\[\]{} \t\n]++"

_SPACES = re.compile(r"[ \t]*")
NEXT_CONTENT = re.compile(r"(?>[ \t]*+(?:#.*)?\n)*+( *)")
"""From the start of a line, past blank lines and comments; its group is the indentation."""
COLON = re.compile(r"[ \t]*:(?=[ \t\n])")
_MARKER = re.compile(r"(?:---|\.\.\.)[ \t\n]")

_LINE_END = re.compile(r"(?:[ \t]+(#.*)?)?\n")
_COMMENT_LINE = re.compile(r"((?>[ \t]*\n)*+)([ \t]*)(#.*)\n")
_BLANK_LINE = re.compile(r"[ \t]*\n")
_PLAIN_OR_ALIAS = re.compile(f"{PLAIN}|{ALIAS}")
_NEXT_PLAIN_LINE = re.compile(r"(?>[ \t]*+\n)++( *+)[ \t]*+(?!#)")
_QUOTED = re.compile(r""""(?>[^"\\]++|\\[\s\S])*+"|'(?>[^']++|'')*+'""")
_BLOCK_HEADER = re.compile(r"([|>])(?:([1-9])([-+]?)|([-+]?)([1-9]?))")
_FIRST_TEXT_LINE = re.compile(r"(?> *\n)*+( *)")


class Scanner:
    """A position in a text. An added end marker spares every rule a test for the text's end."""

    def __init__(self, text: str) -> None:
        self.size = len(text)
        # The two spellings differ, so that `Entry.scanned` tells whether its last line ended.
        self.text = text + ("...\n" if text.endswith("\n") else "\n... \n")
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
        if self.text[self.position] in " \t":
            self.position = matched(_SPACES, self.text, self.position).end()
        return self.text[self.position]

    def at_marker(self, offset: int) -> bool:
        starts_line = not offset or self.text[offset - 1] == "\n"
        return starts_line and _MARKER.match(self.text, offset) is not None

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

    def properties(self, pattern: re.Pattern[str]) -> str:
        """The tags and anchors that stand together on this line."""
        found = pattern.match(self.text, self.position)
        if found is None:
            raise self.unexpected()
        self.position += len(found[0].rstrip(" \t"))
        return found[0]

    def add_properties(self, node: Node, properties: str, offset: int) -> Node:
        """What stood above the node now stands between the properties and its content."""
        words = f"{properties} {node.properties}".split()
        if len({word[0] for word in words}) < len(words):
            raise self.error("a node has one tag and one anchor at most", offset)
        if isinstance(node, Scalar) and node.source.startswith("*"):
            raise self.error("an alias has no tag or anchor", offset)
        node.properties = " ".join(words)
        node.middle, node.above, node.verbatim = joined(node.above, node.middle), (), ""
        return node

    def plain_or_alias(self, parent: int) -> str:
        """A plain scalar goes on over the lines that are indented further than `parent`."""
        text, start = self.text, self.position
        first = _PLAIN_OR_ALIAS.match(text, start)
        if first is None:
            raise self.unexpected()
        end = first.end()
        while text[start] != "*" and (line := _NEXT_PLAIN_LINE.match(text, end)):
            if len(line[1]) <= parent or self.at_marker(line.end()):
                break
            end = matched(_REST_OF_PLAIN, text, line.end()).end()
            if COLON.match(text, end):
                raise self.error("a key inside a plain scalar; check the indentation", line.end())
        self.position = end
        return text[start:end]

    def quoted(self) -> str:
        found = _QUOTED.match(self.text, self.position)
        if found is None or ("\n" in found[0] and re.search(f"\n{_MARKER.pattern}", found[0])):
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
        scalar.is_unterminated = bool(lines) and self.position > self.size and chomping != "-"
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
            if content < end or (keep_blank and end < self.size):
                count, self.position = len(lines), position
        return lines[:count]


def matched(pattern: re.Pattern[str], text: str, position: int) -> re.Match[str]:
    """For patterns that cannot fail there."""
    return pattern.match(text, position)  # type: ignore[return-value]
