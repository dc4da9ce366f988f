"""Blocks whose lines are literal: code, math and HTML."""

from __future__ import annotations

import re

from softline.engine.context import Context
from softline.languages.markdown.meaning.fences import formatted_code
from softline.languages.markdown.parsing.blocks import Block


def fenced_code(block: Block, margin: str, context: Context) -> str:
    words = block.info.split(None, 1)
    lines = formatted_code(block, len(margin), context)
    fence = _fence("~" if "`" in block.info else "`", 3, lines)
    return _joined([fence + " ".join(words), *lines, fence], margin)


def math(block: Block, margin: str) -> str:
    if not block.closer:  # More likely text that starts with `$$` than a block, so add nothing.
        return _joined([block.marker + block.info, *block.lines], margin)
    fence = _fence("$", 2, [line for line in block.lines if not line.strip("$ \t")])
    lines = _trimmed(block.lines) if block.lines != [""] else []
    return _joined([f"{fence} {block.info}".rstrip(" "), *lines, fence], margin)


def indented_code(block: Block, margin: str) -> str:
    return _joined([line and "    " + line for line in _trimmed(block.lines)], margin)


def html(block: Block, margin: str) -> str:
    return f"\n{margin}".join(block.lines).rstrip(" \t")


def _fence(mark: str, shortest: int, lines: list[str]) -> str:
    """Longer than any run of its mark in the lines."""
    runs = re.findall(re.escape(mark) + "+", "\n".join(lines))
    return mark * max(shortest, 1 + max(map(len, runs), default=0))


def _trimmed(lines: list[str]) -> list[str]:
    return [line.rstrip(" \t") for line in lines]


def _joined(lines: list[str], margin: str) -> str:
    if not margin:
        return "\n".join(lines)
    blank = margin.rstrip(" ")
    return "\n".join([lines[0], *(margin + line if line else blank for line in lines[1:])])
