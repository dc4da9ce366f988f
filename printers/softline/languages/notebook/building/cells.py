"""One cell: its Python is formatted with a name in the place of each magic."""

from __future__ import annotations

import re

from softline.engine.context import Context
from softline.languages.notebook.parsing.magics import (
    Masked,
    cell_magics,
    first_code,
    holds_automagic,
    is_foreign,
    mask,
    starts_with_automagic,
    unused_name,
)
from softline.syntax.positions import LimitError, SourceError

_OPENS_WITH_STRING = re.compile(r"[(\s]*[a-zA-Z]{0,2}['\"]")
_KEYWORD = re.compile(
    r"\s|(?:assert|async|class|def|del|el(?:if|se)|except|finally|for|from|global|if|import|pass"
    r"|raise|try|while|with)\b"
)
_HAS_ARGUMENTS = re.compile(r"\w+[ \t]+[^\s#(]")
_MAGIC_CALL = re.compile(r"get_ipython\(\)\.(?:run_(?:cell|line)_magic|system|getoutput)")


def formatted_cell(source: str, context: Context) -> str:
    """With no line break at its end. Raises `SourceError` if its Python is not valid."""
    is_ruff = context.options.python_style == "ruff"
    cell, start = mask(source), first_code(source)
    is_indented = source[start : start + 1] in (" ", "\t") and cell.code_end > 0
    if is_foreign(source) or is_indented:
        return source
    # As Python, the shell's `ls -l` would become `ls - l`.
    if starts_with_automagic(source) and (is_ruff or _HAS_ARGUMENTS.match(source, start)):
        return source
    if not is_ruff and _is_beyond_black(source, cell):
        return source
    try:
        code = _python(cell.code, is_ruff, context)
    except SourceError as error:
        if holds_automagic(source) and not isinstance(error, LimitError):
            return source
        raise SourceError(_unmasked_offset(cell, error.offset), error.cause) from None
    # A last `;` hides the cell's value. Ruff drops it where there is no value to hide:
    #   plot(x);      for x in xs: plot(x);
    #   plot(x);      for x in xs:⏎    plot(x)
    if cell.ends_in_semicolon and not (is_ruff and _KEYWORD.match(cell.code, cell.last_statement)):
        result = mask(code)
        if not result.ends_in_semicolon:
            code = f"{code[: result.code_end]};{code[result.code_end :]}"
    for name, magic in cell.magics.items():
        if re.search(rf"\(\s*{name}", code):  # A magic cannot be put in parentheses.
            return source
        code = code.replace(name, magic if is_ruff or "\\" in magic else magic.rstrip())
    return code.removesuffix("\n")


def _python(code: str, is_ruff: bool, context: Context) -> str:
    start = first_code(code)
    if not (is_ruff and _OPENS_WITH_STRING.match(code, start)):
        return context.guests.checked_text(code + "\n", "python")
    # For Ruff a cell has no docstring, so a statement goes before the string for the while.
    guard = unused_name(code) + "\n"
    try:
        guarded = context.guests.checked_text(f"{code[:start]}{guard}{code[start:]}\n", "python")
    except SourceError as error:
        raise SourceError(max(error.offset - len(guard), 0), error.cause) from None
    return guarded.replace(guard, "", 1)


def _is_beyond_black(source: str, cell: Masked) -> bool:
    """Black leaves a cell with `name?`, an autocall, a magic of several lines, or one spelt out."""
    return (
        any(
            "\n" in magic or magic[0] in "/,;" or (magic[0] != "?" and magic.endswith("?"))
            for magic in cell.magics.values()
        )
        or _MAGIC_CALL.search(source) is not None
        or not {"debug", "ipytest"}.isdisjoint(cell_magics(source))
    )


def _unmasked_offset(cell: Masked, offset: int) -> int:
    before = cell.code[:offset]
    return len(before) + sum(
        len(it) - len(name) for name, it in cell.magics.items() if name in before
    )
