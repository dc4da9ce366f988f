"""Formatting the code in a docstring."""

from __future__ import annotations

from collections.abc import Callable

from softline.languages.python.parsing.examples import Example, examples_in

_PROMPT = ">>> "


def with_formatted_examples(
    lines: list[str], margin: int, quote: str, formatted: Callable[[str, int, str], str | None]
) -> list[str]:
    """`formatted(code, columns taken, quote)` gives nothing for what is not valid Python."""
    for example in reversed(list(examples_in(lines))):
        taken = margin + len(example.indent.expandtabs()) + len(_PROMPT) * example.is_doctest
        code = formatted(example.code + "\n", taken, quote)
        if code and code.strip() and quote not in code:
            lines[example.first : example.end] = _lines_of(code, example)
    return lines


def _lines_of(code: str, example: Example) -> list[str]:
    first, *rest = code.removesuffix("\n").split("\n")
    if example.is_doctest:
        first, rest = _PROMPT + first, [f"... {line}" if line else "..." for line in rest]
    return [line and example.indent + line for line in (first, *rest)]
