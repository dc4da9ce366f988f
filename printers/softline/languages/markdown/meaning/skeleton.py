"""A skeleton of a block: if two have the same one, Python-Markdown renders them alike.

This is no model of that program. It leaves out only what is known not to matter there, and a block
of any other shape is its own skeleton, so that no change to it passes.
"""

from __future__ import annotations

import re

from softline.languages.markdown.parsing.dialects import CODE_SPAN
from softline.languages.markdown.parsing.openers import FENCE, RULE, UNDERLINE, cells, underlines

_LEVEL = 4
"""The columns by which it nests, whatever the width of a marker."""

_ITEM = re.compile(r"(?:[-+*]|[0-9]+\.|\[\^[^\]]*\]:)(?: +|$)")
_QUOTE = re.compile(r"^ {0,3}> ?")
_DEFINITION = re.compile(r"\[[^\[\]]*\]:")
_WHOLE_DEFINITION = re.compile(r"""\[(?!\^)[^\[\]\n]++\]:\s*+\S++(?:\s++["'(].*["')])? *""")
_RULER = re.compile(r"[-:| ]*\|[-:| ]*")
_HEADING = re.compile(r"(#{1,6})(.*?)#*")
# An escaped space, or a fence that is indented too far for CommonMark.
_FRAGILE = re.compile(r"\\[ \t]|\n[ \t]*+(?:```|~~~)")
_TWO_BLANK_LINES = re.compile(r"\n[ \t]*\n[ \t]*\n")
_HARD_BREAK = re.compile(r"  \n")
_WHITESPACE = re.compile(r"[ \n]+")
_DESTINATION = re.compile(r"\]\([^\s()<>]*+")
_TITLE = re.compile(r"""(?<= )(?:'([^'"()\\\n]+)'|"([^'"()\\\n]+)")(?=\)|$)""")
# Between spaces or punctuation, and with no marker inside, `*a*` and `_a_` are the same.
_PLAIN_EMPHASIS = re.compile(
    r"(?<![\w*\\])(\*\*?+|__?+)(?![\s*_])((?>[^*_\[\]]|(?<=[^\W_])_(?=[^\W_])|\[[^*_\[\]]*+\])++)"
    r"(?<![\s\\])\1(?![\w*])"
)
_STRAY_MARKER = re.compile(r"(?<!\\)(?:\*|(?<![^\W_])_|_(?![^\W_]))")


def skeleton(source: str) -> object:
    """Of a top-level block."""
    if source.startswith("[^") and _TWO_BLANK_LINES.search(source):  # They end a footnote.
        return source
    return _skeleton(source.expandtabs(_LEVEL).split("\n")) or source


def inline_skeleton(text: str) -> object:
    if "`" in CODE_SPAN.sub("", text) or _FRAGILE.search(text):
        return text.expandtabs(_LEVEL)
    literals: list[str] = []

    def set_aside(literal: str, stand_in: str) -> str:
        literals.append(literal)
        return stand_in

    text = CODE_SPAN.sub(lambda it: set_aside(it[2].strip().replace("\n", " "), "`"), text)
    text = _DESTINATION.sub(lambda it: set_aside(it[0], "]("), text)
    text = _HARD_BREAK.sub("\0", text.expandtabs(_LEVEL).strip(" \n"))
    # With one space between them, `[a] [b]` is a reference.
    text = _WHITESPACE.sub(" ", re.sub(r"\][ \n]{2,}\[", "]\1[", text))
    text = _TITLE.sub(lambda it: f'"{it[1] or it[2]}"', re.sub(" ?\0 ?", "\0", text))
    plain = _PLAIN_EMPHASIS.sub(lambda it: f"\2{len(it[1])}{it[2]}\3", text)
    return literals, text if _STRAY_MARKER.search(plain) else plain


def _skeleton(lines: list[str]) -> list[object] | None:
    first = lines[0]
    if first.startswith(">"):
        inner = _skeleton([_QUOTE.sub("", line) for line in lines])
        return inner and [">", *inner]
    fence = FENCE.match(first)
    if fence and first[0] != "$" and _fence_end(lines, 0, fence[0]) == len(lines) - 1:
        return ["```", first[fence.end() :].split()]
    if len(lines) == 1 and (heading := _HEADING.fullmatch(first)):
        return [heading[1], inline_skeleton(heading[2])]
    if len(lines) == 1 and RULE.match(first) and "   " not in first.rstrip(" "):
        return ["---"]
    if len(lines) == 2 and UNDERLINE.match(lines[1]) and first[0] != "#":
        return [lines[1][0], inline_skeleton(first)]
    if _WHOLE_DEFINITION.fullmatch(text := "\n".join(lines)):
        return [inline_skeleton(text)]
    return _nested_skeleton(lines)


def _nested_skeleton(lines: list[str]) -> list[object] | None:
    """Lists, and the text in and around them, where each level is indented by just four columns."""
    found: list[object] = []
    depth = 0
    for chunk in _chunks(lines):
        parts = _parts(chunk)
        if parts is None:
            return None
        for indent, marker, text in parts:
            if indent % _LEVEL or indent > depth * _LEVEL or indent < parts[0][0]:
                return None
            depth = indent // _LEVEL + bool(marker)
            content = _table(text) if _is_table(text) and not marker else _content(text)
            if content is None:
                return None
            found.append((indent, marker, content))
        found.append("")
    return found


def _chunks(lines: list[str]) -> list[list[str]]:
    """The runs of lines between blank ones. A fence is one line, without its code."""
    chunks: list[list[str]] = [[]]
    index = 0
    while index < len(lines):
        line = lines[index]
        fence = FENCE.match(line.lstrip(" "))
        if fence and fence[0][0] != "$":
            index = _fence_end(lines, index, line[: line.index(fence[0]) + fence.end()])
            line = "\4" + line.replace(" ", "\4").rstrip("\4")
            line = " " * (len(line) - len(line.lstrip("\4")) - 1) + line
        if line.strip(" "):
            chunks[-1].append(line)
        elif chunks[-1]:
            chunks.append([])
        index += 1
    return [chunk for chunk in chunks if chunk]


def _fence_end(lines: list[str], start: int, closer: str) -> int:
    later = range(start + 1, len(lines))
    return next((index for index in later if lines[index].rstrip(" ") == closer), start)


def _parts(chunk: list[str]) -> list[tuple[int, str, list[str]]] | None:
    """The indentation, kind of marker and lines of each item, or of the one paragraph."""
    parts: list[tuple[int, str, list[str]]] = []
    for line in chunk:
        text = line.lstrip(" ")
        indent = len(line) - len(text)
        if RULE.match(text):
            return None
        if item := _ITEM.match(text):
            if (parts and not parts[0][1]) or (item.end() == len(text) and text[0] != "["):
                return None  # A list cannot interrupt text, nor an item be empty.
            marker = item[0].rstrip(" ") if text[0] == "[" else "1." if text[0].isdigit() else "-"
            parts.append((indent, marker, [text[item.end() :]]))
        elif parts:
            parts[-1][2].append(line)
        else:
            parts.append((indent, "", [text]))
    return parts


def _content(lines: list[str]) -> object:
    texts = [line.lstrip(" ") for line in lines]
    if _ITEM.match(texts[0]) or FENCE.match(texts[0]):
        return "\n".join(texts) if texts[0][0] == "$" else None
    if any(
        it.startswith(("#", ">")) or _DEFINITION.match(it) or UNDERLINE.match(it) for it in texts
    ):
        return None
    return None if any(map(_RULER.fullmatch, texts)) else inline_skeleton("\n".join(lines))


def _is_table(lines: list[str]) -> bool:
    return len(lines) > 1 and "|" in lines[1] and underlines(lines[0], lines[1].lstrip(" "))


def _table(lines: list[str]) -> object:
    """A pipe in code does not end a cell, and the head decides whether rows have borders."""
    rows = [line.lstrip(" ") for line in lines]
    if len({row.startswith("|") for row in rows}) > 1 or any("\\\\|" in row for row in rows):
        return None
    head, ruler, *body = map(cells, rows)
    if any("`" in CODE_SPAN.sub("", cell) for row in (head, *body) for cell in row):
        return None
    alignments = [cell[0] + cell[-1] for cell in ruler]
    return alignments, [list(map(inline_skeleton, row)) for row in (head, *body)]
