"""Plain, quoted and block scalars."""

from __future__ import annotations

import re

from softline.doc import Part, fill_pairs, hardline, join, line, literal_line, mark_root, pretty
from softline.engine.context import Context
from softline.languages.yaml.parsing.nodes import BlockScalar
from softline.options import Options

# Only a lone space can turn into a line break and back without a change of value.
_LONE_SPACE = re.compile(r"(?<![ \t\\]) (?![ \t]|\Z)")


def flow_scalar(source: str, options: Options) -> Part:
    """A `str` if it can only be printed on one line."""
    is_quoted = source[0] in "\"'"
    if is_quoted and options.quotes != "preserve":
        source = _requoted(source, '"' if options.quotes == "double" else "'")
    wraps = options.prose_wrap == "always"
    if "\n" not in source and not wraps:
        return source
    lines = _stripped_lines(source)
    if options.prose_wrap != "preserve":
        # A quote that has a line to itself keeps it.
        first = int(is_quoted and len(lines[0]) == 1)
        end = len(lines) - int(is_quoted and len(lines[-1]) == 1)
        lines[first:end] = _rejoined(lines[first:end], escapes=source[0] == '"')
    parts: list[Part] = []
    for content in lines[:-1]:
        line_break = mark_root(literal_line) if content.endswith((" ", "\t")) else hardline
        parts += (_filled(content) if wraps else content, line_break)
    last = _filled(lines[-1], closing=int(is_quoted)) if wraps else lines[-1]
    return [parts, last] if parts else last


#     'a'          →  "a"
#     "say \"b\""     'say "b"'
def _requoted(source: str, preferred: str) -> str:
    """Between a quote that the value lacks. If it has both, single ones need no backslash."""
    value = _value_of_any_quotes(source)
    if value is None:
        return source
    for quote in (preferred, '"', "'"):
        if quote not in value:
            return quote + value + quote
    return "'" + value.replace("'", "''") + "'"


def _value_of_any_quotes(source: str) -> str | None:
    """`None` if it holds a backslash that the other quotes would read differently."""
    content = source[1:-1]
    value = content.replace("''", "'") if source[0] == "'" else content.replace('\\"', '"')
    return None if "\\" in value else value


def _stripped_lines(source: str) -> list[str]:
    """An escaped space at the end of a line is content, and stays."""
    lines = []
    for written in source.split("\n"):
        written = written.lstrip(" \t")
        content = written.rstrip(" \t")
        keeps_space = source[0] == '"' and _ends_in_escape(content)
        lines.append(written[: len(content) + keeps_space])
    return lines


def _ends_in_escape(content: str) -> bool:
    return (len(content) - len(content.rstrip("\\"))) % 2 == 1


def _rejoined(lines: list[str], escapes: bool) -> list[str]:
    """One line for each run of lines whose breaks read as spaces."""
    runs: list[list[str]] = []
    joins = False
    for content in lines:
        is_text = content[:1] not in ("", " ", "\t")
        if joins and is_text:
            runs[-1].append(content)
        else:
            runs.append([content])
        joins = is_text and content[-1] not in " \t" and not (escapes and _ends_in_escape(content))
    return [" ".join(run) for run in runs]


def _filled(content: str, closing: int = 0) -> Part:
    """The last `closing` characters, a quote, may pass the line width."""
    end = len(content) - closing
    words = _LONE_SPACE.split(content[:end])
    return content if len(words) == 1 else [fill_pairs(join(line, words)), content[end:]]


def block_scalar(scalar: BlockScalar, column: int, context: Context) -> str:
    """Its header, and its lines indented under an entry at `column`."""
    header = f"{scalar.style}{scalar.indicator}{scalar.chomping} {scalar.comment}".rstrip(" ")
    margin = " " * (column + int(scalar.indicator or context.indent_width))
    lines, prose_wrap = scalar.lines, context.options.prose_wrap
    if scalar.style == ">" and prose_wrap != "preserve":
        lines = _rejoined(lines, escapes=False)
        if prose_wrap == "always":
            width = context.line_width - len(margin)
            lines = [part for content in lines for part in _wrapped(content, width)]
    return "\n".join([header, *[content and margin + content for content in lines]])


def _wrapped(content: str, width: int) -> list[str]:
    """The breaks around a line that is indented further are content, so it stays whole."""
    if content[:1] in ("", " ", "\t"):
        return [content]
    return pretty(_filled(content), width).split("\n")
