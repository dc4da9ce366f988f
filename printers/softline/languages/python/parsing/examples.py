"""Finding the code among a docstring's lines: doctests, fences and literal blocks."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

_FENCE = re.compile(r"(`{3,}(?=[^`]*\Z)|~{3,})\s*(?:py.*)?", re.IGNORECASE)
_DIRECTIVE = re.compile(r"\.\. \s*(?:code-block|sourcecode)::\s*(?:python|py)3?", re.IGNORECASE)


class Example(NamedTuple):
    """`lines[first:end]`, each after an indentation and perhaps a prompt."""

    first: int
    end: int
    indent: str
    is_doctest: bool
    code: str


def examples_in(lines: list[str]) -> Iterator[Example]:
    """The first line shares that of the quotes, so no example starts on it."""
    index = 1
    while index < len(lines):
        words = lines[index].strip()
        example, index_after = None, index + 1
        if words.startswith(">>> "):
            example = _doctest(lines, index)
        elif fence := _FENCE.fullmatch(words):
            example, index_after = _fenced(lines, index, fence[1])
        elif _DIRECTIVE.fullmatch(words) or (words.endswith("::") and not words.startswith(".. ")):
            example = _literal_block(lines, index)
        if example is not None:
            yield example
        index = max(index_after, example.end if example else 0)


def _indent_of(line: str) -> str:
    return line[: len(line) - len(line.lstrip())]


def _doctest(lines: list[str], first: int) -> Example:
    indent = _indent_of(lines[first])
    end = first + 1
    while end < len(lines) and (lines[end] + " ").startswith(indent + "... "):
        end += 1
    code = "\n".join([line[len(indent) + 4 :] for line in lines[first:end]])
    return Example(first, end, indent, True, code)


def _block(lines: list[str], first: int, end: int, indent: str) -> Example | None:
    if any(line.strip() and not line.startswith(indent) for line in lines[first:end]):
        return None
    code = "\n".join([line[len(indent) :] for line in lines[first:end]])
    return Example(first, end, indent, False, code) if code.strip() else None


def _fenced(lines: list[str], opening: int, fence: str) -> tuple[Example | None, int]:
    """And the line after its closing fence."""
    end = opening + 1
    while end < len(lines):
        words = lines[end].strip()
        if words.startswith(fence) and not words.strip(fence[0]):
            return _block(lines, opening + 1, end, _indent_of(lines[opening])), end + 1
        end += 1
    end -= not lines[-1].strip()
    return _block(lines, opening + 1, end, _indent_of(lines[opening])), end


def _literal_block(lines: list[str], opening: int) -> Example | None:
    """What is indented under a `::`, up to a blank line that less indentation follows."""
    outer = len(_indent_of(lines[opening]))
    first = opening + 1
    is_directive = lines[opening].lstrip().startswith(".. ")
    while first < len(lines) and (
        not (words := lines[first].strip()) or (is_directive and words.startswith(":"))
    ):
        first += 1
    if first == len(lines):
        return None
    indent = _indent_of(lines[first])
    if len(indent) <= outer:
        return None
    end = after = first
    while after < len(lines) and (not lines[after].strip() or lines[after].startswith(indent)):
        after += 1
        end = after if lines[after - 1].strip() else end
    is_cut_short = after < len(lines) and (after == end or len(_indent_of(lines[after])) > outer)
    return None if is_cut_short else _block(lines, first, end, indent)
